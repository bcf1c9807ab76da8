//! The traffic on the topology: hops as wide as their flow and coloured by their load, the feeds from
//! the core and the satellite, and whatever has gone wrong.

use super::camera::Lens;
use super::marks::{Mark, Point};
use super::room::Room;
use super::topology::{Style, Topology, along, distance};
use super::traffic_layer::TrafficLayer;
use crate::{Colour, Theme, grouped};
use skyhop_planner::score::Fate;
use skyhop_planner::wording::percent;
use skyhop_propagation::geometry::geostationary;
use std::collections::BTreeMap;
use std::f64::consts::TAU;

const LOAD_SHADES: f64 = 16.0;
/// The storm is drawn as the areas with at least these shares of its peak rate.
const ISOHYETS: [f64; 7] = [0.12, 0.2, 0.3, 0.42, 0.56, 0.72, 0.88];
const RING_STEPS: u32 = 72;
/// From a dish to its satellite's symbol, in pixels.
const FEED_PX: f64 = 62.0;

impl Theme {
    /// From 0, idle, to 1, full.
    pub fn of_load(&self, load: f64) -> Colour {
        self.on_scale(1.0 - (load * LOAD_SHADES).round() / LOAD_SHADES)
    }

    /// `None` for a station that is not marked.
    pub fn of_fate(&self, fate: Fate) -> Option<Colour> {
        match fate {
            Fate::Down | Fate::Stranded => Some(self.alarm),
            Fate::Slowed => Some(self.second),
            Fate::Rescued => Some(self.satellite()),
            Fate::Rerouted => Some(self.accent),
            _ => None,
        }
    }
}

/// What the parts of the layer are drawn with.
pub(super) struct TrafficPainter<'a> {
    pub topology: &'a Topology,
    pub layer: &'a TrafficLayer,
    pub lens: &'a Lens,
    pub points: &'a [Point],
    pub style: &'a Style,
    /// The links in view.
    pub links: &'a [usize],
}

fn shifted(at: Point, [x, y]: Point, times: f64) -> Point {
    [at[0] + times * x, at[1] + times * y]
}

fn cross(at: Point, radius: f64) -> [[Point; 2]; 2] {
    [[1.0, 1.0], [1.0, -1.0]].map(|way| [shifted(at, way, radius), shifted(at, way, -radius)])
}

impl TrafficPainter<'_> {
    fn is_sparse(&self) -> bool {
        self.links.len() <= 80
    }

    /// Symbols shrink on a crowded map.
    fn scale(&self) -> f64 {
        self.style.magnify * if self.is_sparse() { 1.0 } else { 0.6 }
    }

    fn path(&self, link: usize) -> [Point; 2] {
        let own = &self.topology.scenario.network.links[link];
        [self.points[own.tx.station], self.points[own.rx.station]]
    }

    fn stations(&self) -> impl Iterator<Item = usize> {
        let is_shown = |&station: &usize| {
            self.topology.shows_station(station)
                && self.lens.shows(self.points[station], self.points[station])
        };
        (0..self.points.len()).filter(is_shown)
    }

    /// Under everything else.
    pub fn storm(&self) -> Vec<Mark> {
        let Some(storm) = self.layer.storm else { return Vec::new() };
        let centre = storm.centre().at_altitude(0.0);
        let [east, north, _] = storm.centre().axes();
        let radius_m = 1e3 * self.topology.scenario.settings.storm_radius_km;
        let ring = |share: f64| {
            let point = |step: u32| {
                let (sin, cos) = (TAU * f64::from(step) / f64::from(RING_STEPS)).sin_cos();
                self.lens.point(centre + (east * cos + north * sin) * (-radius_m * share.ln()))
            };
            let fill = Some(self.style.theme.accent.faded(0.035 + 0.06 * share));
            Mark::Paths { paths: vec![(0..=RING_STEPS).map(point).collect()], fill, stroke: None }
        };
        ISOHYETS.map(ring).into()
    }

    /// The links of one way along a hop are one line.
    fn hops(&self) -> BTreeMap<(usize, usize), (usize, f64)> {
        let mut hops = BTreeMap::new();
        for &link in
            self.links.iter().filter(|&&link| self.layer.flow.links[link].carried_mbps > 0.0)
        {
            let own = &self.topology.scenario.network.links[link];
            hops.entry((own.tx.station, own.rx.station)).or_insert((link, 0.0)).1 +=
                self.layer.flow.links[link].carried_mbps;
        }
        hops
    }

    fn colour(&self, link: usize) -> Colour {
        let own = &self.layer.flow.links[link];
        if own.is_bottleneck {
            self.style.theme.alarm
        } else {
            self.style.theme.of_load(own.load())
        }
    }

    pub fn lines(&self) -> Vec<Mark> {
        let theme = &self.style.theme;
        let (down, up): (Vec<usize>, Vec<usize>) =
            self.links.iter().partition(|&&link| self.layer.is_dead(link));
        let paths = |links: &[usize]| links.iter().map(|&link| self.path(link)).collect();
        let mut marks = vec![Mark::Segments {
            segments: paths(&up),
            colour: theme.muted.faded(0.45),
            width: 1.0,
            dashed: false,
        }];

        let is_dense = self.links.len() > super::topology::MOST_DETAILED;
        let mut by_pen: BTreeMap<(u32, Colour), Vec<[Point; 2]>> = BTreeMap::new();
        let mut arrows = Vec::new();
        for (link, carried_mbps) in self.hops().into_values() {
            let share = (carried_mbps / self.layer.widest_mbps).min(1.3);
            let width = if is_dense {
                (1.0 + 3.0 * share).floor()
            } else {
                self.scale() * (2.2 + 10.0 * share)
            };
            let path = self.path(link);
            by_pen.entry(((4.0 * width) as u32, self.colour(link))).or_default().push(path);
            arrows.extend(
                self.is_sparse().then(|| self.arrow(path, width, self.colour(link))).flatten(),
            );
        }
        marks.extend(by_pen.into_iter().map(|((quarters, colour), segments)| Mark::Segments {
            segments,
            colour,
            width: f64::from(quarters) / 4.0,
            dashed: false,
        }));
        marks.extend(arrows);

        // A hop's two directions would fill each other's dashes.
        let mut segments: Vec<[Point; 2]> = paths(&down);
        segments.iter_mut().filter(|[a, b]| a > b).for_each(|ends| ends.reverse());
        marks.push(Mark::Segments {
            segments,
            colour: theme.alarm,
            width: 2.0 * self.scale(),
            dashed: true,
        });
        marks
    }

    fn arrow(&self, path @ [from, to]: [Point; 2], width: f64, colour: Colour) -> Option<Mark> {
        let length = distance(from, to);
        let way = [0, 1].map(|axis| (to[axis] - from[axis]) / length);
        let half = width / 2.0 + 3.5 * self.scale();
        let base = along(path, 0.68);
        let outline = vec![
            shifted(base, way, 1.7 * half),
            shifted(base, [-way[1], way[0]], half),
            shifted(base, [way[1], -way[0]], half),
        ];
        (length > 8.0 * half).then(|| Mark::Paths {
            paths: vec![outline],
            fill: Some(colour),
            stroke: None,
        })
    }

    /// The way to the satellite from a station, on the map.
    fn skyward(&self, station: usize) -> Point {
        let scenario = &self.topology.scenario;
        let look = scenario.network.stations[station]
            .place()
            .look_at(0.0, geostationary(scenario.settings.satellite_lon_deg));
        let (sin, cos) = look.azimuth_deg.to_radians().sin_cos();
        [sin, -cos]
    }

    fn dishes(&self) -> impl Iterator<Item = usize> {
        self.stations()
            .filter(|&station| self.topology.scenario.network.stations[station].dish.is_some())
    }

    /// A beam from the satellite into each dish, which is lit while it carries anything.
    pub fn feeds(&self, room: &mut Room) -> Vec<Mark> {
        let theme = &self.style.theme;
        let mut marks = Vec::new();
        for station in self.dishes() {
            let at = self.points[station];
            let way = self.skyward(station);
            let across = [-way[1], way[0]];
            let is_lit = self.layer.flow.stations[station].satellite_mbps > 0.0;
            let scale = if is_lit { self.style.magnify } else { 0.7 * self.scale() };
            let far = shifted(at, way, FEED_PX * scale);
            let colour = if is_lit { theme.satellite() } else { theme.muted.faded(0.6) };
            if is_lit {
                let beam = vec![
                    far,
                    shifted(at, across, 13.0 * scale),
                    shifted(at, across, -13.0 * scale),
                ];
                marks.push(Mark::Paths {
                    paths: vec![beam],
                    fill: Some(colour.faded(0.35)),
                    stroke: None,
                });
            }
            marks.push(Mark::Segments {
                segments: vec![[at, far]],
                colour,
                width: if is_lit { 2.5 * scale } else { 1.0 },
                dashed: !is_lit,
            });
            let panel =
                |side: f64| [5.5, 13.5].map(|reach| shifted(far, across, side * reach * scale));
            let outline = |[inner, outer]: [Point; 2]| {
                [(inner, 3.0), (outer, 3.0), (outer, -3.0), (inner, -3.0)]
                    .map(|(at, by)| shifted(at, way, by * scale))
                    .into()
            };
            marks.push(Mark::Paths {
                paths: [1.0, -1.0].map(panel).map(outline).into(),
                fill: Some(colour),
                stroke: None,
            });
            marks.push(Mark::Dots {
                centres: vec![far],
                radius: 4.5 * scale,
                fill: colour,
                outline: theme.land,
            });
            room.take(far, [12.0 * scale, 7.0 * scale]);
        }
        marks
    }

    /// Under the stations' own symbols: a halo for each fate, and a square for each gateway.
    pub fn halos(&self) -> Vec<Mark> {
        let theme = &self.style.theme;
        let mut by_colour: BTreeMap<Colour, Vec<Point>> = BTreeMap::new();
        for station in self.stations() {
            let colour = self.layer.fate(station).and_then(|fate| theme.of_fate(fate));
            colour
                .into_iter()
                .for_each(|colour| by_colour.entry(colour).or_default().push(self.points[station]));
        }
        let radius = 15.0 * self.scale();
        let halos = by_colour.into_iter().map(|(colour, centres)| Mark::Dots {
            centres,
            radius,
            fill: colour.faded(0.28),
            outline: colour,
        });
        let half = 12.5 * self.scale();
        let square = |station: usize| {
            [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]]
                .map(|corner| shifted(self.points[station], corner, half))
                .into()
        };
        let gateways = self
            .stations()
            .filter(|&station| self.topology.scenario.network.stations[station].gateway.is_some());
        let gateways = Mark::Paths {
            paths: gateways.map(square).collect(),
            fill: Some(theme.paper),
            stroke: Some((theme.ink, 2.5 * self.scale())),
        };
        halos.chain([gateways]).collect()
    }

    /// A cross on each hop and station that has failed, and the storm's handle.
    pub fn signs(&self, room: &mut Room) -> Vec<Mark> {
        let Style { theme, magnify, .. } = *self.style;
        let is_station_down = |&station: &usize| self.layer.fate(station) == Some(Fate::Down);
        let hops = self
            .layer
            .failed_links
            .iter()
            .filter(|link| self.links.contains(link))
            .map(|&link| along(self.path(link), 0.5));
        let centres: Vec<Point> = hops
            .chain(self.stations().filter(is_station_down).map(|station| self.points[station]))
            .collect();
        centres.iter().for_each(|&at| room.take(at, [11.0 * magnify; 2]));
        let crosses = centres.iter().flat_map(|&at| cross(at, 4.2 * magnify)).collect();
        let mut marks = vec![
            Mark::Dots { centres, radius: 11.0 * magnify, fill: theme.alarm, outline: theme.paper },
            Mark::Segments {
                segments: crosses,
                colour: theme.paper,
                width: 2.4 * magnify,
                dashed: false,
            },
        ];
        if let Some(storm) = self.layer.storm {
            let at = self.lens.point(storm.centre().at_altitude(0.0));
            let drop = |by: f64| {
                [[by + 2.0, -5.0], [by - 2.0, 5.0]].map(|offset| shifted(at, offset, magnify))
            };
            room.take(at, [13.0 * magnify; 2]);
            marks.push(Mark::Dots {
                centres: vec![at],
                radius: 13.0 * magnify,
                fill: theme.accent,
                outline: theme.paper,
            });
            marks.push(Mark::Segments {
                segments: [-5.5, 0.0, 5.5].map(drop).into(),
                colour: theme.paper,
                width: 1.8 * magnify,
                dashed: false,
            });
        }
        marks
    }

    /// Keeps labels off the lines.
    pub fn claim_lines(&self, room: &mut Room) {
        for &link in self.links {
            room.avoid_line(self.path(link), 3.0 * self.scale());
        }
    }

    fn label(
        &self,
        room: &mut Room,
        at: Point,
        gap: f64,
        text: &str,
        colour: Colour,
    ) -> Option<Mark> {
        room.label(
            at,
            gap * self.style.magnify,
            text,
            12.0 * self.style.magnify,
            [colour, self.style.theme.land],
            self.lens,
        )
    }

    /// What each lit dish brings, and the storm's rate. These come before the stations' names.
    pub fn leading_labels(&self, room: &mut Room) -> Vec<Mark> {
        let theme = &self.style.theme;
        let mut marks = Vec::new();
        for station in
            self.dishes().filter(|&station| self.layer.flow.stations[station].satellite_mbps > 0.0)
        {
            let far =
                shifted(self.points[station], self.skyward(station), FEED_PX * self.style.magnify);
            let text =
                format!("{} Mbit/s", grouped(self.layer.flow.stations[station].satellite_mbps));
            marks.extend(self.label(room, far, 14.0, &text, theme.satellite_ink()));
        }
        marks.extend(self.layer.storm.and_then(|storm| {
            let at = self.lens.point(storm.centre().at_altitude(0.0));
            self.label(room, at, 16.0, &format!("{} mm/h", storm.peak_mm_h()), theme.accent)
        }));
        marks
    }

    /// The load of each hop that has room, and the modulation of one that has stepped down.
    pub fn load_labels(&self, room: &mut Room) -> Vec<Mark> {
        let theme = &self.style.theme;
        let label = |(link, _): (usize, f64)| {
            let own = &self.layer.flow.links[link];
            let modulation = self.layer.stepped_down.get(&link);
            (self.is_sparse() || own.is_bottleneck).then_some(())?;
            let load = if own.is_bottleneck {
                "full".into()
            } else {
                percent((100.0 * own.load()).round() / 100.0)
            };
            let text = modulation.map_or(load.clone(), |name| format!("{load} ↓{name}"));
            let colour = if own.is_bottleneck { theme.alarm } else { theme.muted };
            room.label(
                along(self.path(link), 0.42),
                9.0 * self.scale(),
                &text,
                10.5 * self.style.magnify,
                [colour, theme.land],
                self.lens,
            )
        };
        self.hops().into_values().filter_map(label).collect()
    }
}

//! The traffic on the topology: hops as wide as their flow and coloured by their load, the feeds from
//! the core and the satellite, and whatever has gone wrong.

use super::labels::{Label, LabelPlacer};
use super::marks::Mark;
use super::plane::{Point, along, distance, shifted};
use super::scene::Scene;
use super::style::Style;
use super::traffic_layer::TrafficLayer;
use crate::{Colour, Theme, grouped};
use skyhop_planner::score::Fate;
use std::collections::BTreeMap;
use std::f64::consts::TAU;

const LOAD_SHADES: f64 = 16.0;
/// The storm is drawn as the areas with at least these shares of its peak rate.
const ISOHYETS: [f64; 7] = [0.3, 0.38, 0.47, 0.57, 0.68, 0.8, 0.9];
const RING_STEPS: u32 = 72;
/// From a dish to its satellite's symbol, in pixels.
const FEED_PX: f64 = 56.0;
const HALO_PX: f64 = 15.0;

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
pub(super) struct TrafficScene<'a> {
    pub scene: &'a Scene<'a>,
    pub layer: &'a TrafficLayer,
}

/// The links of one way along a hop, which are drawn as one line.
struct Stream {
    link: usize,
    carried_mbps: f64,
}

impl TrafficScene<'_> {
    /// Everything from the storm up.
    pub fn marks(&self, placer: &mut LabelPlacer) -> Vec<Mark> {
        let scene = self.scene;
        let streams = self.streams();
        let mut marks =
            [self.storm(), self.feeds(placer), self.lines(&streams), self.halos(placer)].concat();
        marks.extend(scene.station_symbols());
        marks.extend(self.signs(placer));
        if scene.is_labelled() {
            scene.claim_stations(placer);
            scene.links.iter().for_each(|&link| placer.take_line(scene.path(link), 2.0, None));
            streams.iter().for_each(|own| {
                placer.take_line(scene.path(own.link), self.width(own) + 2.0, None)
            });
            marks.extend(self.names(placer));
            marks.extend(self.leading_labels(placer));
            marks.extend(
                streams
                    .iter()
                    .filter(|_| scene.is_detailed())
                    .flat_map(|own| self.load_label(own, placer)),
            );
        }
        marks
    }

    /// Symbols shrink on a crowded map.
    fn scale(&self) -> f64 {
        self.scene.style.magnify * if self.scene.is_sparse() { 1.0 } else { 0.55 }
    }

    fn storm(&self) -> Vec<Mark> {
        let Some(storm) = self.layer.storm else { return Vec::new() };
        let centre = storm.centre().at_altitude(0.0);
        let [east, north, _] = storm.centre().axes();
        let radius_m = 1e3 * self.scene.topology.scenario.settings.storm_radius_km;
        let ring = |share: f64| {
            let point = |step: u32| {
                let (sin, cos) = (TAU * f64::from(step) / f64::from(RING_STEPS)).sin_cos();
                self.scene
                    .lens
                    .point(centre + (east * cos + north * sin) * (-radius_m * share.ln()))
            };
            Mark::polygon(
                (0..RING_STEPS).map(point).collect(),
                self.scene.style.theme.accent.faded(0.02 + 0.07 * share),
            )
        };
        ISOHYETS.map(ring).into()
    }

    fn streams(&self) -> Vec<Stream> {
        let mut streams = BTreeMap::new();
        for &link in &self.scene.links {
            let own = &self.scene.topology.scenario.network.links[link];
            let carried_mbps = self.layer.flow.links[link].carried_mbps;
            if carried_mbps > 0.0 {
                streams
                    .entry((own.tx.station, own.rx.station))
                    .or_insert(Stream { link, carried_mbps: 0.0 })
                    .carried_mbps += carried_mbps;
            }
        }
        streams.into_values().collect()
    }

    fn width(&self, stream: &Stream) -> f64 {
        let share = (stream.carried_mbps / self.layer.widest_mbps).min(1.3);
        if self.scene.is_detailed() {
            self.scale() * (2.2 + 10.0 * share)
        } else {
            (1.0 + 3.0 * share).floor()
        }
    }

    fn lines(&self, streams: &[Stream]) -> Vec<Mark> {
        let theme = &self.scene.style.theme;
        let (down, up): (Vec<usize>, Vec<usize>) =
            self.scene.links.iter().partition(|&&link| self.layer.is_dead(link));
        let paths = |links: &[usize]| links.iter().map(|&link| self.scene.path(link)).collect();
        let mut marks = vec![Mark::lines(paths(&up), theme.muted.faded(0.45), 1.0)];

        // A pen is its width in quarters of a pixel, and its colour.
        let mut by_pen: BTreeMap<(u32, Colour), Vec<[Point; 2]>> = BTreeMap::new();
        let mut arrows = Vec::new();
        for stream in streams {
            let flow = &self.layer.flow.links[stream.link];
            let colour = if flow.is_bottleneck { theme.alarm } else { theme.of_load(flow.load()) };
            let path = self.scene.path(stream.link);
            by_pen.entry(((4.0 * self.width(stream)) as u32, colour)).or_default().push(path);
            arrows.extend(self.arrow(path, self.width(stream), colour));
        }
        marks.extend(by_pen.into_iter().map(|((quarters, colour), segments)| {
            Mark::lines(segments, colour, f64::from(quarters) / 4.0)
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
        let half = width / 2.0 + 3.5 * self.scale();
        (self.scene.is_sparse() && length > 8.0 * half).then_some(())?;
        let way = [0, 1].map(|axis| (to[axis] - from[axis]) / length);
        let base = along(path, 0.66);
        let [left, right] = [half, -half].map(|by| shifted(base, [-way[1], way[0]], by));
        Some(Mark::polygon(vec![shifted(base, way, 1.7 * half), left, right], colour))
    }

    fn dishes(&self) -> impl Iterator<Item = usize> {
        self.scene.stations.iter().copied().filter(|&station| self.scene.has_dish(station))
    }

    fn is_lit(&self, station: usize) -> bool {
        self.layer.flow.stations[station].satellite_mbps > 0.0
    }

    /// A beam from the satellite into each dish, which is lit while it carries anything.
    fn feeds(&self, placer: &mut LabelPlacer) -> Vec<Mark> {
        let theme = &self.scene.style.theme;
        let mut marks = Vec::new();
        for station in self.dishes() {
            let at = self.scene.points[station];
            let (way, _) = self.scene.skyward(station);
            let across = [-way[1], way[0]];
            let is_lit = self.is_lit(station);
            let scale = if is_lit { self.scene.style.magnify } else { 0.7 * self.scale() };
            let far = shifted(at, way, FEED_PX * scale);
            let colour = if is_lit { theme.satellite() } else { theme.muted.faded(0.6) };
            if is_lit {
                let [left, right] = [13.0, -13.0].map(|by| shifted(at, across, by * scale));
                marks.push(Mark::polygon(vec![far, left, right], colour.faded(0.35)));
            }
            marks.push(Mark::Segments {
                segments: vec![[at, far]],
                colour,
                width: if is_lit { 2.5 * scale } else { 1.0 },
                dashed: !is_lit,
            });
            let panel = |side: f64| {
                let corners = [[5.5, 3.0], [13.5, 3.0], [13.5, -3.0], [5.5, -3.0]];
                let corner = |[out, up]: Point| {
                    shifted(shifted(far, across, side * out * scale), way, up * scale)
                };
                Mark::polygon(corners.map(corner).into(), colour)
            };
            marks.extend([1.0, -1.0].map(panel));
            marks.push(Mark::Dots {
                centres: vec![far],
                radius: 4.5 * scale,
                fill: colour,
                outline: theme.land,
            });
            placer.take(far, [12.0 * scale, 7.0 * scale]);
            placer.take_line([at, far], if is_lit { 10.0 * scale } else { 1.0 }, None);
        }
        marks
    }

    fn is_gateway(&self, station: usize) -> bool {
        self.scene.topology.scenario.network.stations[station].gateway.is_some()
    }

    /// The radius of a station's halo or square, or 0.
    fn ring(&self, station: usize) -> f64 {
        if self.layer.fate(station).is_some() || self.is_gateway(station) {
            HALO_PX * self.scale()
        } else {
            0.0
        }
    }

    /// Under the stations' own symbols: a halo for each fate, and a square for each gateway.
    fn halos(&self, placer: &mut LabelPlacer) -> Vec<Mark> {
        let theme = &self.scene.style.theme;
        let mut marks = Vec::new();
        for &station in self.scene.stations.iter().filter(|&&station| self.ring(station) > 0.0) {
            let at = self.scene.points[station];
            let radius = self.ring(station);
            placer.take(at, [radius; 2]);
            if let Some(colour) = self.layer.fate(station).and_then(|fate| theme.of_fate(fate)) {
                marks.push(Mark::Dots {
                    centres: vec![at],
                    radius,
                    fill: colour.faded(0.28),
                    outline: colour,
                });
            }
            if self.is_gateway(station) {
                let corners =
                    [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]];
                let square = corners.map(|corner| shifted(at, corner, 0.85 * radius));
                marks.push(Mark::Paths {
                    paths: vec![square.into()],
                    fill: Some(theme.paper),
                    stroke: Some((theme.ink, 2.5 * self.scale())),
                });
            }
        }
        marks
    }

    /// A cross on each hop and station that has failed, and the storm's handle.
    fn signs(&self, placer: &mut LabelPlacer) -> Vec<Mark> {
        let scene = self.scene;
        let Style { theme, magnify, .. } = scene.style;
        let hops = self.layer.failed_links.iter().filter(|link| scene.links.contains(link));
        let stations =
            scene.stations.iter().filter(|&&station| self.layer.fate(station) == Some(Fate::Down));
        let centres: Vec<Point> = hops
            .map(|&link| along(scene.path(link), 0.5))
            .chain(stations.map(|&station| scene.points[station]))
            .collect();
        centres.iter().for_each(|&at| placer.take(at, [11.0 * magnify; 2]));
        let cross = |&at: &Point| {
            [[1.0, 1.0], [1.0, -1.0]]
                .map(|way| [4.2, -4.2].map(|by| shifted(at, way, by * magnify)))
        };
        let crosses =
            Mark::lines(centres.iter().flat_map(cross).collect(), theme.paper, 2.4 * magnify);
        let mut marks = vec![
            Mark::Dots { centres, radius: 11.0 * magnify, fill: theme.alarm, outline: theme.paper },
            crosses,
        ];
        if let Some(storm) = self.layer.storm {
            let at = scene.lens.point(storm.centre().at_altitude(0.0));
            let streak = |by: f64| {
                [[by + 2.0, -5.0], [by - 2.0, 5.0]].map(|offset| shifted(at, offset, magnify))
            };
            placer.take(at, [13.0 * magnify; 2]);
            marks.push(Mark::Dots {
                centres: vec![at],
                radius: 13.0 * magnify,
                fill: theme.accent,
                outline: theme.paper,
            });
            marks.push(Mark::lines(
                [-5.5, 0.0, 5.5].map(streak).into(),
                theme.paper,
                1.8 * magnify,
            ));
        }
        marks
    }

    fn names(&self, placer: &mut LabelPlacer) -> Vec<Mark> {
        let name = |(station, is_hub): (usize, bool)| {
            let remark = self.layer.remark(station).filter(|_| self.scene.is_sparse());
            self.scene.name(station, is_hub, self.ring(station), remark, placer)
        };
        self.scene.stations_by_rank().into_iter().flat_map(name).collect()
    }

    /// What each lit dish brings, and the storm's rate.
    fn leading_labels(&self, placer: &mut LabelPlacer) -> Vec<Mark> {
        let Style { theme, magnify, .. } = self.scene.style;
        let dishes = self.dishes().filter(|&station| self.is_lit(station)).map(|station| {
            let far = shifted(
                self.scene.points[station],
                self.scene.skyward(station).0,
                FEED_PX * magnify,
            );
            (
                far,
                format!("{} Mbit/s", grouped(self.layer.flow.stations[station].satellite_mbps)),
                theme.satellite_ink(),
            )
        });
        let storm = self.layer.storm.map(|storm| {
            (
                self.scene.lens.point(storm.centre().at_altitude(0.0)),
                format!("{} mm/h", storm.peak_mm_h()),
                theme.accent,
            )
        });
        let label = |(anchor, text, colour): (Point, String, Colour)| {
            placer.place(Label {
                anchor,
                gap: 15.0 * magnify,
                text: &text,
                size: 12.0 * magnify,
                colour,
                may_stray: true,
            })
        };
        dishes.chain(storm).flat_map(label).collect()
    }

    /// A hop's load, and its modulation if that has stepped down. A crowded map has only the bottlenecks'.
    fn load_label(&self, stream: &Stream, placer: &mut LabelPlacer) -> Vec<Mark> {
        let Style { theme, magnify, .. } = self.scene.style;
        let flow = &self.layer.flow.links[stream.link];
        let (load, colour) = match flow.is_bottleneck {
            true => ("full".into(), theme.alarm),
            false if self.scene.is_sparse() => {
                (format!("{:.0}\u{a0}%", 100.0 * flow.load()), theme.muted)
            }
            false => return Vec::new(),
        };
        let text = self
            .layer
            .stepped_down
            .get(&stream.link)
            .map_or(load.clone(), |name| format!("{load} ↓{name}"));
        let anchor = along(self.scene.path(stream.link), 0.42);
        placer.place(Label {
            anchor,
            gap: 0.75 * self.width(stream) + 4.0,
            text: &text,
            size: 10.5 * magnify,
            colour,
            may_stray: false,
        })
    }
}

//! The network from above.

use super::annotations::Names;
use super::camera::Lens;
use super::furniture::{ground, relief, scale_and_north};
use super::marks::{Mark, Point};
use super::room::Room;
use super::traffic::TrafficPainter;
use super::traffic_layer::TrafficLayer;
use crate::{Colour, Numbering, Theme, fixed};
use skyhop_planner::network::Network;
use skyhop_planner::{Band, Carrier, Scenario, Score};
use skyhop_propagation::geometry::Ecef;
use skyhop_propagation::terrain::Terrain;
use std::collections::BTreeMap;

/// Past this many in view, links lose their arrows and numbers, and stations their names.
pub(super) const MOST_DETAILED: usize = 450;
const MOST_STATION_DOTS: usize = 2_500;
const SINR_SHADES: f64 = 16.0;
const COAST_FROM_SPAN_M: f64 = 250e3;
/// An interferer below this I/N costs under half a decibel, and is not drawn as an alarm.
const HARMLESS_DB: f64 = -10.0;

/// A network, ready to be drawn from any camera.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Topology {
    pub scenario: Scenario,
    pub numbering: Numbering,
    /// The lowest and the highest SINR.
    pub sinr_range_db: Option<[f64; 2]>,
    pub(super) positions: Vec<Ecef>,
    pub(super) on_air: Vec<Option<Carrier>>,
    pub(super) sinr_db: Vec<Option<f64>>,
    /// Each link's place among those that run the same way on its path.
    pub(super) lanes: Vec<usize>,
    weakest: Option<usize>,
    /// The one band that is shown, as its band plan names it, and the stations that it leaves out.
    band: Option<Band>,
    hidden_stations: Vec<bool>,
    /// In place of the carriers.
    pub(super) traffic: Option<TrafficLayer>,
}

/// What is picked out on the map.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Emphasis {
    pub links: Vec<usize>,
    pub stations: Vec<usize>,
    /// From an interfering link's transmitter to a station, with the I/N in dB.
    pub rays: Vec<(usize, usize, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub theme: Theme,
    pub by_sinr: bool,
    /// 1, or more for a projector.
    pub magnify: f64,
}

impl Style {
    pub const PRINT: Self = Self { theme: Theme::LIGHT, by_sinr: false, magnify: 1.0 };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hit {
    Station(usize),
    Link(usize),
}

pub(super) fn along([from, to]: [Point; 2], share: f64) -> Point {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

pub(super) fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

impl Topology {
    /// `on_air` and `score` may lag behind an edit: what they lack is drawn as off the air.
    pub fn new(scenario: &Scenario, on_air: &[Option<Carrier>], score: Option<&Score>) -> Self {
        let Network { stations, links, .. } = &scenario.network;
        let mut taken = BTreeMap::new();
        let lane = |link: &skyhop_planner::network::Link| {
            *taken
                .entry((link.tx.station, link.rx.station))
                .and_modify(|lane| *lane += 1)
                .or_insert(0)
        };
        let sinr_db: Vec<Option<f64>> =
            (0..links.len()).map(|link| Some(score?.links.get(link)?.as_ref()?.sinr_db)).collect();
        let known = || sinr_db.iter().flatten().copied();
        Self {
            scenario: scenario.clone(),
            numbering: Numbering::new(scenario, on_air),
            sinr_range_db: known()
                .reduce(f64::min)
                .zip(known().reduce(f64::max))
                .map(|(low, high)| [low, high]),
            positions: stations.iter().map(|station| station.place().at_altitude(0.0)).collect(),
            on_air: (0..links.len()).map(|link| on_air.get(link).copied().flatten()).collect(),
            lanes: links.iter().map(lane).collect(),
            weakest: score.and_then(Score::worst_link).filter(|&link| link < links.len()),
            sinr_db,
            band: None,
            traffic: None,
            hidden_stations: vec![false; stations.len()],
        }
    }

    /// With only the links of one band and their stations or, for `None`, as it is.
    pub fn of_band(mut self, band: Option<Band>) -> Self {
        let Some(band) = band else { return self };
        self.band = Some(band);
        let Network { stations, links, .. } = &self.scenario.network;
        let shown: Vec<usize> = (0..links.len()).filter(|&link| self.shows_link(link)).collect();
        self.hidden_stations =
            stations.iter().map(|own| own.dish.is_none() || band != Band::SHARED).collect();
        for end in shown.iter().flat_map(|&link| [links[link].tx, links[link].rx]) {
            self.hidden_stations[end.station] = false;
        }
        let known = || shown.iter().filter_map(|&link| Some((link, self.sinr_db[link]?)));
        let weakest = known().min_by(|a, b| a.1.total_cmp(&b.1));
        let highest_db = known().map(|(_, sinr_db)| sinr_db).reduce(f64::max);
        self.weakest = weakest.map(|(link, _)| link);
        self.sinr_range_db =
            weakest.zip(highest_db).map(|((_, low_db), high_db)| [low_db, high_db]);
        self
    }

    /// Showing the traffic in place of the carriers. A layer for another network is passed over.
    pub fn with_traffic(self, layer: Option<TrafficLayer>) -> Self {
        let fits = |own: &TrafficLayer| {
            own.flow.links.len() == self.lanes.len()
                && own.flow.stations.len() == self.positions.len()
        };
        Self { traffic: layer.filter(fits), ..self }
    }

    /// Whether it does.
    pub fn shows_traffic(&self) -> bool {
        self.traffic.is_some()
    }

    fn shows_link(&self, link: usize) -> bool {
        self.band.is_none_or(|band| self.scenario.bands().of_link(link).band() == band)
    }

    pub(super) fn shows_station(&self, station: usize) -> bool {
        !self.hidden_stations[station]
    }

    /// Each link runs on the right of its path, so both directions of a hop show.
    fn line(&self, points: &[Point], link: usize, gap: f64) -> [Point; 2] {
        let ends = &self.scenario.network.links[link];
        let [from, to] = [points[ends.tx.station], points[ends.rx.station]];
        let shift = gap * (1 + 2 * self.lanes[link].min(5)) as f64 / distance(from, to).max(8.0);
        [from, to].map(|[x, y]| [x - (to[1] - from[1]) * shift, y + (to[0] - from[0]) * shift])
    }

    fn points(&self, lens: &Lens) -> Vec<Point> {
        self.positions.iter().map(|&position| lens.point(position)).collect()
    }

    /// What lies under a point. Stations go first.
    pub fn hit(&self, lens: &Lens, at: Point) -> Option<Hit> {
        let points = self.points(lens);
        let nearest = |distances: &mut dyn Iterator<Item = f64>, most: f64| {
            distances
                .enumerate()
                .filter(|(_, distance)| *distance <= most)
                .min_by(|a, b| a.1.total_cmp(&b.1))
                .map(|(index, _)| index)
        };
        let to_station = |station: usize| match self.shows_station(station) {
            true => distance(at, points[station]),
            false => f64::INFINITY,
        };
        let to_link = |link: usize| {
            if !self.shows_link(link) {
                return f64::INFINITY;
            }
            let [from, to] = self.line(&points, link, 2.6);
            let share = ((at[0] - from[0]) * (to[0] - from[0])
                + (at[1] - from[1]) * (to[1] - from[1]))
                / distance(from, to).powi(2).max(1e-9);
            distance(at, along([from, to], share.clamp(0.0, 1.0)))
        };
        let station = nearest(&mut (0..points.len()).map(to_station), 10.0).map(Hit::Station);
        station.or_else(|| nearest(&mut (0..self.lanes.len()).map(to_link), 14.0).map(Hit::Link))
    }

    pub(super) fn colour(&self, link: usize, style: &Style) -> Option<Colour> {
        let carrier = self.on_air[link]?;
        Some(match (self.sinr_db[link], self.sinr_range_db) {
            (Some(sinr_db), Some([low_db, high_db])) if style.by_sinr => style.theme.on_scale(
                ((sinr_db - low_db) / (high_db - low_db) * SINR_SHADES).round() / SINR_SHADES,
            ),
            _ => self.numbering.colour(&style.theme, carrier.freq_mhz),
        })
    }

    pub fn draw(
        &self,
        lens: &Lens,
        terrain: &Terrain,
        emphasis: &Emphasis,
        style: &Style,
    ) -> Vec<Mark> {
        let (theme, magnify, points) = (&style.theme, style.magnify, self.points(lens));
        let links = &self.scenario.network.links;
        let in_view: Vec<usize> = (0..links.len())
            .filter(|&link| {
                self.shows_link(link)
                    && lens.shows(points[links[link].tx.station], points[links[link].rx.station])
            })
            .collect();
        let width = magnify
            * match in_view.len() {
                0..=80 => 3.2,
                81..=MOST_DETAILED => 2.0,
                _ => 1.0,
            };
        let line = |link: usize| self.line(&points, link, 0.8 * width);
        let mut marks = ground(lens, theme, COAST_FROM_SPAN_M);
        marks.extend(relief(lens, terrain, theme));

        let picked =
            emphasis.links.iter().filter(|&&link| link < links.len()).map(|&link| line(link));
        marks.push(Mark::Segments {
            segments: picked.collect(),
            colour: theme.ink.faded(0.3),
            width: width + 9.0,
            dashed: false,
        });
        if let Some(layer) = &self.traffic {
            let painter = TrafficPainter {
                topology: self,
                layer,
                lens,
                points: &points,
                style,
                links: &in_view,
            };
            marks.extend(self.traffic_marks(&painter, emphasis));
            return marks;
        }
        let mut by_colour: BTreeMap<Option<Colour>, Vec<[Point; 2]>> = BTreeMap::new();
        in_view.iter().for_each(|&link| {
            by_colour.entry(self.colour(link, style)).or_default().push(line(link))
        });
        marks.extend(by_colour.into_iter().map(|(colour, segments)| match colour {
            Some(colour) => Mark::Segments { segments, colour, width, dashed: false },
            None => Mark::Segments { segments, colour: theme.muted, width: 1.0, dashed: true },
        }));

        let mut room = Room::default();
        let mut ray_labels = Vec::new();
        for &(link, station, level_db) in
            emphasis.rays.iter().filter(|ray| ray.0 < links.len() && ray.1 < points.len())
        {
            let ray = [points[links[link].tx.station], points[station]];
            let colour = if level_db < HARMLESS_DB { theme.muted } else { theme.alarm };
            let (width, radius, fill) = (1.6 * magnify, 10.0 * magnify, colour.faded(0.15));
            marks.push(Mark::Segments { segments: vec![ray], colour, width, dashed: true });
            marks.push(Mark::Dots { centres: vec![ray[0]], radius, fill, outline: colour });
            ray_labels.extend((level_db >= HARMLESS_DB).then(|| (along(ray, 0.5), level_db)));
        }
        marks.extend(self.station_symbols(lens, &points, emphasis, style));

        let mut named = Vec::new();
        if in_view.len() <= MOST_DETAILED {
            let lines: Vec<_> = in_view.iter().map(|&link| (link, line(link))).collect();
            named = self.stations_to_name(lens, &points, emphasis);
            named.iter().for_each(|&station| room.take(points[station], [6.0 * magnify; 2]));
            marks.extend(self.link_tags(&lines, &mut room, style));
        }
        let (hubs, others) = named.split_at(named.len().min(3));
        let (is_sparse, names) =
            (named.len() <= 40, Names { topology: self, lens, points: &points, style });
        room.insists = is_sparse;
        marks.extend(
            hubs.iter().filter_map(|&station| names.station(station, is_sparse, &mut room)),
        );
        room.insists = true;
        marks.extend(self.weakest.and_then(|link| names.weakest(link, line(link), &mut room)));
        room.insists = false;
        marks.extend(
            others.iter().filter_map(|&station| names.station(station, is_sparse, &mut room)),
        );
        marks.extend(ray_labels.into_iter().filter_map(|(at, level_db)| {
            let text = format!("I/N {} dB", fixed(level_db, 1));
            room.label(at, 6.0, &text, 11.0 * magnify, [theme.alarm, theme.land], lens)
        }));
        marks.extend(scale_and_north(lens, theme));
        marks
    }

    fn traffic_marks(&self, painter: &TrafficPainter, emphasis: &Emphasis) -> Vec<Mark> {
        let &TrafficPainter { lens, points, style, .. } = painter;
        let mut room = Room::default();
        let mut marks =
            [painter.storm(), painter.feeds(&mut room), painter.lines(), painter.halos()].concat();
        marks.extend(self.station_symbols(lens, points, emphasis, style));
        marks.extend(painter.signs(&mut room));
        if painter.links.len() <= MOST_DETAILED {
            let named = self.stations_to_name(lens, points, emphasis);
            let is_sparse = named.len() <= 40;
            let names = Names { topology: self, lens, points, style };
            named.iter().for_each(|&station| room.take(points[station], [6.0 * style.magnify; 2]));
            painter.claim_lines(&mut room);
            room.insists = true;
            marks.extend(painter.leading_labels(&mut room));
            room.insists = is_sparse;
            marks.extend(
                named.iter().filter_map(|&station| names.station(station, is_sparse, &mut room)),
            );
            room.insists = false;
            marks.extend(painter.load_labels(&mut room));
        }
        marks.extend(scale_and_north(lens, &style.theme));
        marks
    }

    /// A dot for each station, with a ring around it where there is a dish.
    pub(super) fn station_symbols(
        &self,
        lens: &Lens,
        points: &[Point],
        emphasis: &Emphasis,
        style: &Style,
    ) -> [Mark; 3] {
        let (theme, stations) = (&style.theme, &self.scenario.network.stations);
        let in_view = || {
            (0..points.len()).filter(|&station| {
                self.shows_station(station) && lens.shows(points[station], points[station])
            })
        };
        let count = in_view().count();
        let radius = style.magnify * if count > 60 { 2.8 } else { 5.0 };
        let picked = emphasis.stations.iter().filter_map(|&station| points.get(station).copied());
        let dishes = in_view()
            .filter(|&station| stations[station].dish.is_some())
            .map(|station| points[station]);
        let dots = in_view()
            .filter(|&station| count <= MOST_STATION_DOTS || stations[station].dish.is_some())
            .map(|station| points[station]);
        [
            Mark::Dots {
                centres: picked.collect(),
                radius: radius + 11.0,
                fill: theme.ink.faded(0.25),
                outline: theme.ink.faded(0.0),
            },
            Mark::Dots {
                centres: dishes.collect(),
                radius: radius + 5.0 * style.magnify,
                fill: theme.paper,
                outline: theme.ink,
            },
            Mark::Dots { centres: dots.collect(), radius, fill: theme.ink, outline: theme.paper },
        ]
    }
}

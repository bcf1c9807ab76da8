//! The network from above.

use super::atlas::Atlas;
use super::camera::Lens;
use super::labels::Hop;
use super::lanes::Lane;
use super::plane::{Point, along, distance};
use super::traffic_layer::TrafficLayer;
use crate::Numbering;
use skyhop_planner::network::Network;
use skyhop_planner::{Band, Carrier, Scenario, Score};
use skyhop_propagation::geometry::Ecef;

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
    /// One for each link.
    pub(super) lanes: Vec<Lane>,
    pub(super) weakest: Option<usize>,
    /// The links that fail their users.
    pub(super) failing: Vec<usize>,
    pub(super) atlas: Option<Atlas>,
    /// A street map lies under it, in place of its own ground.
    pub(super) is_over_streets: bool,
    /// The one band that is shown, as its band plan names it, and the stations that it leaves out.
    band: Option<Band>,
    hidden_stations: Vec<bool>,
    /// In place of the carriers.
    pub(super) traffic: Option<TrafficLayer>,
}

/// What lies under a point of the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hit {
    Station(usize),
    Link(usize),
}

fn failing_links(score: &Score) -> Vec<usize> {
    (0..score.links.len())
        .filter(|&link| score.links[link].as_ref().is_some_and(|own| own.modulation.is_none()))
        .chain(score.impairments.iter().map(|own| own.receiver))
        .chain(score.shortfalls.iter().map(|own| own.link))
        .collect()
}

impl Topology {
    /// `on_air` and `score` may lag behind an edit: what they lack is drawn as off the air.
    pub fn new(scenario: &Scenario, on_air: &[Option<Carrier>], score: Option<&Score>) -> Self {
        let Network { stations, links, .. } = &scenario.network;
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
            lanes: Lane::all(scenario),
            weakest: score.and_then(Score::worst_link).filter(|&link| link < links.len()),
            sinr_db,
            failing: score.map(failing_links).unwrap_or_default(),
            atlas: None,
            is_over_streets: false,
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

    /// On finer coasts, with borders and towns.
    pub fn with_atlas(self, atlas: Option<Atlas>) -> Self {
        Self { atlas, ..self }
    }

    /// With no ground of its own, so that a street map shows through.
    pub fn over_streets(self, is_over_streets: bool) -> Self {
        Self { is_over_streets, ..self }
    }

    /// Gives both the one scale of SINR that holds them both.
    pub fn share_scale(&mut self, other: &mut Self) {
        let ranges_db = self.sinr_range_db.into_iter().chain(other.sinr_range_db);
        self.sinr_range_db = ranges_db.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        other.sinr_range_db = self.sinr_range_db;
    }

    pub(super) fn shows_link(&self, link: usize) -> bool {
        self.band.is_none_or(|band| self.scenario.bands().of_link(link).band() == band)
    }

    pub(super) fn shows_station(&self, station: usize) -> bool {
        !self.hidden_stations[station]
    }

    /// Each link runs on the right of its path, so both directions of a hop show.
    pub(super) fn line(&self, points: &[Point], link: usize, gap: f64) -> [Point; 2] {
        let ends = &self.scenario.network.links[link];
        let [from, to] = [points[ends.tx.station], points[ends.rx.station]];
        let shift =
            gap * (1 + 2 * self.lanes[link].number.min(5)) as f64 / distance(from, to).max(8.0);
        [from, to].map(|[x, y]| [x - (to[1] - from[1]) * shift, y + (to[0] - from[0]) * shift])
    }

    pub(super) fn points(&self, lens: &Lens) -> Vec<Point> {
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
            let [from, to] = self.lanes[link].stretch_of(self.line(&points, link, 2.6));
            let share = ((at[0] - from[0]) * (to[0] - from[0])
                + (at[1] - from[1]) * (to[1] - from[1]))
                / distance(from, to).powi(2).max(1e-9);
            distance(at, along([from, to], share.clamp(0.0, 1.0)))
        };
        let station = nearest(&mut (0..points.len()).map(to_station), 10.0).map(Hit::Station);
        station.or_else(|| nearest(&mut (0..self.lanes.len()).map(to_link), 14.0).map(Hit::Link))
    }

    pub(super) fn hop(&self, link: usize) -> Hop {
        let own = &self.scenario.network.links[link];
        [own.tx.station.min(own.rx.station), own.tx.station.max(own.rx.station)]
    }
}

//! A topology through one lens, and the stations' part in it.

use super::camera::Lens;
use super::labels::{Label, LabelPlacer};
use super::marks::Mark;
use super::plane::{Point, shifted};
use super::style::{Emphasis, Style};
use super::topology::Topology;
use skyhop_planner::sort;
use skyhop_propagation::geometry::geostationary;

/// With no more links in view than this, there is room for everything.
const MOST_SPARSE: usize = 80;
/// Past this many, links lose their arrows and numbers, and all stations but the hubs their names.
const MOST_DETAILED: usize = 450;
/// Past this many, nothing is named and stations lose their dots.
const MOST_LABELLED: usize = 2_500;
/// The busiest stations, whose names may stand off.
const HUBS: usize = 3;
/// Where a square of this side holds this many stations, their dots would hide the links.
const CROWD_PX: f64 = 14.0;
const CROWD: u16 = 3;

pub(super) struct Scene<'a> {
    pub topology: &'a Topology,
    pub lens: &'a Lens,
    pub style: Style,
    pub emphasis: &'a Emphasis,
    /// Of every station.
    pub points: Vec<Point>,
    /// Those in view.
    pub links: Vec<usize>,
    pub stations: Vec<usize>,
}

impl<'a> Scene<'a> {
    pub fn new(
        topology: &'a Topology,
        lens: &'a Lens,
        style: Style,
        emphasis: &'a Emphasis,
    ) -> Self {
        let points = topology.points(lens);
        let all = &topology.scenario.network.links;
        let links = (0..all.len()).filter(|&link| {
            topology.shows_link(link)
                && lens.shows(points[all[link].tx.station], points[all[link].rx.station])
        });
        let stations = (0..points.len()).filter(|&station| {
            topology.shows_station(station) && lens.shows(points[station], points[station])
        });
        Self {
            links: links.collect(),
            stations: stations.collect(),
            topology,
            lens,
            style,
            emphasis,
            points,
        }
    }

    pub fn is_sparse(&self) -> bool {
        self.links.len() <= MOST_SPARSE && self.stations.len() <= MOST_SPARSE
    }

    pub fn is_detailed(&self) -> bool {
        self.links.len() <= MOST_DETAILED
    }

    pub fn is_labelled(&self) -> bool {
        self.links.len().max(self.stations.len()) <= MOST_LABELLED
    }

    /// From the link's transmitter to its receiver.
    pub fn path(&self, link: usize) -> [Point; 2] {
        let own = &self.topology.scenario.network.links[link];
        [self.points[own.tx.station], self.points[own.rx.station]]
    }

    pub fn has_dish(&self, station: usize) -> bool {
        self.topology.scenario.network.stations[station].dish.is_some()
    }

    /// The way to the satellite from a station, on the map, and its elevation in degrees.
    pub fn skyward(&self, station: usize) -> (Point, f64) {
        let scenario = &self.topology.scenario;
        let satellite = geostationary(scenario.settings.satellite_lon_deg);
        let look = scenario.network.stations[station].place().look_at(0.0, satellite);
        let (sin, cos) = look.azimuth_deg.to_radians().sin_cos();
        ([sin, -cos], look.elevation_deg)
    }

    fn dot_radius(&self) -> f64 {
        self.style.magnify
            * match self.stations.len() {
                ..=60 => 5.0,
                61..=200 => 2.8,
                _ => 2.0,
            }
    }

    /// The points that stand in a crowd, and the others.
    fn by_crowding(&self, points: Vec<Point>) -> (Vec<Point>, Vec<Point>) {
        let [columns, rows] = self.lens.size.map(|side| (side / CROWD_PX) as usize + 1);
        let cell = |[x, y]: &Point| {
            ((y / CROWD_PX) as usize).min(rows - 1) * columns
                + ((x / CROWD_PX) as usize).min(columns - 1)
        };
        let mut counts = vec![0_u16; columns * rows];
        points.iter().for_each(|point| counts[cell(point)] = counts[cell(point)].saturating_add(1));
        points.into_iter().partition(|point| !self.is_sparse() && counts[cell(point)] >= CROWD)
    }

    fn symbol_radius(&self, station: usize) -> f64 {
        self.dot_radius() + if self.has_dish(station) { 5.0 * self.style.magnify } else { 0.0 }
    }

    /// A dot for each station, with a ring around it where there is a dish.
    pub fn station_symbols(&self) -> [Mark; 4] {
        let theme = &self.style.theme;
        let radius = self.dot_radius();
        let centres = |is_wanted: &dyn Fn(usize) -> bool| {
            Vec::from_iter(
                self.stations
                    .iter()
                    .filter(|&&station| is_wanted(station))
                    .map(|&station| self.points[station]),
            )
        };
        let picked =
            self.emphasis.stations.iter().filter_map(|&station| self.points.get(station).copied());
        let dots =
            centres(&|station| self.stations.len() <= MOST_LABELLED || self.has_dish(station));
        let (crowded, dots) = self.by_crowding(dots);
        [
            Mark::Dots {
                centres: picked.collect(),
                radius: radius + 11.0,
                fill: theme.ink.faded(0.25),
                outline: theme.ink.faded(0.0),
            },
            Mark::Dots {
                centres: centres(&|station| self.has_dish(station)),
                radius: radius + 5.0 * self.style.magnify,
                fill: theme.paper,
                outline: theme.ink,
            },
            Mark::Dots { centres: crowded, radius: 0.9, fill: theme.ink, outline: theme.paper },
            Mark::Dots { centres: dots, radius, fill: theme.ink, outline: theme.paper },
        ]
    }

    /// Keeps labels off the stations.
    pub fn claim_stations(&self, placer: &mut LabelPlacer) {
        for &station in &self.stations {
            placer.take(self.points[station], [self.symbol_radius(station); 2]);
        }
    }

    /// Those to name, each with whether it is a hub. The picked ones and then the hubs come first,
    /// since they have the least room.
    pub fn stations_by_rank(&self) -> Vec<(usize, bool)> {
        let mut links = vec![0; self.points.len()];
        self.topology.scenario.network.links.iter().for_each(|link| links[link.tx.station] += 1);
        let mut ranked = self.stations.clone();
        sort::by_key(&mut ranked, |station| {
            (!self.emphasis.stations.contains(station), -links[*station])
        });
        ranked.truncate(if self.is_detailed() { MOST_DETAILED } else { 4 * HUBS });
        ranked.into_iter().enumerate().map(|(rank, station)| (station, rank < HUBS)).collect()
    }

    /// `ring` is the radius of any symbol around the station, and `remark` goes after the name.
    pub fn name(
        &self,
        station: usize,
        is_hub: bool,
        ring: f64,
        remark: Option<String>,
        placer: &mut LabelPlacer,
    ) -> Vec<Mark> {
        let name = &self.topology.scenario.network.stations[station].name;
        placer.place(Label {
            anchor: self.points[station],
            gap: self.symbol_radius(station).max(ring) + 3.0,
            text: &remark.map_or(name.clone(), |remark| format!("{name} {remark}")),
            size: self.style.magnify * if self.is_sparse() { 12.5 } else { 10.0 },
            colour: self.style.theme.ink,
            may_stray: is_hub || self.is_sparse(),
        })
    }

    /// The main lobe of each picked dish, towards its satellite. Its label comes apart, to go on top.
    pub fn dish_aims(&self, placer: &mut LabelPlacer) -> [Vec<Mark>; 2] {
        const REACH_PX: f64 = 110.0;
        let Style { theme, magnify, .. } = self.style;
        let mut lobes = Vec::new();
        let mut labels = Vec::new();
        for &station in self
            .emphasis
            .stations
            .iter()
            .filter(|&&own| own < self.points.len() && self.has_dish(own))
        {
            let at = self.points[station];
            let (way, elevation_deg) = self.skyward(station);
            let far = shifted(at, way, REACH_PX * magnify);
            let [left, right] =
                [1.0, -1.0].map(|side| shifted(far, [-way[1], way[0]], side * 12.0 * magnify));
            lobes.push(Mark::polygon(vec![at, left, right], theme.satellite().faded(0.35)));
            placer.take_line([at, far], 10.0 * magnify, None);
            let text = format!("dish points here, {elevation_deg:.0}° up");
            labels.extend(placer.place(Label {
                anchor: far,
                gap: 8.0 * magnify,
                text: &text,
                size: 11.5 * magnify,
                colour: theme.satellite_ink(),
                may_stray: true,
            }));
        }
        [lobes, labels]
    }
}

//! What is written on the topology: carrier numbers, station names and the weakest link.

use super::camera::Lens;
use super::marks::{Mark, Point};
use super::room::Room;
use super::topology::{Emphasis, MOST_DETAILED, Style, Topology, along, distance};
use crate::fixed;
use skyhop_planner::sort;

pub(super) struct Names<'a> {
    pub topology: &'a Topology,
    pub lens: &'a Lens,
    pub points: &'a [Point],
    pub style: &'a Style,
}

impl Names<'_> {
    pub fn station(&self, station: usize, is_sparse: bool, room: &mut Room) -> Option<Mark> {
        let (own, Style { theme, magnify, .. }) =
            (&self.topology.scenario.network.stations[station], self.style);
        let layer = self.topology.traffic.as_ref();
        let is_ringed =
            layer.is_some_and(|layer| layer.fate(station).is_some() || own.gateway.is_some());
        let gap = magnify
            * if is_ringed && is_sparse {
                17.0
            } else if own.dish.is_some() {
                13.0
            } else {
                9.0
            };
        let remark = layer.filter(|_| is_sparse).and_then(|layer| layer.remark(station));
        let text = remark.map_or(own.name.clone(), |remark| format!("{} {remark}", own.name));
        let size = magnify * if is_sparse { 12.5 } else { 10.0 };
        room.label(self.points[station], gap, &text, size, [theme.ink, theme.land], self.lens)
    }

    pub fn weakest(&self, link: usize, line: [Point; 2], room: &mut Room) -> Option<Mark> {
        let Style { theme, magnify, .. } = self.style;
        let text = format!("weakest {} dB", fixed(self.topology.sinr_db[link]?, 1));
        room.label(
            along(line, 0.5),
            9.0,
            &text,
            11.5 * magnify,
            [theme.alarm, theme.land],
            self.lens,
        )
    }
}

impl Topology {
    /// Those in view. The picked ones and then the hubs come first, since they have the least room.
    pub(super) fn stations_to_name(
        &self,
        lens: &Lens,
        points: &[Point],
        emphasis: &Emphasis,
    ) -> Vec<usize> {
        let mut ranks = vec![0; points.len()];
        self.scenario.network.links.iter().for_each(|link| ranks[link.tx.station] += 1);
        let in_view = (0..points.len()).filter(|&station| {
            self.shows_station(station) && lens.shows(points[station], points[station])
        });
        let mut stations: Vec<usize> = in_view.take(MOST_DETAILED).collect();
        sort::by_key(&mut stations, |station| {
            (!emphasis.stations.contains(station), -ranks[*station])
        });
        stations
    }

    /// An arrow on each link that has room, and its carrier's number beside it.
    pub(super) fn link_tags(
        &self,
        lines: &[(usize, [Point; 2])],
        room: &mut Room,
        style: &Style,
    ) -> Vec<Mark> {
        let is_sparse = lines.len() <= 80;
        let full_radius = style.magnify * if is_sparse { 8.5 } else { 6.5 };
        let (mut arrows, mut tags) = (Vec::new(), Vec::new());
        for &(link, line @ [from, to]) in lines {
            let (length, Some(colour), Some(carrier)) =
                (distance(from, to), self.colour(link, style), self.on_air[link])
            else {
                continue;
            };
            // A short link of a sparse network keeps its number, in a smaller tag.
            let radius =
                if is_sparse { (length / 6.0).min(full_radius).max(6.0) } else { full_radius };
            let beside = |share: f64, off: f64| {
                let [x, y] = along(line, share);
                [x - (to[1] - from[1]) / length * off, y + (to[0] - from[0]) / length * off]
            };
            if length > 3.0 * radius {
                let tail = 0.8 - 1.3 * radius / length;
                arrows.push(Mark::Paths {
                    paths: vec![vec![
                        beside(0.8, 0.0),
                        beside(tail, 0.85 * radius),
                        beside(tail, 0.0),
                    ]],
                    fill: Some(colour),
                    stroke: None,
                });
                let steps = if is_sparse { (length / 10.0).min(60.0) as u32 } else { 0 };
                (1..steps)
                    .for_each(|step| room.avoid(along(line, f64::from(step) / f64::from(steps))));
            }
            // Parallel links stagger their tags.
            let at =
                beside(0.36 + (self.lanes[link] % 3) as f64 * 2.1 * radius / length, 0.55 * radius);
            if length > radius * if is_sparse { 4.5 } else { 6.0 } && !style.by_sinr {
                room.take(at, [radius; 2]);
                let text = self.numbering.number(carrier.freq_mhz).to_string();
                let outline = if self.scenario.network.links[link].locked {
                    style.theme.ink
                } else {
                    style.theme.land
                };
                tags.push(Mark::Dots { centres: vec![at], radius, fill: colour, outline });
                tags.push(Mark::Label {
                    at,
                    size: radius * if text.len() > 1 { 1.1 } else { 1.3 },
                    text,
                    colour: colour.ink(),
                    halo: None,
                });
            }
        }
        arrows.into_iter().chain(tags).collect()
    }
}

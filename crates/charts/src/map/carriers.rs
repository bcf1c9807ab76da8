//! The plan on the topology: links in their carriers' colours, their numbers, and who disturbs whom.

use super::labels::{Label, LabelPlacer};
use super::marks::Mark;
use super::plane::{Point, along, distance};
use super::scene::Scene;
use crate::{Colour, fixed};
use std::collections::BTreeMap;

const SINR_SHADES: f64 = 16.0;
/// An interferer below this I/N costs under half a decibel, and is not drawn as an alarm.
const HARMLESS_DB: f64 = -10.0;
/// Where along its link a number may stand, the best first.
const TAG_SHARES: [f64; 5] = [0.36, 0.46, 0.27, 0.56, 0.65];

/// A point at `share` of the way along `line`, and `off` pixels to its right.
fn beside(line @ [from, to]: [Point; 2], share: f64, off: f64) -> Point {
    let [x, y] = along(line, share);
    let length = distance(from, to);
    [x - (to[1] - from[1]) / length * off, y + (to[0] - from[0]) / length * off]
}

impl Scene<'_> {
    pub fn link_width(&self) -> f64 {
        self.style.magnify
            * if self.is_sparse() {
                3.2
            } else if self.is_detailed() {
                1.7
            } else {
                1.0
            }
    }

    pub fn line(&self, link: usize) -> [Point; 2] {
        self.topology.line(&self.points, link, 0.8 * self.link_width())
    }

    /// The part of its line that is this link's, where a hop has several each way.
    fn stretch(&self, link: usize) -> [Point; 2] {
        self.topology.lanes[link].stretch_of(self.line(link))
    }

    /// `None` off the air.
    fn carrier_colour(&self, link: usize) -> Option<Colour> {
        let topology = self.topology;
        let carrier = topology.on_air[link]?;
        Some(match (topology.sinr_db[link], topology.sinr_range_db) {
            (Some(sinr_db), Some([low_db, high_db])) if self.style.by_sinr => {
                let share =
                    if high_db > low_db { (sinr_db - low_db) / (high_db - low_db) } else { 1.0 };
                self.style.theme.on_scale((share * SINR_SHADES).round() / SINR_SHADES)
            }
            _ => topology.numbering.colour(&self.style.theme, carrier.freq_mhz),
        })
    }

    /// Everything from the links up.
    pub fn carrier_marks(&self, placer: &mut LabelPlacer) -> Vec<Mark> {
        let mut labels = Vec::new();
        let mut marks = Vec::new();
        if self.is_labelled() {
            self.claim_stations(placer);
            self.links.iter().for_each(|&link| {
                placer.take_line(self.line(link), self.link_width(), Some(self.topology.hop(link)))
            });
            let tags = self.tags(placer);
            let [lobes, aims] = self.dish_aims(placer);
            marks = lobes;
            labels = [tags, aims, self.names(placer)].concat();
        }
        marks.extend(self.lines());
        marks.extend(self.rays().flat_map(|(ray, level_db)| self.ray_marks(ray, level_db)));
        marks.extend(self.station_symbols());
        marks.extend(labels);
        marks
    }

    fn lines(&self) -> impl Iterator<Item = Mark> {
        let width = self.link_width();
        let mut by_colour: BTreeMap<Option<Colour>, Vec<[Point; 2]>> = BTreeMap::new();
        for &link in &self.links {
            by_colour.entry(self.carrier_colour(link)).or_default().push(self.stretch(link));
        }
        by_colour.into_iter().map(move |(colour, segments)| match colour {
            Some(colour) => Mark::lines(segments, colour, width),
            None => Mark::Segments {
                segments,
                colour: self.style.theme.muted,
                width: 1.0,
                dashed: true,
            },
        })
    }

    /// From each interferer that is picked out, with its I/N in dB.
    fn rays(&self) -> impl Iterator<Item = ([Point; 2], f64)> {
        self.emphasis.rays.iter().filter_map(|&(link, station, level_db)| {
            let from = self.topology.scenario.network.links.get(link)?.tx.station;
            Some(([self.points[from], *self.points.get(station)?], level_db))
        })
    }

    fn ray_marks(&self, ray: [Point; 2], level_db: f64) -> [Mark; 2] {
        let theme = &self.style.theme;
        let colour = if level_db < HARMLESS_DB { theme.muted } else { theme.alarm };
        [
            Mark::Segments {
                segments: vec![ray],
                colour,
                width: 1.6 * self.style.magnify,
                dashed: true,
            },
            Mark::Dots {
                centres: vec![ray[0]],
                radius: 10.0 * self.style.magnify,
                fill: colour.faded(0.15),
                outline: colour,
            },
        ]
    }

    fn names(&self, placer: &mut LabelPlacer) -> Vec<Mark> {
        let ranked = self.stations_by_rank().into_iter();
        let mut marks: Vec<Mark> = ranked
            .flat_map(|(station, is_hub)| self.name(station, is_hub, 0.0, None, placer))
            .collect();
        marks.extend(self.weakest(placer));
        marks.extend(self.configurations(placer));
        for (ray, level_db) in self.rays().filter(|&(_, level_db)| level_db >= HARMLESS_DB) {
            let text = format!("I/N {} dB", fixed(level_db, 1));
            marks.extend(self.remark(along(ray, 0.5), &text, self.style.theme.alarm, placer));
        }
        marks
    }

    fn remark(
        &self,
        anchor: Point,
        text: &str,
        colour: Colour,
        placer: &mut LabelPlacer,
    ) -> Vec<Mark> {
        let magnify = self.style.magnify;
        placer.place(Label {
            anchor,
            gap: 6.0 * magnify,
            text,
            size: 11.0 * magnify,
            colour,
            may_stray: true,
        })
    }

    /// Such as "2+0 XPIC", beside each hop that is more than 1+0, where the map has room.
    fn configurations(&self, placer: &mut LabelPlacer) -> Vec<Mark> {
        let hops = self.topology.scenario.hops();
        let mut marks = Vec::new();
        for &link in self.links.iter().filter(|_| self.is_sparse()) {
            let hop = hops.of(link);
            if hop.links[0] == link && hop.pairs.len() > 1 {
                let (middle, colour) = (along(self.line(link), 0.5), self.style.theme.muted);
                marks.extend(self.remark(middle, &hop.configuration(), colour, placer));
            }
        }
        marks
    }

    /// Whether an earlier link on its line has the same frequency, and so the same number.
    fn repeats_number(&self, link: usize) -> bool {
        let topology = self.topology;
        let freq_mhz = |link: usize| topology.on_air[link].map(|carrier| carrier.freq_mhz);
        let twin = topology.scenario.hops().xpic_twin(link);
        twin.is_some_and(|twin| twin < link && freq_mhz(twin) == freq_mhz(link))
    }

    /// It is red only if it fails.
    fn weakest(&self, placer: &mut LabelPlacer) -> Vec<Mark> {
        let topology = self.topology;
        let Some((link, sinr_db)) =
            topology.weakest.and_then(|link| Some((link, topology.sinr_db[link]?)))
        else {
            return Vec::new();
        };
        let colour = if topology.failing.contains(&link) {
            self.style.theme.alarm
        } else {
            self.style.theme.muted
        };
        self.remark(
            along(self.line(link), 0.5),
            &format!("weakest {} dB", fixed(sinr_db, 1)),
            colour,
            placer,
        )
    }

    /// An arrow on each line that has room, and its carriers' numbers beside it.
    fn tags(&self, placer: &mut LabelPlacer) -> Vec<Mark> {
        let full_radius = self.style.magnify * if self.is_sparse() { 8.5 } else { 6.5 };
        let mut arrows = Vec::new();
        let mut numbers = Vec::new();
        for &link in self.links.iter().filter(|_| self.is_detailed()) {
            let Some(colour) = self.carrier_colour(link) else { continue };
            let line @ [from, to] = self.line(link);
            let length = distance(from, to);
            // A short link of a sparse network keeps its number, in a smaller tag.
            let radius = if self.is_sparse() {
                (length / 6.0).min(full_radius).max(6.0)
            } else {
                full_radius
            };
            let lane = self.topology.lanes[link];
            let is_last = lane.stretch + 1 == lane.stretches;
            if is_last && length > radius * if self.is_sparse() { 3.0 } else { 5.0 } {
                let tail = 0.8 - 1.3 * radius / length;
                let barb = beside(line, tail, 0.85 * radius);
                arrows.push(Mark::polygon(
                    vec![beside(line, 0.8, 0.0), barb, beside(line, tail, 0.0)],
                    colour,
                ));
                placer.take_line([barb, along(line, 0.8)], 1.0, Some(self.topology.hop(link)));
            }
            let is_numbered = !self.style.by_sinr && !self.repeats_number(link);
            if is_numbered && length > radius * if self.is_sparse() { 4.5 } else { 6.0 } {
                numbers.extend(self.number(link, radius, colour, placer).into_iter().flatten());
            }
        }
        [arrows, numbers].concat()
    }

    fn number(
        &self,
        link: usize,
        radius: f64,
        fill: Colour,
        placer: &mut LabelPlacer,
    ) -> Option<[Mark; 2]> {
        let topology = self.topology;
        // On a shared line the numbers keep to its middle, clear of the arrow and the stations.
        let line = self.line(link);
        let middle = match topology.lanes[link] {
            lane if lane.stretches > 1 => {
                lane.stretch_of([0.15, 0.8].map(|share| along(line, share)))
            }
            _ => line,
        };
        let places = TAG_SHARES.map(|share| beside(middle, share, 0.55 * radius));
        let at = places
            .into_iter()
            .find(|&at| placer.try_take(at, [0.9 * radius; 2], Some(topology.hop(link))))?;
        let text = topology.numbering.number(topology.on_air[link]?.freq_mhz).to_string();
        let outline = if topology.scenario.network.links[link].locked {
            self.style.theme.ink
        } else {
            self.style.theme.land
        };
        let size = radius * if text.len() > 1 { 1.1 } else { 1.3 };
        Some([
            Mark::Dots { centres: vec![at], radius, fill, outline },
            Mark::Label { at, size, text, colour: fill.ink(), halo: None },
        ])
    }
}

//! The hops of lines that were drawn by hand, and so end near their pins and not on them.

use super::features::{Feature, Vertex};
use skyhop_planner::limits::SITE_RADIUS_M;
use skyhop_propagation::geometry::{Ecef, LatLon, wrap_deg};
use std::collections::BTreeMap;

/// An end goes to a pin within this, or within this share of its hop if that is less.
const REACH_M: f64 = 200.0;
const REACH_SHARE: f64 = 0.05;
/// A line that bends less at a point with no pin runs straight on.
const STRAIGHT_DEG: f64 = 1.0;
/// Past this many places within reach of each other, the rest are not compared.
const MOST_IN_A_CELL: usize = 200;

/// The pins, and the ends of lines that found none, in cubes of one reach.
#[derive(Default)]
pub(super) struct Anchors {
    cells: BTreeMap<[i32; 3], Vec<LatLon>>,
    /// How many ends were moved by more than a metre, and the farthest of them.
    pub moved: usize,
    pub farthest_m: f64,
}

fn cell_of(position: Ecef) -> [i32; 3] {
    [position.x, position.y, position.z].map(|metres| (metres / REACH_M).floor() as i32)
}

impl Anchors {
    pub fn add(&mut self, place: LatLon) {
        let cell = self.cells.entry(cell_of(place.at_altitude(0.0))).or_default();
        if cell.len() < MOST_IN_A_CELL && !cell.contains(&place) {
            cell.push(place);
        }
    }

    fn nearest(&self, place: LatLon, reach_m: f64) -> Option<(LatLon, f64)> {
        let position = place.at_altitude(0.0);
        let [x, y, z] = cell_of(position);
        let rows = (x - 1..=x + 1)
            .flat_map(|x| (y - 1..=y + 1).map(move |y| [x, y, z - 1]..=[x, y, z + 1]));
        let anchors = rows.flat_map(|row| self.cells.range(row)).flat_map(|(_, anchors)| anchors);
        let distances =
            anchors.map(|&anchor| (anchor, (anchor.at_altitude(0.0) - position).length()));
        distances
            .filter(|&(_, distance_m)| distance_m <= reach_m)
            .min_by(|a, b| a.1.total_cmp(&b.1))
    }

    fn snapped(&mut self, vertex: Vertex, reach_m: f64) -> Vertex {
        let Some((place, distance_m)) = self.nearest(vertex.place, reach_m) else {
            self.add(vertex.place);
            return vertex;
        };
        self.moved += usize::from(distance_m > 1.0);
        self.farthest_m = self.farthest_m.max(distance_m);
        Vertex { place, ..vertex }
    }

    /// A line has a hop for each stretch between its corners and the pins that it passes.
    pub fn hops(&mut self, line: &Feature) -> Vec<[Vertex; 2]> {
        let mut corners: Vec<Vertex> = Vec::new();
        for (at, &vertex) in line.vertices.iter().enumerate() {
            let (Some(before), Some(after)) = (corners.last(), line.vertices.get(at + 1)) else {
                corners.push(vertex);
                continue;
            };
            let [back, on] = [before, after].map(|other| vertex.place.course_to(other.place));
            let is_straight =
                180.0 - wrap_deg(on.azimuth_deg - back.azimuth_deg).abs() < STRAIGHT_DEG;
            let is_double_click = back.distance_m.min(on.distance_m) <= SITE_RADIUS_M;
            if !is_double_click
                && (!is_straight || self.nearest(vertex.place, SITE_RADIUS_M).is_some())
            {
                corners.push(vertex);
            }
        }
        let stretches = corners.windows(2).map(|pair| {
            let length_m = pair[0].place.course_to(pair[1].place).distance_m;
            let reach_m = (REACH_SHARE * length_m).min(REACH_M);
            [pair[0], pair[1]].map(|end| self.snapped(end, reach_m))
        });
        stretches.collect()
    }
}

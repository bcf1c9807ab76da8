//! Labels that keep clear of each other.

use super::camera::Lens;
use super::marks::{Mark, Point};
use crate::Colour;

const LONGEST_LABEL_CHARS: usize = 28;
const SIDES: [Point; 8] = [
    [0.0, -1.0],
    [0.0, 1.0],
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.9, -0.8],
    [-0.9, -0.8],
    [0.9, 0.8],
    [-0.9, 0.8],
];

/// The room that labels and symbols have taken.
#[derive(Default)]
pub(super) struct Room {
    boxes: Vec<(Point, Point)>,
    /// Those of the boxes that hold text.
    labels: Vec<(Point, Point)>,
    /// Points along lines. A label covers them only where it would otherwise be left out.
    on_lines: Vec<Point>,
    /// While set, a label with no free side takes the one where it covers the fewest symbols.
    pub insists: bool,
}

fn overlap(centre: Point, half: Point, (other, theirs): (Point, Point)) -> bool {
    (0..2).all(|axis| (centre[axis] - other[axis]).abs() < half[axis] + theirs[axis])
}

impl Room {
    pub fn take(&mut self, centre: Point, half: Point) {
        self.boxes.push((centre, half));
    }

    pub fn avoid(&mut self, point: Point) {
        self.on_lines.push(point);
    }

    pub fn avoid_line(&mut self, [from, to]: [Point; 2], _half_width: f64) {
        let steps = ((to[0] - from[0]).hypot(to[1] - from[1]) / 10.0).min(60.0) as u32;
        (1..steps).for_each(|step| {
            self.avoid([0, 1].map(|axis| {
                from[axis] + (to[axis] - from[axis]) * f64::from(step) / f64::from(steps)
            }))
        });
    }

    pub fn try_take(&mut self, centre: Point, half: Point) -> bool {
        let is_free = !self.boxes.iter().any(|&other| overlap(centre, half, other));
        self.boxes.extend(is_free.then_some((centre, half)));
        is_free
    }

    /// A label at the first free side of `anchor`, if there is one.
    pub fn label(
        &mut self,
        anchor: Point,
        gap: f64,
        text: &str,
        size: f64,
        [colour, halo]: [Colour; 2],
        lens: &Lens,
    ) -> Option<Mark> {
        let text: String = if text.chars().count() > LONGEST_LABEL_CHARS {
            text.chars().take(LONGEST_LABEL_CHARS - 1).chain(['…']).collect()
        } else {
            text.into()
        };
        let half = [0.29 * size * text.chars().count() as f64 + 1.0, 0.55 * size];
        let around = |gap: f64| {
            SIDES.map(|side| [0, 1].map(|axis| anchor[axis] + side[axis] * (gap + half[axis])))
        };
        let is_inside = |at: &Point| {
            (0..2).all(|axis| at[axis] > half[axis] && at[axis] < lens.size[axis] - half[axis])
        };
        let mut places = around(gap).to_vec();
        // A crowded map would only get labels that are far from what they name.
        if !self.on_lines.is_empty() {
            places.extend([around(gap + 0.7 * size), around(gap + 1.5 * size)].concat());
        }
        places.retain(is_inside);
        let (crossed, clear): (Vec<Point>, Vec<Point>) = places
            .into_iter()
            .partition(|&at| self.on_lines.iter().any(|&on| overlap(at, half, (on, [3.0; 2]))));
        let places = [clear, crossed].concat();
        let free = places.iter().copied().find(|&at| self.try_take(at, half));
        let at = free.or_else(|| {
            let covered =
                |&at: &Point| self.boxes.iter().filter(|&&own| overlap(at, half, own)).count();
            let is_open = |&at: &Point| {
                self.insists && !self.labels.iter().any(|&own| overlap(at, half, own))
            };
            let at = places.into_iter().filter(is_open).min_by_key(covered)?;
            self.take(at, half);
            Some(at)
        })?;
        self.labels.push((at, half));
        Some(Mark::Label { at, text, size, colour, halo: Some(halo) })
    }
}

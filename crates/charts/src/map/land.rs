//! Coastlines: Natural Earth's 1:50m land, as `scripts/make-land.mjs` packs it.

use super::camera::Lens;
use super::marks::Point;
use skyhop_propagation::geometry::{Ecef, LatLon};
use std::sync::LazyLock;

const STEPS_PER_DEGREE: f64 = 50.0;

struct Ring {
    points: Vec<Ecef>,
    /// Every point is within this of the first.
    reach_m: f64,
}

static RINGS: LazyLock<Vec<Ring>> = LazyLock::new(|| {
    let varints = include_bytes!("../../data/land.bin").split_inclusive(|byte| byte & 128 == 0);
    let zigzags = varints
        .map(|bytes| bytes.iter().rfold(0, |value, byte| value << 7 | i32::from(byte & 127)));
    let mut numbers = zigzags.map(|value| (value >> 1) ^ -(value & 1));
    let mut rings = Vec::new();
    while let Some(count) = numbers.next() {
        let (mut lat, mut lon) = (0, 0);
        let point = |_| {
            (lat, lon) = (lat + numbers.next()?, lon + numbers.next()?);
            Some(
                LatLon::new(f64::from(lat) / STEPS_PER_DEGREE, f64::from(lon) / STEPS_PER_DEGREE)
                    .at_altitude(0.0),
            )
        };
        let points: Vec<Ecef> = (0..count).map_while(point).collect();
        rings.push(Ring {
            reach_m: points.iter().map(|&point| (point - points[0]).length()).fold(0.0, f64::max),
            points,
        });
    }
    rings
});

/// The rings in view. Far from the map they are thinned out and drawn in to its surroundings.
pub(super) fn outlines(lens: &Lens) -> Vec<Vec<Point>> {
    let outline = |ring: &Ring| {
        let near = |point: Point| {
            [0, 1].map(|axis| point[axis].clamp(-3.0 * lens.size[axis], 4.0 * lens.size[axis]))
        };
        let mut points: Vec<Point> =
            ring.points.iter().map(|&position| near(lens.point(position))).collect();
        points.dedup_by(|next, kept| {
            (next[0] - kept[0]).abs() + (next[1] - kept[1]).abs()
                < if lens.shows(*next, *kept) { 1.0 } else { 15.0 }
        });
        points.extend(points.first().copied());
        points
    };
    RINGS
        .iter()
        .filter(|ring| ring.points.first().is_some_and(|&first| lens.is_near(first, ring.reach_m)))
        .map(outline)
        .collect()
}

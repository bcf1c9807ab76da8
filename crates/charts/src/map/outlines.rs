//! Coasts and borders from Natural Earth, as `scripts/atlas.mjs` packs them.

use super::camera::Lens;
use super::plane::{Point, distance};
use skyhop_propagation::geometry::{Ecef, LatLon};
use std::sync::OnceLock;

const MOST_M_PER_DEGREE: f64 = 111.7e3;
const POINTS_A_STRETCH: usize = 32;
/// Points nearer together on the map add nothing.
const LEAST_STEP_PX: f64 = 1.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Land,
    /// A sea that land encloses.
    Water,
    Border,
}

#[derive(Debug)]
pub(super) struct Outline {
    pub kind: Kind,
    stretches: Vec<Stretch>,
    /// Every point is within this of the first.
    reach_m: f64,
}

/// A piece of an outline. Most are far from the map, where their first point stands for them.
#[derive(Debug)]
struct Stretch {
    places: Vec<LatLon>,
    first: Ecef,
    reach_m: f64,
    positions: OnceLock<Vec<Ecef>>,
}

impl Stretch {
    fn new(places: &[LatLon]) -> Self {
        let away_deg = |own: &LatLon| {
            (own.lat_deg - places[0].lat_deg).abs() + (own.lon_deg - places[0].lon_deg).abs()
        };
        Self {
            places: places.into(),
            first: places[0].at_altitude(0.0),
            reach_m: MOST_M_PER_DEGREE * places.iter().map(away_deg).fold(0.0, f64::max),
            positions: OnceLock::new(),
        }
    }

    fn trace(&self, lens: &Lens, points: &mut Vec<Point>) {
        let reach_px = self.reach_m / lens.metres_per_px;
        let positions = match reach_px > LEAST_STEP_PX && lens.is_near(self.first, self.reach_m) {
            true => &self
                .positions
                .get_or_init(|| self.places.iter().map(|own| own.at_altitude(0.0)).collect())[..],
            false => std::slice::from_ref(&self.first),
        };
        let stride = (POINTS_A_STRETCH as f64 / reach_px).max(1.0) as usize;
        let last = positions.last().filter(|_| stride == 1 || positions.len() > 1);
        points.extend(
            positions.iter().step_by(stride).chain(last).map(|&position| lens.point(position)),
        );
    }
}

/// It stops where the data do.
pub(super) fn unpack(bytes: &[u8]) -> Vec<Outline> {
    let varints = bytes.split_inclusive(|byte| byte & 128 == 0);
    let zigzags = varints
        .map(|bytes| bytes.iter().rfold(0, |value, byte| value << 7 | i32::from(byte & 127)));
    let mut numbers = zigzags.map(|value| (value >> 1) ^ -(value & 1));
    let steps_per_degree = f64::from(numbers.next().unwrap_or(1).max(1));
    let mut outlines = Vec::new();
    while let Some((kind, count)) = numbers.next().zip(numbers.next()) {
        let mut at = [0.0; 2];
        let place = |_| {
            at = [at[0] + f64::from(numbers.next()?), at[1] + f64::from(numbers.next()?)];
            Some(LatLon::new(at[0] / steps_per_degree, at[1] / steps_per_degree))
        };
        let places: Vec<LatLon> = (0..count).map_while(place).collect();
        let stretches: Vec<Stretch> = places.chunks(POINTS_A_STRETCH).map(Stretch::new).collect();
        let reach_m =
            stretches.iter().map(|own| (own.first - stretches[0].first).length() + own.reach_m);
        outlines.push(Outline {
            kind: [Kind::Land, Kind::Water].get(kind as usize).copied().unwrap_or(Kind::Border),
            reach_m: reach_m.fold(0.0, f64::max),
            stretches,
        });
    }
    outlines
}

impl Outline {
    /// `None` where it is out of view, or a speck.
    pub fn traced(&self, lens: &Lens) -> Option<Vec<Point>> {
        let first = self.stretches.first()?.first;
        (self.reach_m > LEAST_STEP_PX * lens.metres_per_px && lens.is_near(first, self.reach_m))
            .then_some(())?;
        let mut points = Vec::new();
        self.stretches.iter().for_each(|stretch| stretch.trace(lens, &mut points));
        points.dedup_by(|next, kept| distance(*next, *kept) < LEAST_STEP_PX);
        points.extend(points.first().copied().filter(|_| self.kind != Kind::Border));
        Some(points)
    }
}

//! The places at which a path is sampled.

use super::raster::{Area, Sample};
use crate::geometry::{LatLon, wrap_deg};
use crate::p526::ProfilePoint;

pub(super) struct Track {
    /// At the start, the middle and the end. The longitudes do not jump at 180°.
    pub lats: [f64; 3],
    pub lons: [f64; 3],
    /// At the two ends.
    pub grounds_m: [f64; 2],
    pub length_m: f64,
    pub steps: usize,
}

impl Track {
    fn share(&self, step: usize) -> f64 {
        step as f64 / self.steps as f64
    }

    pub fn place(&self, step: usize) -> LatLon {
        let t = self.share(step);
        LatLon::new(parabola(self.lats, t), wrap_deg(parabola(self.lons, t)))
    }

    pub fn distance_km(&self, step: usize) -> f64 {
        self.share(step) * self.length_m / 1e3
    }

    pub fn is_inner(&self, step: usize) -> bool {
        step > 0 && step < self.steps
    }

    /// `bridged_m` is asked only where the sample has no height.
    pub fn point(&self, step: usize, sample: Sample, bridged_m: impl Fn() -> f64) -> ProfilePoint {
        let h_m = match sample {
            _ if !self.is_inner(step) => self.grounds_m[usize::from(step > 0)],
            Sample::Height(h_m) => h_m,
            Sample::Void | Sample::Outside => bridged_m(),
        };
        ProfilePoint { d_km: self.distance_km(step), h_m }
    }

    /// It holds every place from one step to another.
    pub fn area(&self, steps: [usize; 2]) -> Area {
        const ROUNDING_DEG: f64 = 1e-9;
        let [from, to] = steps.map(|step| self.share(step));
        let span = |values: [f64; 3]| {
            let sag = (values[1] - 0.5 * (values[0] + values[2])).abs() * (to - from) * (to - from)
                + ROUNDING_DEG;
            let [first, last] = [from, to].map(|t| parabola(values, t));
            [first.min(last) - sag, first.max(last) + sag]
        };
        Area { lats_deg: span(self.lats), lons_deg: span(self.lons) }
    }
}

/// Through the values at t = 0, ½ and 1. It follows the great circle, which a straight line in
/// latitude and longitude misses by 30 m on a 30 km path at 60° N.
fn parabola([start, middle, end]: [f64; 3], t: f64) -> f64 {
    start + t * (end - start) + 4.0 * t * (1.0 - t) * (middle - 0.5 * (start + end))
}

//! One cell of rain, R = peak × exp(−d / radius), and the fade along a path through it.

use crate::geometry::LatLon;
use crate::p838::Coefficients;
use crate::units::Db;
use libm::{exp, hypot, sincos};

/// In lengths over which the attenuation falls by e: further out it is under a millionth of the peak's.
const REACH: f64 = 14.0;
/// Simpson's rule takes this many panels to each such length, and at least as many on any stretch.
const PANELS: f64 = 8.0;

/// A round cell, alike at all heights.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RainCell {
    /// Where it rains hardest.
    pub centre: LatLon,
    /// The rate there.
    pub peak_mm_h: f64,
    /// Over this distance the rate falls by e.
    pub radius_km: f64,
}

/// A straight path, level or slant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ray {
    /// The ground under one end.
    pub start: LatLon,
    /// From there, clockwise from true north.
    pub azimuth_deg: f64,
    /// Its length across the ground.
    pub ground_km: f64,
    /// Its own length.
    pub length_km: f64,
}

impl RainCell {
    /// The integral of k R^α (P.838) along `ray`.
    pub fn fade(&self, ray: &Ray, coefficients: Coefficients) -> Db {
        let look = ray.start.look_at(0.0, self.centre.at_altitude(0.0));
        let (sin, cos) = sincos((look.azimuth_deg - ray.azimuth_deg).to_radians());
        let scale_km = self.radius_km / coefficients.alpha;
        let distance = look.range_m / 1e3 / scale_km;
        let across = distance * sin;
        // From the point of the ray's line that is nearest to the centre, where the rate has its cusp.
        let start = -distance * cos;
        let end = start + ray.ground_km / scale_km;
        let stretches = [[start.max(-REACH), end.min(0.0)], [start.max(0.0), end.min(REACH)]];
        let of_peak = |along: f64| exp(-hypot(along, across));
        let mean_of_peak = match end - start {
            _ if across.abs() > REACH => 0.0,
            ..1e-9 => of_peak(start),
            span => stretches.into_iter().map(|ends| simpson(ends, of_peak)).sum::<f64>() / span,
        };
        Db(coefficients.attenuation_db_km(self.peak_mm_h) * ray.length_km * mean_of_peak)
    }
}

/// 0 over an empty stretch.
fn simpson([from, to]: [f64; 2], value: impl Fn(f64) -> f64) -> f64 {
    if to <= from {
        return 0.0;
    }
    let panels = (PANELS * (to - from).max(1.0)).ceil();
    let step = (to - from) / panels;
    let inner = (0..panels as u32).map(|panel| {
        let left = from + step * f64::from(panel);
        2.0 * value(left) + 4.0 * value(left + step / 2.0)
    });
    (inner.sum::<f64>() - value(from) + value(to)) * step / 6.0
}

//! A satellite spot beam: the tapered-aperture Bessel pattern, and its footprint on the ground.

use crate::geometry::{Ecef, LatLon};
use crate::units::Db;
use libm::{asin, cos, j1, jn, sin, sincos};
use std::f64::consts::TAU;

/// The value of u at which the pattern is 3 dB down.
const HALF_POWER_U: f64 = 2.07123;
const FIRST_NULL_U: f64 = 5.907;

/// The field amplitude b(u) = J1(u)/(2u) + 36·J3(u)/u³, which is 1 on the axis.
pub fn amplitude(u: f64) -> f64 {
    if u < 0.1 {
        let u2 = u * u;
        1.0 - 5.0 * u2 / 64.0 + 19.0 * u2 * u2 / 7680.0
    } else {
        j1(u) / (2.0 * u) + 36.0 * jn(3, u) / (u * u * u)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SpotBeam {
    pub satellite: Ecef,
    axis: Ecef,
    half_power_deg: f64,
}

impl SpotBeam {
    /// `half_power_deg` is θ3dB, half the full beamwidth. The centre is at sea level.
    pub fn new(satellite: Ecef, centre: LatLon, half_power_deg: f64) -> Self {
        Self { satellite, axis: (centre.at_altitude(0.0) - satellite).unit(), half_power_deg }
    }

    /// `None` where the axis misses the earth.
    pub fn centre(&self) -> Option<LatLon> {
        self.satellite.ray_to_ground(self.axis)
    }

    /// The gain towards `target`, relative to the gain on the axis.
    pub fn relative_gain(&self, target: Ecef) -> Db {
        let theta_deg = self.axis.angle_to_deg(target - self.satellite);
        let u = HALF_POWER_U * sin(theta_deg.to_radians()) / sin(self.half_power_deg.to_radians());
        // The floor keeps an exact null finite.
        Db::from_ratio((amplitude(u) * amplitude(u)).max(1e-20))
    }

    /// The closed main-lobe contour that lies `below_peak` down, as `steps` + 1 places.
    /// A place is `None` where its ray passes the earth's limb.
    pub fn contour(&self, below_peak: Db, steps: usize) -> Vec<Option<LatLon>> {
        let wanted = (1.0 / below_peak.ratio()).sqrt();
        let (mut inside, mut outside) = (0.0, FIRST_NULL_U);
        for _ in 0..40 {
            let u = 0.5 * (inside + outside);
            if amplitude(u) > wanted { inside = u } else { outside = u }
        }
        let theta = asin((inside / HALF_POWER_U * sin(self.half_power_deg.to_radians())).min(1.0));
        (0..=steps)
            .map(|step| {
                self.satellite.ray_to_ground(self.tilted(theta, step as f64 / steps as f64))
            })
            .collect()
    }

    /// The six beams around this one, on a hexagonal grid whose cells meet at their −3 dB contours.
    pub fn neighbours(&self) -> [SpotBeam; 6] {
        let spacing = 3.0_f64.sqrt() * self.half_power_deg.to_radians();
        std::array::from_fn(|index| Self {
            axis: self.tilted(spacing, index as f64 / 6.0),
            ..*self
        })
    }

    /// The direction `theta` radians off the axis, `turns` of the way around it.
    fn tilted(&self, theta: f64, turns: f64) -> Ecef {
        let across = self.axis.cross(Ecef { x: 0.0, y: 0.0, z: 1.0 }).unit();
        let (along_sin, across_cos) = sincos(turns * TAU);
        let sideways = across * across_cos + across.cross(self.axis) * along_sin;
        self.axis * cos(theta) + sideways * sin(theta)
    }
}

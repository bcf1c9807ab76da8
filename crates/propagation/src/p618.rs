//! ITU-R P.618-13 §2.2.1.1: rain on a slant path.

use crate::p838::Coefficients;
use crate::units::Db;
use libm::{atan2, exp, log, pow, sincos};
use std::ops::RangeInclusive;

/// The shares of the year for which the method holds.
pub const RANGE_PCT: RangeInclusive<f64> = 0.001..=5.0;

/// An earth station, its climate and its carrier.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SlantPath {
    pub lat_deg: f64,
    pub station_height_km: f64,
    pub rain_height_km: f64,
    pub elevation_deg: f64,
    pub f_ghz: f64,
    pub tau_deg: f64,
    pub r001_mm_h: f64,
}

impl SlantPath {
    /// L_s of step 2: the length under the rain height.
    pub fn length_km(&self) -> f64 {
        let depth_km = (self.rain_height_km - self.station_height_km).max(0.0);
        let (sin, _) = sincos(self.elevation_deg.to_radians());
        if self.elevation_deg >= 5.0 {
            depth_km / sin
        } else {
            2.0 * depth_km
                / ((sin * sin + 2.0 * depth_km / 8500.0).sqrt() + sin).max(f64::MIN_POSITIVE)
        }
    }

    /// The fade exceeded for `p_pct` of the year.
    pub fn fade(&self, p_pct: f64) -> Db {
        let depth_km = self.rain_height_km - self.station_height_km;
        if depth_km <= 0.0 || self.r001_mm_h <= 0.0 {
            return Db(0.0);
        }
        let (theta, f) = (self.elevation_deg, self.f_ghz);
        let (sin, cos) = sincos(theta.to_radians());
        let gamma = Coefficients::new(f, theta, self.tau_deg).attenuation_db_km(self.r001_mm_h);
        let lg = self.length_km() * cos;
        let r = 1.0 / (1.0 + 0.78 * (lg * gamma / f).sqrt() - 0.38 * (1.0 - exp(-2.0 * lg)));
        let zeta = atan2(depth_km, lg * r).to_degrees();
        let lr = if zeta > theta { lg * r / cos } else { depth_km / sin };
        let chi = (36.0 - self.lat_deg.abs()).max(0.0);
        let climb = 31.0 * (1.0 - exp(-theta / (1.0 + chi))) * (lr * gamma).sqrt() / (f * f);
        let a001 = gamma * lr / (1.0 + sin.sqrt() * (climb - 0.45));

        let beta = if p_pct >= 1.0 || chi == 0.0 {
            0.0
        } else if theta >= 25.0 {
            0.005 * chi
        } else {
            0.005 * chi + 1.8 - 4.25 * sin
        };
        let exponent = 0.655 + 0.033 * log(p_pct) - 0.045 * log(a001) - beta * (1.0 - p_pct) * sin;
        Db(a001 * pow(p_pct / 0.01, -exponent))
    }
}

/// The brightness of a sky that attenuates by `attenuation`.
pub fn sky_temperature_k(attenuation: Db) -> f64 {
    let transmission = 1.0 / attenuation.ratio();
    275.0 * (1.0 - transmission) + 2.7 * transmission
}

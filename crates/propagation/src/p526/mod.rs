//! ITU-R P.526-13 §4.5: Bullington and delta-Bullington diffraction over a terrain profile.
//!
//! ν is a purely geometric figure divided by √λ, so a profile is walked once and the result then
//! gives the loss at any frequency.

mod delta;
mod spherical;

pub use delta::DeltaBullington;
pub use spherical::Surface;

use crate::units::{Db, wavelength_m};
use libm::{exp, log10};

/// Below this ν an edge costs nothing.
const CLEAR_NU: f64 = -0.78;

/// A point of the ground: its distance from the transmitter and its height above sea level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ProfilePoint {
    pub d_km: f64,
    pub h_m: f64,
}

/// The two antennas' heights above the ground, and the effective radius of the earth between them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Terminals {
    pub htg_m: f64,
    pub hrg_m: f64,
    pub ae_km: f64,
}

/// The one knife edge that stands for a whole profile (§4.5.1).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bullington {
    nu_at_1_m: f64,
    d_km: f64,
}

impl Bullington {
    /// A path with nothing in the way.
    pub const CLEAR: Self = Self { nu_at_1_m: f64::NEG_INFINITY, d_km: 0.0 };

    /// `profile` runs from 0 km to the receiver. One with no interior point is clear.
    pub fn over(profile: &[ProfilePoint], terminals: Terminals) -> Self {
        let [first, interior @ .., last] = profile else { return Self::CLEAR };
        let (hts, hrs) = (first.h_m + terminals.htg_m, last.h_m + terminals.hrg_m);
        Self::over_points(interior.iter().copied(), last.d_km, hts, hrs, terminals.ae_km)
    }

    fn over_points(
        interior: impl Iterator<Item = ProfilePoint>,
        d: f64,
        hts: f64,
        hrs: f64,
        ae_km: f64,
    ) -> Self {
        let mut horizons = Horizons::new(d, hts, hrs, ae_km);
        interior.for_each(|point| horizons.add(point));
        horizons.edge()
    }

    /// An edge whose ν at a wavelength of 1 m is known, on a path of that length.
    pub fn with_nu(nu_at_1_m: f64, d_km: f64) -> Self {
        Self { nu_at_1_m, d_km }
    }

    /// ν at a wavelength of 1 m.
    pub fn nu_at_1_m(&self) -> f64 {
        self.nu_at_1_m
    }

    /// The limit of [`Self::over`] for a finely sampled straight line under the earth's bulge.
    /// The line's slope cancels out, which leaves a closed form.
    pub fn over_smooth_earth(d_km: f64, terminals: Terminals) -> Self {
        let Terminals { htg_m: h1, hrg_m: h2, ae_km } = terminals;
        let (d, curvature) = (d_km, 500.0 / ae_km);
        let nu_at_1_m = if d * curvature.sqrt() >= h1.sqrt() + h2.sqrt() {
            let horizon_slope = |own: f64, other: f64| {
                curvature * d - 2.0 * (curvature * own).sqrt() - (other - own) / d
            };
            (0.002 * d * horizon_slope(h1, h2) * horizon_slope(h2, h1)).max(0.0).sqrt()
        } else {
            -(0.002 / d).sqrt() * least_scaled_clearance_m(h1, h2, curvature * d * d)
        };
        Self { nu_at_1_m, d_km }
    }

    /// The diffraction parameter ν of the edge.
    pub fn nu(&self, f_ghz: f64) -> f64 {
        self.nu_at_1_m / wavelength_m(f_ghz).sqrt()
    }

    pub fn loss(&self, f_ghz: f64) -> Db {
        let nu = self.nu(f_ghz);
        if nu <= CLEAR_NU {
            return Db(0.0);
        }
        let knife_edge_db = 6.9 + 20.0 * log10(((nu - 0.1) * (nu - 0.1) + 1.0).sqrt() + nu - 0.1);
        Db(knife_edge_db + (1.0 - exp(-knife_edge_db / 6.0)) * (10.0 + 0.02 * self.d_km))
    }
}

/// What a walk along a profile has found so far. Slopes are measured from the direct ray, so
/// `tx_slope` is Stim − Str.
pub(crate) struct Horizons {
    d: f64,
    hts: f64,
    ray_slope: f64,
    curvature: f64,
    tx_slope: f64,
    rx_slope: f64,
    least_clearance_squared: f64,
}

impl Horizons {
    pub fn new(d: f64, hts: f64, hrs: f64, ae_km: f64) -> Self {
        Self {
            d,
            hts,
            ray_slope: (hrs - hts) / d,
            curvature: 500.0 / ae_km,
            tx_slope: f64::NEG_INFINITY,
            rx_slope: f64::NEG_INFINITY,
            least_clearance_squared: f64::INFINITY,
        }
    }

    fn above_ray_m(&self, h_m: f64, di: f64) -> f64 {
        h_m + self.curvature * di * (self.d - di) - (self.hts + self.ray_slope * di)
    }

    pub fn add(&mut self, ProfilePoint { d_km: di, h_m }: ProfilePoint) {
        let above_ray_m = self.above_ray_m(h_m, di);
        let from_tx = above_ray_m / di;
        let from_rx = above_ray_m / (self.d - di);
        self.tx_slope = self.tx_slope.max(from_tx);
        self.rx_slope = self.rx_slope.max(from_rx);
        self.least_clearance_squared = self.least_clearance_squared.min(from_tx * from_rx);
    }

    /// Of ground at `h_m`, anywhere between two distances.
    pub fn most_above_ray_m(&self, h_m: f64, [near_km, far_km]: [f64; 2]) -> f64 {
        let crest_km = 0.5 * (self.d - self.ray_slope / self.curvature);
        self.above_ray_m(h_m, crest_km.max(near_km).min(far_km))
    }

    /// The squared clearance from which a path loses nothing at `f_ghz` and above.
    pub fn ample_clearance(&self, f_ghz: f64) -> f64 {
        CLEAR_NU * CLEAR_NU * wavelength_m(f_ghz) / (0.002 * self.d)
    }

    /// Whether ground between two distances, at most that far above the ray, could change the loss.
    pub fn could_change(
        &self,
        above_ray_m: f64,
        [near_km, far_km]: [f64; 2],
        ample_clearance: f64,
    ) -> bool {
        if above_ray_m >= 0.0 {
            return above_ray_m >= self.tx_slope * near_km
                || above_ray_m >= self.rx_slope * (self.d - far_km);
        }
        let widest_km = (0.5 * self.d).max(near_km).min(far_km);
        let least_squared = self.least_clearance_squared.min(ample_clearance);
        self.tx_slope < 0.0
            && above_ray_m * above_ray_m < least_squared * widest_km * (self.d - widest_km)
    }

    pub fn edge(&self) -> Bullington {
        let nu_at_1_m = if self.tx_slope < 0.0 {
            -(0.002 * self.d * self.least_clearance_squared).sqrt()
        } else {
            (0.002 * self.d * self.tx_slope * self.rx_slope).sqrt()
        };
        Bullington { nu_at_1_m, d_km: self.d }
    }
}

/// The least of clearance / √(t(1 − t)) along a line-of-sight path, t being the share of its length.
/// With r² = t/(1 − t) that is h1/r + h2·r − bulge·r/(1 + r²), whose minimum is a fixed point.
fn least_scaled_clearance_m(h1: f64, h2: f64, bulge_m: f64) -> f64 {
    let (low, high) = (h1.min(h2), h1.max(h2));
    let mut r2 = low / high;
    for _ in 0..6 {
        // Newton's method on the derivative, multiplied by r².
        let spread = 1.0 / (1.0 + r2);
        let slope = high * r2 - low - bulge_m * r2 * (1.0 - r2) * spread * spread;
        let step =
            slope / (high - bulge_m * (1.0 - 3.0 * r2) * spread * spread * spread).max(0.25 * high);
        r2 = (r2 - step).clamp(low / high, 1.0);
        if step.abs() < 1e-4 * r2 {
            break;
        }
    }
    let r = r2.sqrt();
    low / r + high * r - bulge_m * r / (1.0 + r2)
}

/// The radius of the first Fresnel zone at `d1_km` from one end and `d2_km` from the other.
pub fn fresnel_radius_m(f_ghz: f64, d1_km: f64, d2_km: f64) -> f64 {
    (1e3 * wavelength_m(f_ghz) * d1_km * d2_km / (d1_km + d2_km)).sqrt()
}

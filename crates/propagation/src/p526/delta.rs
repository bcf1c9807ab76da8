//! §4.5.2: Bullington, corrected by what it misses on a smooth earth.

use super::spherical::{self, Surface};
use super::{Bullington, ProfilePoint, Terminals};
use crate::units::Db;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DeltaBullington {
    /// Over the real profile.
    pub actual: Bullington,
    /// Over the smooth surface fitted to it.
    pub smooth: Bullington,
    /// hstd and hsrd: that surface's height above sea level at each end.
    pub smooth_ground_m: [f64; 2],
    /// The antennas above that surface.
    effective: Terminals,
}

impl DeltaBullington {
    /// `None` for a profile of fewer than two points.
    pub fn over(profile: &[ProfilePoint], terminals: Terminals) -> Option<Self> {
        let [first, interior @ .., last] = profile else { return None };
        let (d, hts, hrs) = (last.d_km, first.h_m + terminals.htg_m, last.h_m + terminals.hrg_m);
        let [mut hst, mut hsr] = least_squares_ends_m(profile, d);

        let (mut hobs, mut at, mut ar) = (0.0_f64, 0.0_f64, 0.0_f64);
        for point in interior {
            let above_ray_m = point.h_m - (hts * (d - point.d_km) + hrs * point.d_km) / d;
            hobs = hobs.max(above_ray_m);
            at = at.max(above_ray_m / point.d_km);
            ar = ar.max(above_ray_m / (d - point.d_km));
        }
        if hobs > 0.0 {
            hst -= hobs * at / (at + ar);
            hsr -= hobs * ar / (at + ar);
        }

        let (hstd, hsrd) = (hst.min(first.h_m), hsr.min(last.h_m));
        let effective = Terminals { htg_m: hts - hstd, hrg_m: hrs - hsrd, ..terminals };
        let flat = interior.iter().map(|point| ProfilePoint { h_m: 0.0, ..*point });
        Some(Self {
            actual: Bullington::over(profile, terminals),
            smooth: Bullington::over_points(
                flat,
                d,
                effective.htg_m,
                effective.hrg_m,
                effective.ae_km,
            ),
            smooth_ground_m: [hstd, hsrd],
            effective,
        })
    }

    /// With no terrain the profile is its own smooth surface.
    pub fn over_smooth_earth(d_km: f64, terminals: Terminals) -> Self {
        let edge = Bullington::over_smooth_earth(d_km, terminals);
        Self { actual: edge, smooth: edge, smooth_ground_m: [0.0; 2], effective: terminals }
    }

    /// Lsph.
    pub fn spherical_loss(&self, f_ghz: f64, surface: Surface) -> Db {
        spherical::loss(self.actual.d_km, self.effective, f_ghz, surface)
    }

    pub fn loss(&self, f_ghz: f64, surface: Surface) -> Db {
        let missed_db = self.spherical_loss(f_ghz, surface).0 - self.smooth.loss(f_ghz).0;
        self.actual.loss(f_ghz) + Db(missed_db.max(0.0))
    }
}

fn least_squares_ends_m(profile: &[ProfilePoint], d: f64) -> [f64; 2] {
    let (mut v1, mut v2) = (0.0, 0.0);
    for (a, b) in profile.iter().zip(&profile[1..]) {
        let step_km = b.d_km - a.d_km;
        v1 += step_km * (b.h_m + a.h_m);
        v2 += step_km * (b.h_m * (2.0 * b.d_km + a.d_km) + a.h_m * (b.d_km + 2.0 * a.d_km));
    }
    [(2.0 * v1 * d - v2) / (d * d), (v2 - v1 * d) / (d * d)]
}

//! Diffraction over a smooth spherical earth, for the delta-Bullington correction.

use super::Terminals;
use crate::units::{Db, wavelength_m};
use libm::{acos, cbrt, cos, log10, pow};

/// What the wave grazes, and how it is polarised.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Surface {
    /// 0 to 1.
    pub sea_fraction: f64,
    pub vertical: bool,
}

impl Surface {
    pub const LAND_HORIZONTAL: Self = Self { sea_fraction: 0.0, vertical: false };
}

pub(super) fn loss(d: f64, terminals: Terminals, f_ghz: f64, surface: Surface) -> Db {
    let Terminals { htg_m: h1, hrg_m: h2, ae_km: ae } = terminals;
    let first_term = |radius_km: f64| {
        let over = |permittivity, conductivity_s_m| {
            let k = admittance(radius_km, f_ghz, permittivity, conductivity_s_m, surface.vertical);
            first_term_db(d, [h1, h2], radius_km, f_ghz, k)
        };
        surface.sea_fraction * over(80.0, 5.0) + (1.0 - surface.sea_fraction) * over(22.0, 0.003)
    };
    if d >= (2.0 * ae).sqrt() * ((0.001 * h1).sqrt() + (0.001 * h2).sqrt()) {
        return Db(first_term(ae));
    }

    let q = (h1 - h2) / (h1 + h2);
    let m = 250.0 * d * d / (ae * (h1 + h2));
    let angle = acos(1.5 * q * (3.0 * m / pow(m + 1.0, 3.0)).sqrt());
    let b = 2.0 * ((m + 1.0) / (3.0 * m)).sqrt() * cos((std::f64::consts::PI + angle) / 3.0);
    let d1 = d * (1.0 + b.clamp(-1.0, 1.0)) / 2.0;
    let d2 = d - d1;
    let hse = ((h1 - 500.0 * d1 * d1 / ae) * d2 + (h2 - 500.0 * d2 * d2 / ae) * d1) / d;
    let hreq = 17.456 * (d1 * d2 * wavelength_m(f_ghz) / d).sqrt();
    if hse >= hreq {
        return Db(0.0);
    }
    let aem = 500.0 * pow(d / (h1.sqrt() + h2.sqrt()), 2.0);
    Db((1.0 - hse / hreq) * first_term(aem).max(0.0))
}

/// K, the normalised surface admittance.
fn admittance(a: f64, f: f64, permittivity: f64, conductivity_s_m: f64, vertical: bool) -> f64 {
    let loss_term = pow(18.0 * conductivity_s_m / f, 2.0);
    let horizontal = 0.036 / cbrt(a * f) * pow(pow(permittivity - 1.0, 2.0) + loss_term, -0.25);
    if vertical {
        horizontal * (permittivity * permittivity + loss_term).sqrt()
    } else {
        horizontal
    }
}

fn first_term_db(d: f64, heights_m: [f64; 2], a: f64, f: f64, k: f64) -> f64 {
    let k2 = k * k;
    let beta = (1.0 + 1.6 * k2 + 0.67 * k2 * k2) / (1.0 + 4.5 * k2 + 1.53 * k2 * k2);
    let x = 21.88 * beta * cbrt(f / (a * a)) * d;
    let distance_term_db = if x >= 1.6 {
        11.0 + 10.0 * log10(x) - 17.6 * x
    } else {
        -20.0 * log10(x) - 5.6488 * pow(x, 1.425)
    };
    let [g1, g2] = heights_m.map(|h| {
        let b = 0.9575 * beta * beta * cbrt(f * f / a) * h;
        let height_gain_db = if b > 2.0 {
            17.6 * (b - 1.1).sqrt() - 5.0 * log10(b - 1.1) - 8.0
        } else {
            20.0 * log10(b + 0.1 * b * b * b)
        };
        height_gain_db.max(2.0 + 20.0 * log10(k))
    });
    -distance_term_db - g1 - g2
}

//! P.676-12 Annex 1: the sum over every absorption line, from 1 to 1000 GHz.

use super::closed_form::Atmosphere;
use super::lines::{OXYGEN, WATER_VAPOUR};
use libm::{exp, pow};

/// One line in a given air.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Line {
    centre_ghz: f64,
    /// S, equation 3.
    strength: f64,
    /// Δf, equation 6.
    width_ghz: f64,
    /// δ, equation 7.
    correction: f64,
}

impl Line {
    /// S·F, with the shape factor F of equation 5.
    fn refractivity(&self, f_ghz: f64) -> f64 {
        let wing = |offset_ghz: f64| {
            (self.width_ghz - self.correction * offset_ghz)
                / (offset_ghz * offset_ghz + self.width_ghz * self.width_ghz)
        };
        let wings = wing(self.centre_ghz - f_ghz) + wing(self.centre_ghz + f_ghz);
        self.strength * f_ghz / self.centre_ghz * wings
    }
}

/// The lines of one atmosphere, worked out once for all frequencies.
///
/// ```
/// use skyhop_propagation::p676::{Atmosphere, LineByLine};
/// let air = Atmosphere { pressure_hpa: 1013.0, temperature_c: 15.0, vapour_g_m3: 7.5 };
/// assert!((14.0..16.0).contains(&LineByLine::new(&air).attenuation_db_km(60.0)));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct LineByLine {
    oxygen: Vec<Line>,
    water_vapour: Vec<Line>,
    dry_pressure_hpa: f64,
    /// 300 K over the temperature.
    theta: f64,
    /// d, equation 9.
    debye_width_ghz: f64,
}

impl LineByLine {
    /// For air at ground level.
    pub fn new(air: &Atmosphere) -> Self {
        let temperature_k = air.temperature_c + 273.15;
        let theta = 300.0 / temperature_k;
        // Equation 4. The Recommendation's p is the pressure of the dry air alone.
        let e = air.vapour_g_m3 * temperature_k / 216.7;
        let p = air.pressure_hpa - e;
        let broadening = (p + e) * pow(theta, 0.8);

        let oxygen = OXYGEN.iter().map(|&[centre_ghz, a1, a2, a3, a5, a6]| {
            let width_ghz = a3 * 1e-4 * (p * pow(theta, 0.8) + 1.1 * e * theta);
            Line {
                centre_ghz,
                strength: a1 * 1e-7 * p * pow(theta, 3.0) * exp(a2 * (1.0 - theta)),
                // Equation 6b: Zeeman splitting.
                width_ghz: (width_ghz * width_ghz + 2.25e-6).sqrt(),
                correction: (a5 + a6 * theta) * 1e-4 * broadening,
            }
        });
        let water_vapour = WATER_VAPOUR.iter().map(|&[centre_ghz, b1, b2, b3, b4, b5, b6]| {
            let width_ghz = b3 * 1e-4 * (p * pow(theta, b4) + b5 * e * pow(theta, b6));
            // Equation 6b: Doppler broadening.
            let doppler = 2.1316e-12 * centre_ghz * centre_ghz / theta;
            Line {
                centre_ghz,
                strength: b1 * 0.1 * e * pow(theta, 3.5) * exp(b2 * (1.0 - theta)),
                width_ghz: 0.535 * width_ghz + (0.217 * width_ghz * width_ghz + doppler).sqrt(),
                correction: 0.0,
            }
        });
        Self {
            oxygen: oxygen.collect(),
            water_vapour: water_vapour.collect(),
            dry_pressure_hpa: p,
            theta,
            debye_width_ghz: 5.6e-4 * broadening,
        }
    }

    /// γo: equations 1 and 2a.
    pub fn dry_db_km(&self, f_ghz: f64) -> f64 {
        0.182 * f_ghz * (sum(&self.oxygen, f_ghz) + self.dry_continuum(f_ghz))
    }

    /// γw: equations 1 and 2b.
    pub fn wet_db_km(&self, f_ghz: f64) -> f64 {
        0.182 * f_ghz * sum(&self.water_vapour, f_ghz)
    }

    /// Along a terrestrial path.
    pub fn attenuation_db_km(&self, f_ghz: f64) -> f64 {
        self.dry_db_km(f_ghz) + self.wet_db_km(f_ghz)
    }

    /// Equation 8: oxygen's Debye spectrum, and nitrogen under pressure.
    fn dry_continuum(&self, f_ghz: f64) -> f64 {
        let Self { dry_pressure_hpa: p, theta, debye_width_ghz: d, .. } = *self;
        let debye = 6.14e-5 / (d + f_ghz * f_ghz / d);
        let nitrogen = 1.4e-12 * p * theta * theta.sqrt() / (1.0 + 1.9e-5 * f_ghz * f_ghz.sqrt());
        f_ghz * p * theta * theta * (debye + nitrogen)
    }
}

fn sum(lines: &[Line], f_ghz: f64) -> f64 {
    lines.iter().map(|line| line.refractivity(f_ghz)).sum()
}

//! P.676-10 Annex 2: the closed form, for terrestrial and slant paths.

use crate::units::Db;
use libm::{exp, pow, sin};

/// The oxygen formula holds up to here.
pub const CLOSED_FORM_HIGHEST_GHZ: f64 = 54.0;
/// The slant-path formula holds from this elevation up.
pub const LOWEST_ELEVATION_DEG: f64 = 5.0;

/// Water-vapour lines: centre in GHz, a, b, c, and the centre of the shape factor g if it has one.
const WATER_LINES: [(f64, f64, f64, f64, Option<f64>); 9] = [
    (22.235, 3.98, 2.23, 9.42, Some(22.0)),
    (183.31, 11.96, 0.7, 11.14, None),
    (321.226, 0.081, 6.44, 6.29, None),
    (325.153, 3.66, 1.6, 9.22, None),
    (380.0, 25.37, 1.09, 0.0, None),
    (448.0, 17.4, 1.46, 0.0, None),
    (557.0, 844.6, 0.17, 0.0, Some(557.0)),
    (752.0, 290.0, 0.41, 0.0, Some(752.0)),
    (1780.0, 83328.0, 0.99, 0.0, Some(1780.0)),
];

/// The air at ground level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Atmosphere {
    /// Dry air and vapour together.
    pub pressure_hpa: f64,
    pub temperature_c: f64,
    pub vapour_g_m3: f64,
}

fn squared(value: f64) -> f64 {
    value * value
}

impl Atmosphere {
    fn rp(&self) -> f64 {
        self.pressure_hpa / 1013.0
    }

    fn rt(&self) -> f64 {
        288.0 / (273.0 + self.temperature_c)
    }

    /// γo.
    pub fn dry_db_km(&self, f: f64) -> f64 {
        let (rp, rt) = (self.rp(), self.rt());
        let phi =
            |a, b, c: f64, d: f64| pow(rp, a) * pow(rt, b) * exp(c * (1.0 - rp) + d * (1.0 - rt));
        let xi1 = phi(0.0717, -1.8132, 0.0156, -1.6515);
        let xi2 = phi(0.5146, -4.6368, -0.1921, -5.7416);
        let xi3 = phi(0.3414, -6.5851, 0.2130, -8.5854);
        let continuum = 7.2 * pow(rt, 2.8) / (f * f + 0.34 * rp * rp * pow(rt, 1.6));
        let band_wing = 0.62 * xi3 / (pow(54.0 - f, 1.16 * xi1) + 0.83 * xi2);
        (continuum + band_wing) * f * f * rp * rp * 1e-3
    }

    /// γw.
    pub fn wet_db_km(&self, f: f64) -> f64 {
        let (rp, rt, rho) = (self.rp(), self.rt(), self.vapour_g_m3);
        let eta1 = 0.955 * rp * pow(rt, 0.68) + 0.006 * rho;
        let eta2 = 0.735 * rp * rt.sqrt() + 0.0353 * pow(rt, 4.0) * rho;
        let lines = WATER_LINES.iter().map(|&(fi, a, b, c, fg)| {
            let eta = if fi > 1000.0 { eta2 } else { eta1 };
            let g = fg.map_or(1.0, |fg| 1.0 + squared((f - fg) / (f + fg)));
            a * eta * exp(b * (1.0 - rt)) * g / (squared(f - fi) + c * eta * eta)
        });
        f * f * pow(rt, 2.5) * rho * 1e-4 * lines.sum::<f64>()
    }

    /// Along a terrestrial path.
    pub fn attenuation_db_km(&self, f_ghz: f64) -> f64 {
        self.dry_db_km(f_ghz) + self.wet_db_km(f_ghz)
    }

    /// ho.
    pub fn dry_height_km(&self, f: f64) -> f64 {
        let rp = self.rp();
        let t1 = 4.64 / (1.0 + 0.066 * pow(rp, -2.3))
            * exp(-squared((f - 59.7) / (2.87 + 12.4 * exp(-7.9 * rp))));
        let t2 = 0.14 * exp(2.12 * rp) / (squared(f - 118.75) + 0.031 * exp(2.2 * rp));
        let t3 = 0.0114 * f / (1.0 + 0.14 * pow(rp, -2.6))
            * (-0.0247 + 0.0001 * f + 1.61e-6 * f * f)
            / (1.0 - 0.0169 * f + 4.1e-5 * f * f + 3.2e-7 * f * f * f);
        6.1 * (1.0 + t1 + t2 + t3) / (1.0 + 0.17 * pow(rp, -1.1))
    }

    /// hw.
    pub fn wet_height_km(&self, f: f64) -> f64 {
        let s = 1.013 / (1.0 + exp(-8.6 * (self.rp() - 0.57)));
        let line =
            |strength: f64, fi: f64, width: f64| strength * s / (squared(f - fi) + width * s);
        1.66 * (1.0 + line(1.39, 22.235, 2.56) + line(3.37, 183.31, 4.69) + line(1.58, 325.1, 2.89))
    }

    /// From the ground to space. Below [`LOWEST_ELEVATION_DEG`] it is the loss at that elevation.
    pub fn slant_loss(&self, f_ghz: f64, elevation_deg: f64) -> Db {
        let zenith_db = self.dry_db_km(f_ghz) * self.dry_height_km(f_ghz)
            + self.wet_db_km(f_ghz) * self.wet_height_km(f_ghz);
        Db(zenith_db / sin(elevation_deg.max(LOWEST_ELEVATION_DEG).to_radians()))
    }
}

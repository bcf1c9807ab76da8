//! ITU-R P.838-3: the specific attenuation of rain, 1–1000 GHz.

use libm::{cos, exp, exp10, log10, pow};

/// The polarisation tilt τ from the horizontal.
pub const HORIZONTAL_DEG: f64 = 0.0;
pub const CIRCULAR_DEG: f64 = 45.0;
pub const VERTICAL_DEG: f64 = 90.0;

/// A sum of Gaussians (a, b, c) in log f, plus a straight line.
struct Fit {
    gaussians: &'static [(f64, f64, f64)],
    slope: f64,
    offset: f64,
}

const LOG_K_H: Fit = Fit {
    gaussians: &[
        (-5.33980, -0.10008, 1.13098),
        (-0.35351, 1.26970, 0.45400),
        (-0.23789, 0.86036, 0.15354),
        (-0.94158, 0.64552, 0.16817),
    ],
    slope: -0.18961,
    offset: 0.71147,
};
const LOG_K_V: Fit = Fit {
    gaussians: &[
        (-3.80595, 0.56934, 0.81061),
        (-3.44965, -0.22911, 0.51059),
        (-0.39902, 0.73042, 0.11899),
        (0.50167, 1.07319, 0.27195),
    ],
    slope: -0.16398,
    offset: 0.63297,
};
const ALPHA_H: Fit = Fit {
    gaussians: &[
        (-0.14318, 1.82442, -0.55187),
        (0.29591, 0.77564, 0.19822),
        (0.32177, 0.63773, 0.13164),
        (-5.37610, -0.96230, 1.47828),
        (16.1721, -3.29980, 3.43990),
    ],
    slope: 0.67849,
    offset: -1.95537,
};
const ALPHA_V: Fit = Fit {
    gaussians: &[
        (-0.07771, 2.33840, -0.76284),
        (0.56727, 0.95545, 0.54039),
        (-0.20238, 1.14520, 0.26809),
        (-48.2991, 0.791669, 0.116226),
        (48.5833, 0.791459, 0.116479),
    ],
    slope: -0.053739,
    offset: 0.83433,
};

impl Fit {
    fn at(&self, log_f: f64) -> f64 {
        let bumps: f64 = self
            .gaussians
            .iter()
            .map(|(a, b, c)| a * exp(-(log_f - b) * (log_f - b) / (c * c)))
            .sum();
        bumps + self.slope * log_f + self.offset
    }
}

/// The coefficients of γR = k·R^α.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coefficients {
    pub k: f64,
    pub alpha: f64,
}

impl Coefficients {
    pub fn new(f_ghz: f64, elevation_deg: f64, tau_deg: f64) -> Self {
        let log_f = log10(f_ghz);
        let (kh, kv) = (exp10(LOG_K_H.at(log_f)), exp10(LOG_K_V.at(log_f)));
        let w = pow(cos(elevation_deg.to_radians()), 2.0) * cos(2.0 * tau_deg.to_radians());
        let blend = |h: f64, v: f64| (h + v + (h - v) * w) / 2.0;
        let k = blend(kh, kv);
        Self { k, alpha: blend(kh * ALPHA_H.at(log_f), kv * ALPHA_V.at(log_f)) / k }
    }

    pub fn attenuation_db_km(&self, rain_mm_h: f64) -> f64 {
        self.k * pow(rain_mm_h, self.alpha)
    }
}

//! ITU-R P.530-17: rain and multipath fading on a terrestrial hop.

use crate::p838::Coefficients;
use crate::units::Db;
use libm::{cos, exp, exp10, log, log10, pow};
use std::ops::RangeInclusive;

/// The shares of the year for which the rain method holds.
pub const RAIN_RANGE_PCT: RangeInclusive<f64> = 0.001..=1.0;
/// The longest hop for which the rain method holds.
pub const RAIN_LONGEST_HOP_KM: f64 = 60.0;
/// The multipath method was fitted up to here.
pub const MULTIPATH_HIGHEST_GHZ: f64 = 45.0;
/// The frequencies for which [`rain_xpd`] holds.
pub const RAIN_XPD_RANGE_GHZ: RangeInclusive<f64> = 8.0..=35.0;
/// On shorter hops multipath outage is taken as zero.
pub const MULTIPATH_SHORTEST_HOP_KM: f64 = 5.0;
/// The multipath method holds for p0 below this.
pub const MULTIPATH_HIGHEST_P0_PCT: f64 = 2000.0;

/// The distribution of rain fades on one hop (§2.4.1).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rain {
    /// A0.01·C1.
    scale_db: f64,
    c2: f64,
    c3: f64,
}

impl Rain {
    /// `r001_mm_h` is the rain rate exceeded for 0.01 % of the year.
    pub fn new(d_km: f64, f_ghz: f64, tau_deg: f64, r001_mm_h: f64) -> Self {
        let rain = Coefficients::new(f_ghz, 0.0, tau_deg);
        let denominator =
            0.477 * pow(d_km, 0.633) * pow(r001_mm_h, 0.073 * rain.alpha) * pow(f_ghz, 0.123)
                - 10.579 * (1.0 - exp(-0.024 * d_km));
        let a001_db = rain.attenuation_db_km(r001_mm_h) * d_km / denominator.max(0.4);
        let c0 = 0.12 + 0.4 * pow(log10(f_ghz / 10.0).max(0.0), 0.8);
        Self {
            scale_db: a001_db * pow(0.07, c0) * pow(0.12, 1.0 - c0),
            c2: 0.855 * c0 + 0.546 * (1.0 - c0),
            c3: 0.139 * c0 + 0.043 * (1.0 - c0),
        }
    }

    /// Whether it never rains there.
    pub fn is_dry(&self) -> bool {
        self.scale_db == 0.0
    }

    /// The fade exceeded for `p_pct` of the year.
    pub fn fade(&self, p_pct: f64) -> Db {
        Db(self.scale_db * pow(p_pct, -(self.c2 + self.c3 * log10(p_pct))))
    }

    /// The share of the year for which a positive `margin` is exceeded. Outside [`RAIN_RANGE_PCT`]
    /// the curve is extrapolated; it is 0 beyond the deepest fade that the curve reaches.
    pub fn exceeded_pct(&self, margin: Db) -> f64 {
        let discriminant = self.c2 * self.c2 - 4.0 * self.c3 * log10(margin.0 / self.scale_db);
        if discriminant < 0.0 {
            return 0.0;
        }
        exp10((discriminant.sqrt() - self.c2) / (2.0 * self.c3)).min(100.0)
    }
}

/// The cross-polar discrimination that rain leaves during a co-polar `fade` (§4.2.1):
/// XPD = U − V log CPA, with U = 15 + 30 log f.
pub fn rain_xpd(f_ghz: f64, fade: Db) -> Db {
    let u = 15.0 + 30.0 * log10(f_ghz);
    let v = if f_ghz < 20.0 { 12.8 * pow(f_ghz, 0.19) } else { 22.6 };
    Db(u - v * log10(fade.0))
}

/// The distribution of multipath fades on one hop (§2.3).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Multipath {
    /// The occurrence factor for the worst month.
    pub p0_pct: f64,
}

impl Multipath {
    /// The detailed-design form. `altitudes_m` are the antennas' heights above sea level, `dn1` the
    /// refractivity gradient in N/km and `sa_m` the terrain's roughness.
    pub fn new(d_km: f64, f_ghz: f64, altitudes_m: [f64; 2], dn1: f64, sa_m: f64) -> Self {
        let [he, hr] = altitudes_m;
        let k = exp10(-4.4 - 0.0027 * dn1) * pow(10.0 + sa_m, -0.46);
        let tilt = pow(1.0 + (hr - he).abs() / d_km, -1.03);
        Self { p0_pct: k * pow(d_km, 3.4) * tilt * pow(f_ghz, 0.8) * exp10(-0.00076 * he.min(hr)) }
    }

    /// The share of the worst month for which `fade` is exceeded.
    pub fn worst_month_pct(&self, fade: Db) -> f64 {
        self.exceeded_pct(fade.0, 1.0)
    }

    /// The share of an average year for which `fade` is exceeded, given [`year_conversion`].
    pub fn year_pct(&self, fade: Db, conversion: Db) -> f64 {
        self.exceeded_pct(fade.0, 1.0 / conversion.ratio())
    }

    /// The share of the worst month for which a crossed link on the same channel ends this one (§4.1).
    /// `xpd_g` is that of the antennas, `c0_over_i` what the modulation needs, and `xpif` what a canceller adds.
    pub fn cross_polar_pct(&self, xpd_g: Db, c0_over_i: Db, xpif: Db) -> f64 {
        let p0 = self.p0_pct.min(MULTIPATH_HIGHEST_P0_PCT) / 100.0;
        let xpd0 = (xpd_g.0 + 5.0).min(40.0);
        let eta = 1.0 - exp(-0.2 * pow(p0, 0.75));
        let q = -10.0 * log10(0.7 * eta / p0);
        let margin = xpd0 + q - c0_over_i.0 + xpif.0;
        (100.0 * p0 * exp10(-margin / 10.0)).min(100.0)
    }

    fn exceeded_pct(&self, a: f64, scale: f64) -> f64 {
        let p0 = self.p0_pct.min(MULTIPATH_HIGHEST_P0_PCT);
        let at = 25.0 + 1.2 * log10(p0);
        if a >= at {
            return scale * p0 * exp10(-a / 10.0);
        }
        let u = |a: f64| (1.0 + 0.3 * exp10(-a / 20.0)) * exp10(-0.016 * a);
        let v = |a: f64| 4.3 * (exp10(-a / 20.0) + a / 800.0);
        let pt = scale * p0 * exp10(-at / 10.0);
        let qt = (-20.0 * log10(-log(1.0 - pt / 100.0)) / at - 2.0) / u(at) - v(at);
        let qa = 2.0 + u(a) * (qt + v(a));
        100.0 * (1.0 - exp(-exp10(-qa * a / 20.0)))
    }
}

/// ΔG, by which deep fades are rarer over the year than in the worst month.
pub fn year_conversion(d_km: f64, inclination_mrad: f64, lat_deg: f64) -> Db {
    let swing = pow(cos(2.0 * lat_deg.to_radians()).abs(), 0.7);
    let climate = if lat_deg.abs() <= 45.0 { 1.1 + swing } else { 1.1 - swing };
    Db((10.5 - 5.6 * log10(climate) - 2.7 * log10(d_km) + 1.7 * log10(1.0 + inclination_mrad))
        .min(10.8))
}

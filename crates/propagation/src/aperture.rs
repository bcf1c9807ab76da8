//! The main lobe that F.1245, F.699 and S.465 share.

use crate::units::Dbi;
use libm::{exp10, log10};

/// Where all three Recommendations pass from the near to the far side lobes.
pub(crate) const FAR_SIDE_LOBES_DEG: f64 = 48.0;
/// Where F.1245 and F.699 do so from 70 to 86 GHz.
pub(crate) const E_BAND_FAR_SIDE_LOBES_DEG: f64 = 120.0;

/// A circular reflector, known by its peak gain and its diameter in wavelengths.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Aperture {
    pub(crate) gmax_dbi: f64,
    /// D/λ.
    pub(crate) x: f64,
    pub(crate) log_x: f64,
}

impl Aperture {
    /// Takes the diameter from the gain: 20 log(D/λ) = Gmax − 7.7.
    pub fn from_gain(gmax: Dbi) -> Self {
        let log_x = (gmax.0 - 7.7) / 20.0;
        Self { gmax_dbi: gmax.0, x: exp10(log_x), log_x }
    }

    /// `None` where the gain does not exceed the first side lobe of so large a reflector.
    pub fn new(gmax: Dbi, d_over_lambda: f64) -> Option<Self> {
        let aperture = Self { gmax_dbi: gmax.0, x: d_over_lambda, log_x: log10(d_over_lambda) };
        (gmax.0 > aperture.g1_dbi()).then_some(aperture)
    }

    /// φm, where the main lobe meets the first side lobe.
    pub fn main_lobe_edge_deg(&self) -> f64 {
        self.main_lobe_angle_deg(self.g1_dbi())
    }

    /// The share of the on-axis cross-polar discrimination left at `phi_deg`: all of it in the main
    /// lobe, none in the far side lobes, and falling with log φ, as the side lobes do, in between.
    pub fn polarization_purity(&self, phi_deg: f64) -> f64 {
        let edge_deg = self.main_lobe_edge_deg();
        if phi_deg >= FAR_SIDE_LOBES_DEG {
            0.0
        } else if phi_deg <= edge_deg {
            1.0
        } else {
            log10(FAR_SIDE_LOBES_DEG / phi_deg) / log10(FAR_SIDE_LOBES_DEG / edge_deg)
        }
    }

    pub(crate) fn g1_dbi(&self) -> f64 {
        2.0 + 15.0 * self.log_x
    }

    pub(crate) fn main_lobe_dbi(&self, phi_deg: f64) -> f64 {
        let spread = self.x * phi_deg;
        self.gmax_dbi - 0.0025 * spread * spread
    }

    pub(crate) fn main_lobe_angle_deg(&self, gain_dbi: f64) -> f64 {
        20.0 / self.x * (self.gmax_dbi - gain_dbi).sqrt()
    }
}

//! ITU-R F.699 (1–70 GHz): the peak envelope of a fixed-link antenna, meant for single interferers.

use crate::aperture::{Aperture, FAR_SIDE_LOBES_DEG};
use crate::units::Dbi;
use libm::{log10, pow};

/// The gain at `phi_deg` (0 to 180) off the axis.
pub fn gain(aperture: &Aperture, phi_deg: f64) -> Dbi {
    let (plateau_end_deg, side_lobe_at_1_deg_dbi, back_lobe_dbi) = if aperture.x > 100.0 {
        (15.85 * pow(aperture.x, -0.6), 32.0, -10.0)
    } else {
        (100.0 / aperture.x, 52.0 - 10.0 * aperture.log_x, 10.0 - 10.0 * aperture.log_x)
    };
    Dbi(if phi_deg < aperture.main_lobe_edge_deg() {
        aperture.main_lobe_dbi(phi_deg)
    } else if phi_deg < plateau_end_deg {
        aperture.g1_dbi()
    } else if phi_deg < FAR_SIDE_LOBES_DEG {
        side_lobe_at_1_deg_dbi - 25.0 * log10(phi_deg)
    } else {
        back_lobe_dbi
    })
}

/// The gain on the axis of a dish, to a tenth of a decibel: G = 20 log(D/λ) + 7.7 (recommends 3).
pub fn gain_of_diameter(diameter_m: f64, f_ghz: f64) -> Dbi {
    let gain_dbi = 20.0 * libm::log10(diameter_m / crate::units::wavelength_m(f_ghz)) + 7.7;
    Dbi((10.0 * gain_dbi).round() / 10.0)
}

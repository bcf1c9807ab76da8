//! ITU-R F.699: the peak envelope of a fixed-link antenna, meant for single interferers.

use crate::aperture::{Aperture, E_BAND_FAR_SIDE_LOBES_DEG, FAR_SIDE_LOBES_DEG};
use crate::units::Dbi;
use libm::{log10, pow};

/// The gain at `phi_deg` (0 to 180) off the axis, from 1 to 70 GHz.
pub fn gain(aperture: &Aperture, phi_deg: f64) -> Dbi {
    pattern(aperture, phi_deg, FAR_SIDE_LOBES_DEG, 0.0)
}

/// The same from 70 to 86 GHz (F.699-9), where the side lobes run on to 120° and end 10 dB lower.
pub fn e_band_gain(aperture: &Aperture, phi_deg: f64) -> Dbi {
    pattern(aperture, phi_deg, E_BAND_FAR_SIDE_LOBES_DEG, -10.0)
}

fn pattern(aperture: &Aperture, phi_deg: f64, far_deg: f64, far_offset_db: f64) -> Dbi {
    let (plateau_end_deg, side_lobe_at_1_deg_dbi, back_lobe_dbi) = if aperture.x > 100.0 {
        (15.85 * pow(aperture.x, -0.6), 32.0, -10.0)
    } else {
        (100.0 / aperture.x, 52.0 - 10.0 * aperture.log_x, 10.0 - 10.0 * aperture.log_x)
    };
    Dbi(if phi_deg < aperture.main_lobe_edge_deg() {
        aperture.main_lobe_dbi(phi_deg)
    } else if phi_deg < plateau_end_deg {
        aperture.g1_dbi()
    } else if phi_deg < far_deg {
        side_lobe_at_1_deg_dbi - 25.0 * log10(phi_deg)
    } else {
        back_lobe_dbi + far_offset_db
    })
}

/// The gain on the axis of a dish, to a tenth of a decibel: G = 20 log(D/λ) + 7.7 (recommends 3).
pub fn gain_of_diameter(diameter_m: f64, f_ghz: f64) -> Dbi {
    let gain_dbi = 20.0 * libm::log10(diameter_m / crate::units::wavelength_m(f_ghz)) + 7.7;
    Dbi((10.0 * gain_dbi).round() / 10.0)
}

//! ITU-R F.1245: the average pattern of a fixed-link antenna, meant for sums of interferers.

use crate::aperture::{Aperture, E_BAND_FAR_SIDE_LOBES_DEG, FAR_SIDE_LOBES_DEG};
use crate::units::Dbi;
use libm::{log10, pow};

/// [`gain`], and that of F.699, holds up to here. [`e_band_gain`] takes over.
pub const HIGHEST_GHZ: f64 = 70.0;

/// The gain at `phi_deg` (0 to 180) off the axis, from 1 to 70 GHz (F.1245-2).
///
/// ```
/// use skyhop_propagation::{Aperture, f1245, units::Dbi};
/// let gain = f1245::gain(&Aperture::from_gain(Dbi(38.0)), 10.0);
/// assert!((gain.0 - 6.42).abs() < 0.01);
/// ```
pub fn gain(aperture: &Aperture, phi_deg: f64) -> Dbi {
    pattern(aperture, phi_deg, FAR_SIDE_LOBES_DEG, 0.0)
}

/// The same from 70 to 86 GHz (F.1245-3), where the side lobes run on to 120° and end 10 dB lower.
pub fn e_band_gain(aperture: &Aperture, phi_deg: f64) -> Dbi {
    pattern(aperture, phi_deg, E_BAND_FAR_SIDE_LOBES_DEG, -10.0)
}

fn pattern(aperture: &Aperture, phi_deg: f64, far_deg: f64, far_offset_db: f64) -> Dbi {
    let large = aperture.x > 100.0;
    Dbi(if phi_deg < aperture.main_lobe_edge_deg() {
        aperture.main_lobe_dbi(phi_deg)
    } else if phi_deg >= far_deg {
        far_offset_db + if large { -13.0 } else { -3.0 - 5.0 * aperture.log_x }
    } else if !large {
        39.0 - 5.0 * aperture.log_x - 25.0 * log10(phi_deg)
    } else if phi_deg < 12.02 * pow(aperture.x, -0.6) {
        aperture.g1_dbi()
    } else {
        29.0 - 25.0 * log10(phi_deg)
    })
}

//! ITU-R S.465-6: a receiving earth-station antenna. The Recommendation is silent inside φmin,
//! where the Radiocommunication Bureau's extension APEREC026V01 applies.

use crate::aperture::{Aperture, FAR_SIDE_LOBES_DEG};
use crate::units::Dbi;
use libm::{log10, pow};

/// The gain at `phi_deg` (0 to 180) off the axis.
pub fn gain(aperture: &Aperture, phi_deg: f64) -> Dbi {
    Dbi(if phi_deg >= FAR_SIDE_LOBES_DEG {
        -10.0
    } else if phi_deg >= phi_min_deg(aperture.x) {
        side_lobe_dbi(phi_deg)
    } else {
        inside_phi_min_dbi(aperture, phi_deg)
    })
}

fn side_lobe_dbi(phi_deg: f64) -> f64 {
    32.0 - 25.0 * log10(phi_deg)
}

fn phi_min_deg(x: f64) -> f64 {
    if x >= 50.0 {
        (100.0 / x).max(1.0)
    } else if x >= 33.3 {
        (114.0 * pow(x, -1.09)).max(2.0)
    } else {
        2.5 // Note 5
    }
}

fn inside_phi_min_dbi(aperture: &Aperture, phi_deg: f64) -> f64 {
    let x = aperture.x;
    let main_lobe_dbi = aperture.main_lobe_dbi(phi_deg);
    if x > 54.5 {
        let plateau_end_deg = 15.85 * pow(x, -0.6);
        if phi_deg < aperture.main_lobe_angle_deg(side_lobe_dbi(plateau_end_deg)) {
            main_lobe_dbi
        } else {
            side_lobe_dbi(phi_deg.max(plateau_end_deg))
        }
    } else if x >= 33.3 && phi_deg >= 0.9 * 114.0 * pow(x, -1.09) {
        main_lobe_dbi.max(side_lobe_dbi(phi_deg))
    } else {
        main_lobe_dbi
    }
}

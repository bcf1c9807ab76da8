//! ITU-R P.525: free-space loss.

use crate::units::{Db, wavelength_m};

pub fn loss(f_ghz: f64, d_km: f64) -> Db {
    Db(20.0 * libm::log10(4.0 * std::f64::consts::PI * d_km * 1e3 / wavelength_m(f_ghz)))
}

//! Antenna patterns as vendors publish them.

mod cut;
mod nsma;
mod planet;

use crate::error::AntennaError;
use skyhop_planner::VendorAntenna;

/// `None` for text that is no pattern.
pub(crate) fn read(text: &str) -> Option<Result<VendorAntenna, AntennaError>> {
    if nsma::is_nsma(text) {
        Some(nsma::read(text))
    } else {
        planet::is_planet(text).then(|| planet::read(text))
    }
}

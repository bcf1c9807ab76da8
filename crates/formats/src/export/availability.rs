//! How an availability is written.

use super::table::Cell;
use skyhop_planner::score::{Availability, Validity};
use skyhop_planner::settings::Settings;

/// The availability in per cent, and the outage in minutes a year.
pub fn availability_cells(availability: &Availability) -> [Cell; 2] {
    let (pct, minutes) = (availability.pct, availability.outage_min_year());
    match availability.validity {
        Validity::InRange => [Cell::rounded(pct, 4), Cell::rounded(minutes, 1)],
        Validity::AtLeast => [Cell::Marked("≥", pct, 4), Cell::Marked("≤", minutes, 1)],
        Validity::Extrapolated => [Cell::Marked("~", pct, 4), Cell::Marked("~", minutes, 1)],
    }
}

pub const AVAILABILITY_MARKS: &str = "≥ and ≤: rain outage is rarer than the model reaches, and is counted as its limit, 0.001 \
     %. ~: commoner than it reaches, or on a hop over 60 km, and extrapolated.";

/// What an availability rests on, and what its marks mean.
pub fn availability_note(settings: &Settings) -> String {
    format!(
        "A link's availability is {}; a dish's is in its own lowest modulation. {AVAILABILITY_MARKS}",
        settings.availability_basis()
    )
}

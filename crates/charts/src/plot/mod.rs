//! Charts with axes, drawn by plotters.

mod drawing;
mod kinds;
mod levels;
mod model;
mod profile;
mod spectrum;
mod traffic;

pub use kinds::{Progress, antenna_patterns, convergence, savings, trade_off};
pub use levels::measured_levels;
pub use model::{Kind, Note, Plot, Series};
pub use profile::{hop_profile, path_profile, sheet_profile_svg};
pub use spectrum::{spectrum, spectrum_of_band};
pub use traffic::{crossing, siting};

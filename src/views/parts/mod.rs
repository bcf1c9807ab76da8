//! Pieces that stand in more than one panel.

mod bands;
mod file_picker;

mod notes;
mod plan_actions;
mod satellites;
mod setting;
mod terrain_fetch;

pub use bands::{BandChoice, Rows, band_card, searched_band_card};
pub use file_picker::FilePicker;

pub use notes::{AvailabilityNote, Buried, Verdict};
pub use plan_actions::{Adopt, PowerChoice};
pub use satellites::SatelliteChoice;
pub use setting::setting_control;
pub use terrain_fetch::{NamedTerrain, TerrainFetch};

//! The reasons behind the figures of the selected link or dish, and the fields that change it.

mod carriers;
mod fields;
mod guesses;
mod hop_editor;
mod hop_facts;
mod panel;
mod profile;
mod section;
mod station_editor;

pub use panel::Inspector;

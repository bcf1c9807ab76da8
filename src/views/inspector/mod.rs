//! The reasons behind the figures of the selected link or dish, and the fields that change it.

mod carriers;
mod editors;
mod panel;
mod profile;
mod section;

pub use panel::Inspector;

//! How a file was understood, and the place to correct it.

mod columns;
mod equipment;
mod panel;
mod parts;

pub use equipment::EquipmentPreviews;

pub use panel::ImportPreview;

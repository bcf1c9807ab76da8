//! How a file was understood, and the place to correct it.

mod columns;
mod panel;

pub use panel::ImportPreview;

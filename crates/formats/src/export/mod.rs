//! Handing a plan on.

mod assumptions;
mod availability;
mod changes;
mod format;
mod geojson;
mod hop_sheets;
mod html;
mod inspection;
mod json;
mod json_changes;
mod json_traffic;
mod kml;
mod link_table;
mod map_fields;
mod provenance;
mod published;
mod reasons;
mod report;
mod subject;
mod table;
pub mod tables;
mod traffic;
mod workbook;
mod writing;

pub use format::Format;
pub use subject::{Extras, ProfileDrawer, Subject};
pub use table::{Cell, Table};

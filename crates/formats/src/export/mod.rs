//! Handing a plan on.

mod assumptions;
mod availability;
mod changes;
mod coordination;
mod coordination_notice;
mod error;
mod format;
mod geojson;
mod hop_sheets;
mod html;
mod inspection;
mod json;
mod json_changes;
mod json_coordination;
mod json_traffic;
mod kml;
mod link_table;
mod map_fields;
mod provenance;
mod published;
mod reasons;
mod report;
mod site;
mod subject;
mod table;
pub mod tables;
mod traffic;
mod transmitter;
mod work_order;
mod workbook;
mod writing;
mod xlsx;

pub use error::ExportError;
pub use format::Format;
pub use subject::{Extras, ProfileDrawer, Subject};
pub use table::{Cell, Table};

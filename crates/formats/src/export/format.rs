//! The kinds of export.

use serde::{Deserialize, Serialize};

/// A kind of export.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Format {
    InterferenceCsv,
    Csv,
    Xlsx,
    Kml,
    GeoJson,
    Report,
    Project,
    Json,
    /// The change list.
    ChangesCsv,
    /// A printed page for each hop.
    HopSheets,
    /// The plan's steps, as a workbook.
    WorkOrder,
    /// The same as a printed page for each step.
    WorkOrderPages,
    /// The new hops and whom they disturb, for another licensee or the regulator.
    CoordinationNotice,
}

impl Format {
    /// A longer ending comes before any that it ends in.
    pub fn all() -> &'static [Format] {
        &[
            Self::WorkOrder,
            Self::WorkOrderPages,
            Self::CoordinationNotice,
            Self::HopSheets,
            Self::ChangesCsv,
            Self::InterferenceCsv,
            Self::Csv,
            Self::Xlsx,
            Self::Kml,
            Self::GeoJson,
            Self::Report,
            Self::Project,
            Self::Json,
        ]
    }

    pub fn ending(self) -> &'static str {
        match self {
            Self::InterferenceCsv => ".interference.csv",
            Self::ChangesCsv => ".changes.csv",
            Self::HopSheets => ".hops.html",
            Self::WorkOrder => ".work-order.xlsx",
            Self::WorkOrderPages => ".work-order.html",
            Self::CoordinationNotice => ".coordination.html",
            Self::Csv => ".csv",
            Self::Xlsx => ".xlsx",
            Self::Kml => ".kml",
            Self::GeoJson => ".geojson",
            Self::Report => ".html",
            Self::Project => ".skyhop",
            Self::Json => ".json",
        }
    }

    pub fn of_file(name: &str) -> Option<Self> {
        Self::all()
            .iter()
            .copied()
            .find(|format| name.to_ascii_lowercase().ends_with(format.ending()))
    }
}

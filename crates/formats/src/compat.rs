//! Released names whose replacements have another type.

use crate::export::Format;

impl Format {
    /// The formats of the first releases.
    #[deprecated(
        note = "use `Format::all`, which has the work order and the coordination notice too"
    )]
    pub const ALL: [Format; 10] = [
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
    ];
}

//! Why a table or a drawing cannot be read.

use crate::limits::{
    DRAWING_POINTS, REGISTER_LINE_BYTES, REGISTER_ROWS, TABLE_CELLS, TABLE_COLUMNS, TABLE_ROWS,
    WORKBOOK_SHEETS,
};
use skyhop_planner::wording::listed;

/// Why a table, a workbook or a register gives no rows.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TableError {
    /// The text is no CSV.
    #[error("The table cannot be read: {reason}")]
    Syntax {
        /// In the words of the library or the system that refused.
        reason: String,
    },
    /// A cell would swallow the rest of the file.
    #[error("Row {row}: a quotation mark opens a cell and is never closed")]
    OpenQuote {
        /// From 1.
        row: usize,
    },
    /// It has too many rows, columns or cells.
    #[error(
        "At row {row}, the table is over the limit of {TABLE_ROWS} rows, {TABLE_COLUMNS} \
         columns or {TABLE_CELLS} cells"
    )]
    TooLarge {
        /// From 1.
        row: usize,
    },
    /// A workbook has too many.
    #[error("The workbook is over the limit of {WORKBOOK_SHEETS} sheets")]
    TooManySheets,
    /// A workbook is unsound.
    #[error("The workbook cannot be read: {reason}")]
    DamagedWorkbook {
        /// In the words of the library or the system that refused.
        reason: String,
    },
    /// A workbook is encrypted.
    #[error("The workbook is protected by a password. Save it without one")]
    Protected,
    /// It is of Excel 95 or before, or another Office document.
    #[error("This is no workbook of Excel 97 or later. Save it as .xlsx or CSV")]
    OldWorkbook,
    /// The sheet that was asked for is missing or empty.
    #[error("The workbook has no sheet \"{wanted}\" with cells in it; it has {}", listed(.sheets))]
    NoSuchSheet {
        /// As it was asked for.
        wanted: String,
        /// Those that have cells.
        sheets: Vec<String>,
    },
    /// It has no cells.
    #[error("The file is empty; expected a header row and a row for each {rows}")]
    Empty {
        /// What a row would stand for.
        rows: &'static str,
    },
    /// Two files are not links and their sites.
    #[error(
        "Of two files that are read together, one has to name both ends of each link, and the \
         other list the sites with their coordinates"
    )]
    NoSiteList,
    /// The FCC's zip file is not whole.
    #[error("The FCC register lacks its table {table}.dat")]
    RegisterLacksTable {
        /// Such as "FR".
        table: String,
    },
    /// One of its tables is past all real use.
    #[error(
        "{table}.dat has a line over {REGISTER_LINE_BYTES} bytes, or over {REGISTER_ROWS} \
         rows to keep"
    )]
    RegisterTooLarge {
        /// Such as "FR".
        table: String,
    },
}

/// Why KML or GeoJSON gives no pins and lines.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawingError {
    /// The XML is unsound.
    #[error("The KML cannot be read: {reason}")]
    Kml {
        /// In the words of the library or the system that refused.
        reason: String,
    },
    /// The JSON is.
    #[error("The GeoJSON cannot be read: {reason}")]
    GeoJson {
        /// In the words of the library or the system that refused.
        reason: String,
    },
    /// A point of KML is no pair of numbers.
    #[error("Feature {feature} has the point \"{text}\"; expected longitude,latitude")]
    Point {
        /// From 1.
        feature: usize,
        /// As it was given.
        text: String,
    },
    /// A position of GeoJSON is no pair of numbers, or is outside its system.
    #[error("Feature {feature} has coordinates that are no place")]
    NoPlace {
        /// From 1.
        feature: usize,
    },
    /// A point is past a pole or past 180°.
    #[error(
        "Feature {feature} has the point {x}, {y}; expected a longitude and a latitude. If \
         these are projected coordinates, name their system"
    )]
    OffTheGlobe {
        /// From 1.
        feature: usize,
        /// What stands for the longitude.
        x: f64,
        /// What stands for the latitude.
        y: f64,
    },
    /// It has too many features, properties or points.
    #[error(
        "At feature {feature}, the drawing is over the limit of {TABLE_ROWS} pins and lines, \
         {TABLE_COLUMNS} properties each, or {DRAWING_POINTS} points and values"
    )]
    TooLarge {
        /// From 1.
        feature: usize,
    },
    /// It has only other shapes, or none.
    #[error("The drawing holds no pins and no lines")]
    Empty,
}

/// Why a saved mapping does not open.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MappingError {
    /// Its JSON is unsound.
    #[error("The mapping file is damaged: {reason}")]
    Damaged {
        /// In the words of the library or the system that refused.
        reason: String,
    },
    /// Its format is past this release's.
    #[error("The mapping file was saved by a newer Skyhop")]
    NewerVersion {
        /// Of its format.
        version: u32,
    },
}

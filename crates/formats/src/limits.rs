//! The sizes past which a file is refused. Each is well above real use.

pub(crate) const MEGABYTE: u64 = 1_000_000;

/// A text table, or a workbook as it is on disk.
pub const TABLE_BYTES: u64 = 64 * MEGABYTE;
pub const TABLE_ROWS: usize = 200_000;
pub const TABLE_COLUMNS: usize = 500;
pub const WORKBOOK_SHEETS: usize = 1_000;
/// Over all the sheets of a workbook.
pub const TABLE_CELLS: usize = 10_000_000;
/// The points and the properties of a KML or GeoJSON file, which has the limits of a table too.
pub const DRAWING_POINTS: usize = 10_000_000;
pub const UNPACKED_WORKBOOK_BYTES: u64 = 256 * MEGABYTE;
pub const ZIP_BYTES: u64 = 2_000 * MEGABYTE;
/// Each table of a register. They are streamed.
pub const UNPACKED_REGISTER_BYTES: u64 = 4_000 * MEGABYTE;
/// One line of a register's table.
pub(crate) const REGISTER_LINE_BYTES: u64 = 65_536;
/// Kept rows of one such table. A row that repeats a carrier does not count.
pub(crate) const REGISTER_ROWS: usize = 3_000_000;
pub const TERRAIN_OR_PROJECT_BYTES: u64 = 400 * MEGABYTE;
/// All rasters together. A 1 arc-second tile has 13 million cells.
pub const TERRAIN_CELLS: usize = 80_000_000;
/// Longer links do not survive mail and chat programs.
pub const LINK_CHARS: usize = 16_000;
pub const UNPACKED_LINK_BYTES: usize = 2 * MEGABYTE as usize;

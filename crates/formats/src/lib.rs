//! Bytes to scenarios and back. Nothing here touches a file system or a network.
//!
//! [`read`] takes any file that a user may bring, and tells the kinds apart by their content.

pub mod examples;
pub mod export;
pub mod import;
pub mod limits;
pub mod project;
pub mod terrain;

mod archive;
mod nsma;
mod text;

use import::{Import, ImportOptions};
use project::Project;
use skyhop_planner::{Faults, VendorAntenna};
use skyhop_propagation::terrain::Raster;
use std::io::{Read, Seek};

/// What a file held.
#[derive(Debug)]
#[non_exhaustive]
pub enum Content {
    /// It may have faults, which a preview can help to mend.
    Network(Import),
    Project(Project),
    Terrain(Vec<Raster>),
    Antenna(VendorAntenna),
}

/// Reads a file of any known kind. A register is streamed, so it may be far larger than memory.
///
/// ```
/// use skyhop_formats::{Content, read};
/// let file = "name;lat;lon;links_to\nHub;60,19;24,94;North\nNorth;60°12'N;24°56'E;";
/// let Content::Network(import) = read("sites.csv", std::io::Cursor::new(file), &Default::default())? else {
///     unreachable!()
/// };
/// assert_eq!(import.network.links.len(), 2);
/// # Ok::<(), skyhop_planner::Faults>(())
/// ```
pub fn read(
    name: &str,
    mut file: impl Read + Seek,
    options: &ImportOptions,
) -> Result<Content, Faults> {
    let unreadable = |error: std::io::Error| format!("The file cannot be read: {error}");
    let mut start = Vec::new();
    file.by_ref().take(64).read_to_end(&mut start).map_err(unreadable)?;
    let size = file.seek(std::io::SeekFrom::End(0)).map_err(unreadable)?;
    file.rewind().map_err(unreadable)?;

    let is_hgt = name.to_ascii_lowercase().ends_with(".hgt");
    if start.starts_with(b"PK\x03\x04") || start.starts_with(b"PK\x05\x06") {
        limits::require_size("The zip file", size, limits::ZIP_BYTES)?;
        return archive::read(file, size, options);
    }
    if start.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(
            "This is an old .xls or a password-protected workbook. Save it as .xlsx or CSV"
                .to_owned()
                .into(),
        );
    }
    let is_tiff =
        [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"].iter().any(|magic| start.starts_with(*magic));
    let is_json =
        start.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&start).trim_ascii_start().starts_with(b"{");
    let most = if is_hgt || is_tiff || is_json {
        limits::TERRAIN_OR_PROJECT_BYTES
    } else {
        limits::TABLE_BYTES
    };
    limits::require_size("The file", size, most)?;
    let mut bytes = Vec::with_capacity(size as usize);
    file.read_to_end(&mut bytes).map_err(unreadable)?;

    if is_hgt {
        Ok(Content::Terrain(vec![terrain::read_hgt(name, &bytes)?]))
    } else if is_tiff {
        Ok(Content::Terrain(vec![terrain::read_geotiff(name, &bytes)?]))
    } else if is_json {
        Project::from_file(&bytes).map(Content::Project)
    } else {
        let decoded = text::decode(&bytes, options.encoding.as_deref())?;
        if nsma::is_nsma(&decoded.text) {
            return Ok(Content::Antenna(nsma::read(&decoded.text)?));
        }
        let mut import = import::from_text(&decoded.text, options)?;
        import.notices.extend(decoded.notice);
        Ok(Content::Network(import))
    }
}

//! Bytes to scenarios and back. Nothing here touches a file system or a network.
//!
//! [`read`] takes any file that a user may bring, and tells the kinds apart by their content.

pub mod error;
pub mod examples;
pub mod export;
pub mod import;
pub mod limits;
pub mod project;
pub mod terrain;

mod antenna;
mod archive;
mod climate;
mod compat;
mod content;
mod crs;
mod own_columns;
mod plain;
mod text;
mod unzip;
mod xml;

pub use climate::ClimateMap;
pub use content::Content;

use content::Opened;
use error::ReadError;
use import::{Import, ImportOptions, Tabled};
use skyhop_planner::Faults;
use std::io::{Read, Seek};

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
    file: impl Read + Seek,
    options: &ImportOptions,
) -> Result<Content, Faults> {
    Ok(read_file(name, file, options)?)
}

/// [`read`], with the kind and the place of its error as data.
pub fn read_file(
    name: &str,
    file: impl Read + Seek,
    options: &ImportOptions,
) -> Result<Content, ReadError> {
    understood(open(name, file, options)?, options)
}

/// Reads a table of links with the list of their sites. Each is a name and a file, in either order.
pub fn read_together(
    files: [(&str, impl Read + Seek); 2],
    options: &ImportOptions,
) -> Result<Import, Faults> {
    Ok(read_files(files, options)?)
}

/// [`read_together`], with the kind and the place of its error as data.
pub fn read_files(
    files: [(&str, impl Read + Seek); 2],
    options: &ImportOptions,
) -> Result<Import, ReadError> {
    let [first, second] = files.map(|(name, file)| open(name, file, options));
    match understood(first?.joined(second?)?, options)? {
        Content::Network(import) => Ok(import),
        _ => Err(ReadError::NoNetwork),
    }
}

fn understood(opened: Opened, options: &ImportOptions) -> Result<Content, ReadError> {
    match opened {
        Opened::Sheets { sheets, are_two_files } => {
            Ok(match import::from_sheets(sheets, are_two_files, options)? {
                Tabled::Network(import) => Content::Network(import),
                Tabled::Equipment(import) => Content::Equipment(import),
            })
        }
        Opened::Whole(content) => Ok(*content),
    }
}

fn open(
    name: &str,
    mut file: impl Read + Seek,
    options: &ImportOptions,
) -> Result<Opened, ReadError> {
    let unreadable = |error: std::io::Error| ReadError::Io { reason: error.to_string() };
    let mut start = Vec::new();
    file.by_ref().take(64).read_to_end(&mut start).map_err(unreadable)?;
    let size = file.seek(std::io::SeekFrom::End(0)).map_err(unreadable)?;
    file.rewind().map_err(unreadable)?;

    if start.starts_with(b"PK\x03\x04") || start.starts_with(b"PK\x05\x06") {
        crate::error::require_size("The zip file", size, limits::ZIP_BYTES)?;
        return archive::open(file, size, options);
    }
    if start.starts_with(b"\x1F\x8B\x08") {
        let name = name.strip_suffix(".gz").or(name.strip_suffix(".GZ")).unwrap_or(name);
        return plain::open(name, &unzip::gunzip(file, limits::TERRAIN_OR_PROJECT_BYTES)?, options);
    }
    crate::error::require_size("The file", size, plain::most_bytes(name, &start))?;
    let mut bytes = Vec::with_capacity(size as usize);
    file.read_to_end(&mut bytes).map_err(unreadable)?;
    plain::open(name, &bytes, options)
}

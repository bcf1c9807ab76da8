//! Unpacking zip and gzip files within a limit.

use crate::error::ReadError;
use std::io::{Read, Seek};
use zip::ZipArchive;

pub(crate) fn damaged(error: impl std::fmt::Display) -> ReadError {
    ReadError::DamagedZip { reason: error.to_string() }
}

pub(crate) fn entry_names(zip: &mut ZipArchive<impl Read + Seek>) -> Vec<String> {
    let names = (0..zip.len()).map(|entry| {
        zip.by_index_raw(entry).map(|file| String::from_utf8_lossy(file.name_raw()).into_owned())
    });
    names.map(Result::unwrap_or_default).collect()
}

/// Counts what really comes out, since a zip file may lie about its sizes.
pub(crate) fn unpack(
    zip: &mut ZipArchive<impl Read + Seek>,
    entry: usize,
    so_far: u64,
    most: u64,
    out: &mut impl std::io::Write,
) -> Result<u64, ReadError> {
    let file = zip.by_index(entry).map_err(damaged)?;
    crate::error::require_size("Unpacked, the zip file", so_far.saturating_add(file.size()), most)?;
    let size = std::io::copy(&mut file.take(most - so_far + 1), out).map_err(damaged)?;
    crate::error::require_size("Unpacked, the zip file", so_far + size, most).map(|()| size)
}

pub(crate) fn gunzip(file: impl Read, most: u64) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    let unpacked = flate2::read::MultiGzDecoder::new(file).take(most + 1).read_to_end(&mut bytes);
    unpacked.map_err(|error| ReadError::DamagedGzip { reason: error.to_string() })?;
    crate::error::require_size("Unpacked, the gzip file", bytes.len() as u64, most).map(|()| bytes)
}

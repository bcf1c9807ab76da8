//! Zip files: workbooks, the FCC's register, and zipped terrain or tables.

use crate::import::{self, ImportOptions};
use crate::{Content, limits, terrain};
use skyhop_planner::Faults;
use std::io::{Cursor, Read, Seek};
use zip::ZipArchive;

pub(crate) fn damaged(error: impl std::fmt::Display) -> String {
    format!("The zip file is damaged or cut short: {error}")
}

pub(crate) fn read(
    file: impl Read + Seek,
    size: u64,
    options: &ImportOptions,
) -> Result<Content, Faults> {
    let mut zip = ZipArchive::new(file).map_err(damaged)?;
    let names = entry_names(&mut zip);
    let ending_in = |endings: &[&str]| -> Vec<usize> {
        let matches = |name: &str| {
            !name.starts_with("__macosx") && endings.iter().any(|ending| name.ends_with(ending))
        };
        (0..names.len()).filter(|&entry| matches(&names[entry].to_ascii_lowercase())).collect()
    };
    let is_xlsx = !ending_in(&["xl/workbook.xml"]).is_empty();
    if is_xlsx || !ending_in(&["content.xml"]).is_empty() {
        limits::require_size("The workbook", size, limits::TABLE_BYTES)?;
        let mut so_far = 0;
        for entry in 0..zip.len() {
            so_far += unpack(
                &mut zip,
                entry,
                so_far,
                limits::UNPACKED_WORKBOOK_BYTES,
                &mut std::io::sink(),
            )?;
        }
        let mut file = zip.into_inner();
        file.rewind().map_err(damaged)?;
        return import::from_workbook(file, is_xlsx, options).map(Content::Network);
    }
    if !ending_in(&["fr.dat", "pa.dat", "lo.dat"]).is_empty() {
        return import::from_uls(&mut zip, &names, options).map(Content::Network);
    }

    let mut unpacked = |entry: usize, most: u64| {
        let mut bytes = Vec::new();
        unpack(&mut zip, entry, 0, most, &mut bytes).map(|_| bytes)
    };
    let (rasters, tables) =
        (ending_in(&[".hgt", ".tif", ".tiff"]), ending_in(&[".csv", ".tsv", ".txt"]));
    match (&rasters[..], &tables[..]) {
        ([], &[table]) => {
            let bytes = unpacked(table, limits::TABLE_BYTES)?;
            if bytes.starts_with(b"PK") {
                return Err("The zip file holds another zip file. Unpack it first"
                    .to_owned()
                    .into());
            }
            crate::read(&names[table], Cursor::new(bytes), options)
        }
        ([], _) => Err(
            "The zip file holds no workbook, FCC register or terrain, and not exactly one table"
                .to_owned()
                .into(),
        ),
        _ => {
            let (mut found, mut cells) = (Vec::new(), 0);
            for entry in rasters {
                let (name, bytes) =
                    (&names[entry], unpacked(entry, limits::TERRAIN_OR_PROJECT_BYTES)?);
                let is_hgt = name.to_ascii_lowercase().ends_with(".hgt");
                let raster = if is_hgt {
                    terrain::read_hgt(name, &bytes)
                } else {
                    terrain::read_geotiff(name, &bytes)
                }?;
                cells += raster.heights_m().len();
                terrain::require_cells(cells as u64)?;
                found.push(raster);
            }
            Ok(Content::Terrain(found))
        }
    }
}

fn entry_names(zip: &mut ZipArchive<impl Read + Seek>) -> Vec<String> {
    let names = (0..zip.len()).map(|entry| {
        zip.by_index_raw(entry).map(|file| String::from_utf8_lossy(file.name_raw()).into_owned())
    });
    names.map(Result::unwrap_or_default).collect()
}

/// Counts what really comes out, since a zip file may lie about its sizes.
fn unpack(
    zip: &mut ZipArchive<impl Read + Seek>,
    entry: usize,
    so_far: u64,
    most: u64,
    out: &mut impl std::io::Write,
) -> Result<u64, String> {
    let file = zip.by_index(entry).map_err(damaged)?;
    limits::require_size("Unpacked, the zip file", so_far.saturating_add(file.size()), most)?;
    let size = std::io::copy(&mut file.take(most - so_far + 1), out).map_err(damaged)?;
    limits::require_size("Unpacked, the zip file", so_far + size, most).map(|()| size)
}

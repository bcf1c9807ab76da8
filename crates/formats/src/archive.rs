//! Zip files: workbooks, KMZ, the FCC's register, and zipped terrain or tables.

use crate::content::{Content, Opened};
use crate::error::{ReadError, TerrainError};
use crate::import::{self, ImportOptions, Sheets};
use crate::unzip::{damaged, entry_names, gunzip, unpack};
use crate::{limits, plain, terrain};
use std::io::{Read, Seek};
use zip::ZipArchive;

struct Archive<File> {
    zip: ZipArchive<File>,
    names: Vec<String>,
}

pub(crate) fn open(
    file: impl Read + Seek,
    size: u64,
    options: &ImportOptions,
) -> Result<Opened, ReadError> {
    let mut zip = ZipArchive::new(file).map_err(damaged)?;
    let mut archive = Archive { names: entry_names(&mut zip), zip };
    let has = |endings: &[&str]| !archive.ending_in(endings).is_empty();
    if has(&["xl/workbook.xml"]) {
        return Ok(Sheets::from_xlsx(&archive.whole_workbook(size)?)?.into());
    }
    if has(&["content.xml"]) {
        return Ok(Sheets::from_ods(&archive.whole_workbook(size)?)?.into());
    }
    if has(&["fr.dat", "pa.dat", "lo.dat"]) {
        return Ok(
            Content::Network(import::from_uls(&mut archive.zip, &archive.names, options)?).into()
        );
    }
    // ITU zips each map with its coordinates.
    let is_map = |entry: &usize| {
        let name = archive.names[*entry].rsplit('/').next().unwrap_or_default();
        ["r001.txt", "h0.txt"].iter().any(|own| name.eq_ignore_ascii_case(own))
    };
    if let Some(map) = (0..archive.names.len()).find(is_map) {
        return archive.open_entry(map, limits::TABLE_BYTES, options);
    }
    let rasters = archive.ending_in(&[".hgt", ".hgt.gz", ".tif", ".tiff"]);
    let kml = archive.ending_in(&[".kml"]);
    // A KMZ starts with its drawing, and may carry pictures. Text beside a table is its readme.
    let drawing =
        kml.into_iter().take(usize::from(has(&["doc.kml"]) || rasters.is_empty())).collect();
    let tables = [
        drawing,
        archive.ending_in(&[".csv", ".tsv", ".xls", ".geojson"]),
        archive.ending_in(&[".txt", ".dat"]),
    ];
    let is_kmz = !tables[0].is_empty() && (has(&["doc.kml"]) || tables[1].is_empty());
    match tables
        .iter()
        .skip(usize::from(!is_kmz))
        .find(|entries| !entries.is_empty())
        .map(Vec::as_slice)
    {
        _ if !rasters.is_empty() && !is_kmz => archive.terrain(rasters, options),
        Some(&[table]) => archive.open_entry(table, limits::TABLE_BYTES, options),
        Some(&[first, second]) => {
            let [first, second] = [first, second]
                .map(|table| archive.open_entry(table, limits::TABLE_BYTES, options));
            first?.joined(second?)
        }
        _ => Err(ReadError::NothingInZip),
    }
}

impl<File: Read + Seek> Archive<File> {
    fn ending_in(&self, endings: &[&str]) -> Vec<usize> {
        let matches = |name: String| {
            !name.starts_with("__macosx") && endings.iter().any(|ending| name.ends_with(ending))
        };
        (0..self.names.len())
            .filter(|&entry| matches(self.names[entry].to_ascii_lowercase()))
            .collect()
    }

    /// The file itself, once it is known that it unpacks within the limit.
    fn whole_workbook(mut self, size: u64) -> Result<Vec<u8>, ReadError> {
        crate::error::require_size("The workbook", size, limits::TABLE_BYTES)?;
        let mut so_far = 0;
        for entry in 0..self.zip.len() {
            so_far += unpack(
                &mut self.zip,
                entry,
                so_far,
                limits::UNPACKED_WORKBOOK_BYTES,
                &mut std::io::sink(),
            )?;
        }
        let mut file = self.zip.into_inner();
        let mut bytes = Vec::new();
        file.rewind().and_then(|()| file.read_to_end(&mut bytes)).map_err(damaged)?;
        Ok(bytes)
    }

    fn open_entry(
        &mut self,
        entry: usize,
        most: u64,
        options: &ImportOptions,
    ) -> Result<Opened, ReadError> {
        let mut bytes = Vec::new();
        unpack(&mut self.zip, entry, 0, most, &mut bytes)?;
        match self.names[entry].strip_suffix(".gz") {
            Some(name) => plain::open(name, &gunzip(&bytes[..], most)?, options),
            None => plain::open(&self.names[entry], &bytes, options),
        }
    }

    /// Layers of quality are passed over, where there are heights beside them.
    fn terrain(
        &mut self,
        mut entries: Vec<usize>,
        options: &ImportOptions,
    ) -> Result<Opened, ReadError> {
        let holds_heights = |entry: &usize| !terrain::is_quality_layer(&self.names[*entry]);
        if entries.iter().any(holds_heights) {
            entries.retain(holds_heights);
        }
        let mut rasters = Vec::new();
        for entry in entries {
            let content = match self.open_entry(entry, limits::TERRAIN_OR_PROJECT_BYTES, options) {
                Ok(Opened::Whole(content)) => Some(*content),
                other => other.map(|_| None)?,
            };
            let Some(Content::Terrain(found)) = content else {
                return Err(TerrainError::NoGeoTiff { name: self.names[entry].clone() }.into());
            };
            rasters.extend(found);
            terrain::require_cells(rasters.iter().map(|own| own.heights_m().len() as u64).sum())?;
        }
        Ok(Content::Terrain(rasters).into())
    }
}

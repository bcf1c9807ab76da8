//! Files that are not packed, told apart by their content.

use crate::content::{Content, Opened};
use crate::error::ReadError;
use crate::import::{ImportOptions, Mapping, Sheets, is_mapping_file};
use crate::project::Project;
use crate::{antenna, climate, limits, terrain, text};
use serde::Deserialize;

fn is_hgt(name: &str) -> bool {
    name.to_ascii_lowercase().ends_with(".hgt")
}

fn is_tiff(start: &[u8]) -> bool {
    [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"].iter().any(|magic| start.starts_with(*magic))
}

fn is_json(start: &[u8]) -> bool {
    start.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(start).trim_ascii_start().starts_with(b"{")
}

/// The size of the largest file that starts like this.
pub(crate) fn most_bytes(name: &str, start: &[u8]) -> u64 {
    match is_hgt(name) || is_tiff(start) || is_json(start) {
        true => limits::TERRAIN_OR_PROJECT_BYTES,
        false => limits::TABLE_BYTES,
    }
}

pub(crate) fn open(path: &str, bytes: &[u8], options: &ImportOptions) -> Result<Opened, ReadError> {
    crate::error::require_size("The file", bytes.len() as u64, most_bytes(path, bytes))?;
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    if is_hgt(name) {
        return Ok(Content::Terrain(vec![terrain::read_hgt(name, bytes)?]).into());
    }
    if is_tiff(bytes) {
        return Ok(Content::Terrain(vec![terrain::read_geotiff(name, bytes)?]).into());
    }
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\x1F\x8B") {
        return Err(ReadError::NestedZip);
    }
    if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Ok(Sheets::from_xls(bytes)?.into());
    }
    let decoded = text::decode(bytes, options.encoding.as_deref())?;
    if is_json(decoded.text.as_bytes()) {
        return open_json(&decoded.text, options);
    }
    if let Some(antenna) = antenna::read(&decoded.text) {
        return Ok(Content::Antenna(antenna?).into());
    }
    if let Some(map) = climate::read(name, &decoded.text) {
        return Ok(Content::Climate(map?).into());
    }
    let mut sheets = Sheets::from_text(name, &decoded.text, options)?;
    sheets.notices.extend(decoded.notice);
    Ok(sheets.into())
}

fn open_json(text: &str, options: &ImportOptions) -> Result<Opened, ReadError> {
    #[derive(Deserialize)]
    struct GeoJsonLabel {
        #[serde(rename = "type")]
        kind: String,
    }
    let is_shape = |label: GeoJsonLabel| {
        ["Feature", "Point", "LineString", "Polygon", "Geometry"]
            .iter()
            .any(|own| label.kind.contains(own))
    };
    let start: String = text.chars().take(200).collect();
    let may_be_geojson = !start.contains("\"skyhop-");
    if is_mapping_file(&start) {
        Ok(Content::Mappings(Mapping::from_json(text)?).into())
    } else if may_be_geojson
        && (start.contains("\"Feature") || serde_json::from_str(text).is_ok_and(is_shape))
    {
        crate::error::require_size("The GeoJSON", text.len() as u64, limits::TABLE_BYTES)?;
        Ok(Sheets::from_geojson(text, options)?.into())
    } else {
        Ok(Content::Project(Project::open_file(text.as_bytes())?).into())
    }
}

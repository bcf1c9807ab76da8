//! GeoTIFFs in latitude and longitude, placed by their own transform and pixel convention.

use skyhop_propagation::terrain::{Grid, Raster};
use std::io::Cursor;
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;

const MODEL_TYPE_KEY: u16 = 1024;
const RASTER_TYPE_KEY: u16 = 1025;
const VERTICAL_UNITS_KEY: u16 = 4099;
const GEOGRAPHIC: u16 = 2;
const PIXEL_IS_POINT: u16 = 2;
/// The international and the US survey foot.
const FEET: [u16; 2] = [9002, 9003];

pub(crate) fn read_geotiff(path: &str, bytes: &[u8]) -> Result<Raster, String> {
    let name = super::file_name(path);
    read(name, bytes).map_err(|error| format!("{name}: {error}"))
}

fn read(name: &str, bytes: &[u8]) -> Result<Raster, Box<dyn std::error::Error>> {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = 8 * crate::limits::TERRAIN_CELLS;
    let mut decoder = Decoder::new(Cursor::new(bytes))?.with_limits(limits);
    let (columns, rows) = decoder.dimensions()?;
    super::require_cells(u64::from(columns) * u64::from(rows))?;

    let keys = decoder
        .get_tag_u16_vec(Tag::GeoKeyDirectoryTag)
        .map_err(|_| "it is a TIFF with no geographic position")?;
    let key = |id: u16| {
        keys.as_chunks::<4>()
            .0
            .iter()
            .skip(1)
            .find(|entry| entry[0] == id && entry[1] == 0)
            .map(|entry| entry[3])
    };
    if key(MODEL_TYPE_KEY) != Some(GEOGRAPHIC) {
        return Err("it is in projected coordinates. Convert it to latitude and longitude (EPSG:4326), such as with gdalwarp -t_srs EPSG:4326".into());
    }
    let mut numbers = |tag: Tag| decoder.get_tag_f64_vec(tag).unwrap_or_default();
    let (scale, tie, transform) = (
        numbers(Tag::ModelPixelScaleTag),
        numbers(Tag::ModelTiepointTag),
        numbers(Tag::ModelTransformationTag),
    );
    let (lon_step_deg, lat_step_deg, west_deg, north_deg) =
        match (&scale[..], &tie[..], &transform[..]) {
            (&[across, down, ..], &[column, row, _, lon, lat, ..], _) => {
                (across, down, lon - column * across, lat + row * down)
            }
            (_, _, &[across, 0.0, _, lon, 0.0, up, _, lat, ..]) => (across, -up, lon, lat),
            _ => return Err("its grid is rotated, or it states no position".into()),
        };
    // Unless a pixel is a point, the position is that of the first pixel's corner.
    let inset = if key(RASTER_TYPE_KEY) == Some(PIXEL_IS_POINT) { 0.0 } else { 0.5 };
    let mut grid = Grid {
        north_deg: north_deg - inset * lat_step_deg,
        west_deg: west_deg + inset * lon_step_deg,
        lat_step_deg,
        lon_step_deg,
        columns: columns as usize,
        rows: rows as usize,
    };

    // The decoder trusts these, and would panic or run out of memory on odd values.
    match decoder.colortype()? {
        tiff::ColorType::Gray(16 | 32 | 64) => {}
        tiff::ColorType::Gray(bits) => {
            return Err(format!(
                "its samples have {bits} bits, so it is a picture and no height model"
            )
            .into());
        }
        _ => {
            return Err("it is a picture or has several bands; expected one band of heights".into());
        }
    }
    let (chunk_columns, chunk_rows) = decoder.chunk_dimensions();
    super::require_cells(u64::from(chunk_columns) * u64::from(chunk_rows.min(rows)))?;
    let no_data = decoder
        .get_tag_ascii_string(Tag::GdalNodata)
        .ok()
        .and_then(|text| text.trim_matches(['\0', ' ']).parse::<f32>().ok());
    let mut heights_m: Vec<f32> = match decoder.read_image()? {
        DecodingResult::F32(heights) => heights,
        DecodingResult::F64(heights) => heights.into_iter().map(|height| height as f32).collect(),
        DecodingResult::I16(heights) => heights.into_iter().map(f32::from).collect(),
        DecodingResult::U16(heights) => heights.into_iter().map(f32::from).collect(),
        DecodingResult::I32(heights) => heights.into_iter().map(|height| height as f32).collect(),
        _ => return Err(
            "its samples are not 16-bit or 32-bit integers, or floats, so it is no height model"
                .into(),
        ),
    };
    let to_metres =
        if key(VERTICAL_UNITS_KEY).is_some_and(|unit| FEET.contains(&unit)) { 0.3048 } else { 1.0 };
    heights_m.iter_mut().for_each(|height| {
        *height = if Some(*height) == no_data { f32::NAN } else { *height * to_metres }
    });
    if lat_step_deg < 0.0 && grid.columns > 0 {
        heights_m = heights_m.rchunks(grid.columns).flatten().copied().collect();
        grid = Grid { north_deg: grid.south_deg(), lat_step_deg: -lat_step_deg, ..grid };
    }
    Ok(Raster::new(name.into(), grid, heights_m)?)
}

//! GeoTIFFs, placed by their own transform and pixel convention, with their heights in metres.

use super::geokeys::GeoKeys;
use super::reproject::Source;
use super::samples::{Image, Outcome, Tiff, first_number};
use crate::error::{GeoTiffError, TerrainError};
use skyhop_propagation::terrain::Raster;
use std::io::Cursor;
use tiff::tags::Tag;

/// How ASTER, ALOS, Copernicus and ArcticDEM end the names of the layers beside their heights.
const QUALITY_ENDINGS: [&str; 15] = [
    "num",
    "qa",
    "msk",
    "stk",
    "edm",
    "flm",
    "hem",
    "wbm",
    "ql",
    "err",
    "mask",
    "count",
    "mad",
    "browse",
    "hillshade",
];
/// Lower than any ground, and used for no data by files that do not say so.
const VOID_BELOW_M: f32 = -1_000.0;

pub(crate) fn is_quality_layer(name: &str) -> bool {
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    stem.rsplit_once('_')
        .is_some_and(|(_, ending)| QUALITY_ENDINGS.contains(&&*ending.to_ascii_lowercase()))
}

pub(crate) fn read_geotiff(name: &str, bytes: &[u8]) -> Result<Raster, TerrainError> {
    if is_quality_layer(name) {
        return Err(TerrainError::QualityLayer { name: name.into() });
    }
    read(name, bytes)
        .map_err(|cause| TerrainError::GeoTiff { name: name.into(), cause: cause.into() })
}

fn read(name: &str, bytes: &[u8]) -> Outcome<Raster> {
    let mut tiff = Tiff::new(Cursor::new(bytes)).map_err(GeoTiffError::damaged)?;
    let image = Image::of(&mut tiff)?;
    let keys = GeoKeys::of(&mut tiff)?;
    let crs = keys.crs()?;
    let Transform { corner, steps, of_heights } = Transform::of(&mut tiff)?;
    let scale = keys.scale(crs.as_ref(), of_heights)?;
    let mut heights_m = unmasked(&mut tiff, &image, bytes)?;
    for height_m in &mut heights_m {
        let scaled_m = (f64::from(*height_m) * scale.factor + scale.offset_m) as f32;
        *height_m = if scaled_m < VOID_BELOW_M { f32::NAN } else { scaled_m };
    }
    // Unless a pixel is a point, the position is that of the first pixel's corner.
    let inset = if keys.is_pixel_a_point() { 0.0 } else { 0.5 };
    let origin = [0, 1].map(|axis| corner[axis] + inset * steps[axis]);
    let source = Source { origin, steps, columns: image.columns, rows: image.rows, heights_m };
    let (grid, heights_m) = source.in_wgs84(crs.as_ref())?;
    Ok(Raster::new(name.into(), grid, heights_m)?)
}

struct Transform {
    corner: [f64; 2],
    steps: [f64; 2],
    /// A scale and an offset.
    of_heights: Option<[f64; 2]>,
}

impl Transform {
    fn of(tiff: &mut Tiff) -> Outcome<Self> {
        let tags = [Tag::ModelPixelScaleTag, Tag::ModelTiepointTag, Tag::ModelTransformationTag];
        let [scale, tie, matrix] = tags.map(|tag| tiff.get_tag_f64_vec(tag).unwrap_or_default());
        match (&scale[..], &tie[..], &matrix[..]) {
            (&[across, down, ..], &[column, row, level, x, y, ..], _) => Ok(Self {
                corner: [x - column * across, y + row * down],
                steps: [across, -down],
                of_heights: scale.get(2).zip(tie.get(5)).map(|(&up, &z)| [up, z - level * up]),
            }),
            (_, _, &[across, 0.0, _, x, 0.0, up, _, y, ..]) => {
                Ok(Self { corner: [x, y], steps: [across, up], of_heights: None })
            }
            _ => Err(GeoTiffError::Rotated),
        }
    }
}

/// The first band, with NaN wherever the no-data value, an alpha band or a mask says that it has none.
fn unmasked(tiff: &mut Tiff, image: &Image, bytes: &[u8]) -> Outcome<Vec<f32>> {
    let has_alpha =
        image.bands == 2 && matches!(first_number(tiff, Tag::ExtraSamples), Some(1 | 2));
    if image.bands != 1 && !has_alpha {
        return Err(GeoTiffError::Bands);
    }
    if image.bits < 16 {
        return Err(GeoTiffError::FewBits { bits: image.bits });
    }
    let no_data = tiff.get_tag_ascii_string(Tag::GdalNodata).ok();
    let no_data = no_data.and_then(|text| text.trim_matches(['\0', ' ']).parse::<f32>().ok());
    let mut values = image.read(bytes, 0)?;
    values.iter_mut().filter(|value| Some(**value) == no_data).for_each(|value| *value = f32::NAN);
    let mask = if has_alpha { Some(image.read(bytes, 1)?) } else { mask(tiff, image, bytes)? };
    let hidden = values
        .iter_mut()
        .zip(mask.unwrap_or_default())
        .filter(|(_, shown)| *shown == 0.0 || shown.is_nan());
    hidden.for_each(|(value, _)| *value = f32::NAN);
    Ok(values)
}

/// A later image of the file that is marked as the mask of the first.
fn mask(tiff: &mut Tiff, image: &Image, bytes: &[u8]) -> Outcome<Option<Vec<f32>>> {
    const FULL_SIZE_MASK: usize = 4;
    const MOST_IMAGES: usize = 64;
    for _ in 0..MOST_IMAGES {
        if !tiff.more_images() {
            break;
        }
        tiff.next_image().map_err(GeoTiffError::damaged)?;
        if first_number(tiff, Tag::NewSubfileType) == Some(FULL_SIZE_MASK) {
            let mask = Image::of(tiff)?;
            if (mask.columns, mask.rows, mask.bands) != (image.columns, image.rows, 1) {
                return Err(GeoTiffError::Layout("its mask does not fit its heights"));
            }
            return mask.read(bytes, 0).map(Some);
        }
    }
    Ok(None)
}

//! What a GeoTIFF says of its coordinates and of the unit of its heights (OGC 19-008r4, and GDAL's tags).

use super::samples::{Outcome, Tiff};
use crate::crs::Crs;
use crate::error::GeoTiffError;
use tiff::tags::Tag;

const MODEL_TYPE: u16 = 1024;
const RASTER_TYPE: u16 = 1025;
const GEOGRAPHIC_CRS: u16 = 2048;
const DATUM: u16 = 2050;
const PROJECTED_CRS: u16 = 3072;
const VERTICAL_CRS: u16 = 4096;
const VERTICAL_UNITS: u16 = 4099;
const GEOGRAPHIC: u16 = 2;
const PIXEL_IS_POINT: u16 = 2;
const USER_DEFINED: u16 = 32767;
const GDAL_METADATA: u16 = 42112;

const FOOT_M: f64 = 0.3048;
/// The international and the US survey foot.
const UNITS_OF_FEET: [u16; 2] = [9002, 9003];
/// NGVD29, Poolbeg, NAVD88 and mean sea level, each in feet.
const VERTICAL_CRS_IN_FEET: [u16; 6] = [5702, 5754, 6360, 8050, 8052, 8228];
/// WGS84 in two and in three dimensions.
const WGS84: [u16; 2] = [4326, 4979];

pub(super) struct GeoKeys {
    directory: Vec<u16>,
    /// GDAL's, as XML.
    metadata: String,
}

/// From a sample to metres.
pub(super) struct Scale {
    pub factor: f64,
    pub offset_m: f64,
}

impl GeoKeys {
    pub fn of(tiff: &mut Tiff) -> Outcome<Self> {
        let directory =
            tiff.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).map_err(|_| GeoTiffError::NoPosition)?;
        let metadata =
            tiff.get_tag_ascii_string(Tag::from_u16_exhaustive(GDAL_METADATA)).unwrap_or_default();
        Ok(Self { directory, metadata: metadata.to_ascii_lowercase() })
    }

    fn key(&self, id: u16) -> Option<u16> {
        let mut entries = self.directory.as_chunks::<4>().0.iter().skip(1);
        entries
            .find(|entry| entry[0] == id && entry[1] == 0)
            .map(|entry| entry[3])
            .filter(|&value| value != USER_DEFINED)
    }

    pub fn is_pixel_a_point(&self) -> bool {
        self.key(RASTER_TYPE) == Some(PIXEL_IS_POINT)
    }

    /// `None` for WGS84 degrees.
    pub fn crs(&self) -> Outcome<Option<Crs>> {
        if self.key(MODEL_TYPE) == Some(GEOGRAPHIC) {
            // EPSG numbers a datum 2000 above its system of degrees.
            let code = self.key(GEOGRAPHIC_CRS).or_else(|| self.key(DATUM)?.checked_sub(2000));
            return Ok(code.filter(|code| !WGS84.contains(code)).map(Crs::epsg).transpose()?);
        }
        let code = self.key(PROJECTED_CRS).ok_or(GeoTiffError::NoEpsgCode)?;
        Ok(Some(Crs::epsg(code)?))
    }

    /// The text of GDAL's first item with this role or name.
    fn item(&self, role: &str) -> Option<&str> {
        let mut items = self.metadata.split("<item").filter_map(|item| item.split_once('>'));
        let (_, rest) =
            items.find(|(attributes, _)| attributes.contains(&format!("=\"{role}\"")))?;
        rest.split('<').next().map(str::trim).filter(|text| !text.is_empty())
    }

    fn unit_m(&self, crs: Option<&Crs>) -> Outcome<f64> {
        let is_in_feet = |key: u16, codes: &[u16]| self.key(key).map(|code| codes.contains(&code));
        let keyed = is_in_feet(VERTICAL_UNITS, &UNITS_OF_FEET)
            .or(is_in_feet(VERTICAL_CRS, &VERTICAL_CRS_IN_FEET));
        Ok(match (self.item("unittype").or(self.item("units")), keyed) {
            (Some(unit), _) if ["ft", "foot", "feet"].iter().any(|word| unit.contains(word)) => {
                FOOT_M
            }
            (Some("dm" | "decimetre" | "decimeter"), _) => 0.1,
            (Some("cm" | "centimetre" | "centimeter"), _) => 0.01,
            (Some("mm" | "millimetre" | "millimeter"), _) => 0.001,
            (Some(unit), _) if unit == "m" || unit.starts_with("met") || unit.starts_with("m ") => {
                1.0
            }
            (Some(unit), _) => {
                return Err(GeoTiffError::Unit { text: unit.into() });
            }
            (None, Some(true)) => FOOT_M,
            (None, None) if crs.is_some_and(|crs| crs.is_projected() && crs.unit_m() != 1.0) => {
                return Err(GeoTiffError::UnknownUnit);
            }
            (None, _) => 1.0,
        })
    }

    /// `of_model` is the scale and the offset in the file's transform, which count under a vertical system.
    pub fn scale(&self, crs: Option<&Crs>, of_model: Option<[f64; 2]>) -> Outcome<Scale> {
        let [factor, offset] = of_model
            .filter(|[factor, _]| *factor != 0.0 && self.key(VERTICAL_CRS).is_some())
            .unwrap_or([1.0, 0.0]);
        let stated = |role: &str, otherwise: f64| {
            self.item(role).map_or(Ok(otherwise), |text| {
                text.parse()
                    .map_err(|_| GeoTiffError::Scale { role: role.into(), text: text.into() })
            })
        };
        let unit_m = self.unit_m(crs)?;
        Ok(Scale {
            factor: unit_m * stated("scale", factor)?,
            offset_m: unit_m * stated("offset", offset)?,
        })
    }
}

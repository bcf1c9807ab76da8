//! Without the feature `projections`, every system but WGS84 degrees is refused.

use crate::error::CrsError;
use skyhop_propagation::geometry::LatLon;

pub(crate) enum Crs {}

impl Crs {
    pub fn named(name: &str) -> Result<Self, CrsError> {
        Err(CrsError::NotBuiltIn { text: name.into() })
    }

    pub fn epsg(code: u16) -> Result<Self, CrsError> {
        Self::named(&format!("EPSG:{code}"))
    }

    pub fn of_zone_cell(_: &str, _: Option<&Self>) -> Option<Self> {
        None
    }

    pub fn name(&self) -> &str {
        match *self {}
    }

    pub fn is_projected(&self) -> bool {
        match *self {}
    }

    pub fn is_utm(&self) -> bool {
        match *self {}
    }

    pub fn unit_m(&self) -> f64 {
        match *self {}
    }

    pub fn to_wgs84(&self, _: [f64; 2]) -> Option<LatLon> {
        match *self {}
    }

    pub fn position_of(&self, _: LatLon) -> Option<[f64; 2]> {
        match *self {}
    }
}

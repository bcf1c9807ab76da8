//! A storm as a user gives it. The settings have its size and its speed.

use crate::errors::StormError;
use crate::limits::{LATITUDE_DEG, LONGITUDE_DEG, STORM_MM_H};
use serde::{Deserialize, Serialize};
use skyhop_propagation::geometry::LatLon;

/// One cell of rain. It is a scenario, and has no probability.
///
/// ```
/// let storm: skyhop_planner::Storm = "60.19,24.94,80".parse()?;
/// assert_eq!(storm.peak_mm_h(), 80.0);
/// # Ok::<(), String>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "[f64; 3]", into = "[f64; 3]")]
pub struct Storm {
    centre: LatLon,
    peak_mm_h: f64,
}

impl Storm {
    /// [`Storm::at`], with its error in words.
    pub fn new(centre: LatLon, peak_mm_h: f64) -> Result<Self, String> {
        Self::at(centre, peak_mm_h).map_err(|error| error.to_string())
    }

    /// From its latitude, its longitude and its rain rate, with commas between.
    pub fn read(text: &str) -> Result<Self, StormError> {
        let numbers = text.split(',').map(|part| part.trim().replace('−', "-").parse().ok());
        match numbers.collect::<Option<Vec<f64>>>().as_deref() {
            Some(&[lat_deg, lon_deg, peak_mm_h]) => {
                Self::at(LatLon::new(lat_deg, lon_deg), peak_mm_h)
            }
            _ => Err(StormError::Unreadable(text.into())),
        }
    }

    /// It fails with the figure that is out of range.
    pub fn at(centre: LatLon, peak_mm_h: f64) -> Result<Self, StormError> {
        for (figure, value, range) in [
            ("latitude", centre.lat_deg, LATITUDE_DEG),
            ("longitude", centre.lon_deg, LONGITUDE_DEG),
            ("rain rate in mm/h", peak_mm_h, STORM_MM_H),
        ] {
            if !range.contains(&value) {
                return Err(StormError::OutOfRange { figure, value, range });
            }
        }
        Ok(Self { centre, peak_mm_h })
    }

    /// Where it rains hardest.
    pub fn centre(&self) -> LatLon {
        self.centre
    }

    /// The rate there.
    pub fn peak_mm_h(&self) -> f64 {
        self.peak_mm_h
    }
}

impl From<Storm> for [f64; 3] {
    fn from(storm: Storm) -> Self {
        [storm.centre.lat_deg, storm.centre.lon_deg, storm.peak_mm_h]
    }
}

impl TryFrom<[f64; 3]> for Storm {
    type Error = String;

    fn try_from([lat_deg, lon_deg, peak_mm_h]: [f64; 3]) -> Result<Self, String> {
        Self::new(LatLon::new(lat_deg, lon_deg), peak_mm_h)
    }
}

impl std::fmt::Display for Storm {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{},{},{}", self.centre.lat_deg, self.centre.lon_deg, self.peak_mm_h)
    }
}

impl std::str::FromStr for Storm {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::read(text).map_err(|error| error.to_string())
    }
}

//! The user's answers to what a file leaves open.

use super::mapping::Mapping;
use crate::error::AreaError;
use serde::{Deserialize, Serialize};
use skyhop_planner::equipment::Equipment;
use skyhop_propagation::geometry::LatLon;

/// The user's answers to what a file leaves open.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ImportOptions {
    /// A header, or a column's number from 1, and what it holds: a name of Skyhop's own such as
    /// `tx_lat` or `power_dbm`, or `ignore`.
    pub columns: Vec<(String, String)>,
    /// Keeps only the links with an end inside.
    pub area: Option<Area>,
    /// The encoding of a text file, such as `windows-1250`.
    pub encoding: Option<String>,
    /// The sheet of a workbook.
    pub sheet: Option<String>,
    /// Leaves faulty rows out, where they would otherwise stop the import.
    pub skip_bad_rows: bool,
    /// The system of coordinates that are not WGS84 degrees: a UTM zone such as `30N`, or an EPSG code.
    #[serde(default)]
    pub crs: Option<String>,
    /// Reads a workbook's hidden rows too.
    #[serde(default)]
    pub hidden_rows: bool,
    /// Adds the return of each link that has none, with no carrier yet.
    #[serde(default)]
    pub both_ways: bool,
    /// Each is used for a table that has its header. `columns` overrules it.
    #[serde(default)]
    pub mappings: Vec<Mapping>,
    /// Reads the file as radios or antennas, whatever its titles suggest.
    #[serde(default)]
    pub as_equipment: bool,
    /// What the project knows already. A named antenna that has no gain takes it from here.
    #[serde(default)]
    pub equipment: Equipment,
}

impl ImportOptions {
    /// Whether any of the places is in the area.
    pub(super) fn covers(&self, places: &[LatLon]) -> bool {
        self.area.is_none_or(|area| places.iter().any(|&place| area.contains(place)))
    }

    /// Whether the user has mapped a column of this title.
    pub(super) fn names_column(&self, title: &str) -> bool {
        self.columns.iter().any(|(header, _)| header.eq_ignore_ascii_case(title))
            || self.mappings.iter().any(|mapping| mapping.has_title(title))
    }
}

/// A box of latitudes and longitudes. It crosses the date line if its west is east of its east.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Area {
    south_west: (f64, f64),
    north_east: (f64, f64),
}

impl std::str::FromStr for Area {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::read(text).map_err(|error| error.to_string())
    }
}

impl Area {
    /// From south, west, north and east in degrees, parted by commas.
    pub fn read(text: &str) -> Result<Self, AreaError> {
        let numbers: Result<Vec<f64>, _> =
            text.split(',').map(|number| number.trim().replace('−', "-").parse()).collect();
        match numbers.as_deref() {
            Ok(&[south, west, north, east])
                if -90.0 <= south
                    && south < north
                    && north <= 90.0
                    && west.abs() <= 180.0
                    && east.abs() <= 180.0 =>
            {
                Ok(Self { south_west: (south, west), north_east: (north, east) })
            }
            _ => Err(AreaError::NoBox { text: text.into() }),
        }
    }
    fn contains(&self, place: LatLon) -> bool {
        let ((south, west), (north, east)) = (self.south_west, self.north_east);
        let (past_west, before_east) = (place.lon_deg >= west, place.lon_deg <= east);
        (south..=north).contains(&place.lat_deg)
            && if west <= east { past_west && before_east } else { past_west || before_east }
    }
}

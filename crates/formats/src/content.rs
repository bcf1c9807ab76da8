//! What a file can hold.

use crate::climate::ClimateMap;
use crate::error::ReadError;
use crate::import::{Import, Mapping, Sheets};
use crate::project::Project;
use skyhop_planner::VendorAntenna;
use skyhop_propagation::terrain::Raster;

/// What a file held.
#[derive(Debug)]
#[non_exhaustive]
pub enum Content {
    /// It may have faults, which a preview can help to mend.
    Network(Import),
    /// A user's saved work.
    Project(Project),
    /// One raster, or those of a zip file.
    Terrain(Vec<Raster>),
    /// A manufacturer's pattern.
    Antenna(VendorAntenna),
    /// Saved answers to what the columns of tables hold.
    Mappings(Vec<Mapping>),
    /// One of ITU's maps.
    Climate(ClimateMap),
    /// Radios or antennas, in [`Import::equipment`]. It may have faults too.
    Equipment(Import),
}

/// A file whose tables are not understood yet, since they may be read with those of another.
pub(crate) enum Opened {
    Sheets { sheets: Sheets, are_two_files: bool },
    Whole(Box<Content>),
}

impl From<Sheets> for Opened {
    fn from(sheets: Sheets) -> Self {
        Self::Sheets { sheets, are_two_files: false }
    }
}

impl From<Content> for Opened {
    fn from(content: Content) -> Self {
        Self::Whole(Box::new(content))
    }
}

impl Opened {
    /// A table of links and a list of sites, in either order.
    pub fn joined(self, other: Self) -> Result<Self, ReadError> {
        match (self, other) {
            (Self::Sheets { sheets, .. }, Self::Sheets { sheets: others, .. }) => {
                Ok(Self::Sheets { sheets: sheets.joined(others), are_two_files: true })
            }
            _ => Err(ReadError::NotTables),
        }
    }
}

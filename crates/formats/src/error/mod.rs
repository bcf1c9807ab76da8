//! Why input is refused, with the kind and the place as data. Each error displays as the sentence that
//! a user sees. Those of writing are in [`export`](crate::export).

mod file;
mod project;
mod reference;
mod row;
mod table;
mod terrain;
mod value;

pub use file::ReadError;
pub use project::{ProjectError, ShareError};
pub use reference::{AntennaError, ClimateError};
pub use row::{RowError, RowProblem};
pub use table::{DrawingError, MappingError, TableError};
pub use terrain::{GeoTiffError, TerrainError};
pub use value::{AreaError, CrsError, ValueError};

use skyhop_planner::Faults;

impl From<ReadError> for Faults {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::Project(error) => error.into(),
            other => other.to_string().into(),
        }
    }
}

/// The faults of a scenario keep the settings that could mend them.
impl From<ProjectError> for Faults {
    fn from(error: ProjectError) -> Self {
        match error {
            ProjectError::Unsound(faults) => faults,
            other => other.to_string().into(),
        }
    }
}

impl From<TerrainError> for Faults {
    fn from(error: TerrainError) -> Self {
        error.to_string().into()
    }
}

pub(crate) fn require_size(what: &str, bytes: u64, most: u64) -> Result<(), ReadError> {
    if bytes > most {
        return Err(ReadError::TooLarge {
            what: what.into(),
            most_mb: most / crate::limits::MEGABYTE,
        });
    }
    Ok(())
}

//! Why a file of any kind cannot be read.

use super::{
    AntennaError, ClimateError, CrsError, DrawingError, MappingError, ProjectError, TableError,
    TerrainError,
};

/// Why a file cannot be read at all. A table that can be read lists its faulty rows in its import.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// Its bytes cannot be had.
    #[error("The file cannot be read: {reason}")]
    Io {
        /// In the words of the library or the system that refused.
        reason: String,
    },
    /// It is over one of the [`limits`](crate::limits).
    #[error("{what} is over the limit of {most_mb} MB for its kind")]
    TooLarge {
        /// Such as "The zip file".
        what: String,
        /// The limit.
        most_mb: u64,
    },
    /// A zip file does not unpack.
    #[error("The zip file is damaged or cut short: {reason}")]
    DamagedZip {
        /// In the words of the library or the system that refused.
        reason: String,
    },
    /// A gzip file does not.
    #[error("The gzip file is damaged or cut short: {reason}")]
    DamagedGzip {
        /// In the words of the library or the system that refused.
        reason: String,
    },
    /// One packed file is inside another.
    #[error("The file holds another zip file. Unpack it first")]
    NestedZip,
    /// A zip file holds nothing that Skyhop knows.
    #[error(
        "The zip file holds no workbook, FCC register or terrain, and neither one table nor \
         links with their sites"
    )]
    NothingInZip,
    /// The encoding that was named does not exist.
    #[error("\"{text}\" is no known encoding; try windows-1252 or utf-8")]
    UnknownEncoding {
        /// As it was given.
        text: String,
    },
    /// It is binary, and of no known kind.
    #[error("The file is not text, nor a workbook, a register, terrain or a project")]
    NotText,
    /// One of two files is neither a table nor a drawing.
    #[error("Only tables and drawings can be read together")]
    NotTables,
    /// Two tables hold something else.
    #[error("The two files hold no network")]
    NoNetwork,
    /// A table, a workbook or a register.
    #[error(transparent)]
    Table(#[from] TableError),
    /// KML or GeoJSON.
    #[error(transparent)]
    Drawing(#[from] DrawingError),
    /// The coordinate system that the file or the user names.
    #[error(transparent)]
    Crs(#[from] CrsError),
    /// A height model.
    #[error(transparent)]
    Terrain(#[from] TerrainError),
    /// A manufacturer's pattern.
    #[error(transparent)]
    Antenna(#[from] AntennaError),
    /// One of ITU's maps.
    #[error(transparent)]
    Climate(#[from] ClimateError),
    /// Saved meanings of columns.
    #[error(transparent)]
    Mapping(#[from] MappingError),
    /// Saved work.
    #[error(transparent)]
    Project(#[from] ProjectError),
}

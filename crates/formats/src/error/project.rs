//! Why a stored project does not open, and why a project fits no link.

use super::TerrainError;
use crate::limits::{LINK_CHARS, UNPACKED_LINK_BYTES};
use skyhop_planner::Faults;
use skyhop_planner::climate::ExcerptError;
use skyhop_propagation::envelope::EnvelopeError;
use skyhop_propagation::terrain::RasterError;

/// Why a project file or a share link does not open.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ProjectError {
    /// Its JSON is unsound.
    #[error("The project is damaged or cut short: {reason}")]
    Syntax {
        /// With the line and the column.
        reason: String,
    },
    /// It names another format, or none.
    #[error("The file is JSON, but no Skyhop project. A network comes in as a table")]
    OtherJson,
    /// Its format is past this release's.
    #[error(
        "This {what} comes from a newer version of Skyhop (format {version}; this one reads \
         up to {newest}). Update Skyhop, or reload the page while online"
    )]
    NewerVersion {
        /// "project" or "link".
        what: &'static str,
        /// Of its format.
        version: u32,
        /// The last that this release reads.
        newest: u32,
    },
    /// It has a setting or a feature that this release lacks.
    #[error(
        "This project needs \"{feature}\", from a newer version of Skyhop. Update Skyhop, or \
         reload the page while online"
    )]
    NewerFeature {
        /// Its key.
        feature: String,
    },
    /// Its preset is unknown.
    #[error("The preset must be {expected}")]
    Preset {
        /// The names of the presets.
        expected: String,
    },
    /// A table of it is ragged.
    #[error("The project is damaged: the columns of its {table} differ in length")]
    Columns {
        /// "stations" or "links".
        table: &'static str,
    },
    /// A link or a piece of equipment is in no band.
    #[error("{ghz} GHz is in no band from 6 to 86 GHz")]
    Band {
        /// As it is stored.
        ghz: f64,
    },
    /// A plan has other links or dishes than its network.
    #[error("The project is damaged: a plan in it does not fit its network")]
    Plan,
    /// A manufacturer's pattern is no envelope.
    #[error("The project is damaged: the pattern of its antenna {model} is unsound: {cause}")]
    Pattern {
        /// The antenna's name.
        model: String,
        /// What is wrong with it.
        cause: EnvelopeError,
    },
    /// Its samples of ITU's maps are unsound.
    #[error("The project's climate is damaged: {0}")]
    Climate(#[from] ExcerptError),
    /// Its heights do not unpack.
    #[error("The project is damaged: its terrain {name} cannot be unpacked")]
    PackedTerrain {
        /// Of the raster.
        name: String,
    },
    /// Its heights make no raster.
    #[error("The project's terrain is damaged: {0}")]
    Terrain(#[from] RasterError),
    /// Its terrain is over the limit.
    #[error(transparent)]
    TerrainSize(#[from] TerrainError),
    /// A link does not unpack.
    #[error("The link is cut short or damaged. Ask for it again, or for the project file")]
    LinkCutShort,
    /// A link unpacks to more than any that Skyhop writes.
    #[error("The link unpacks past the limit of {} MB", UNPACKED_LINK_BYTES / 1_000_000)]
    LinkTooLarge,
    /// It can be read, but its network or its settings are refused.
    #[error(transparent)]
    Unsound(#[from] Faults),
}

/// Why only a project file will do.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ShareError {
    /// It has terrain that cannot be fetched again.
    #[error("This plan depends on terrain from a file, which a link cannot hold.")]
    Terrain,
    /// Its link would not survive mail and chat programs.
    #[error("This network is too large for a link, which may have {LINK_CHARS} characters.")]
    TooLarge,
}

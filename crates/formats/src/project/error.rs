//! Why a stored project does not open.

use skyhop_planner::Faults;

/// The newest version of the format.
pub(super) const NEWEST_VERSION: u32 = 3;

#[derive(Debug, thiserror::Error)]
pub(super) enum Unreadable {
    #[error("The project is damaged or cut short: {0}")]
    Syntax(#[from] serde_json::Error),
    #[error("The file is JSON, but no Skyhop project. A network comes in as a table")]
    OtherJson,
    #[error(
        "This {what} comes from a newer version of Skyhop (format {version}; this one reads up to \
         {NEWEST_VERSION}). Update Skyhop, or reload the page while online"
    )]
    NewerVersion { what: &'static str, version: u32 },
    #[error(
        "This project needs \"{feature}\", from a newer version of Skyhop. Update Skyhop, or \
         reload the page while online"
    )]
    NewerFeature { feature: String },
    #[error("The project is damaged: the columns of its {table} differ in length")]
    Columns { table: &'static str },
    #[error("The project is damaged: a plan in it does not fit its network")]
    Plan,
    #[error("The project is damaged: the pattern of its antenna {model} is unsound: {cause}")]
    Pattern { model: String, cause: skyhop_propagation::envelope::EnvelopeError },
    #[error("The project is damaged: its terrain {name} cannot be unpacked")]
    PackedTerrain { name: String },
    #[error("The project's climate is damaged: {0}")]
    Climate(skyhop_planner::climate::ExcerptError),
    #[error("The project's terrain is damaged: {0}")]
    Terrain(#[from] skyhop_propagation::terrain::RasterError),
}

impl From<Unreadable> for Faults {
    fn from(error: Unreadable) -> Self {
        error.to_string().into()
    }
}

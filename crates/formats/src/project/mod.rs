//! Everything that a user's work consists of, as a file and as a link.

mod link;
mod v1;

pub use link::is_share_link;

use serde::{Deserialize, Serialize};
use skyhop_planner::solvers::Record;
use skyhop_planner::{Faults, Plan, Scenario};
use skyhop_propagation::terrain::Terrain;
use std::collections::BTreeMap;

const FORMAT: &str = "skyhop-project";
const VERSION: u32 = 1;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Project {
    pub scenario: Scenario,
    pub terrain: Terrain,
    /// `None` is still to be planned.
    pub plan: Option<Plan>,
    /// The plan that others are compared with.
    pub pinned: Option<Plan>,
    pub record: Record,
    /// The page's own notes on what is on screen.
    pub view: BTreeMap<String, String>,
}

impl Project {
    pub fn new(scenario: Scenario) -> Self {
        Self { scenario, ..Self::default() }
    }

    /// JSON, in the newest version of the format.
    pub fn to_file(&self) -> Vec<u8> {
        serde_json::to_vec(&v1::Document::from(self)).expect("a document has only string keys")
    }

    /// Reads any version of the format up to this release's.
    pub fn from_file(bytes: &[u8]) -> Result<Self, Faults> {
        #[derive(Deserialize)]
        struct Label {
            format: Option<String>,
            version: Option<u32>,
        }
        let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
        let damaged =
            |error: serde_json::Error| format!("The project is damaged or cut short: {error}");
        let Label { format, version } = serde_json::from_slice(bytes).map_err(damaged)?;
        match version.filter(|_| format.as_deref() == Some(FORMAT)) {
            Some(1) => serde_json::from_slice::<v1::Document>(bytes).map_err(damaged)?.try_into(),
            Some(version) if version > VERSION => Err(from_the_future("project", version)),
            _ => Err("The file is JSON, but no Skyhop project. A network comes in as a table"
                .to_owned()
                .into()),
        }
    }
}

fn from_the_future(what: &str, version: u32) -> Faults {
    format!("This {what} comes from a newer version of Skyhop (format {version}; this one reads up to {VERSION}). Update Skyhop, or reload the page while online").into()
}

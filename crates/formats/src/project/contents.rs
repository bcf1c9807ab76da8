//! A project as it is held in memory.

use serde::{Deserialize, Serialize};
use skyhop_planner::solvers::Record;
use skyhop_planner::{Plan, Scenario};
use skyhop_propagation::terrain::Terrain;
use std::collections::BTreeMap;

/// A user's work on one network.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Project {
    /// The network and the settings.
    pub scenario: Scenario,
    /// It may be empty.
    pub terrain: Terrain,
    /// `None` is still to be planned.
    pub plan: Option<Plan>,
    /// The plan that others are compared with.
    pub pinned: Option<Plan>,
    /// What the solvers learnt.
    pub record: Record,
    /// The page's own notes on what is on screen.
    pub view: BTreeMap<String, String>,
}

impl Project {
    /// Not yet planned, and with no terrain.
    pub fn new(scenario: Scenario) -> Self {
        Self { scenario, ..Self::default() }
    }
}

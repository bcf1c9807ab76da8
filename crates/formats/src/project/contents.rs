//! A project as it is held in memory.

use crate::terrain::TileSet;
use serde::{Deserialize, Serialize};
use skyhop_planner::outcome::Record;
use skyhop_planner::{Draft, Plan, Scenario};
use skyhop_propagation::terrain::Terrain;
use std::collections::BTreeMap;

/// The key in [`Project::view`] of terrain that the plan was made over, and that is still to be fetched.
pub const NAMED_TERRAIN: &str = "terrain";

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
    /// The scenario that the pinned plan is for, where that is no longer the project's.
    #[serde(default)]
    pub pinned_on: Option<Scenario>,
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

    /// The tiles that its terrain, or some of it, was made from.
    pub fn fetched_terrain(&self) -> Option<TileSet> {
        self.terrain.rasters().iter().find_map(|raster| raster.name().parse().ok())
    }

    /// The pinned plan, with the scenario that it is for.
    pub fn pin(&self) -> Option<(&Scenario, &Plan)> {
        Some((self.pinned_on.as_ref().unwrap_or(&self.scenario), self.pinned.as_ref()?))
    }

    /// Changes the scenario. A pinned plan stays on the one that it was pinned on.
    pub fn set_scenario(&mut self, scenario: Scenario) {
        let pinned_on = self.pin().map(|(pinned_on, _)| pinned_on.clone());
        // A new name makes no other problem.
        self.pinned_on = pinned_on.filter(|pinned_on| {
            Draft { name: scenario.name.clone(), ..Draft::clone(pinned_on) } != *scenario
        });
        self.scenario = scenario;
    }
}

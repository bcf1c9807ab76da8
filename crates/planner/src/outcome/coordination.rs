//! What new hops do to a live network, and it to them.

use crate::score::Interferer;
use serde::{Deserialize, Serialize};

/// The interference between the links that a plan puts on air and those that are on air today.
/// All its figures are for clear sky, with every other link as the plan has it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Coordination {
    /// In the network's order.
    pub new_links: Vec<NewLink>,
    /// The live links and the dishes that those reach, the worst affected first.
    pub victims: Vec<Victim>,
}

/// A link that is not on air today.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NewLink {
    /// Its place in the network's list.
    pub link: usize,
    /// How far all interference raises its threshold.
    pub degradation_db: f64,
    /// The few strongest links of other hops that reach it, the strongest first.
    pub interferers: Vec<Interferer>,
}

/// A live link or a dish that new links reach.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Victim {
    /// Links first, then dishes.
    pub receiver: usize,
    /// The new links that reach it, the strongest first. It is empty where each is too weak to count,
    /// and only their sum tips it over a threshold.
    pub interferers: Vec<Interferer>,
    /// With the new links off the air.
    pub without: VictimFigures,
    /// With them all on air.
    pub with: VictimFigures,
    /// The I/N that it may suffer, from all sources together.
    pub criterion_db: f64,
    /// The new links take it past that or, where it is past already, cost it more than 0.1 dB.
    pub is_over_criterion: bool,
}

/// How a receiver does.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct VictimFigures {
    /// How far interference raises its threshold.
    pub degradation_db: f64,
    /// In clear sky. `None` is under the lowest.
    pub modulation: Option<String>,
    /// What that carries.
    pub modem_mbps: f64,
    /// What it carries at its availability target, where it has one.
    pub target_mbps: Option<f64>,
}

impl Victim {
    /// How far the new links together raise its threshold.
    pub fn added_degradation_db(&self) -> f64 {
        (self.with.degradation_db - self.without.degradation_db).max(0.0)
    }

    /// Whether they slow it, in clear sky or at its target.
    pub fn loses_modulation(&self) -> bool {
        self.with.modem_mbps < self.without.modem_mbps
            || self.with.target_mbps < self.without.target_mbps
    }
}

//! A plan's score, with what to compare it with and what the solvers learnt.

use super::changes::Changes;
use super::coordination::Coordination;
use super::remedy::Remedy;
use super::siting::Siting;
use crate::plan::Plan;
use crate::score::{Score, Traffic};
use crate::storm::Storm;
use serde::{Deserialize, Serialize};

/// A plan's score, and what to compare it with.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    /// Of the plan itself.
    pub score: Score,
    /// Where any link has a carrier today.
    pub in_use: Option<Score>,
    /// Where Algorithm 1 ran.
    pub paper: Option<Score>,
    /// The paper's Table II. `None` with no dishes.
    pub step_1: Option<Score>,
    /// The total with no interference.
    pub ceiling_mbps: f64,
    /// What the solvers learnt.
    pub record: Record,
    /// Guesses, defaults and warnings, a sentence each.
    pub notices: Vec<String>,
    /// Against the plan in use.
    #[serde(default)]
    pub changes: Changes,
    /// For each of the score's shortfalls, what would mend it.
    #[serde(default)]
    pub remedies: Vec<Vec<Remedy>>,
    /// Where any station has a demand.
    #[serde(default)]
    pub traffic: Option<Traffic>,
    /// Where the scores and the traffic are those in a storm.
    #[serde(default)]
    pub storm: Option<Storm>,
    /// Where its dishes were sited for it. Whoever sited them puts it here.
    #[serde(default)]
    pub siting: Option<Siting>,
    /// Where the plan puts new hops on air beside live ones.
    #[serde(default)]
    pub coordination: Option<Coordination>,
}

/// What the solvers learnt about a scenario. It holds for any plan of that scenario.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Record {
    /// Algorithm 1's plan, and its total after each sweep.
    pub paper: Option<Plan>,
    /// See [`Self::paper`].
    pub paper_history_mbps: Vec<f64>,
    /// The total as the chosen method went on.
    pub history_mbps: Vec<f64>,
    /// No legal plan on the carriers offered has a higher total.
    pub bound_mbps: Option<f64>,
    /// Branch and bound ran to its end.
    pub is_proven: bool,
    /// The objective's own figure as the search went on: the worst link's SINR in dB, the carriers,
    /// the terrestrial spectrum in MHz, or the least share in per cent. It is empty for the sum-rate.
    #[serde(default)]
    pub history_levels: Vec<f64>,
    /// For each band, or for all together under a limit on retunes: no legal plan takes less.
    #[serde(default)]
    pub least_spectrum_mhz: Vec<f64>,
    /// The least spectrum that was found for each number of hops retuned, from the fewest up.
    #[serde(default)]
    pub savings: Vec<Saving>,
}

/// A legal plan, by what it takes and what it needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Saving {
    /// Against the plan in use.
    pub retuned_hops: usize,
    /// Of the terrestrial links.
    pub spectrum_mhz: f64,
}

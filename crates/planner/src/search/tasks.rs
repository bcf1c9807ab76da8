//! A solve as a list of independent tasks, so that threads and workers can share it out.
//! The list depends on the scenario alone, and so the plan does not depend on who runs what.

use super::problem::Ranks;
use crate::model::Model;
use crate::outcome::Saving;
use crate::plan::Plan;
use crate::score::Score;
use crate::settings::{Effort, Method, Settings};
use serde::{Deserialize, Serialize};

/// A part of a solve that needs no other.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// The two steps of the paper.
    Paper,
    /// One of several runs of the annealer.
    Search(u32),
    /// A search, and then branch and bound.
    Exact,
    /// The upper bound on the sum-rate or, for economy, the lower bound on the spectrum.
    Bound,
}

/// A variant of the scenario, planned for comparison.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Study {
    /// With only this many carriers in each band.
    Carriers(u16),
    /// With the satellite's rate weighted this many times the terrestrial.
    SatelliteWeight(f64),
    /// With no regard for the dishes.
    WithoutSatellite,
}

/// A report from a running task.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    /// How much of the task is done, from 0 to 1.
    pub share: f64,
    /// Of its best plan so far or, for Algorithm 1, of its latest.
    pub total_mbps: f64,
    /// The plan with that total, if it is legal.
    pub plan: Option<Plan>,
}

impl Progress {
    pub(super) fn at(share: f64, score: &Score) -> Self {
        Self { share, total_mbps: score.total_mbps(), plan: score.is_legal().then(|| score.plan()) }
    }
}

/// What a task found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    /// Which it was.
    pub task: Task,
    /// Its best.
    pub plan: Option<Plan>,
    /// The total at each report.
    pub history_mbps: Vec<f64>,
    /// No legal plan on the carriers offered has a higher total.
    pub bound_mbps: Option<f64>,
    /// Branch and bound ran to its end.
    pub is_proven: bool,
    /// Why Algorithm 1 stopped.
    pub notice: Option<String>,
    /// The objective's own figure at each report: see [`crate::outcome::Record::history_levels`].
    #[serde(default)]
    pub history_levels: Vec<f64>,
    /// For each band, or for all together under a limit on retunes: no legal plan takes less.
    #[serde(default)]
    pub least_spectrum_mhz: Vec<f64>,
    /// For each of the same, the legal plans that the search for economy passed.
    #[serde(default)]
    pub savings: Vec<Vec<Saving>>,
}

impl Finding {
    /// With nothing found yet.
    pub fn new(task: Task) -> Self {
        Self {
            task,
            plan: None,
            history_mbps: Vec::new(),
            bound_mbps: None,
            is_proven: false,
            notice: None,
            history_levels: Vec::new(),
            least_spectrum_mhz: Vec::new(),
            savings: Vec::new(),
        }
    }

    /// Takes a report in, so that a task that is stopped leaves its best plan behind.
    pub fn record(&mut self, progress: Progress) {
        // Algorithm 1 reports each sweep, dips included. The search reports only its best.
        let is_dip = self.task == Task::Paper
            && self.plan.is_some()
            && self.history_mbps.iter().any(|&earlier| earlier > progress.total_mbps);
        self.history_mbps.push(progress.total_mbps);
        if progress.plan.is_some() && !is_dip {
            self.plan = progress.plan;
        }
    }
}

impl Task {
    /// Everything that solving under `settings` takes. [`crate::Solution::conclude`] joins the findings.
    pub fn all(settings: &Settings) -> Vec<Task> {
        let runs = match (settings.method, settings.effort) {
            (Method::Paper | Method::Exact, _) => 0,
            (_, Effort::Quick) => 1,
            (_, Effort::Normal) => 2,
            (_, Effort::Thorough) => 4,
        };
        let tasks = settings
            .suit_algorithm_1()
            .then_some(Task::Paper)
            .into_iter()
            .chain((0..runs).map(Task::Search));
        let tasks = tasks.chain((settings.method == Method::Exact).then_some(Task::Exact));
        // A bound holds for the links' own widths alone.
        let has_bound =
            settings.objective.criterion().bound().is_some() && !settings.plans_widths();
        tasks.chain(has_bound.then_some(Task::Bound)).collect()
    }
}

impl Study {
    /// The points of the two trade-off plots, and the network without its satellite.
    pub fn all(model: &Model) -> Vec<Study> {
        const MOST_POINTS: usize = 8;
        let mut counts = Ranks::new(model).counts();
        // One carrier cannot serve both directions of a hop.
        counts.retain(|&count| count > 1);
        if counts.len() > MOST_POINTS {
            counts.drain(MOST_POINTS - 1..counts.len() - 1);
        }
        let with_dishes = [0.2, 1.0, 5.0, 25.0, 500.0]
            .map(Study::SatelliteWeight)
            .into_iter()
            .chain([Study::WithoutSatellite]);
        counts
            .into_iter()
            .map(Study::Carriers)
            .chain(with_dishes.filter(|_| !model.dishes.is_empty()))
            .collect()
    }
}

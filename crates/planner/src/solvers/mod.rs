//! The solvers. Each is seeded, budgeted in steps, and hands back only a plan for the exact scorer.

mod bound;
mod exact;
mod fast_math;
mod paper;
mod problem;
mod rate;
mod search;
mod solution;
mod standing;
mod tasks;

pub use paper::{Cell, Round, Trace};
pub use problem::Couplings;
pub use solution::{Record, Solution};
pub use tasks::{Finding, Planner, Progress, Study, Task};

use crate::model::Model;
use crate::settings::{Objective, Settings};

/// Plans a model by its settings. `report` hears from each task as it goes.
///
/// ```
/// use skyhop_planner::network::Station;
/// use skyhop_planner::{Draft, Model, Scenario, solve};
/// use skyhop_propagation::{geometry::LatLon, terrain::Terrain};
///
/// let mut draft = Draft::default();
/// draft.network.stations.push(Station::new("Pasila", LatLon::new(60.199, 24.933)));
/// draft.network.stations.push(Station::new("Kallio", LatLon::new(60.184, 24.949)));
/// draft.network.add_hop(0, 1);
/// let solution = solve(Model::new(&Scenario::new(draft)?, &Terrain::default()), &|_, _| {});
/// assert!(solution.score.is_legal());
/// assert_eq!(solution.score.terrestrial.carriers, 2);
/// # Ok::<(), skyhop_planner::Faults>(())
/// ```
pub fn solve(model: Model, report: &(dyn Fn(Task, Progress) + Sync)) -> Solution {
    let (tasks, planner) = (Task::all(&model.scenario.settings), Planner::new(model));
    let findings = crate::parallel::map(tasks.len(), |index| {
        planner.run(tasks[index], &mut |progress| report(tasks[index], progress))
    });
    Solution::conclude(planner.model(), &findings)
        .expect("every method has a task that finds a plan")
}

/// What one run of a solver is after.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    /// Of the terrestrial and the satellite rates.
    weights: [f64; 2],
    is_fair: bool,
    saves_carriers: bool,
    floor_db: Option<f64>,
    protects_dishes: bool,
    most_carriers: u16,
}

impl Goal {
    fn of(settings: &Settings) -> Self {
        Self {
            weights: [settings.terrestrial_weight, settings.satellite_weight],
            is_fair: settings.objective == Objective::Fair,
            saves_carriers: settings.objective == Objective::Spectrum,
            floor_db: settings.floor_db(),
            protects_dishes: true,
            most_carriers: u16::MAX,
        }
    }
}

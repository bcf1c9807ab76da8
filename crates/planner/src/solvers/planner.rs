//! Running the tasks.

use super::goal::Goal;
use super::paper::{self, MOST_TRACED_LINKS, Trace};
use super::problem::{Couplings, Problem};
use super::solution::Solution;
use super::tasks::{Finding, Progress, Study, Task};
use super::{bound, exact, search};
use crate::model::Model;
use crate::score::Score;
use crate::settings::{Effort, Settings};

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
    let tasks = Task::all(&model.scenario.settings);
    let planner = Planner::new(model);
    let findings = crate::parallel::map(tasks.len(), |index| {
        planner.run(tasks[index], &mut |progress| report(tasks[index], progress))
    });
    Solution::conclude(planner.model(), &findings)
        .expect("every method has a task that finds a plan")
}

/// A model with its couplings, ready to run tasks.
pub struct Planner {
    problem: Problem,
}

impl Planner {
    /// Works out the couplings, which is the costly part.
    pub fn new(model: Model) -> Self {
        let couplings = Couplings::new(&model);
        Self { problem: Problem::new(model, couplings) }
    }

    /// A planner for a changed model, which keeps the couplings that the change left alone.
    pub fn updated(self, model: Model) -> Self {
        let Problem { model: before, mut couplings, .. } = self.problem;
        couplings.update(&before, &model);
        Self { problem: Problem::new(model, couplings) }
    }

    /// The model that it plans.
    pub fn model(&self) -> &Model {
        &self.problem.model
    }

    fn settings(&self) -> &Settings {
        &self.problem.model.scenario.settings
    }

    /// The budgets of the three efforts, as multiples of normal.
    fn effort(&self, [quick, thorough]: [f64; 2]) -> f64 {
        match self.settings().effort {
            Effort::Quick => quick,
            Effort::Normal => 1.0,
            Effort::Thorough => thorough,
        }
    }

    /// Sweeps fall slowly with size: 1,800 at 28 links, 1,000 at 200, 500 at 2,000. Past
    /// that the couplings outgrow the cache and each move costs more, so they fall faster: 125 at 20,000.
    fn sweeps(&self) -> usize {
        let links = self.problem.model.links.len().max(10) as f64;
        let past_cache = libm::pow((links / 2000.0).max(1.0), -0.3);
        (4900.0 * libm::pow(links, -0.3) * past_cache * self.effort([0.1, 5.0])) as usize
    }

    fn search(
        &self,
        goal: Goal,
        run: u32,
        sweeps: usize,
        report: &mut dyn FnMut(Progress),
    ) -> Score {
        let seed =
            self.settings().seed.wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add(u64::from(run));
        search::search(&self.problem, goal, seed, sweeps, report)
    }

    /// Runs one task to its end. `report` hears from it as it goes.
    pub fn run(&self, task: Task, report: &mut dyn FnMut(Progress)) -> Finding {
        let mut finding = Finding::new(task);
        let goal = Goal::of(self.settings());
        let mut history_mbps = Vec::new();
        let mut report = |progress: Progress| {
            history_mbps.push(progress.total_mbps);
            report(progress);
        };
        match task {
            Task::Paper => {
                let outcome = paper::solve(&self.problem, false, &mut report);
                finding.plan = Some(outcome.score.plan());
                finding.notice = Some(outcome.notice);
            }
            Task::Search(run) => {
                finding.plan = Some(self.search(goal, run, self.sweeps(), &mut report).plan())
            }
            Task::Exact => {
                let start = self.search(goal, 0, self.sweeps(), &mut |progress| {
                    report(Progress { share: progress.share / 2.0, ..progress })
                });
                let outcome =
                    exact::solve(&self.problem, start, (1e8 * self.effort([0.05, 20.0])) as i64);
                report(Progress::at(1.0, &outcome.score));
                let is_unweighted = goal.weights[0] == goal.weights[1];
                let open_mbps = outcome
                    .open_bound_mbps
                    .map_or(0.0, |weighted_mbps| weighted_mbps / goal.weights[0]);
                finding.bound_mbps =
                    is_unweighted.then(|| open_mbps.max(outcome.score.total_mbps()));
                finding.plan = Some(outcome.score.plan());
                finding.is_proven = outcome.open_bound_mbps.is_none();
            }
            Task::Bound => {
                let links = self.problem.model.links.len() as f64;
                let steps = 6e7 * libm::pow(links, 0.7) * self.effort([0.02, 10.0]);
                finding.bound_mbps = Some(bound::upper_bound_mbps(&self.problem, steps));
            }
        }
        Finding { history_mbps, ..finding }
    }

    /// The best sum-rate plan of a variant, from a shorter search.
    pub fn study(&self, study: Study) -> Score {
        let goal = Goal {
            is_fair: false,
            saves_carriers: false,
            floor_db: self.settings().min_sinr_db,
            ..Goal::of(self.settings())
        };
        let goal = match study {
            Study::Carriers(most_carriers) => Goal { most_carriers, ..goal },
            Study::SatelliteWeight(weight) => Goal { weights: [1.0, weight], ..goal },
            Study::WithoutSatellite => Goal { weights: [1.0, 0.0], protects_dishes: false, ..goal },
        };
        self.search(goal, 0, self.sweeps() / 3, &mut |_| {})
    }

    /// The two-step method with every matrix kept, or the reason why there is no such trace.
    pub fn trace(&self) -> Result<Trace, String> {
        if !self.settings().suit_algorithm_1() {
            Err("The paper's method knows no duplex pairs, sides, polarisation or mixed widths. It runs only under the paper's rules.".into())
        } else if self.problem.model.links.len() > MOST_TRACED_LINKS {
            Err(format!("The step-through takes up to {MOST_TRACED_LINKS} links."))
        } else {
            Ok(paper::solve(&self.problem, true, &mut |_| {}).trace)
        }
    }
}

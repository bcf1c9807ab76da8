//! A solve as a list of independent tasks, so that threads and workers can share it out.
//! The list depends on the scenario alone, and so the plan does not depend on who runs what.

use super::paper::{self, MOST_TRACED_LINKS, Trace};
use super::problem::{Couplings, Problem, Ranks};
use super::{Goal, bound, exact, search};
use crate::model::Model;
use crate::plan::Plan;
use crate::score::Score;
use crate::settings::{Effort, Method, Objective, Settings};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    Paper,
    /// One of several runs of the annealer.
    Search(u32),
    Exact,
    Bound,
}

/// A variant of the scenario, planned for comparison.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Study {
    /// With only this many carriers.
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
    pub task: Task,
    pub plan: Option<Plan>,
    pub history_mbps: Vec<f64>,
    pub bound_mbps: Option<f64>,
    /// Branch and bound ran to its end.
    pub is_proven: bool,
    pub notice: Option<String>,
}

impl Finding {
    pub fn new(task: Task) -> Self {
        Self {
            task,
            plan: None,
            history_mbps: Vec::new(),
            bound_mbps: None,
            is_proven: false,
            notice: None,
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
    /// Everything that solving under `settings` takes. [`super::Solution::conclude`] joins the findings.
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
        tasks.chain((settings.objective == Objective::SumRate).then_some(Task::Bound)).collect()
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
            .chain(with_dishes.filter(|_| model.dish_count() > 0))
            .collect()
    }
}

/// A model with its couplings, ready to run tasks.
pub struct Planner {
    problem: Problem,
}

impl Planner {
    pub fn new(model: Model) -> Self {
        let couplings = Couplings::new(&model);
        Self { problem: Problem::new(model, couplings) }
    }

    /// A planner for a changed model, which keeps the couplings that the change left alone.
    pub fn updated(self, model: Model) -> Self {
        let (before, mut couplings) = self.problem.into_parts();
        couplings.update(&before, &model);
        Self { problem: Problem::new(model, couplings) }
    }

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
        let links = self.problem.model.link_count().max(10) as f64;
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

    pub fn run(&self, task: Task, report: &mut dyn FnMut(Progress)) -> Finding {
        let (mut finding, goal) = (Finding::new(task), Goal::of(self.settings()));
        let mut history_mbps = Vec::new();
        let mut report = |progress: Progress| {
            history_mbps.push(progress.total_mbps);
            report(progress);
        };
        match task {
            Task::Paper => {
                let outcome = paper::solve(&self.problem, false, &mut report);
                (finding.plan, finding.notice) = (Some(outcome.score.plan()), Some(outcome.notice));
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
                (finding.plan, finding.is_proven) =
                    (Some(outcome.score.plan()), outcome.open_bound_mbps.is_none());
            }
            Task::Bound => {
                let links = self.problem.model.link_count() as f64;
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
        } else if self.problem.model.link_count() > MOST_TRACED_LINKS {
            Err(format!("The step-through takes up to {MOST_TRACED_LINKS} links."))
        } else {
            Ok(paper::solve(&self.problem, true, &mut |_| {}).trace)
        }
    }
}

//! Running the tasks.

use super::conclusion::as_wide_as;
use super::economy::{self, Campaign, Stages, Terms};
use super::paper::{self, MOST_TRACED_LINKS, Trace};
use super::problem::{Couplings, Problem};
use super::tasks::{Finding, Progress, Study, Task};
use super::{annealing, bound, exact, load_floors, small, widths};
use crate::errors::TraceError;
use crate::model::Model;
use crate::objective::Goal;
use crate::objective::{Bound, Strategy};
use crate::outcome::Solution;
use crate::parts::Part;
use crate::plan::Plan;
use crate::score::{ALWAYS_SCORED_LINKS, Baseline, Score};
use crate::settings::{Effort, Settings};
use std::sync::{Mutex, PoisonError};

/// The later stages of a search get this share of the first one's steps, up to 300 links.
const LATER_STAGE_SHARE: f64 = 0.5;

/// Hears a task's progress, with its objective's own figure.
type Report<'a> = dyn FnMut(Progress, Option<f64>) + 'a;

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
    let baseline = Baseline::of(&model);
    let planner = Planner::against(model, baseline);
    let findings = crate::parallel::map(tasks.len(), |index| {
        planner.run(tasks[index], &mut |progress| report(tasks[index], progress))
    });
    let known = planner.final_scores.into_inner().unwrap_or_else(PoisonError::into_inner);
    Solution::conclude_against(&planner.model, &planner.baseline, &findings, &known)
        .expect("every method has a task that finds a plan")
}

/// A model with its couplings, ready to run tasks.
pub struct Planner {
    model: Model,
    baseline: Baseline,
    parts: Vec<Part>,
    /// One for each part.
    problems: Vec<Problem>,
    /// Its share of the usual steps.
    step_share: f64,
    /// The scores that tasks have ended on, where the network is so large that a score takes seconds.
    final_scores: Mutex<Vec<Score>>,
}

impl Planner {
    /// Works out the couplings, which is the costly part.
    pub fn new(model: Model) -> Self {
        let baseline = Baseline::for_scoring(&model);
        Self::against(model, baseline)
    }

    fn against(model: Model, baseline: Baseline) -> Self {
        Self::after(Vec::new(), model, baseline)
    }

    /// A planner for a changed model, which keeps the couplings that the change left alone.
    pub fn updated(self, model: Model) -> Self {
        let baseline = Baseline::for_scoring(&model);
        Self::after(self.problems, model, baseline)
    }

    fn after(earlier: Vec<Problem>, model: Model, baseline: Baseline) -> Self {
        let parts = Part::all(&model);
        let mut earlier = earlier.into_iter();
        let problems = parts.iter().map(|part| {
            let own = part.model(&model).into_owned();
            let couplings = match earlier.next() {
                Some(Problem { model: before, mut couplings, .. }) => {
                    couplings.update(&before, &own);
                    couplings
                }
                None => Couplings::new(&own),
            };
            Problem::new(own, part.baseline(&baseline), couplings)
        });
        Self {
            problems: problems.collect(),
            parts,
            model,
            baseline,
            step_share: 1.0,
            final_scores: Mutex::default(),
        }
    }

    /// The model that it plans.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// `scores` are those of the parts.
    fn remember(&self, scores: &[&Score]) {
        const MOST_KEPT: usize = 5;
        if let ([score], true) = (scores, self.model.links.len() > ALWAYS_SCORED_LINKS) {
            let mut kept = self.final_scores.lock().unwrap_or_else(PoisonError::into_inner);
            kept.insert(0, Score::clone(score));
            kept.truncate(MOST_KEPT);
        }
    }

    fn settings(&self) -> &Settings {
        &self.model.scenario.settings
    }

    /// The budgets of the three efforts, as multiples of normal.
    fn effort(&self, [quick, thorough]: [f64; 2]) -> f64 {
        self.step_share
            * match self.settings().effort {
                Effort::Quick => quick,
                Effort::Normal => 1.0,
                Effort::Thorough => thorough,
            }
    }

    /// Sweeps fall slowly with size: 1,800 at 28 links, 1,000 at 200, 500 at 2,000. Past
    /// that the couplings outgrow the cache and each move costs more, so they fall faster: 125 at 20,000.
    fn sweeps(&self, problem: &Problem) -> usize {
        let links = problem.model.links.len().max(10) as f64;
        let past_cache = libm::pow((links / 2000.0).max(1.0), -0.3);
        (4900.0 * libm::pow(links, -0.3) * past_cache * self.effort([0.1, 5.0])) as usize
    }

    /// It falls with size, since each stage works out its own couplings and scores.
    fn later_stage_share(&self) -> f64 {
        LATER_STAGE_SHARE * libm::pow((self.model.links.len() as f64 / 300.0).max(1.0), -0.7)
    }

    fn seed(&self, run: u32) -> u64 {
        self.settings().seed.wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add(u64::from(run))
    }

    fn tell(&self, share: f64, scores: &[&Score], report: &mut Report) {
        let is_legal = scores.iter().all(|score| score.is_legal());
        let progress = Progress {
            share,
            total_mbps: scores.iter().map(|score| score.total_mbps()).sum(),
            plan: is_legal.then(|| Part::joined(&self.parts, scores.iter().copied())),
        };
        report(progress, Goal::of(self.settings()).level(&self.model, scores));
    }

    /// Its reports go up to `last_share`.
    fn anneal(&self, run: u32, last_share: f64, report: &mut Report) -> Vec<Score> {
        let goal = Goal::of(self.settings());
        let sweeps = |problem: &Problem| self.sweeps(problem);
        annealing::search(&self.problems, goal, self.seed(run), &sweeps, &mut |share, scores| {
            self.tell(share * last_share, scores, report)
        })
    }

    fn search(&self, run: u32, report: &mut Report) -> Finding {
        let goal = Goal::of(self.settings());
        let mut scores = self.anneal(run, 1.0, report);
        if run == 0 {
            // Branch and bound seeks rate, and for the other objectives only a way out of an illegal plan.
            let finish = |(problem, score): (&Problem, Score)| {
                let is_wanted = goal.criterion.bound() == Some(Bound::Rate) || !score.is_legal();
                if is_wanted { small::improved(problem, goal, score) } else { score }
            };
            scores = self.problems.iter().zip(scores).map(finish).collect();
        }
        self.remember(&Vec::from_iter(&scores));
        Finding {
            plan: Some(Part::joined(&self.parts, &scores)),
            ..Finding::new(Task::Search(run))
        }
    }

    fn search_or_economise(&self, run: u32, report: &mut Report) -> Finding {
        match Goal::of(self.settings()).follows(Strategy::GiveUpSpectrum) {
            true => self.economise(run, report),
            false => self.search(run, report),
        }
    }

    /// For each part, the better of the two plans.
    fn better(&self, plan: &Plan, other: Option<&Plan>) -> Vec<Score> {
        let bests = self.parts.iter().zip(&self.problems).filter_map(|(part, problem)| {
            let scores =
                [plan].into_iter().chain(other).map(|plan| problem.score(&part.plan(plan)));
            Goal::of(self.settings()).best(&problem.model, scores)
        });
        bests.collect()
    }

    /// A search at the links' own widths, and one at each set of others. For traffic there follow one for the
    /// sum-rate, which it thus never loses to, and one for less spectrum.
    fn search_in_stages(&self, run: u32, report: &mut Report) -> Finding {
        let is_traffic = Goal::of(self.settings()).follows(Strategy::CarryTraffic);
        let others = widths::worth_trying_mhz(&self.model, &self.baseline);
        let stages = 1 + others.len() + 2 * usize::from(is_traffic);
        let first = self.search_or_economise(run, &mut |progress, level| {
            report(Progress { share: progress.share / stages as f64, ..progress }, level)
        });
        let Some(mut plan) = first.plan.clone() else { return first };
        let mut others = others.into_iter();
        for stage in 2..=stages {
            let other = match others.next() {
                Some(widths_mhz) => {
                    let planner = Self {
                        step_share: self.later_stage_share(),
                        ..Self::against(self.model.at_widths(widths_mhz), self.baseline.clone())
                    };
                    planner.search_or_economise(run, &mut |_, _| {}).plan
                }
                None if stage < stages => Some(self.for_rate(run)),
                None => {
                    self.in_less_spectrum(run, Score::against(&self.model, &self.baseline, &plan))
                }
            };
            let bests = self.better(&plan, other.as_ref());
            self.tell(stage as f64 / stages as f64, &Vec::from_iter(&bests), report);
            plan = Part::joined(&self.parts, &bests);
        }
        Finding { plan: Some(plan), ..first }
    }

    fn for_rate(&self, run: u32) -> Plan {
        let goal = Goal::of(self.settings()).for_rate();
        let sweeps = |problem: &Problem| self.sweeps(problem);
        Part::joined(
            &self.parts,
            &annealing::search(&self.problems, goal, self.seed(run), &sweeps, &mut |_, _| {}),
        )
    }

    /// A plan that may serve the traffic as well as `score` does.
    fn in_less_spectrum(&self, run: u32, score: Score) -> Option<Plan> {
        if let Some((economy, floors)) =
            load_floors::as_economy(&self.model, &self.baseline, &score)
        {
            let planner =
                Self { step_share: self.later_stage_share(), ..Self::against(economy, floors) };
            return planner.economise(run, &mut |_, _| {}).plan;
        }
        let planner =
            Self::against(as_wide_as(&self.model, &score).into_owned(), self.baseline.clone());
        let problem = &planner.problems[0];
        Some(
            annealing::thinned(
                problem,
                Goal::of(self.settings()),
                self.seed(run),
                (self.sweeps(problem) as f64 * self.later_stage_share() / 2.0) as usize,
                score,
            )
            .plan(),
        )
    }

    /// The bands go down in step, a saving at a time.
    fn economise(&self, run: u32, report: &mut Report) -> Finding {
        let stages: Vec<Stages> = self.problems.iter().map(Stages::new).collect();
        let start = |(problem, stages)| {
            Campaign::new(problem, stages, self.seed(run), self.economy_work(problem))
        };
        let mut campaigns: Vec<Campaign> = self.problems.iter().zip(&stages).map(start).collect();
        loop {
            let share =
                campaigns.iter().map(Campaign::share_done).sum::<f64>() / campaigns.len() as f64;
            self.tell(share, &Vec::from_iter(campaigns.iter().map(Campaign::best)), report);
            if campaigns.iter().all(Campaign::is_done) {
                break;
            }
            campaigns.iter_mut().for_each(Campaign::advance);
        }
        Finding {
            plan: Some(Part::joined(&self.parts, campaigns.iter().map(Campaign::best))),
            savings: campaigns.into_iter().map(Campaign::savings).collect(),
            ..Finding::new(Task::Search(run))
        }
    }

    /// In couplings looked at.
    fn economy_work(&self, problem: &Problem) -> u64 {
        const WORK_A_UNIT: f64 = 3e6;
        (WORK_A_UNIT * problem.units.len() as f64 * self.effort([0.1, 5.0])) as u64
    }

    fn least_spectrum_mhz(&self, problem: &Problem) -> f64 {
        let steps = (2e7 * self.effort([0.05, 10.0])) as i64 / self.problems.len() as i64;
        economy::least_spectrum_mhz(problem, &Terms::legal(problem), steps)
    }

    fn exact(&self, report: &mut Report) -> Finding {
        let steps = (1e8 * self.effort([0.05, 20.0])) as i64 / self.problems.len() as i64;
        let starts = self.problems.iter().zip(self.anneal(0, 0.5, report));
        let outcomes: Vec<_> = starts.map(|(own, start)| exact::solve(own, start, steps)).collect();
        let scores: Vec<&Score> = outcomes.iter().map(|outcome| &outcome.score).collect();
        self.tell(1.0, &scores, report);
        let [weight, satellite_weight] = Goal::of(self.settings()).weights;
        let bound_mbps = |outcome: &exact::Outcome| {
            let open_mbps =
                outcome.open_bound_mbps.map_or(0.0, |weighted_mbps| weighted_mbps / weight);
            open_mbps.max(outcome.score.total_mbps())
        };
        let ended = || outcomes.iter().filter(|outcome| outcome.open_bound_mbps.is_none());
        Finding {
            plan: Some(Part::joined(&self.parts, scores)),
            bound_mbps: (weight == satellite_weight).then(|| outcomes.iter().map(bound_mbps).sum()),
            // One band with no legal plan leaves the whole with none.
            is_proven: ended().count() == outcomes.len()
                || ended().any(|own| !own.score.is_legal()),
            ..Finding::new(Task::Exact)
        }
    }

    fn bound_mbps(&self, problem: &Problem) -> f64 {
        let links = problem.model.links.len() as f64;
        bound::upper_bound_mbps(problem, 6e7 * libm::pow(links, 0.7) * self.effort([0.02, 10.0]))
    }

    /// Runs one task to its end. `report` hears from it as it goes.
    pub fn run(&self, task: Task, report: &mut dyn FnMut(Progress)) -> Finding {
        self.pursue(task, &mut |progress, _| report(progress))
    }

    /// The same, where `report` also hears the figure of [`Record::history_levels`](crate::outcome::Record::history_levels).
    pub fn pursue(&self, task: Task, report: &mut dyn FnMut(Progress, Option<f64>)) -> Finding {
        let mut history_mbps = Vec::new();
        let mut history_levels = Vec::new();
        let mut report = |progress: Progress, level: Option<f64>| {
            history_mbps.push(progress.total_mbps);
            history_levels.extend(level);
            report(progress, level);
        };
        let bound = self.settings().objective.criterion().bound();
        let problems = self.problems.iter();
        let finding = match task {
            Task::Paper => {
                let outcome =
                    paper::solve(&self.problems[0], false, &mut |progress| report(progress, None));
                self.remember(&[&outcome.score]);
                Finding {
                    plan: Some(outcome.score.plan()),
                    notice: Some(outcome.notice),
                    ..Finding::new(task)
                }
            }
            Task::Search(run) => self.search_in_stages(run, &mut report),
            Task::Exact => self.exact(&mut report),
            Task::Bound if bound == Some(Bound::Spectrum) => Finding {
                least_spectrum_mhz: problems.map(|own| self.least_spectrum_mhz(own)).collect(),
                ..Finding::new(task)
            },
            Task::Bound => Finding {
                bound_mbps: Some(problems.map(|own| self.bound_mbps(own)).sum()),
                ..Finding::new(task)
            },
        };
        Finding { history_mbps, history_levels, ..finding }
    }

    fn goal_of(&self, study: Study) -> Goal {
        let goal =
            Goal { floor_db: self.settings().min_sinr_db, ..Goal::of(self.settings()).for_rate() };
        match study {
            Study::Carriers(most_carriers) => Goal { most_carriers, ..goal },
            Study::SatelliteWeight(weight) => Goal { weights: [1.0, weight], ..goal },
            Study::WithoutSatellite => Goal { weights: [1.0, 0.0], protects_dishes: false, ..goal },
        }
    }

    fn short_search(&self, goal: Goal) -> Vec<Score> {
        let sweeps = |problem: &Problem| self.sweeps(problem) / 3;
        annealing::search(&self.problems, goal, self.seed(0), &sweeps, &mut |_, _| {})
    }

    /// The best sum-rate plan of a variant, from a shorter search. The plans for a satellite weight of 1
    /// and without the satellite differ only by what the dishes cause.
    pub fn study(&self, study: Study) -> Score {
        let pair = [Study::SatelliteWeight(1.0), Study::WithoutSatellite];
        let scores = match pair.iter().position(|&own| own == study) {
            Some(place) => {
                let goals = pair.map(|own| self.goal_of(own));
                let starts = self.problems.iter().zip(self.short_search(goals[0]));
                starts
                    .map(|(problem, start)| self.paired(problem, goals, start)[place].clone())
                    .collect()
            }
            None => self.short_search(self.goal_of(study)),
        };
        Part::scored(&self.model, &self.baseline, &self.parts, scores)
    }

    /// A plan for each goal. Each climbs from the other's until neither gains, so that a lucky find of
    /// one is had by both, and neither is better than the other at the other's own goal.
    fn paired(&self, problem: &Problem, goals: [Goal; 2], start: Score) -> [Score; 2] {
        const MOST_CLIMBS: usize = 40;
        let mut pair = [start.clone(), start];
        if problem.model.dishes.is_empty() {
            return pair;
        }
        let mut idle_climbs = 0;
        for own in [1, 0].into_iter().cycle().take(MOST_CLIMBS) {
            let ranking = |score: &Score| goals[own].rank(&problem.model, score);
            let climbed = annealing::resume(problem, goals[own], self.seed(0), &pair[1 - own]);
            idle_climbs += 1;
            if ranking(&climbed).beats(&ranking(&pair[own])) {
                pair[own] = climbed;
                idle_climbs = 0;
            }
            if idle_climbs == 2 {
                break;
            }
        }
        pair
    }

    /// [`Self::step_through`], with its error in words.
    pub fn trace(&self) -> Result<Trace, String> {
        self.step_through().map_err(|error| error.to_string())
    }

    /// The two-step method with every matrix kept.
    pub fn step_through(&self) -> Result<Trace, TraceError> {
        if !self.settings().suit_algorithm_1() {
            Err(TraceError::OtherRules)
        } else if self.model.links.len() > MOST_TRACED_LINKS {
            Err(TraceError::TooManyLinks(MOST_TRACED_LINKS))
        } else {
            Ok(paper::solve(&self.problems[0], true, &mut |_| {}).trace)
        }
    }
}

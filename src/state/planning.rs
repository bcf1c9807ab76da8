//! Running the solvers on a pool of workers, and keeping the score up to date.

use super::context::{provide, use_store};
use super::figures::{Figures, Run};
use super::messages::Messages;
use super::saving::Keeper;
use super::view::View;
use super::work::Work;
use crate::platform::workers;
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::{ScorerAnswer, ScorerJob, SolverAnswer, SolverJob};
use skyhop_charts::plot::Progress;
use skyhop_formats::project::Project;
use skyhop_planner::outcome::Record;
use skyhop_planner::search::{Finding, Task};
use skyhop_planner::{Plan, Solution};
use std::cell::Cell;

/// Each worker holds its own couplings and terrain, so large jobs get fewer.
const MOST_WORKERS: usize = 4;
const LARGE_NETWORK_LINKS: usize = 5_000;
const LARGE_TERRAIN_CELLS: usize = 30_000_000;

pub struct Planning {
    /// The last plan that the solvers returned, so that a lesson can tell it from the student's.
    pub solved: RwSignal<Option<Plan>>,
    work: &'static Work,
    figures: &'static Figures,
    keeper: &'static Keeper,
    view: &'static View,
    messages: &'static Messages,
}

fn worker_count(project: &Project) -> usize {
    let cells: usize =
        project.terrain.rasters().iter().map(|raster| raster.heights_m().len()).sum();
    let most = match (
        cells > LARGE_TERRAIN_CELLS,
        project.scenario.network.links.len() > LARGE_NETWORK_LINKS,
    ) {
        (true, _) => 1,
        (false, true) => 2,
        (false, false) => MOST_WORKERS,
    };
    (window().navigator().hardware_concurrency() as usize).clamp(1, most)
}

impl Planning {
    pub(super) fn provide() {
        provide(Self {
            solved: RwSignal::default(),
            work: use_store(),
            figures: use_store(),
            keeper: use_store(),
            view: use_store(),
            messages: use_store(),
        });
    }

    /// Scores the project's plan, or plans if it has none.
    pub(super) fn refresh(&'static self) {
        self.figures.is_settled.set(false);
        if self.view.named_terrain.read_untracked().is_some() {
            // Over flat ground its figures would be wrong.
            self.figures.begin_epoch();
            return self.figures.shown.set(Default::default());
        }
        let Project { plan, record, .. } = self.work.project.get_untracked();
        let Some(plan) = plan else { return self.solve() };
        self.figures.begin_epoch();
        let answer = self.figures.ask(ScorerJob::Assess(plan, record));
        spawn_local(async move {
            if let Some(ScorerAnswer::Solution(solution)) = answer.await {
                self.figures.show(*solution, true);
            }
        });
    }

    /// Hands the jobs to the workers as they fall free. Says whether all were done.
    async fn share_out(
        &self,
        epoch: u64,
        count: usize,
        job: &dyn Fn(usize) -> SolverJob,
        heard: &dyn Fn(usize, SolverAnswer),
    ) -> bool {
        let project = &self.work.project.get_untracked();
        let next = &Cell::new(0);
        let is_current = || self.figures.epoch.get_value() == epoch;
        let work = |worker: usize| async move {
            while next.get() < count && is_current() {
                let index = next.replace(next.get() + 1);
                let hear = |answer| _ = is_current().then(|| heard(index, answer));
                let outcome =
                    workers::ask(worker, &project.scenario, &project.terrain, job(index), &hear)
                        .await;
                hear(self.figures.answer_of(outcome)?);
            }
            Some(())
        };
        futures::future::join_all((0..worker_count(project)).map(work)).await;
        is_current()
    }

    fn update_run(&self, change: impl FnOnce(&mut Run)) {
        self.figures.run.update(|run| _ = run.as_mut().map(change));
    }

    fn solve(&'static self) {
        let epoch = self.figures.begin_epoch();
        let scenario = self.work.scenario.get_untracked();
        let tasks = Task::all(&scenario.settings);
        self.figures.run.set(Some(Run {
            findings: tasks.iter().copied().map(Finding::new).collect(),
            shares: vec![0.0; tasks.len()],
            ..Run::default()
        }));
        // The plan in use and the ceiling come first, as the lines that the solvers are drawn against.
        let baseline =
            self.figures.ask(ScorerJob::Assess(Plan::in_use(&scenario), Record::default()));
        spawn_local(async move {
            if let Some(ScorerAnswer::Solution(baseline)) = baseline.await {
                self.update_run(|run| {
                    run.baseline = Some(Progress::of_objective(&scenario.settings, &baseline))
                });
                if self.figures.shown.read_untracked().scenario.network != scenario.network {
                    self.figures.show(*baseline, false);
                }
            }
        });
        let heard = move |index: usize, answer: SolverAnswer| {
            self.update_run(|run| match answer {
                SolverAnswer::Progress(progress, level) => {
                    run.findings[index].history_levels.extend(level);
                    run.shares[index] = progress.share;
                    run.findings[index].record(progress);
                }
                SolverAnswer::Finding(finding) => {
                    run.shares[index] = 1.0;
                    run.findings[index] = finding;
                }
                _ => {}
            });
        };
        spawn_local(async move {
            if self
                .share_out(epoch, tasks.len(), &|index| SolverJob::Run(tasks[index]), &heard)
                .await
            {
                self.conclude(false).await;
            }
        });
    }

    /// Takes the best plan that the findings hold or, with none, the one that was there before.
    async fn conclude(&'static self, was_stopped: bool) {
        let Some(run) = self.figures.run.get_untracked() else { return };
        if was_stopped {
            self.figures.begin_epoch();
        }
        let Some(SolverAnswer::Solution(solution)) =
            self.figures.ask(SolverJob::Conclude(run.findings)).await
        else {
            return;
        };
        self.figures.run.set(None);
        if was_stopped {
            let line = match solution {
                Some(_) => "The best plan found so far is kept.",
                None => "No legal plan had been found yet, so the carriers are as they were.",
            };
            self.messages.note("Planning was cancelled", line, None);
        }
        match solution {
            Some(solution) => self.take(*solution),
            None => self.fall_back(),
        }
        if self.keeper.is_kept() {
            self.keeper.save();
        }
    }

    /// A lesson that has just been opened starts from a plan of its own.
    fn take(&'static self, solution: Solution) {
        let lesson = untrack(|| self.view.current_lesson()).filter(|_| !self.keeper.is_kept());
        let start = lesson.and_then(|(_, lesson)| {
            lesson.first_plan(&self.work.scenario.get_untracked(), &solution)
        });
        self.solved.set(lesson.is_none().then(|| solution.score.plan()));
        self.work.update(|project| {
            project.plan = start.clone().or(Some(solution.score.plan()));
            project.pinned = start.clone().or(project.pinned.take());
            project.record = solution.record.clone();
        });
        if start.is_some() { self.refresh() } else { self.figures.show(solution, true) }
    }

    fn fall_back(&'static self) {
        let scenario = self.work.scenario.get_untracked();
        let before = self
            .work
            .undo_stack
            .with_untracked(|stack| stack.previous()?.plan.clone())
            .filter(|plan| plan.fits(&scenario));
        self.work.update(|own| own.plan = Some(before.unwrap_or_else(|| Plan::in_use(&scenario))));
        self.refresh();
    }

    pub fn cancel(&'static self) {
        match self.figures.run.with_untracked(|run| run.as_ref().map(|run| run.is_study)) {
            Some(false) => spawn_local(self.conclude(true)),
            _ => _ = self.figures.begin_epoch(),
        }
    }

    /// Plans the variants for the trade-off plots.
    pub fn study(&'static self) {
        let epoch = self.figures.begin_epoch();
        self.figures.studies.set(Vec::new());
        self.figures.run.set(Some(Run { is_study: true, ..Run::default() }));
        spawn_local(async move {
            let Some(SolverAnswer::Studies(studies)) =
                self.figures.ask(SolverJob::ListStudies).await
            else {
                return;
            };
            self.update_run(|run| run.shares = vec![0.0; studies.len()]);
            let heard = |index: usize, answer: SolverAnswer| {
                if let SolverAnswer::Study(point) = answer {
                    self.update_run(|run| run.shares[index] = 1.0);
                    self.figures.studies.write().push(*point);
                }
            };
            if self
                .share_out(epoch, studies.len(), &|index| SolverJob::Study(studies[index]), &heard)
                .await
            {
                self.figures.run.set(None);
            }
        });
    }
}

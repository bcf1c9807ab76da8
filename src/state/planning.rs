//! Running the solvers on a pool of workers, and keeping the score up to date.

use super::{App, Selection, Shown};
use crate::platform::workers::{Failure, SCORER, SOLVERS};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::{Answer, Job};
use skyhop_formats::project::Project;
use skyhop_planner::solvers::{Finding, Record, Task};
use skyhop_planner::{Plan, Solution};
use std::cell::Cell;
use std::sync::Arc;

/// Each worker holds its own couplings and terrain, so large jobs get fewer.
const MOST_WORKERS: usize = 4;
const LARGE_NETWORK_LINKS: usize = 5_000;
const LARGE_TERRAIN_CELLS: usize = 30_000_000;

/// A solve under way.
#[derive(Clone, Default, PartialEq)]
pub struct Run {
    pub findings: Vec<Finding>,
    /// How far each task has come, from 0 to 1.
    pub shares: Vec<f64>,
    /// The plan in use and the ceiling.
    pub baseline: Option<skyhop_charts::plot::Progress>,
    /// It plans the variants of the trade-off plots, and not the project.
    pub is_study: bool,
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

impl App {
    /// Stops all work on the project as it was.
    pub(super) fn begin_epoch(self) -> u64 {
        SOLVERS.with(|pool| pool.stop_busy());
        self.run.set(None);
        self.epoch.update_value(|epoch| *epoch += 1);
        self.epoch.get_value()
    }

    fn answer_of(self, outcome: Result<Answer, Failure>) -> Option<Answer> {
        if let Err(Failure::Broken(reason)) = &outcome {
            self.refuse("A worker stopped", format!("{reason}. The browser may be out of memory. Your work is kept; press Plan to try again."), None);
        }
        outcome.ok()
    }

    /// Asks the scorer about the project. `None` if the project has changed meanwhile.
    /// A plan in the job must fit the project as it is now.
    pub fn ask(self, job: Job) -> impl Future<Output = Option<Answer>> {
        let epoch = self.epoch.get_value();
        let (scenario, terrain) = self
            .project
            .with_untracked(|project| (project.scenario.clone(), project.terrain.clone()));
        async move {
            let outcome =
                SCORER.with(|pool| pool.engine(0)).ask(&scenario, &terrain, job, |_| {}).await;
            self.answer_of(outcome).filter(|_| self.epoch.get_value() == epoch)
        }
    }

    pub(super) fn show(self, solution: Solution, is_settled: bool) {
        self.shown.set(Arc::new(Shown { scenario: self.scenario.get_untracked(), solution }));
        self.is_settled.set(is_settled);
    }

    /// Scores the project's plan, or plans if it has none.
    pub(super) fn refresh(self) {
        self.is_settled.set(false);
        let Some((plan, record)) = self
            .project
            .with_untracked(|project| Some((project.plan.clone()?, project.record.clone())))
        else {
            return self.solve();
        };
        self.begin_epoch();
        let answer = self.ask(Job::Assess(plan, record));
        spawn_local(async move {
            if let Some(Answer::Solution(Some(solution))) = answer.await {
                self.show(*solution, true);
            }
        });
    }

    /// Hands the jobs to the workers as they fall free. Says whether all were done.
    async fn share_out(
        self,
        epoch: u64,
        count: usize,
        job: impl Fn(usize) -> Job,
        heard: impl Fn(usize, Answer),
    ) -> bool {
        let (project, next) = (self.project.get_untracked(), Cell::new(0));
        let (project, next, job, heard) = (&project, &next, &job, &heard);
        let work = |worker: usize| async move {
            while next.get() < count && self.epoch.get_value() == epoch {
                let index = next.replace(next.get() + 1);
                let hear = |answer| (self.epoch.get_value() == epoch).then(|| heard(index, answer));
                let engine = SOLVERS.with(|pool| pool.engine(worker));
                hear(
                    self.answer_of(
                        engine
                            .ask(&project.scenario, &project.terrain, job(index), |answer| {
                                _ = hear(answer)
                            })
                            .await,
                    )?,
                );
            }
            Some(())
        };
        futures::future::join_all((0..worker_count(project)).map(work)).await;
        self.epoch.get_value() == epoch
    }

    fn update_run(self, change: impl FnOnce(&mut Run)) {
        self.run.update(|run| _ = run.as_mut().map(change));
    }

    fn solve(self) {
        let (epoch, scenario) = (self.begin_epoch(), self.scenario.get_untracked());
        let tasks = Task::all(&scenario.settings);
        self.run.set(Some(Run {
            findings: tasks.iter().copied().map(Finding::new).collect(),
            shares: vec![0.0; tasks.len()],
            ..Run::default()
        }));
        // The plan in use and the ceiling come first, as the lines that the solvers are drawn against.
        let baseline = self.ask(Job::Assess(Plan::in_use(&scenario), Record::default()));
        spawn_local(async move {
            if let Some(Answer::Solution(Some(baseline))) = baseline.await {
                self.update_run(|run| {
                    run.baseline = Some(skyhop_charts::plot::Progress::of_objective(
                        &scenario.settings,
                        &baseline,
                    ))
                });
                if self.shown.with_untracked(|shown| shown.scenario.network != scenario.network) {
                    self.show(*baseline, false);
                }
            }
        });
        spawn_local(async move {
            let heard = |index: usize, answer: Answer| {
                self.update_run(|run| match answer {
                    Answer::Progress(progress, level) => {
                        run.findings[index].history_levels.extend(level);
                        run.shares[index] = progress.share;
                        run.findings[index].record(progress);
                    }
                    Answer::Finding(finding) => {
                        (run.shares[index], run.findings[index]) = (1.0, finding)
                    }
                    _ => {}
                });
            };
            if self.share_out(epoch, tasks.len(), |index| Job::Run(tasks[index]), heard).await {
                self.conclude(false).await;
            }
        });
    }

    /// Takes the best plan that the findings hold or, with none, the one that was there before.
    async fn conclude(self, was_stopped: bool) {
        let Some(run) = self.run.get_untracked() else { return };
        if was_stopped {
            self.begin_epoch();
        }
        let Some(Answer::Solution(solution)) = self.ask(Job::Conclude(run.findings)).await else {
            return;
        };
        self.run.set(None);
        let before = self
            .done
            .with_untracked(|done| done.last()?.plan.clone())
            .filter(|plan| plan.fits(&self.scenario.read_untracked()));
        self.project.update(|project| match &solution {
            Some(solution) => {
                (project.plan, project.record) =
                    (Some(solution.score.plan()), solution.record.clone())
            }
            None => project.plan = Some(before.unwrap_or_else(|| Plan::in_use(&project.scenario))),
        });
        if was_stopped {
            let line = if solution.is_some() {
                "The best plan found so far is kept."
            } else {
                "No legal plan had been found yet, so the carriers are as they were."
            };
            self.note("Planning was cancelled", line, None);
        }
        match (solution.as_ref().and_then(|solution| self.lesson_start(solution)), solution) {
            (None, Some(solution)) => self.show(*solution, true),
            (None, None) => self.refresh(),
            (start, _) => {
                self.project
                    .update(|project| (project.plan, project.pinned) = (start.clone(), start));
                self.refresh();
            }
        }
        if self.is_kept() {
            self.save();
        }
    }

    pub fn cancel(self) {
        match self.run.with_untracked(|run| run.as_ref().map(|run| run.is_study)) {
            Some(false) => spawn_local(self.conclude(true)),
            _ => _ = self.begin_epoch(),
        }
    }

    /// Plans the variants for the trade-off plots.
    pub fn study(self) {
        let epoch = self.begin_epoch();
        self.studies.set(Vec::new());
        self.run.set(Some(Run { is_study: true, ..Run::default() }));
        spawn_local(async move {
            let Some(Answer::Studies(studies)) = self.ask(Job::ListStudies).await else { return };
            self.update_run(|run| run.shares = vec![0.0; studies.len()]);
            let heard = |index: usize, answer: Answer| {
                if let Answer::Study(point) = answer {
                    self.update_run(|run| run.shares[index] = 1.0);
                    self.studies.update(|points| points.push(*point));
                }
            };
            if self.share_out(epoch, studies.len(), |index| Job::Study(studies[index]), heard).await
            {
                self.run.set(None);
            }
        });
    }

    /// Fetches the inspection whenever the view calls for it.
    pub(super) fn follow_the_selection(self) {
        Effect::new(move || {
            let (shown, selection) = (self.shown.get(), self.view.selection.get());
            let network = &shown.scenario.network;
            let receiver = selection.and_then(|selection| match selection {
                Selection::Link(link) => (link < network.links.len()).then_some(link),
                Selection::Station(station) => Some(
                    network.links.len()
                        + network.dish_stations().iter().position(|&dish| dish == station)?,
                ),
            });
            self.inspection.update(|held| _ = held.take_if(|held| Some(held.receiver) != receiver));
            if let (Some(receiver), true) = (receiver, self.is_settled.get()) {
                let answer = self.ask(Job::Inspect(shown.solution.score.plan(), receiver));
                spawn_local(async move {
                    let answer = answer.await;
                    if let (Some(Answer::Inspection(inspection)), true) =
                        (answer, self.view.selection.get_untracked() == selection)
                    {
                        self.inspection.set(inspection.map(Arc::from));
                    }
                });
            }
        });
    }
}

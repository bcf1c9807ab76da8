//! What the workers have found about the project, and the way to ask them.

use super::context::{provide, use_store};
use super::messages::Messages;
use super::view::View;
use super::work::Work;
use crate::platform::workers::{self, Failure, Job};
use leptos::prelude::*;
use skyhop_app::{SolverJob, StudyPoint};
use skyhop_planner::rules::Rule;
use skyhop_planner::search::{Finding, Trace};
use skyhop_planner::{Scenario, Solution};
use std::sync::Arc;

/// A scenario and the figures that belong to it.
#[derive(Default, PartialEq)]
pub struct Shown {
    pub scenario: Scenario,
    pub solution: Solution,
}

impl Shown {
    /// The links that lack a carrier only because no solver has run since they were drawn.
    pub fn unplanned(&self) -> usize {
        let Solution { score, record, .. } = &self.solution;
        let is_unsolved = record.history_mbps.is_empty() && record.paper.is_none();
        score.violations.iter().filter(|own| is_unsolved && own.rule == Rule::NoCarrier).count()
    }

    /// The violations but for those.
    pub fn breaches(&self) -> usize {
        self.solution.score.violations.len() - self.unplanned()
    }
}

/// A solve under way.
#[derive(Clone, Default, PartialEq)]
pub struct Run {
    pub findings: Vec<Finding>,
    /// How far each task has come, from 0 to 1.
    pub shares: Vec<f64>,
    /// The plan in use and the ceiling.
    pub baseline: Option<skyhop_charts::plot::Progress>,
    /// It plans variants, for the trade-offs or the dishes' sites, and not the project.
    pub is_study: bool,
}

pub struct Figures {
    pub shown: RwSignal<Arc<Shown>>,
    /// Whether `shown` is the finished score of the project.
    pub is_settled: RwSignal<bool>,
    pub run: RwSignal<Option<Run>>,
    pub studies: RwSignal<Vec<StudyPoint>>,
    pub trace: RwSignal<Option<Result<Arc<Trace>, String>>>,
    /// Counts the changes, so that an answer to an older question can be dropped.
    pub(super) epoch: StoredValue<u64>,
    work: &'static Work,
    view: &'static View,
    messages: &'static Messages,
}

impl Figures {
    pub(super) fn provide() {
        provide(Self {
            shown: RwSignal::default(),
            is_settled: RwSignal::default(),
            run: RwSignal::default(),
            studies: RwSignal::default(),
            trace: RwSignal::default(),
            epoch: StoredValue::new(0),
            work: use_store(),
            view: use_store(),
            messages: use_store(),
        });
    }

    /// The figures of the project as it is now. `None` while they are being worked out.
    pub fn settled(&self) -> Option<Arc<Shown>> {
        self.is_settled.get().then(|| self.shown.get())
    }

    /// Stops all work on the project as it was.
    pub(super) fn begin_epoch(&self) -> u64 {
        workers::stop_busy::<SolverJob>();
        self.run.set(None);
        self.epoch.update_value(|epoch| *epoch += 1);
        self.epoch.get_value()
    }

    pub(super) fn answer_of<Answer>(&self, outcome: Result<Answer, Failure>) -> Option<Answer> {
        if let Err(Failure::Broken(reason)) = &outcome {
            let line = format!(
                "{reason}. The browser may be out of memory. Your work is kept; press Plan to \
                 try again."
            );
            self.messages.refuse("A worker stopped", line, None);
            self.run.set(None);
        }
        outcome.ok()
    }

    /// Asks about the project. `None` if it has changed meanwhile. A plan in the job must fit the
    /// project as it is now.
    pub fn ask<J: Job>(&'static self, job: J) -> impl Future<Output = Option<J::Answer>> {
        self.ask_about(self.work.scenario.get_untracked(), job)
    }

    /// The same for another scenario, over the project's terrain.
    pub fn ask_about<J: Job>(
        &'static self,
        scenario: Scenario,
        job: J,
    ) -> impl Future<Output = Option<J::Answer>> {
        let epoch = self.epoch.get_value();
        let terrain = self.work.terrain.get_untracked();
        async move {
            let outcome = workers::ask(0, &scenario, &terrain, job, &|_| {}).await;
            self.answer_of(outcome).filter(|_| self.epoch.get_value() == epoch)
        }
    }

    pub(super) fn show(&self, solution: Solution, is_settled: bool) {
        self.shown.set(Arc::new(Shown { scenario: self.work.scenario.get_untracked(), solution }));
        self.is_settled.set(is_settled);
    }

    /// For when the network or its settings have changed.
    pub(super) fn forget_answers(&self) {
        self.studies.set(Vec::new());
        self.trace.set(None);
        self.view.emphasis.set(Default::default());
        self.messages.clear_notes();
    }
}

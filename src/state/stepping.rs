//! The place in the step-through. Step 0 is the paper's step 1, then comes each round of
//! Algorithm 1, and last its result.

use super::context::{provide, use_store};
use super::figures::{Figures, Shown};
use super::view::View;
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::{ScorerAnswer, ScorerJob, SolverAnswer, SolverJob};
use skyhop_planner::search::{Round, Trace};
use skyhop_planner::{Plan, Solution};
use std::sync::Arc;

#[derive(Clone)]
pub struct Step {
    pub trace: Arc<Trace>,
    pub number: usize,
}

impl Step {
    pub fn last(&self) -> usize {
        self.trace.rounds.len() + 1
    }

    pub fn round(&self) -> Option<&Round> {
        self.trace.rounds.get(self.number.checked_sub(1)?)
    }

    /// What is on air after this step.
    pub fn plan(&self) -> Plan {
        let Plan { links, dishes_mhz, .. } = self.trace.plan.clone();
        let links = match self.round() {
            Some(round) => round.on_air.clone(),
            None if self.number == 0 => vec![None; links.len()],
            None => links,
        };
        Plan::new(links, dishes_mhz)
    }

    /// The links that this step has placed.
    pub fn placed(&self) -> Vec<usize> {
        let placed =
            |round: &Round| round.chosen.iter().map(|&(row, _)| round.links[row]).collect();
        self.round().map(placed).unwrap_or_default()
    }
}

pub struct Stepping {
    /// The figures of the links that the step-through has put on air so far.
    pub stepped: RwSignal<Option<Arc<Shown>>>,
    figures: &'static Figures,
    view: &'static View,
}

impl Stepping {
    pub(super) fn provide() {
        let stepping =
            provide(Self { stepped: RwSignal::default(), figures: use_store(), view: use_store() });
        Effect::new(move || stepping.fetch_trace());
        Effect::new(move || stepping.score_step());
    }

    pub fn step(&self) -> Option<Step> {
        let step = Step { number: self.view.step.get()?, trace: self.figures.trace.get()?.ok()? };
        Some(Step { number: step.number.min(step.last()), ..step })
    }

    /// Forwards or backwards, as far as the method goes.
    pub fn step_by(&self, steps: isize) {
        if let Some(step) = untrack(|| self.step()) {
            self.view.step.set(Some(step.number.saturating_add_signed(steps).min(step.last())));
        }
    }

    fn fetch_trace(&'static self) {
        if self.view.step.get().is_some()
            && self.figures.is_settled.get()
            && self.figures.trace.with(Option::is_none)
        {
            let answer = self.figures.ask(SolverJob::Trace);
            spawn_local(async move {
                if let Some(SolverAnswer::Trace(trace)) = answer.await {
                    self.figures.trace.set(Some(trace.map(Arc::from)));
                }
            });
        }
    }

    fn score_step(&'static self) {
        let Some((step, shown)) =
            self.step().and_then(|step| Some((step, self.figures.settled()?)))
        else {
            return self.stepped.set(None);
        };
        let answer = self.figures.ask(ScorerJob::Score(step.plan()));
        spawn_local(async move {
            if let Some(ScorerAnswer::Score(score)) = answer.await
                && untrack(|| self.step()).is_some()
            {
                let solution = Solution { score: *score, traffic: None, ..shown.solution.clone() };
                self.stepped
                    .set(Some(Arc::new(Shown { scenario: shown.scenario.clone(), solution })));
            }
        });
    }
}

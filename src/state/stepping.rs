//! The place in the step-through. Step 0 is the paper's step 1, then comes each round of
//! Algorithm 1, and last its result.

use super::{App, Shown};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::{Answer, Job};
use skyhop_planner::solvers::{Round, Trace};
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

impl App {
    pub fn step(self) -> Option<Step> {
        let (number, trace) = (self.view.step.get()?, self.trace.get()?.ok()?);
        let step = Step { number, trace };
        Some(Step { number: number.min(step.last()), ..step })
    }

    /// Forwards or backwards, as far as the method goes.
    pub fn step_by(self, steps: isize) {
        if let Some(step) = untrack(|| self.step()) {
            self.view.step.set(Some(step.number.saturating_add_signed(steps).min(step.last())));
        }
    }

    /// Fetches the trace when the step-through opens, and the score of each step.
    pub(super) fn follow_the_steps(self) {
        Effect::new(move || {
            if self.view.step.get().is_some()
                && self.is_settled.get()
                && self.trace.with(Option::is_none)
            {
                let answer = self.ask(Job::Trace);
                spawn_local(async move {
                    if let Some(Answer::Trace(trace)) = answer.await {
                        self.trace.set(Some(trace.map(Arc::from)));
                    }
                });
            }
        });
        Effect::new(move || {
            let Some(step) = self.step().filter(|_| self.is_settled.get()) else {
                return self.stepped.set(None);
            };
            let (shown, answer) = (self.shown.get(), self.ask(Job::Score(step.plan())));
            spawn_local(async move {
                if let (Some(Answer::Score(score)), Some(_)) =
                    (answer.await, untrack(|| self.step()))
                {
                    let solution = Solution { score: *score, ..shown.solution.clone() };
                    self.stepped
                        .set(Some(Arc::new(Shown { scenario: shown.scenario.clone(), solution })));
                }
            });
        });
    }
}

//! Steps that can be undone and redone.

use super::App;
use leptos::prelude::*;
use skyhop_formats::project::Project;
use skyhop_planner::solvers::Record;
use skyhop_planner::{Draft, Faults};

const MOST_UNDOS: usize = 100;

/// Whether the two differ at most in their plans and names, so that what the solvers learnt holds.
fn is_same_problem(a: &Project, b: &Project) -> bool {
    let nameless = |project: &Project| {
        let mut draft = Draft { name: String::new(), ..Draft::clone(&project.scenario) };
        draft.network.stations.iter_mut().for_each(|station| station.name.clear());
        draft
    };
    a.terrain == b.terrain && (a.scenario == b.scenario || nameless(a) == nameless(b))
}

impl App {
    pub fn refuse_change(self, faults: impl Into<Faults>) {
        self.refuse("That change was not made", faults, None);
    }

    /// Puts another state of the same project in place.
    pub(super) fn replace(self, next: Project) {
        if self
            .project
            .with_untracked(|now| now.scenario != next.scenario || now.terrain != next.terrain)
        {
            self.forget_answers();
        }
        self.project.set(next);
        self.clear_errors();
        self.refresh();
        self.save();
    }

    pub(super) fn forget_answers(self) {
        self.studies.set(Vec::new());
        self.trace.set(None);
        self.view.emphasis.set(Default::default());
        self.messages.update(|messages| {
            messages.retain(|message| message.is_error || message.offer.is_some())
        });
    }

    pub(super) fn remember(self, before: Project) {
        self.done.update(|done| {
            done.drain(..done.len().saturating_sub(MOST_UNDOS));
            done.push(before);
        });
        self.undone.set(Vec::new());
    }

    /// One step that can be undone. If it is refused, nothing changes. Says whether it was taken.
    pub fn change(self, change: impl FnOnce(&mut Project) -> Result<(), Faults>) -> bool {
        let (before, mut next) = (self.project.get_untracked(), self.project.get_untracked());
        if let Err(faults) = change(&mut next) {
            self.refuse_change(faults);
            return false;
        }
        if !is_same_problem(&before, &next) {
            next.record = Record::default();
        }
        self.remember(before);
        self.replace(next);
        true
    }

    pub fn undo(self) {
        self.travel(self.done, self.undone);
    }

    pub fn redo(self) {
        self.travel(self.undone, self.done);
    }

    fn travel(self, from: RwSignal<Vec<Project>>, to: RwSignal<Vec<Project>>) {
        if let Some(next) = from.try_update(Vec::pop).flatten() {
            to.update(|to| to.push(self.project.get_untracked()));
            self.replace(next);
        }
    }
}

//! Steps that can be undone and redone.

use super::context::{provide, use_store};
use super::figures::Figures;
use super::messages::Messages;
use super::planning::Planning;
use super::saving::Keeper;
use super::view::View;
use super::work::Work;
use leptos::prelude::*;
use skyhop_formats::project::Project;
use skyhop_planner::outcome::Record;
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

pub struct History {
    work: &'static Work,
    figures: &'static Figures,
    planning: &'static Planning,
    keeper: &'static Keeper,
    view: &'static View,
    messages: &'static Messages,
}

impl History {
    pub(super) fn provide() {
        provide(Self {
            work: use_store(),
            figures: use_store(),
            planning: use_store(),
            keeper: use_store(),
            view: use_store(),
            messages: use_store(),
        });
    }

    /// Puts another state of the same project in place.
    pub(super) fn replace(&self, next: Project) {
        let now = self.work.project.get_untracked();
        if now.scenario != next.scenario || now.terrain != next.terrain {
            self.figures.forget_answers();
        }
        // Failures go by number, and would fall on other hops and stations.
        let counts =
            |own: &Project| [own.scenario.network.links.len(), own.scenario.network.stations.len()];
        if counts(&now) != counts(&next) {
            self.view.incident.update(|incident| {
                incident.failed_links.clear();
                incident.failed_stations.clear();
            });
        }
        self.work.update(|own| *own = next);
        self.messages.clear_errors();
        self.planning.refresh();
        self.keeper.save();
    }

    pub(super) fn remember(&self, before: Project) {
        self.work.done.update(|done| {
            done.drain(..done.len().saturating_sub(MOST_UNDOS));
            done.push(before);
        });
        self.work.undone.set(Vec::new());
    }

    /// One step that can be undone. If it is refused, nothing changes. Says whether it was taken.
    pub fn change(&self, change: impl FnOnce(&mut Project) -> Result<(), Faults>) -> bool {
        let mut next = self.work.project.get_untracked();
        let outcome = change(&mut next);
        self.take(outcome.map(|()| next))
    }

    fn take(&self, next: Result<Project, Faults>) -> bool {
        let Ok(mut next) = next.map_err(|faults| self.messages.refuse_change(faults)) else {
            return false;
        };
        let before = self.work.project.get_untracked();
        if !is_same_problem(&before, &next) {
            next.record = Record::default();
        }
        self.remember(before);
        self.replace(next);
        true
    }

    pub fn undo(&self) {
        self.travel(self.work.done, self.work.undone);
    }

    pub fn redo(&self) {
        self.travel(self.work.undone, self.work.done);
    }

    fn travel(&self, from: RwSignal<Vec<Project>>, to: RwSignal<Vec<Project>>) {
        if let Some(next) = from.try_update(Vec::pop).flatten() {
            to.write().push(self.work.project.get_untracked());
            self.replace(next);
        }
    }
}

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
use skyhop_planner::Faults;
use skyhop_planner::edit::UndoStack;
use skyhop_planner::outcome::Record;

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
        self.work.undo_stack.write().remember(before);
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
        if before.terrain != next.terrain || !before.scenario.poses_same_problem(&next.scenario) {
            next.record = Record::default();
        }
        self.remember(before);
        self.replace(next);
        true
    }

    pub fn undo(&self) {
        self.travel(UndoStack::undo);
    }

    pub fn redo(&self) {
        self.travel(UndoStack::redo);
    }

    fn travel(&self, step: fn(&mut UndoStack<Project>, Project) -> Option<Project>) {
        let now = self.work.project.get_untracked();
        if let Some(next) = self.work.undo_stack.try_update(|stack| step(stack, now)).flatten() {
            self.replace(next);
        }
    }
}

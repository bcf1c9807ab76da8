//! Dragging a station or the beam. The scores follow, and the whole drag is one step to undo.

use super::App;
use super::editing::{aim_beam, rounded};
use leptos::prelude::*;
use skyhop_app::{Answer, Job};
use skyhop_formats::project::Project;
use skyhop_planner::solvers::Record;
use skyhop_planner::{Draft, Plan, Solution};
use skyhop_propagation::geometry::LatLon;

#[derive(Default)]
pub(super) struct Drag {
    /// The project before it.
    start: Option<Project>,
    is_scoring: bool,
}

impl App {
    pub fn drag_station(self, station: usize, place: LatLon) {
        self.drag(|draft| {
            let station = &mut draft.network.stations[station];
            (station.lat_deg, station.lon_deg) = (rounded(place.lat_deg), rounded(place.lon_deg));
        });
    }

    pub fn drag_beam(self, centre: LatLon) {
        self.drag(|draft| aim_beam(&mut draft.settings, Some(centre)));
    }

    /// A place that the scenario refuses, such as on top of a neighbour, is passed over.
    fn drag(self, change: impl FnOnce(&mut Draft)) {
        let Ok(scenario) = self.scenario.get_untracked().edited(change) else { return };
        if self.drag.with_value(|drag| drag.start.is_none()) {
            self.drag.update_value(|drag| drag.start = Some(self.project.get_untracked()));
            self.accept_import();
            self.begin_epoch();
            self.forget_answers();
            self.is_settled.set(false);
        }
        self.project.update(|project| {
            project.plan.get_or_insert_with(|| Plan::in_use(&scenario));
            (project.scenario, project.record) = (scenario, Record::default());
        });
        if !self
            .drag
            .try_update_value(|drag| std::mem::replace(&mut drag.is_scoring, true))
            .unwrap_or(true)
        {
            leptos::task::spawn_local(self.follow_drag());
        }
    }

    /// One score at a time, always of the newest position.
    async fn follow_drag(self) {
        while let (Some(plan), true) = (
            self.project.with_untracked(|project| project.plan.clone()),
            self.drag.with_value(|drag| drag.start.is_some()),
        ) {
            let scenario = self.scenario.get_untracked();
            let Some(Answer::Score(score)) = self.ask(Job::Follow(plan)).await else { break };
            self.show(Solution { score: *score, ..Solution::default() }, false);
            if self.scenario.with_untracked(|now| *now == scenario) {
                break;
            }
        }
        self.drag.update_value(|drag| drag.is_scoring = false);
    }

    pub fn end_drag(self) {
        if let Some(start) = self.drag.try_update_value(|drag| drag.start.take()).flatten() {
            let mut dragged = self.project.get_untracked();
            // A solve that the drag broke off starts again.
            dragged.plan.take_if(|_| start.plan.is_none());
            self.remember(start);
            self.replace(dragged);
        }
    }
}

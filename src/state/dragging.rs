//! Dragging a station or the beam. The scores follow, and the whole drag is one step to undo.

use super::context::{provide, use_store};

use super::figures::Figures;
use super::history::History;
use super::previewing::Previewing;
use super::work::Work;
use leptos::prelude::*;
use skyhop_app::{ScorerAnswer, ScorerJob};
use skyhop_formats::project::Project;
use skyhop_planner::edit::{Edit, StationEdit};
use skyhop_planner::outcome::Record;
use skyhop_planner::{Plan, Solution};
use skyhop_propagation::geometry::LatLon;

pub struct Dragger {
    /// The project before the drag.
    start: StoredValue<Option<Project>>,
    is_scoring: StoredValue<bool>,
    work: &'static Work,
    figures: &'static Figures,
    history: &'static History,
    previewing: &'static Previewing,
}

impl Dragger {
    pub(super) fn provide() {
        provide(Self {
            start: StoredValue::default(),
            is_scoring: StoredValue::default(),
            work: use_store(),
            figures: use_store(),
            history: use_store(),
            previewing: use_store(),
        });
    }

    pub fn drag_station(&'static self, station: usize, place: LatLon) {
        // About 10 cm, which keeps links and tables short.
        let [lat_deg, lon_deg] =
            [place.lat_deg, place.lon_deg].map(|deg| (deg * 1e6).round() / 1e6);
        self.drag(Edit::Station(station, StationEdit::Move(LatLon::new(lat_deg, lon_deg))));
    }

    pub fn drag_beam(&'static self, centre: LatLon) {
        self.drag(Edit::AimBeam(Some(centre)));
    }

    fn is_dragging(&self) -> bool {
        self.start.with_value(Option::is_some)
    }

    /// A place that the scenario refuses, such as on top of a neighbour, is passed over.
    fn drag(&'static self, edit: Edit) {
        let edited =
            self.work.project.with_untracked(|now| edit.apply(&now.scenario, None, &now.terrain));
        let Ok(scenario) = edited.map(|edited| edited.scenario) else { return };
        if !self.is_dragging() {
            self.start.set_value(Some(self.work.project.get_untracked()));
            self.previewing.accept();
            self.figures.begin_epoch();
            self.figures.forget_answers();
            self.figures.is_settled.set(false);
        }
        self.work.update(|project| {
            project.plan.get_or_insert_with(|| Plan::in_use(&scenario));
            project.set_scenario(scenario);
            project.record = Record::default();
        });
        if !self.is_scoring.get_value() {
            self.is_scoring.set_value(true);
            leptos::task::spawn_local(self.follow());
        }
    }

    /// One score at a time, always of the newest position.
    async fn follow(&'static self) {
        while self.is_dragging() {
            let Project { scenario, plan: Some(plan), .. } = self.work.project.get_untracked()
            else {
                break;
            };
            let Some(ScorerAnswer::Score(score)) = self.figures.ask(ScorerJob::Follow(plan)).await
            else {
                break;
            };
            self.figures.show(Solution { score: *score, ..Solution::default() }, false);
            if *self.work.scenario.read_untracked() == scenario {
                break;
            }
        }
        self.is_scoring.set_value(false);
    }

    pub fn release(&self) {
        if let Some(start) = self.start.try_update_value(Option::take).flatten() {
            let mut dragged = self.work.project.get_untracked();
            // A solve that the drag broke off starts again.
            dragged.plan.take_if(|_| start.plan.is_none());
            self.history.remember(start);
            self.history.replace(dragged);
        }
    }
}

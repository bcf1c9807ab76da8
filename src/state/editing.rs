//! Handing the user's edits to the planner, which knows what they mean, and showing what comes of them.

use super::context::{provide, use_store};
use super::history::History;
use super::messages::Messages;
use super::previewing::Previewing;
use super::view::{Selection, View};
use super::work::Work;
use crate::platform::focus;
use leptos::prelude::*;
use skyhop_planner::edit::{Edit, HopEdit, Intent, StationEdit};
use skyhop_planner::{Draft, Faults};
use skyhop_propagation::geometry::LatLon;

pub struct Editor {
    work: &'static Work,
    messages: &'static Messages,
    history: &'static History,
    previewing: &'static Previewing,
    view: &'static View,
}

impl Editor {
    pub(super) fn provide() {
        provide(Self {
            work: use_store(),
            messages: use_store(),
            history: use_store(),
            previewing: use_store(),
            view: use_store(),
        });
    }

    /// One step that can be undone. Says whether it was taken; if not, the user has been told why.
    pub fn apply(&self, edit: Edit) -> bool {
        let link_count = || self.work.scenario.read_untracked().network.links.len();
        let count_before = link_count();
        let mut remarks = Vec::new();
        let is_taken = self.history.change(|project| {
            let edited = edit.apply(&project.scenario, project.plan.as_ref(), &project.terrain)?;
            project.set_scenario(edited.scenario);
            project.plan = edited.plan;
            remarks = edited.remarks;
            Ok(())
        });
        if is_taken && !edit.spares_the_network() {
            self.previewing.accept();
        }
        // Links were removed, set aside or taken in, so the selected one may have another number.
        if link_count() < count_before || link_count() > count_before && edit.spares_the_network() {
            self.view.select(None);
        }
        remarks
            .iter()
            .for_each(|remark| self.messages.note(remark.title(), remark.to_string(), None));
        is_taken
    }

    /// For what a file changes in the draft, such as the climate.
    pub fn replan_with(&self, change: impl FnOnce(&mut Draft) -> Result<(), Faults>) -> bool {
        let mut draft = Draft::clone(&self.work.scenario.read_untracked());
        let changed = change(&mut draft).map_err(|faults| self.messages.refuse_change(faults));
        changed.is_ok() && self.apply(Edit::Redraft(Box::new(draft)))
    }

    pub fn set_setting(&self, key: &str, value: &str) -> bool {
        self.apply(Edit::setting(key, value))
    }

    /// For a setting that no plan depends on, such as a storm's size.
    pub fn set_setting_in_place(&self, key: &str, value: &str) -> bool {
        self.apply(Edit::SettingInPlace(key.into(), value.into()))
    }

    /// Selects the new station.
    pub fn add_station(&self, name: &str, place: LatLon) -> bool {
        let station = self.work.scenario.read_untracked().network.stations.len();
        let is_added = self.apply(Edit::AddStation(name.into(), place));
        if is_added {
            self.view.select(Some(Selection::Station(station)));
        }
        is_added
    }

    /// In the band that is shown.
    pub fn add_hop(&self, from: usize, to: usize) -> bool {
        self.apply(Edit::AddHop([from, to], untrack(|| self.work.band())))
    }

    /// Heights that are tried on the profile are proposals, even in place of assumed ones.
    pub fn set_heights(&self, link: usize, heights_m: [Option<f64>; 2]) -> bool {
        self.apply(Edit::Hop(link, HopEdit::HeightsM(heights_m)).meant_as(Intent::Proposal))
    }

    pub fn delete(&self, selection: Selection) {
        let edit = match selection {
            Selection::Link(link) => Edit::Hop(link, HopEdit::Delete),
            Selection::Station(station) => Edit::Station(station, StationEdit::Delete),
        };
        if self.apply(edit) {
            self.view.select(None);
            focus::back();
        }
    }
}

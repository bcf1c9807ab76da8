//! Carrying an edit out, and validating what comes of it.

use super::editing::{Editing, Outcome};
use super::error::EditError;
use super::remark::Remark;
use super::request::{Edit, HopEdit, LinkEnd};
use crate::draft::Draft;
use crate::outcome::Remedy;
use crate::plan::Plan;
use crate::scenario::Scenario;
use skyhop_propagation::terrain::Terrain;
use std::mem::take;
use std::sync::Arc;

/// What an edit gives.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edited {
    /// Validated again.
    pub scenario: Scenario,
    /// It fits the scenario. `None` is to be planned afresh.
    pub plan: Option<Plan>,
    /// What the user should hear of.
    pub remarks: Vec<Remark>,
}

impl Edit {
    /// The scenario and the plan after this edit.
    ///
    /// A change to the network keeps the plan, with any new links off the air. A change of settings, or
    /// one that calls for other carriers, drops it. With no plan before, there is none after.
    pub fn apply(
        &self,
        scenario: &Scenario,
        plan: Option<&Plan>,
        terrain: &Terrain,
    ) -> Result<Edited, EditError> {
        if plan.is_some_and(|plan| !plan.fits(scenario)) {
            return Err(EditError::UnsoundPlan);
        }
        let mut editing = Editing::new(scenario, plan, terrain);
        editing.make(self)?;
        editing.finish()
    }
}

impl Editing<'_> {
    fn make(&mut self, edit: &Edit) -> Outcome {
        match edit {
            Edit::Hop(link, edit) => self.change_hop(*link, edit)?,
            Edit::Station(station, edit) => self.change_station(*station, edit)?,
            Edit::AddStation(name, place) => self.add_station(name, *place)?,
            Edit::AddHop(stations, band) => self.add_hop(*stations, *band)?,
            Edit::Equip(links, choice) => self.equip(links, choice)?,
            Edit::FitGains(fit) => self.fit_gains(fit),
            Edit::LockAllAsPlanned => self.lock(&self.all_links())?,
            Edit::LockAllAsInUse => self.lock_all_as_in_use(),
            Edit::UnlockAll => self.unlock(&self.all_links()),
            Edit::Adopt => self.adopt()?,
            Edit::SetPlan(plan) => self.set_plan(plan)?,
            Edit::GoBack(scenario, plan) => self.go_back(scenario, plan)?,
            Edit::Replan => self.replan(),
            Edit::Settings(values) => self.change_settings(values)?,
            Edit::SettingInPlace(key, value) => self.draft.settings.set(key, value)?,
            Edit::Preset(preset) => self.set_preset(*preset),
            Edit::ResetSettings => self.reset_settings()?,
            Edit::AimBeam(centre) => self.draft.settings.aim_beam(*centre)?,
            Edit::AddTraffic(demand) => self.add_traffic(demand)?,
            Edit::SiteDishes(stations) => self.site_dishes(stations)?,
            Edit::TakeGroundFromTerrain => self.take_ground_from_terrain(),
            Edit::AddEquipment(equipment) => self.add_equipment(equipment),
            Edit::AddPattern(pattern) => self.add_pattern(pattern)?,
            Edit::RemovePatterns => self.remove_patterns()?,
            Edit::Rename(name) => self.draft.name = name.trim().into(),
            Edit::Redraft(draft) => {
                self.draft = Draft::clone(draft);
                self.replan();
            }
            Edit::Meant(intent, edit) => {
                self.intent = Some(*intent);
                self.make(edit)?;
            }
        }
        Ok(())
    }

    fn change_hop(&mut self, link: usize, edit: &HopEdit) -> Outcome {
        self.require_link(link)?;
        let hop = self.hop(link);
        match *edit {
            HopEdit::Delete => self.remove_links(&|link| hop.links.contains(&link)),
            HopEdit::Configure(configuration) => self.configure(hop, configuration)?,
            HopEdit::Band(band) => self.set_band(hop, band)?,
            HopEdit::HeightsM(heights_m) => {
                for (end, height_m) in LinkEnd::BOTH.into_iter().zip(heights_m) {
                    height_m.inspect(|&height_m| self.set_height(link, end, height_m));
                }
            }
            HopEdit::GainDbi(end, gain_dbi) => self.set_gain(link, end, gain_dbi),
            HopEdit::FeederLossDb(end, loss_db) => self.set_feeder_loss(link, end, loss_db),
            HopEdit::WidthMhz(width_mhz) => self.set_width(hop, width_mhz),
            HopEdit::PowerDbw(power_dbw) => self.set_power(link, power_dbw),
            HopEdit::PlannedPowerDbw(power_dbw) => self.set_planned_power(link, power_dbw)?,
            HopEdit::AtpcDb(atpc_db) => self.set_atpc(hop, atpc_db),
            HopEdit::RequiredMbps(rate_mbps) => {
                hop.ways().iter().for_each(|links| self.share_rate(links, rate_mbps))
            }
            HopEdit::MaxPowerDbw(most_dbw) => {
                self.require_of(&self.same_way(link), &|link| link.max_power_dbw = most_dbw)
            }
            HopEdit::MinSinrDb(floor_db) => {
                self.require_of(&self.same_way(link), &|link| link.min_sinr_db = floor_db)
            }
            HopEdit::TargetPct(target_pct) => {
                self.require_of(&hop.links, &|link| link.target_pct = target_pct)
            }
            HopEdit::Tune(carrier) => self.tune(link, carrier)?,
            HopEdit::Lock => self.lock_hop(hop)?,
            HopEdit::Unlock => self.unlock(&hop.links),
            HopEdit::Remedy(Remedy::Vertical) if hop.is_xpic => {
                return Err(EditError::XpicTakesBothPolarizations);
            }
            HopEdit::Remedy(remedy) => {
                remedy.propose(&mut self.draft, hop, link);
                self.replan();
            }
        }
        Ok(())
    }

    pub(super) fn all_links(&self) -> Vec<usize> {
        (0..self.before.network.links.len()).collect()
    }

    fn finish(mut self) -> Result<Edited, EditError> {
        let count = self.draft.network.links.len();
        let scenario = Scenario::new(self.draft)?;
        let (powers_dbw, atpc_db) = (take(&mut self.plan.powers_dbw), take(&mut self.plan.atpc_db));
        let plan = self.plan.with_powers(powers_dbw).with_atpc(atpc_db);
        // Links that were set aside or taken in leave the others with new numbers.
        let plan = (self.has_plan && scenario.network.links.len() == count).then_some(plan);
        if plan.as_ref().is_some_and(|plan| !plan.fits(&scenario)) {
            return Err(EditError::UnsoundPlan);
        }
        Ok(Edited { scenario, plan, remarks: self.remarks })
    }
}

impl Scenario {
    /// Whether the two differ at most in names, so that what the solvers learnt of one holds for the other.
    pub fn poses_same_problem(&self, other: &Scenario) -> bool {
        let nameless = |scenario: &Scenario| {
            let mut draft = Draft { name: String::new(), ..Draft::clone(scenario) };
            let today = draft.today.iter_mut().flat_map(|today| &mut Arc::make_mut(today).stations);
            draft.network.stations.iter_mut().chain(today).for_each(|station| station.name.clear());
            draft
        };
        self == other || nameless(self) == nameless(other)
    }
}

//! Locking and unlocking. A lock writes what the plan gives a link into the draft, as a proposal.

use super::editing::{Editing, Outcome};
use super::error::EditError;
use crate::carrier::Carrier;
use crate::figures::Figures;
use crate::hops::Hop;
use crate::plan::Plan;
use crate::settings::PowerChanges;
use std::sync::Arc;

impl Editing<'_> {
    pub(super) fn lock_hop(&mut self, hop: &Hop) -> Outcome {
        self.require_plan()?;
        if hop.links.iter().all(|&link| self.plan.links[link].is_none()) {
            return Err(EditError::OffAir(self.before.network.hop_name(hop.links[0])));
        }
        self.lock(&hop.links)
    }

    /// Those that the plan leaves off the air stay unlocked.
    pub(super) fn lock(&mut self, links: &[usize]) -> Outcome {
        self.require_plan()?;
        // Even with nothing on air today, since a locked link is still to be installed.
        self.draft.put_today_aside();
        if links.iter().any(|&link| self.plan.powers_dbw[link].is_some()) {
            self.spell_out_common_power();
        }
        for &link in links {
            if let Some(carrier) = self.plan.links[link] {
                self.hold_power(link);
                self.hold_carrier(link, carrier);
            }
        }
        Ok(())
    }

    pub(super) fn lock_all_as_in_use(&mut self) {
        let today = self.before.today();
        let mut links = self.all_links();
        links.retain(|&link| today.carrier_in_use(link).is_some());
        self.draft.keep_today();
        self.unlock(&links);
        for link in links {
            self.plan.links[link] = today.carrier_in_use(link);
            (self.plan.powers_dbw[link], self.plan.atpc_db[link]) = (None, None);
            today.carrier_in_use(link).inspect(|&carrier| self.hold_carrier(link, carrier));
        }
        self.plan.dishes_mhz = Plan::in_use(self.before).dishes_mhz;
    }

    /// A setting that gives all links one power would hide the power of a locked link.
    fn spell_out_common_power(&mut self) {
        let Some(power_dbw) = self.draft.settings.power_dbw else { return };
        let today = self.draft.today.iter_mut().flat_map(|today| &mut Arc::make_mut(today).links);
        for link in self.draft.network.links.iter_mut().chain(today) {
            link.power_dbw = power_dbw;
            link.unmark(Figures::POWER);
        }
        self.draft.settings.take_powers_from_file();
    }

    /// A link that is turned down keeps the range that it had.
    fn hold_power(&mut self, index: usize) {
        let least_dbw = *self.draft.power_range_dbw(index).start();
        let link = &mut self.draft.network.links[index];
        link.atpc_db = self.plan.atpc_db[index].take().unwrap_or(link.atpc_db);
        let Some(power_dbw) = self.plan.powers_dbw[index].take() else { return };
        if power_dbw < link.power_dbw {
            link.max_power_dbw.get_or_insert(link.power_dbw);
            link.min_power_dbw.get_or_insert(least_dbw);
        }
        link.power_dbw = power_dbw;
    }

    /// A link with no width of its own gets none, and so goes on following the settings.
    fn hold_carrier(&mut self, index: usize, carrier: Carrier) {
        let is_usual = carrier.bandwidth_mhz == self.before.bands().usual_width_mhz(index);
        let link = &mut self.draft.network.links[index];
        (link.locked, link.freq_mhz) = (true, Some(carrier.freq_mhz));
        // The carriers that showed it to be XPIC are overwritten.
        link.is_xpic |= self.before.hops().xpic_twin(index).is_some();
        if link.bandwidth_mhz.is_some() || !is_usual {
            link.bandwidth_mhz = Some(carrier.bandwidth_mhz);
        }
        link.polarization = carrier.polarization.or(link.polarization);
    }

    pub(super) fn unlock(&mut self, links: &[usize]) {
        for &link in links.iter().filter(|&&link| self.before.network.links[link].locked) {
            self.draft.network.links[link].locked = false;
            self.release_carrier(link);
            self.release_power(link);
        }
    }

    /// Puts back what a solver may choose, so that the next plan starts from today's carrier again.
    fn release_carrier(&mut self, index: usize) {
        let leaves_xpic = self.before.today().hops().of(index).is_xpic && !self.hop(index).is_xpic;
        if leaves_xpic {
            // Today's carriers would make the hop XPIC again.
            return;
        }
        let today = self.draft.link_today(index).cloned();
        let settings = &self.before.settings;
        let link = &mut self.draft.network.links[index];
        match today.as_ref().and_then(|today| today.freq_mhz) {
            Some(freq_mhz) => link.freq_mhz = Some(freq_mhz),
            None => link.take_off_air(),
        }
        let Some(today) = today else { return };
        if settings.polarization {
            link.polarization = today.polarization;
        }
        if !settings.own_widths || settings.plans_widths() {
            link.bandwidth_mhz = today.bandwidth_mhz;
        }
    }

    /// A power that a plan could have chosen goes back into the plan. One that was typed or tried stays.
    fn release_power(&mut self, index: usize) {
        let Some(today) = self.draft.link_today(index).cloned() else { return };
        let link = &mut self.draft.network.links[index];
        let was_planned = link.power_dbw != today.power_dbw
            && link.tx_loss_db == today.tx_loss_db
            && link.max_power_dbw == today.max_power_dbw.or(Some(today.power_dbw));
        if was_planned {
            self.plan.powers_dbw[index] = Some(link.power_dbw);
            link.power_dbw = today.power_dbw;
            link.max_power_dbw = today.max_power_dbw;
            link.min_power_dbw = today.min_power_dbw;
        }
        let plans_atpc = self.before.settings.power_changes == PowerChanges::Atpc;
        if plans_atpc && link.atpc_db != today.atpc_db {
            self.plan.atpc_db[index] = Some(std::mem::replace(&mut link.atpc_db, today.atpc_db));
        }
    }
}

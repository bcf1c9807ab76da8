//! Changing the plan by hand, and adopting it.

use super::editing::{Editing, Outcome};
use super::error::EditError;
use super::remark::Remark;
use crate::carrier::Carrier;
use crate::network::Polarization;
use crate::plan::Plan;

impl Editing<'_> {
    pub(super) fn set_plan(&mut self, plan: &Plan) -> Outcome {
        if !plan.fits(self.before) {
            return Err(EditError::UnsoundPlan);
        }
        (self.plan, self.has_plan) = (plan.clone(), true);
        Ok(())
    }

    pub(super) fn tune(&mut self, link: usize, carrier: Carrier) -> Outcome {
        self.require_plan()?;
        let hops = self.before.hops();
        let partner_mhz = self.before.bands().of_link(link).partner_mhz(carrier.freq_mhz);
        let back = hops.return_link(link).zip(partner_mhz).map(|(back, freq_mhz)| {
            let bandwidth_mhz = self.plan.links[back].unwrap_or(carrier).bandwidth_mhz;
            (back, Carrier { freq_mhz, bandwidth_mhz, ..carrier })
        });
        let mut moves: Vec<(usize, Carrier)> = [(link, carrier)].into_iter().chain(back).collect();
        let twins = moves.iter().filter_map(|&(link, carrier)| {
            let polarization = carrier.polarization.map(Polarization::crossed);
            Some((hops.xpic_twin(link)?, Carrier { polarization, ..carrier }))
        });
        moves.extend(Vec::from_iter(twins));
        self.require_unlocked(moves.iter().map(|&(link, _)| link))?;
        moves.into_iter().for_each(|(link, carrier)| self.plan.links[link] = Some(carrier));
        Ok(())
    }

    pub(super) fn set_planned_power(&mut self, link: usize, power_dbw: Option<f64>) -> Outcome {
        self.require_plan()?;
        for link in self.same_way(link) {
            let range_dbw = self.before.power_range_dbw(link);
            if power_dbw.is_some_and(|power_dbw| !range_dbw.contains(&power_dbw)) {
                let (least_dbw, most_dbw) = range_dbw.into_inner();
                return Err(EditError::PowerOutOfRange { least_dbw, most_dbw });
            }
            self.plan.powers_dbw[link] = power_dbw;
        }
        Ok(())
    }

    pub(super) fn adopt(&mut self) -> Outcome {
        self.require_plan()?;
        let powers_dbw = std::mem::take(&mut self.plan.powers_dbw);
        self.plan.clone().with_powers(powers_dbw).write_into(&mut self.draft);
        self.plan.atpc_db.clear();
        self.remarks.push(Remark::Adopted);
        Ok(())
    }
}

//! Going back to an earlier state of the project, such as that of a pinned plan.

use super::editing::{Editing, Outcome};
use super::error::EditError;
use super::remark::Remark;
use crate::draft::Draft;
use crate::faults::Faults;
use crate::network::{Link, Network};
use crate::plan::Plan;
use crate::scenario::Scenario;

impl Draft {
    fn network_today(&self) -> Network {
        self.today.as_deref().cloned().unwrap_or_else(|| self.network.whole())
    }

    /// Less the locks, and the numbers that only order the hops.
    fn links_on_air_today(&self) -> Vec<Link> {
        let on_air = self.network_today().links.into_iter().filter(|link| link.freq_mhz.is_some());
        on_air.map(|link| Link { locked: false, hop: None, ..link }).collect()
    }
}

impl Scenario {
    /// Today's network as a project of its own, with the same settings and equipment.
    pub fn without_proposals(&self) -> Result<Scenario, Faults> {
        self.edited(|draft| {
            draft.network = self.network_today();
            draft.forget_today();
        })
    }
}

impl Editing<'_> {
    pub(super) fn go_back(&mut self, scenario: &Scenario, plan: &Plan) -> Outcome {
        if !plan.fits(scenario) {
            return Err(EditError::UnsoundPlan);
        }
        if scenario.links_on_air_today() != self.before.links_on_air_today() {
            self.remarks.push(Remark::TodayWentBack);
        }
        self.draft = Draft { name: self.before.name.clone(), ..Draft::clone(scenario) };
        (self.plan, self.has_plan) = (plan.clone(), true);
        Ok(())
    }
}

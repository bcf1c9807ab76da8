//! Today's score, cut to the links and stations of a proposal, so that the two can be read side by side.

use super::figures::Score;
use crate::scenario::Scenario;

impl Score {
    /// This is a score of [`Scenario::today`]. The links that the proposal removes leave its lists, and stay
    /// in its totals.
    pub(crate) fn of_today_in(mut self, proposal: &Scenario) -> Self {
        if !proposal.is_proposal() {
            return self;
        }
        let today = proposal.today();
        let (links, stations) = (proposal.network.links.len(), proposal.network.stations.len());
        let removed = links..today.network.links.len();
        let where_it_differs = |figure: &dyn Fn(&Scenario, usize) -> f64| {
            let todays =
                |link| Some(figure(today, link)).filter(|&was| was != figure(proposal, link));
            Vec::from_iter((0..links).map(todays))
        };
        let plan = crate::Plan::default()
            .with_powers(where_it_differs(&|scenario, link| scenario.power_dbw(link)))
            .with_atpc(where_it_differs(&|scenario, link| scenario.network.links[link].atpc_db));
        (self.powers_dbw, self.atpc_db) = (plan.powers_dbw, plan.atpc_db);
        self.links.truncate(links);
        self.services.truncate(links);
        self.levels_dbm.truncate(links);
        self.assumed.truncate(links);
        self.rain_mm_h.drain(removed.clone());
        self.shortfalls.retain(|shortfall| shortfall.link < links);
        self.impairments.retain(|impairment| !removed.contains(&impairment.receiver));
        for dish in self.impairments.iter_mut().filter(|impairment| impairment.receiver >= links) {
            dish.receiver -= removed.len();
        }
        for violation in &mut self.violations {
            violation.links.retain(|&link| link < links);
            violation.stations.retain(|&station| station < stations);
        }
        self.mixed_sites.retain(|site| site.station < stations);
        self.mixed_sites.iter_mut().for_each(|site| site.links.retain(|&link| link < links));
        self
    }
}

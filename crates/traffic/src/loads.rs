//! A routing that asks as little of each link as it can, for a planner to aim at.

use crate::backhaul::Backhaul;
use crate::flow::Flow;

/// The links are opened in stages: first to these shares of their rates, but no further than they carry today.
const WITHIN_TODAY: [f64; 7] = [0.25, 0.4, 0.55, 0.7, 0.8, 0.9, 1.0];
/// Then by these shares of what lies between today and their rates.
const PAST_TODAY: [f64; 4] = [0.15, 0.35, 0.65, 1.0];

impl Backhaul {
    /// The load on each hop, both ways, in a maximum flow. A link goes over its figure in `today_mbps`
    /// only where no other route is left.
    pub fn lightest_loads_mbps(&self, today_mbps: &[[f64; 2]]) -> Vec<[f64; 2]> {
        let (mut flow, mut opened) = Flow::shut(self);
        flow.supply(self, |site| site.gateway_mbps + site.dish_mbps);

        let stages = WITHIN_TODAY
            .map(|within| (within, 0.0))
            .into_iter()
            .chain(PAST_TODAY.map(|past| (1.0, past)));
        for (within, past) in stages {
            flow.open(&mut opened, &|arc| {
                let rate_mbps = self.hops[arc / 2].rates_mbps[arc % 2];
                let now_mbps = today_mbps[arc / 2][arc % 2].min(within * rate_mbps);
                now_mbps + past * (rate_mbps - now_mbps)
            });
            if flow.unserved() == 0 {
                break;
            }
        }
        let load_mbps = |arc: usize| flow.graph.mbps((opened[arc] - flow.graph.spare[arc]).max(0));
        (0..self.hops.len()).map(|hop| [2 * hop, 2 * hop + 1].map(load_mbps)).collect()
    }
}

//! One hop down at a time. Only what that hop carried is routed again.

use crate::backhaul::Backhaul;
use crate::detour::Detours;
use crate::flow::Flow;
use crate::residual::Units;

/// A maximum flow, ready to lose a hop.
pub(crate) struct Failures {
    pub detours: Detours,
    /// With every hop up.
    pub unserved: Units,
    /// For each node, whether it is on the core's side of the minimum cut. No detour crosses that.
    pub is_fed: Vec<bool>,
    carried: Vec<Units>,
}

/// What found no way round a hop, and the site that it no longer reaches.
pub(crate) struct Loss {
    pub amount: Units,
    pub site: usize,
}

impl Failures {
    pub fn new(backhaul: &Backhaul) -> Self {
        let flow = Flow::greatest(backhaul);
        let mut is_fed = flow.graph.fed_sites();
        is_fed.extend([true, false]);
        debug_assert!(is_fed[flow.graph.core()] && !is_fed[flow.graph.users()]);
        Self {
            carried: (0..backhaul.hops.len()).map(|hop| flow.carried(backhaul, hop)).collect(),
            unserved: flow.unserved(),
            is_fed,
            detours: Detours::new(flow.graph),
        }
    }

    /// Calls `look` while `hop` is down.
    pub fn without<T>(
        &mut self,
        hop: usize,
        look: impl FnOnce(&mut Detours, &[bool], Loss) -> T,
    ) -> T {
        let is_fed = &self.is_fed;
        let carried = self.carried[hop];
        let arc = 2 * hop + usize::from(carried < 0);
        self.detours.trying(|detours| {
            let [from, to] = [arc ^ 1, arc].map(|arc| detours.graph.head(arc));
            detours.set_spare(arc, 0);
            detours.set_spare(arc ^ 1, 0);
            let most = if is_fed[from] == is_fed[to] { carried.abs() } else { 0 };
            let rerouted = detours.push([from, to], most, &|node| is_fed[node] == is_fed[to]);
            look(detours, is_fed, Loss { amount: carried.abs() - rerouted, site: to })
        })
    }

    pub fn unserved_mbps(&mut self) -> Vec<f64> {
        let unserved = self.unserved;
        let with_loss = |detours: &mut Detours, _: &[bool], loss: Loss| {
            detours.graph.mbps(unserved + loss.amount)
        };
        (0..self.carried.len()).map(|hop| self.without(hop, with_loss)).collect()
    }

    pub fn mean_unserved_mbps(&mut self) -> f64 {
        match self.carried.len() {
            0 => self.detours.graph.mbps(self.unserved),
            hops => self.unserved_mbps().iter().sum::<f64>() / hops as f64,
        }
    }
}

impl Backhaul {
    /// For each hop, the demand that is not met while it alone is down.
    pub fn unserved_by_failure_mbps(&self) -> Vec<f64> {
        Failures::new(self).unserved_mbps()
    }

    /// The mean of those or, with no hops, the demand that is not met anyway.
    pub fn mean_unserved_mbps(&self) -> f64 {
        Failures::new(self).mean_unserved_mbps()
    }
}

//! A maximum flow, from the gateways first and then from the dishes.

use crate::backhaul::{Backhaul, Site};
use crate::residual::{Residual, Units};
use crate::spread::Spread;

pub(crate) struct Flow {
    pub graph: Residual,
    pub spread: Spread,
}

impl Flow {
    /// With nothing supplied yet.
    pub fn new(backhaul: &Backhaul) -> Self {
        let graph = Residual::new(backhaul);
        Self { spread: Spread::new(&graph), graph }
    }

    /// With every link shut, and what each arc has been opened to, for [`Flow::open`].
    pub fn shut(backhaul: &Backhaul) -> (Self, Vec<Units>) {
        let mut flow = Self::new(backhaul);
        let opened = vec![0; 2 * backhaul.hops.len()];
        flow.graph.spare[..opened.len()].fill(0);
        (flow, opened)
    }

    /// Opens each arc further, and delivers all that can then be delivered.
    pub fn open(&mut self, opened: &mut [Units], open_mbps: &dyn Fn(usize) -> f64) {
        for (arc, opened) in opened.iter_mut().enumerate() {
            let open = self.graph.units(open_mbps(arc));
            self.graph.spare[arc] += open - std::mem::replace(opened, open);
        }
        self.deliver();
    }

    pub fn greatest(backhaul: &Backhaul) -> Self {
        let mut flow = Self::new(backhaul);
        flow.supply(backhaul, |site| site.gateway_mbps + site.dish_mbps);
        flow
    }

    /// Adds supply at each site, and delivers all that can be delivered.
    pub fn supply(&mut self, backhaul: &Backhaul, more_mbps: fn(&Site) -> f64) {
        for (site, own) in backhaul.sites.iter().enumerate() {
            self.graph.widen(self.graph.supply_arc(site), more_mbps(own));
        }
        self.deliver();
    }

    /// Only adds to what each site gets and gives.
    pub fn deliver(&mut self) {
        let Self { graph, spread } = self;
        let all: Vec<usize> = (0..graph.sites).collect();
        for &site in &all {
            spread.balances[site] =
                graph.spare[graph.supply_arc(site)] - graph.spare[graph.demand_arc(site)];
        }
        spread.settle(graph, &all);
        for site in all {
            let balance = spread.balances[site];
            for (arc, left) in
                [(graph.supply_arc(site), balance), (graph.demand_arc(site), -balance)]
            {
                graph.push(arc, graph.spare[arc] - left.max(0));
            }
        }
    }

    pub fn delivered(&self, site: usize) -> Units {
        self.graph.spare[self.graph.demand_arc(site) ^ 1]
    }

    pub fn demand(&self, site: usize) -> Units {
        self.delivered(site) + self.graph.spare[self.graph.demand_arc(site)]
    }

    pub fn supplied(&self, site: usize) -> Units {
        self.graph.spare[self.graph.supply_arc(site) ^ 1]
    }

    pub fn total(&self, figure: fn(&Self, usize) -> Units) -> Units {
        (0..self.graph.sites).map(|site| figure(self, site)).sum()
    }

    pub fn unserved(&self) -> Units {
        self.total(Self::demand) - self.total(Self::delivered)
    }

    /// The net flow over a hop. Below 0 it runs from the second end to the first.
    pub fn carried(&self, backhaul: &Backhaul, hop: usize) -> Units {
        self.graph.units(backhaul.hops[hop].rates_mbps[0]) - self.graph.spare[2 * hop]
    }
}

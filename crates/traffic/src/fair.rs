//! Max-min fair shares, by Fujishige's decomposition: a group aims at its mean share, and where a cut
//! stands in the way, each side of it is a group of its own.

use crate::backhaul::Backhaul;
use crate::flow::Flow;

/// The sites of a group that could not be lifted to its mean, and the others.
struct Split {
    poorer: Vec<usize>,
    richer: Vec<usize>,
}

impl Flow {
    /// For each site, whether a gateway or a dish reaches it over links that carry anything.
    pub fn reachable_sites(&self, backhaul: &Backhaul) -> Vec<bool> {
        let has_supply = |&site: &usize| {
            backhaul.sites[site].gateway_mbps + backhaul.sites[site].dish_mbps > 0.0
        };
        let is_up = |arc: usize| backhaul.hops[arc / 2].rates_mbps[arc % 2] > 0.0;
        let mut is_reachable = vec![false; self.graph.sites];
        self.graph.reach(
            (0..self.graph.sites).filter(has_supply),
            is_up,
            &mut is_reachable,
            usize::MAX,
        );
        is_reachable
    }

    /// The reachable sites behind the minimum cut. All others have what they ask for.
    pub fn starved_sites(&self, is_reachable: &[bool]) -> Vec<usize> {
        let is_fed = self.graph.fed_sites();
        (0..self.graph.sites).filter(|&site| is_reachable[site] && !is_fed[site]).collect()
    }

    pub fn mean_share(&self, group: &[usize]) -> f64 {
        let sum = |figure: fn(&Self, usize) -> i64| {
            group.iter().map(|&site| figure(self, site)).sum::<i64>()
        };
        match sum(Self::demand) {
            0 => 1.0,
            demand => sum(Self::delivered) as f64 / demand as f64,
        }
    }

    /// `None` where every site of the group now has its mean share.
    fn even_out(&mut self, group: &[usize]) -> Option<Split> {
        let share = self.mean_share(group);
        let aim = |flow: &Self, site: usize| (share * flow.demand(site) as f64) as i64;
        for &site in group {
            self.spread.balances[site] = self.delivered(site) - aim(self, site);
        }
        let poorer = self.spread.settle(&mut self.graph, group);
        for &site in group {
            let more = aim(self, site) + self.spread.balances[site] - self.delivered(site);
            self.graph.push(self.graph.demand_arc(site), more);
        }
        let is_short = poorer.iter().any(|&site| self.spread.balances[site] < 0);
        (is_short && poorer.len() < group.len()).then(|| {
            let richer = group.iter().copied().filter(|site| poorer.binary_search(site).is_err());
            Split { richer: richer.collect(), poorer }
        })
    }

    /// Shares out what `starved` get. Returns each site's share, which is 1 for all others.
    pub fn share_out(&mut self, starved: Vec<usize>) -> Vec<f64> {
        let mut shares = vec![1.0; self.graph.sites];
        let mut groups = vec![starved];
        while let Some(group) = groups.pop() {
            match self.even_out(&group) {
                Some(Split { poorer, richer }) => groups.extend([poorer, richer]),
                None => {
                    let share = self.mean_share(&group);
                    group.iter().for_each(|&site| shares[site] = share);
                }
            }
        }
        shares
    }

    /// Those of `group` that get the least share. The others are left uneven.
    pub fn poorest(&mut self, mut group: Vec<usize>) -> Vec<usize> {
        while let Some(split) = self.even_out(&group) {
            group = split.poorer;
        }
        group
    }
}

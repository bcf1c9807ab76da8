//! A cluster's least loss, exactly, by dynamic programming over its subsets.

use super::cluster::Cluster;

impl Cluster<'_> {
    pub fn least_loss_mbps(&self) -> f64 {
        let everyone = (1_usize << self.cosite_conflicts.len()) - 1;
        let worth_trying = self.some_loss_mbps();
        if worth_trying <= 0.0 {
            return 0.0;
        }

        // least[set] is the least loss of placing that set on the channels so far.
        let mut least = vec![f64::INFINITY; everyone + 1];
        least[0] = 0.0;
        for &channel in self.seats.keys() {
            let before = least.clone();
            let mut open = vec![0_usize];
            while let Some(subset) = open.pop() {
                for member in
                    (usize::BITS - subset.leading_zeros()) as usize..self.cosite_conflicts.len()
                {
                    let grown = subset | 1 << member;
                    let loss_mbps = if self.cosite_conflicts[member] & subset as u64 == 0 {
                        self.loss_mbps(channel, grown as u64)
                    } else {
                        f64::INFINITY
                    };
                    if loss_mbps <= worth_trying && loss_mbps.is_finite() {
                        open.push(grown);
                        add_subset(&mut least, &before, everyone, grown, loss_mbps);
                    }
                }
            }
        }
        // Where the cluster has no legal plan at all, any figure is a bound.
        if least[everyone].is_finite() { least[everyone] } else { 0.0 }
    }
}

/// Tries `subset` on top of every set of the other members.
fn add_subset(least: &mut [f64], before: &[f64], everyone: usize, subset: usize, loss_mbps: f64) {
    let others = everyone & !subset;
    let mut placed = others;
    loop {
        let tried = before[placed] + loss_mbps;
        let held = least[placed | subset];
        least[placed | subset] = if tried < held { tried } else { held };
        if placed == 0 {
            return;
        }
        placed = (placed - 1) & others;
    }
}

//! A loss that a cluster cannot avoid, by Lagrangian relaxation. It serves clusters that are too large
//! for all their subsets to be tried.
//!
//! Each link has a price, and each channel by itself takes the subset whose prices most exceed its loss.
//! Whatever the prices, no plan loses less than their sum less those surpluses. Prices rise for the links
//! that no channel takes, and fall for those that several do.

use super::cluster::Cluster;
use super::offers::{Offer, Search, members};
use crate::sort;

/// Each searches every channel exactly, and so proves a loss.
const ROUNDS: usize = 10;
/// Between two exact searches, the prices move this often against the subsets met so far.
const PRICE_MOVES: usize = 120;
/// A price's first step, against a link's mean loss in a known plan. Each round keeps a share of it.
const FIRST_STRIDE: f64 = 0.02;
const KEPT_STRIDE: f64 = 0.8;
/// Of the subsets that one search meets.
const MOST_REMEMBERED: usize = 40;

impl Cluster<'_> {
    /// Gives up after `steps` looks at a link in a subset, with what it has proved by then.
    pub fn priced_loss_mbps(&self, mut steps: i64) -> f64 {
        let count = self.alone_mbps.len();
        let known_mbps = self.some_loss_mbps();
        if !(f64::MIN_POSITIVE..f64::INFINITY).contains(&known_mbps) {
            return 0.0;
        }
        let mut prices_mbps = vec![0.5 * known_mbps / count as f64; count];
        let mut offers = vec![vec![Offer::EMPTY]; self.seats.len()];
        let mut stride = FIRST_STRIDE;
        let mut proved_mbps = 0.0_f64;
        for _ in 0..ROUNDS {
            let mut loss_mbps: f64 = prices_mbps.iter().sum();
            for ((&channel, seats), offers) in self.seats.iter().zip(&mut offers) {
                let mut search = Search::new(self, channel, seats, &prices_mbps, &mut steps);
                let Some(surplus_mbps) = search.greatest_surplus_mbps() else { return proved_mbps };
                loss_mbps -= surplus_mbps;
                let mut met = search.met;
                sort::by(&mut met, |a, b| b.0.total_cmp(&a.0));
                for (_, offer) in met.into_iter().take(MOST_REMEMBERED) {
                    if offers.iter().all(|own| own.subset != offer.subset) {
                        offers.push(offer);
                    }
                }
            }
            proved_mbps = proved_mbps.max(loss_mbps);
            move_prices(&mut prices_mbps, &offers, stride * known_mbps / count as f64);
            stride *= KEPT_STRIDE;
        }
        proved_mbps
    }
}

/// Subgradient steps, each in proportion to the price itself and to `step_mbps`.
fn move_prices(prices_mbps: &mut [f64], offers: &[Vec<Offer>], step_mbps: f64) {
    let mean_mbps = prices_mbps.iter().sum::<f64>() / prices_mbps.len() as f64;
    for turn in 0..PRICE_MOVES {
        let mut wanting = vec![1.0_f64; prices_mbps.len()];
        for offers in offers {
            let surpluses = offers.iter().map(|own| (own.surplus_mbps(prices_mbps), own.subset));
            let taken = surpluses.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |own| own.1);
            members(taken).for_each(|member| wanting[member] -= 1.0);
        }
        let share = 1.0 - 0.9 * turn as f64 / PRICE_MOVES as f64;
        for (price_mbps, wanting) in prices_mbps.iter_mut().zip(wanting) {
            let weight = 0.5 + 0.5 * *price_mbps / mean_mbps.max(f64::MIN_POSITIVE);
            *price_mbps = (*price_mbps + share * step_mbps * weight * wanting).max(0.0);
        }
    }
}

//! The subset of a cluster whose prices most exceed its loss on one channel.

use super::cluster::{Cluster, Seat};
use crate::ids::ChannelId;
use crate::sort;
use std::ops::Range;

/// A subset is remembered if its surplus is this share of the greatest.
const NEARLY_BEST: f64 = 0.8;

/// A subset that a channel may take.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub subset: u64,
    loss_mbps: f64,
}

pub(super) fn members(mut subset: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (subset != 0).then(|| subset.trailing_zeros() as usize)?;
        subset &= subset - 1;
        Some(member)
    })
}

impl Offer {
    pub const EMPTY: Self = Self { subset: 0, loss_mbps: 0.0 };

    pub fn surplus_mbps(&self, prices_mbps: &[f64]) -> f64 {
        members(self.subset).map(|member| prices_mbps[member]).sum::<f64>() - self.loss_mbps
    }
}

/// A link, with the coupling that it gets from the subset so far.
#[derive(Clone, Copy)]
struct Tenant {
    member: usize,
    seat: Seat,
    coupling: f64,
    /// Its price less its own loss. It only falls as the subset grows.
    surplus_mbps: f64,
}

/// Russian doll search for one channel's best subset.
pub(super) struct Search<'a> {
    cluster: &'a Cluster<'a>,
    channel: ChannelId,
    seats: &'a [Option<Seat>],
    prices_mbps: &'a [f64],
    steps: &'a mut i64,
    /// For each member, the greatest surplus among it and those after it in the search's order.
    dolls_mbps: Vec<f64>,
    best_mbps: f64,
    /// Good subsets, each with its surplus.
    pub met: Vec<(f64, Offer)>,
    /// At each depth the subset, and then those that may still join it.
    stack: Vec<Tenant>,
}

impl<'a> Search<'a> {
    pub fn new(
        cluster: &'a Cluster,
        channel: ChannelId,
        seats: &'a [Option<Seat>],
        prices_mbps: &'a [f64],
        steps: &'a mut i64,
    ) -> Self {
        let dolls_mbps = vec![f64::INFINITY; seats.len()];
        Self {
            cluster,
            channel,
            seats,
            prices_mbps,
            steps,
            dolls_mbps,
            best_mbps: 0.0,
            met: Vec::new(),
            stack: Vec::new(),
        }
    }

    /// `None` for one that no best subset holds, since it would do better without.
    fn tenant(&self, member: usize, seat: Seat, coupling: f64) -> Option<Tenant> {
        let rate_mbps = self.cluster.rate_mbps(self.channel, seat, coupling);
        let surplus_mbps = self.prices_mbps[member] + rate_mbps - self.cluster.alone_mbps[member];
        (surplus_mbps > 0.0).then_some(Tenant { member, seat, coupling, surplus_mbps })
    }

    /// `None` where the steps run out.
    pub fn greatest_surplus_mbps(&mut self) -> Option<f64> {
        let alone = |member: usize| self.tenant(member, self.seats[member]?, 0.0);
        let mut all: Vec<Tenant> = (0..self.seats.len()).filter_map(alone).collect();
        sort::by(&mut all, |a, b| b.surplus_mbps.total_cmp(&a.surplus_mbps));
        self.stack = all;
        let end = self.stack.len();
        for first in (0..end).rev() {
            self.join(0..0, first..end);
            self.dolls_mbps[self.stack[first].member] = self.best_mbps;
        }
        (*self.steps >= 0).then_some(self.best_mbps)
    }

    /// Adds the first of `open` to `subset`, and tries the rest on top. Both are stretches of the stack.
    fn join(&mut self, subset: Range<usize>, open: Range<usize>) {
        let start = self.stack.len();
        let new = self.stack[open.start];
        let beside_new = |search: &Self, place: usize| {
            let own = search.stack[place];
            let coupling = own.coupling + search.cluster.couplings[own.member][new.member];
            let is_barred = search.cluster.cosite_conflicts[new.member] >> own.member & 1 == 1;
            if is_barred { None } else { search.tenant(own.member, own.seat, coupling) }
        };
        *self.steps -= (subset.len() + open.len()) as i64;
        for place in subset {
            let Some(own) = beside_new(self, place) else { return self.stack.truncate(start) };
            self.stack.push(own);
        }
        self.stack.push(new);
        let grown = start..self.stack.len();
        let surplus_mbps = self.note(grown.clone());
        for place in open.skip(1) {
            self.stack.extend(beside_new(self, place));
        }
        let end = self.stack.len();
        let mut rest_mbps: f64 = self.stack[grown.end..].iter().map(|own| own.surplus_mbps).sum();
        for next in grown.end..end {
            let own = self.stack[next];
            let most_mbps = surplus_mbps + rest_mbps.min(self.dolls_mbps[own.member]);
            if most_mbps <= self.best_mbps || *self.steps < 0 {
                break;
            }
            self.join(grown.clone(), next..end);
            rest_mbps -= own.surplus_mbps;
        }
        self.stack.truncate(start);
    }

    /// Returns the subset's surplus.
    fn note(&mut self, subset: Range<usize>) -> f64 {
        let tenants = &self.stack[subset];
        let surplus_mbps: f64 = tenants.iter().map(|own| own.surplus_mbps).sum();
        if surplus_mbps >= NEARLY_BEST * self.best_mbps {
            let price_mbps: f64 = tenants.iter().map(|own| self.prices_mbps[own.member]).sum();
            let subset = tenants.iter().fold(0, |mask, own| mask | 1 << own.member);
            self.met.push((surplus_mbps, Offer { subset, loss_mbps: price_mbps - surplus_mbps }));
        }
        self.best_mbps = self.best_mbps.max(surplus_mbps);
        surplus_mbps
    }
}

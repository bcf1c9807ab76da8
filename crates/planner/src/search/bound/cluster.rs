//! A few links taken alone, and what any subset of them loses by sharing a channel.

use super::LEEWAY;
use crate::ids::{ChannelId, LinkId};
use crate::score::most_culled;
use crate::search::problem::{Conflict, Neighbour, Problem};
use crate::search::rate::{Curves, capacity};
use std::collections::BTreeMap;

/// A neighbour that couples more weakly leaks too little from another channel to matter.
const LEAKING_COUPLING: f32 = 1.0;

/// The I/N that `victim` has on `channel` whatever options the other links take.
fn unavoidable_i_over_n(problem: &Problem, victim: LinkId, channel: ChannelId) -> f64 {
    if !problem.model.scenario.has_mask() {
        return 0.0;
    }
    let least_share = |source: &Neighbour| {
        let (unit, slot) = problem.unit_and_slot(source.link());
        let mut least = f32::MAX;
        for choice in &unit.choices {
            let leak = problem.leaks.of_pair(channel, choice.channel(slot))?;
            let coupling = if leak.is_crossed { source.cross() } else { source.co };
            least = least.min(coupling * leak.from_other_share);
        }
        Some(f64::from(least))
    };
    let loud = problem.couplings.sources[victim].iter().filter(|own| own.co > LEAKING_COUPLING);
    loud.filter_map(least_share).sum::<f64>() * f64::from(problem.leaks.co_channel[channel])
}

/// A link on one channel, over its noise.
#[derive(Clone, Copy)]
pub(super) struct Seat {
    link: LinkId,
    snr: f64,
    least_i_over_n: f64,
}

/// Subsets of a cluster's links are bit masks.
pub(super) struct Cluster<'a> {
    problem: &'a Problem,
    curves: &'a Curves,
    /// For each channel that any member may take, each member's seat there, or `None`.
    pub seats: BTreeMap<ChannelId, Vec<Option<Seat>>>,
    /// By victim, then by source.
    pub couplings: Vec<Vec<f64>>,
    /// For each member, those that may not share its channel.
    pub cosite_conflicts: Vec<u64>,
    /// Each member's rate alone on its best channel.
    pub alone_mbps: Vec<f64>,
}

impl<'a> Cluster<'a> {
    pub fn new(problem: &'a Problem, curves: &'a Curves, links: &[LinkId]) -> Self {
        let mut seats = BTreeMap::new();
        for (member, &link) in links.iter().enumerate() {
            let (unit, slot) = problem.unit_and_slot(link);
            for choice in &unit.choices {
                let channel = choice.channel(slot);
                seats.entry(channel).or_insert_with(|| vec![None; links.len()])[member] =
                    Some(Seat {
                        link,
                        snr: f64::from(choice.snr[slot]),
                        least_i_over_n: unavoidable_i_over_n(problem, link, channel),
                    });
            }
        }
        let coupling = |victim: LinkId, source: LinkId| {
            let row = &problem.couplings.sources[victim];
            row.binary_search_by_key(&source, |entry| entry.link())
                .map_or(0.0, |found| f64::from(row[found].co))
        };
        let cosite = |&link: &LinkId| {
            let others = problem.conflicts.with(link, Conflict::Cosite);
            let members = others.filter_map(|other| links.iter().position(|&own| own == other));
            members.fold(0, |mask, member| mask | 1 << member)
        };
        let mut cluster = Self {
            alone_mbps: Vec::new(),
            couplings: links
                .iter()
                .map(|&victim| links.iter().map(|&source| coupling(victim, source)).collect())
                .collect(),
            cosite_conflicts: links.iter().map(cosite).collect(),
            problem,
            curves,
            seats,
        };
        let alone = |member: usize| {
            let rates_mbps = cluster.seats.iter().filter_map(|(&channel, seats)| {
                Some(cluster.rate_mbps(channel, seats[member]?, 0.0))
            });
            rates_mbps.fold(0.0, f64::max)
        };
        cluster.alone_mbps = (0..links.len()).map(alone).collect();
        cluster
    }

    pub fn rate_mbps(&self, channel: ChannelId, seat: Seat, coupling: f64) -> f64 {
        let width_mhz = self.problem.channels.carrier(channel).map_or(0.0, |own| own.bandwidth_mhz);
        let i_over_n = coupling * f64::from(self.problem.leaks.co_channel[channel]);
        let unwanted = (1.0 + i_over_n.max(seat.least_i_over_n)) / most_culled(&self.problem.model);
        width_mhz
            * (self.curves.of_link(seat.link).rate(capacity(seat.snr / unwanted.max(1.0))) + LEEWAY)
    }

    pub fn members(&self, subset: u64) -> impl Iterator<Item = usize> + use<> {
        (0..self.cosite_conflicts.len()).filter(move |member| subset >> member & 1 == 1)
    }

    /// The rate that `subset` loses on `channel` against each member's best alone. It never falls as
    /// the subset grows, and is infinite where the subset may not be there.
    pub fn loss_mbps(&self, channel: ChannelId, subset: u64) -> f64 {
        let seats = &self.seats[&channel];
        let loss = |member: usize| match seats[member] {
            Some(seat) if self.cosite_conflicts[member] & subset == 0 => {
                let coupling =
                    self.members(subset).map(|source| self.couplings[member][source]).sum();
                self.alone_mbps[member] - self.rate_mbps(channel, seat, coupling)
            }
            _ => f64::INFINITY,
        };
        self.members(subset).map(loss).sum()
    }

    /// The loss of a plan found greedily and then improved.
    pub fn some_loss_mbps(&self) -> f64 {
        let count = self.alone_mbps.len();
        let mut subsets: Vec<(ChannelId, u64)> =
            self.seats.keys().map(|&channel| (channel, 0)).collect();
        for member in (0..count).cycle().take(4 * count) {
            subsets.iter_mut().for_each(|(_, subset)| *subset &= !(1 << member));
            let added_mbps = |&(channel, subset): &(ChannelId, u64)| {
                self.loss_mbps(channel, subset | 1 << member).min(1e30)
                    - self.loss_mbps(channel, subset).min(1e29)
            };
            let tried = subsets.iter_mut().map(|own| (added_mbps(own), own));
            if let Some((_, (_, subset))) = tried.min_by(|a, b| a.0.total_cmp(&b.0)) {
                *subset |= 1 << member;
            }
        }
        subsets.iter().map(|&(channel, subset)| self.loss_mbps(channel, subset)).sum()
    }
}

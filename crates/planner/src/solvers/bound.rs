//! An upper bound on the sum-rate of any legal plan.
//!
//! The links are split into tightly coupled clusters. Interference between clusters, between
//! different channels and into the dishes is dropped, which can only raise rates, and so are all
//! rules but equation 1. Under a mask, what a link's neighbours leak wherever they go is kept. Each
//! cluster is then solved exactly, by dynamic programming over its subsets.

use super::problem::{Conflict, Neighbour, Problem};
use super::rate::{Curve, capacity};
use crate::ids::{ChannelId, LinkId};
use crate::score::{ceiling_mbps, dishes_ceiling_mbps, most_culled};
use std::collections::{BTreeMap, BinaryHeap};
use typed_index_collections::TiVec;

const LARGEST_CLUSTER: usize = 16;
/// Covers the rounding of the `f32` couplings and of the fast logarithm, in bits.
const LEEWAY: f64 = 1e-5;
/// The most that one pair counts when clusters are drawn: past it they simply take different carriers.
const STRONGEST_BOND: f32 = 3.0;
/// A neighbour that couples more weakly leaks too little from another channel to matter.
const LEAKING_COUPLING: f32 = 1.0;

/// `steps` is roughly how many pairs of subsets may be tried.
pub(super) fn upper_bound_mbps(problem: &Problem, steps: f64) -> f64 {
    let model = &problem.model;
    let links = model.links.len() as f64;
    let channels = problem.channels.carriers.len() as f64;
    let cost = |size: usize| links / size as f64 * channels * libm::pow(3.0, size as f64);
    let size = (2..=LARGEST_CLUSTER).rfind(|&size| cost(size) <= steps).unwrap_or(1);
    let [curve, _] = Curve::both(model, LEEWAY);
    let terrestrial_mbps: f64 = clusters(problem, size)
        .iter()
        .map(|links| Cluster::new(problem, &curve, links).best_mbps())
        .sum();
    (terrestrial_mbps + dishes_ceiling_mbps(model)).min(ceiling_mbps(model))
}

/// Grows each cluster from the most tightly bound link that is left.
fn clusters(problem: &Problem, size: usize) -> Vec<Vec<LinkId>> {
    let bonds = |link: LinkId| {
        let coupled = problem.victims[link].iter().chain(&problem.couplings.sources[link]);
        let coupled = coupled.map(|other| {
            (other.link(), (capacity(f64::from(other.co)) as f32).min(STRONGEST_BOND))
        });
        let cosite = problem.conflicts.with(link, Conflict::Cosite);
        coupled.chain(cosite.map(|other| (other, 0.5 * STRONGEST_BOND)))
    };
    let links = &problem.model.links;
    // Squares favour a few strong bonds, which a cluster can hold, over many weak ones.
    let mut strength: TiVec<LinkId, f32> =
        links.keys().map(|link| bonds(link).map(|(_, bond)| bond * bond).sum()).collect();
    let mut taken: TiVec<LinkId, bool> = vec![false; links.len()].into();
    let mut pull: TiVec<LinkId, f32> = vec![0.0; links.len()].into();
    let mut clusters = Vec::new();
    // Strengths only fall, so one that is as it was listed is the greatest.
    let rank = |strength: f32| strength.max(0.0).to_bits();
    let mut seeds: BinaryHeap<(u32, LinkId)> =
        links.keys().map(|link| (rank(strength[link]), link)).collect();
    while let Some((listed, seed)) = seeds.pop() {
        if taken[seed] {
            continue;
        }
        if listed != rank(strength[seed]) {
            seeds.push((rank(strength[seed]), seed));
            continue;
        }
        let mut cluster = Vec::new();
        let mut near = Vec::new();
        let mut next = Some(seed);
        while let Some(link) = next.filter(|_| cluster.len() < size) {
            taken[link] = true;
            cluster.push(link);
            for (other, bond) in bonds(link) {
                near.extend((pull[other] == 0.0).then_some(other));
                pull[other] += bond;
                strength[other] -= bond * bond;
            }
            let free = near.iter().copied().filter(|&other| !taken[other]);
            next = free.max_by(|&a, &b| pull[a].total_cmp(&pull[b]));
        }
        near.iter().for_each(|&other| pull[other] = 0.0);
        clusters.push(cluster);
    }
    clusters
}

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
struct Seat {
    snr: f64,
    least_i_over_n: f64,
}

/// Subsets of a cluster's links are bit masks.
struct Cluster<'a> {
    problem: &'a Problem,
    curve: &'a Curve,
    /// For each channel that any member may take, each member's seat there, or `None`.
    seats: BTreeMap<ChannelId, Vec<Option<Seat>>>,
    /// By victim, then by source.
    couplings: Vec<Vec<f64>>,
    /// For each member, those that may not share its channel.
    cosite_conflicts: Vec<usize>,
}

impl<'a> Cluster<'a> {
    fn new(problem: &'a Problem, curve: &'a Curve, links: &[LinkId]) -> Self {
        let mut seats = BTreeMap::new();
        for (member, &link) in links.iter().enumerate() {
            let (unit, slot) = problem.unit_and_slot(link);
            for choice in &unit.choices {
                let channel = choice.channel(slot);
                seats.entry(channel).or_insert_with(|| vec![None; links.len()])[member] =
                    Some(Seat {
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
        Self {
            couplings: links
                .iter()
                .map(|&victim| links.iter().map(|&source| coupling(victim, source)).collect())
                .collect(),
            cosite_conflicts: links.iter().map(cosite).collect(),
            problem,
            curve,
            seats,
        }
    }

    fn rate_mbps(&self, channel: ChannelId, seat: Seat, coupling: f64) -> f64 {
        let width_mhz = self.problem.channels.carrier(channel).map_or(0.0, |own| own.bandwidth_mhz);
        let i_over_n = coupling * f64::from(self.problem.leaks.co_channel[channel]);
        let unwanted = (1.0 + i_over_n.max(seat.least_i_over_n)) / most_culled(&self.problem.model);
        width_mhz * (self.curve.rate(capacity(seat.snr / unwanted.max(1.0))) + LEEWAY)
    }

    fn members(&self, subset: usize) -> impl Iterator<Item = usize> + use<> {
        (0..self.cosite_conflicts.len()).filter(move |member| subset >> member & 1 == 1)
    }

    /// The rate that `subset` loses on `channel` against each member's best alone. It never falls as
    /// the subset grows, and is infinite where the subset may not be there.
    fn loss_mbps(&self, alone_mbps: &[f64], channel: ChannelId, subset: usize) -> f64 {
        let seats = &self.seats[&channel];
        let loss = |member: usize| match seats[member] {
            Some(seat) if self.cosite_conflicts[member] & subset == 0 => {
                let coupling =
                    self.members(subset).map(|source| self.couplings[member][source]).sum();
                alone_mbps[member] - self.rate_mbps(channel, seat, coupling)
            }
            _ => f64::INFINITY,
        };
        self.members(subset).map(loss).sum()
    }

    /// The loss of a plan found greedily and then improved. No subset that loses more need be tried.
    fn some_loss_mbps(&self, alone_mbps: &[f64]) -> f64 {
        let mut subsets: BTreeMap<ChannelId, usize> =
            self.seats.keys().map(|&channel| (channel, 0)).collect();
        for member in (0..self.cosite_conflicts.len()).cycle().take(4 * self.cosite_conflicts.len())
        {
            subsets.values_mut().for_each(|subset| *subset &= !(1 << member));
            let added = |(&channel, &subset): (&ChannelId, &usize)| {
                (
                    self.loss_mbps(alone_mbps, channel, subset | 1 << member).min(1e30)
                        - self.loss_mbps(alone_mbps, channel, subset).min(1e29),
                    channel,
                )
            };
            if let Some((_, channel)) = subsets.iter().map(added).min_by(|a, b| a.0.total_cmp(&b.0))
            {
                subsets.entry(channel).and_modify(|subset| *subset |= 1 << member);
            }
        }
        subsets.iter().map(|(&channel, &subset)| self.loss_mbps(alone_mbps, channel, subset)).sum()
    }

    fn best_mbps(&self) -> f64 {
        let alone = |member: usize| {
            self.seats
                .iter()
                .filter_map(|(&channel, seats)| Some(self.rate_mbps(channel, seats[member]?, 0.0)))
                .fold(0.0, f64::max)
        };
        let alone_mbps: Vec<f64> = (0..self.cosite_conflicts.len()).map(alone).collect();
        let everyone = (1_usize << self.cosite_conflicts.len()) - 1;
        let ceiling_mbps: f64 = alone_mbps.iter().sum();
        let worth_trying = self.some_loss_mbps(&alone_mbps);
        if worth_trying <= 0.0 {
            return ceiling_mbps;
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
                    let loss_mbps = if self.cosite_conflicts[member] & subset == 0 {
                        self.loss_mbps(&alone_mbps, channel, grown)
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
        ceiling_mbps - if least[everyone].is_finite() { least[everyone] } else { 0.0 }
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

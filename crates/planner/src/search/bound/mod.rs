//! An upper bound on the sum-rate of any legal plan.
//!
//! The links are split into tightly coupled clusters. Interference between clusters, between
//! different channels and into the dishes is dropped, which can only raise rates, and so are all
//! rules but equation 1. Under a mask, what a link's neighbours leak wherever they go is kept. Each
//! cluster is then solved exactly, by dynamic programming over its subsets. A small network is also
//! taken whole, and priced.

mod cluster;
mod offers;
mod prices;
mod subsets;

use super::problem::{Conflict, Problem};
use super::rate::{Curves, capacity};
use crate::ids::LinkId;
use crate::score::{ceiling_mbps, dishes_ceiling_mbps};
use cluster::Cluster;
use std::collections::BinaryHeap;
use typed_index_collections::TiVec;

const LARGEST_CLUSTER: usize = 16;
/// In larger networks, pricing gains too little over the small clusters for its time.
const MOST_PRICED_LINKS: usize = 40;
/// A step of pricing takes a logarithm, and costs about as much as this many pairs of subsets.
const PAIRS_A_PRICED_STEP: f64 = 50.0;
/// Covers the rounding of the `f32` couplings and of the fast logarithm, in bits.
const LEEWAY: f64 = 1e-5;
/// The most that one pair counts when clusters are drawn: past it they simply take different carriers.
const STRONGEST_BOND: f32 = 3.0;

/// `steps` is roughly how many pairs of subsets may be tried.
pub(super) fn upper_bound_mbps(problem: &Problem, steps: f64) -> f64 {
    let model = &problem.model;
    let links = model.links.len() as f64;
    let channels = problem.channels.carriers.len() as f64;
    let cost = |size: usize| links / size as f64 * channels * libm::pow(3.0, size as f64);
    let size = (2..=LARGEST_CLUSTER).rfind(|&size| cost(size) <= steps).unwrap_or(1);
    let curves = Curves::new(model, LEEWAY);
    let bound_mbps = |size: usize, loss_mbps: &dyn Fn(&Cluster) -> f64| -> f64 {
        let own_mbps = |links: &Vec<LinkId>| {
            let cluster = Cluster::new(problem, &curves, links);
            cluster.alone_mbps.iter().sum::<f64>() - loss_mbps(&cluster)
        };
        clusters(problem, size).iter().map(own_mbps).sum()
    };
    let mut terrestrial_mbps = bound_mbps(size, &|cluster| cluster.least_loss_mbps());
    if (size + 1..=MOST_PRICED_LINKS).contains(&model.links.len()) {
        let steps = (steps / PAIRS_A_PRICED_STEP) as i64;
        let priced_mbps = bound_mbps(MOST_PRICED_LINKS, &|cluster| cluster.priced_loss_mbps(steps));
        terrestrial_mbps = terrestrial_mbps.min(priced_mbps);
    }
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

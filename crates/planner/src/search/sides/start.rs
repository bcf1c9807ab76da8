//! Which sites send high and which low, with as few mixed sites as can be found.
//!
//! The fewest is the odd-cycle transversal problem. Sites join one at a time unless they would close
//! an odd ring, which leaves a set from which none can be spared; the order is then improved.

use super::graph::{Graph, SiteSides};
use crate::bands::Side;
use crate::ids::SiteId;
use crate::search::problem::Problem;
use crate::sort;
use fastrand::Rng;
use skyhop_propagation::units::Db;

/// Sites visited in all, over the tries.
const BUDGET: usize = 2_000_000;
const MOST_TRIES: usize = 3_000;

/// How many licensed links each site sends low today, and how many high.
fn sent_today(problem: &Problem) -> Vec<[i32; 2]> {
    let rules = &problem.model.rules;
    let mut counts = vec![[0; 2]; rules.sites.all.len()];
    for (link, ends) in rules.sites.ends.iter_enumerated() {
        if let Some(side) = rules.licensed_carrier(link).and(rules.in_use_side(link)) {
            counts[ends.from.0][side as usize] += 1;
        }
    }
    counts
}

/// A link that can keep its floor on one side alone outvotes any number of licences.
fn with_floors(problem: &Problem, mut votes: Vec<[i32; 2]>) -> Vec<[i32; 2]> {
    const VOTES: i32 = 10_000;
    let model = &problem.model;
    for link in model.links.keys() {
        let (unit, slot) = problem.unit_and_slot(link);
        let most_power =
            Db(model.most_power_dbw(link) - model.scenario.power_dbw(link.0)).ratio() as f32;
        let can_send = |side: Side| {
            let mut on_side =
                unit.choices.iter().filter(|own| own.sides[slot] == Some(side)).peekable();
            on_side.peek().is_none()
                || on_side.any(|own| {
                    !own.is_waived[slot] && own.least_sinr[slot] <= most_power * own.snr[slot]
                })
        };
        for side in [Side::Low, Side::High].into_iter().filter(|&side| !can_send(side)) {
            votes[model.rules.sites.ends[link].from.0][side.opposite() as usize] += VOTES;
        }
    }
    votes
}

/// Each separate part of the network goes the way round that most of its licences have, or else as
/// `rng` picks. The mixed sites are the same for every seed.
pub(super) fn choose(problem: &Problem, graph: &Graph, rng: &mut Rng) -> SiteSides {
    let sites = graph.0.len() - 1;
    let mut order: Vec<usize> = (0..sites).collect();
    let today = sent_today(problem);
    let is_licensed = today.iter().any(|sent| *sent != [0; 2]);
    sort::by_key(&mut order, |&site| (!today[site].contains(&0), graph.0[site].len()));
    let mixed_of = |joined: &[bool]| (0..sites).filter(|&site| !joined[site]).collect::<Vec<_>>();
    let mut mixed = mixed_of(&graph.join(&order).1);
    let mut shuffle = Rng::with_seed(0);
    for _ in 0..MOST_TRIES.min(BUDGET / sites.max(1)) {
        if mixed.is_empty() {
            break;
        }
        // One mixed site goes first and a neighbour of it last, to take its place on the ring.
        let lucky = mixed[shuffle.u32(..mixed.len() as u32) as usize];
        let stand_in = graph.0[lucky][shuffle.u32(..graph.0[lucky].len() as u32) as usize].0;
        let mut turn = vec![1_u8; sites + 1];
        mixed.iter().for_each(|&site| turn[site] = 3);
        turn[stand_in] = 2;
        turn[lucky] = 0;
        let mut tried = order.clone();
        sort::by_key(&mut tried, |&site| turn[site]);
        let left = mixed_of(&graph.join(&tried).1);
        // A mere change is a step towards a gain, but no reason to turn licensed hops round.
        if left.len() < mixed.len() || left.len() == mixed.len() && !is_licensed {
            order = tried;
            mixed = left;
        }
    }

    let (mut ties, joined) = graph.join(&order);
    let mut root_is_high: Vec<bool> = (0..=sites).map(|_| rng.bool()).collect();
    let mut high_votes = vec![0; sites + 1];
    for (site, [low, high]) in with_floors(problem, today).into_iter().enumerate() {
        let (root, opposite) = ties.root(site);
        high_votes[root] += if opposite { low - high } else { high - low };
    }
    for (is_high, votes) in root_is_high.iter_mut().zip(high_votes).filter(|(_, votes)| *votes != 0)
    {
        *is_high = votes > 0;
    }
    let (root, opposite) = ties.root(sites);
    root_is_high[root] = opposite;
    let mut sides: Vec<_> = (0..sites)
        .map(|site| ties.root(site))
        .map(|(root, opposite)| root_is_high[root] != opposite)
        .collect();
    alternate_untied(problem, graph, &mut sides);
    sides
        .into_iter()
        .zip(joined)
        .map(|(high, joined)| joined.then_some(Side::high_if(high)))
        .collect()
}

/// A site that nothing ties still does best opposite most of its neighbours, for equation 1.
fn alternate_untied(problem: &Problem, graph: &Graph, high: &mut [bool]) {
    let sites = &problem.model.rules.sites;
    let neighbours = |site: usize| {
        let site = &sites.all[SiteId(site)];
        let ahead = site.sending.iter().map(|&link| sites.ends[link].to.0);
        ahead.chain(site.receiving.iter().map(|&link| sites.ends[link].from.0))
    };
    let mut settled: Vec<bool> = (0..high.len()).map(|site| !graph.0[site].is_empty()).collect();
    for start in 0..high.len() {
        let mut waiting = vec![start];
        while let Some(site) = waiting.pop() {
            if !std::mem::replace(&mut settled[site], true) {
                let lean: i32 = neighbours(site)
                    .filter(|&other| settled[other])
                    .map(|other| if high[other] { -1 } else { 1 })
                    .sum();
                high[site] = if lean == 0 { high[site] } else { lean > 0 };
                waiting.extend(neighbours(site).filter(|&other| !settled[other]));
            }
        }
    }
}

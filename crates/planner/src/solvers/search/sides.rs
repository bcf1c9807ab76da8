//! Which sites send high and which low, with as few mixed sites as can be found.
//!
//! The fewest is the odd-cycle transversal problem. Sites join one at a time unless they would close
//! an odd ring, which leaves a set from which none can be spared; the order is then improved.

use super::unmix::{LinkSides, unmix};
use crate::bands::Side;
use crate::ids::{LinkId, SiteId};
use crate::solvers::problem::Problem;
use crate::sort;
use fastrand::Rng;
use typed_index_collections::TiVec;

/// The side that each site sends on. `None` is a mixed site.
type SiteSides = TiVec<SiteId, Option<Side>>;

/// Sites visited in all, over the tries.
const BUDGET: usize = 2_000_000;
const MOST_TRIES: usize = 3_000;

/// Groups of sites whose sides are tied to each other.
struct Ties {
    /// Each node's parent, and whether it is on the opposite side.
    parents: Vec<(usize, bool)>,
}

impl Ties {
    fn root(&mut self, start: usize) -> (usize, bool) {
        let mut node = start;
        let mut opposite = false;
        while self.parents[node].0 != node {
            let (parent, to_parent) = self.parents[node];
            let (grandparent, to_grandparent) = self.parents[parent];
            self.parents[node] = (grandparent, to_parent != to_grandparent);
            node = grandparent;
            opposite ^= to_parent != to_grandparent;
        }
        (node, opposite)
    }
}

/// For each site, and last for a node that stands for "low": the nodes that it is tied to.
struct Graph(Vec<Vec<(usize, bool)>>);

impl Graph {
    fn new(problem: &Problem) -> Self {
        let rules = &problem.model.rules;
        let low = rules.sites.all.len();
        let mut edges = vec![Vec::new(); low + 1];
        let mut tie = |a: usize, b: usize, opposite: bool| {
            edges[a].push((b, opposite));
            edges[b].push((a, opposite));
        };
        for unit in &problem.units {
            let sender = |slot: usize| rules.sites.ends[unit.links[slot]].from.0;
            let only_side = |slot: usize, link: LinkId| {
                let first = unit.choices[0].sides[slot]?;
                let has_no_other = unit.choices.iter().all(|own| own.sides[slot] == Some(first));
                (has_no_other && !rules.band_plan(link).is_from_settings()).then_some(first)
            };
            let is_high = |(slot, &link): (usize, &LinkId)| {
                Some(rules.held_side(link).or_else(|| only_side(slot, link))? == Side::High)
            };
            let held: Vec<_> = unit.links.iter().enumerate().map(is_high).collect();
            match held[..] {
                [None, None] => tie(sender(0), sender(1), true),
                [Some(high)] => tie(sender(0), low, high),
                [a, b] => {
                    tie(sender(0), low, a.unwrap_or(b == Some(false)));
                    tie(sender(1), low, b.unwrap_or(a == Some(false)));
                }
                _ => {}
            }
        }
        Self(edges)
    }

    /// Joins the sites in `order`, and says for each node whether it is in.
    fn join(&self, order: &[usize]) -> (Ties, Vec<bool>) {
        let mut ties = Ties { parents: (0..self.0.len()).map(|node| (node, false)).collect() };
        let mut joined = vec![false; self.0.len()];
        joined[self.0.len() - 1] = true;
        let mut roots = Vec::new();
        for &site in order {
            roots.clear();
            for &(other, opposite) in self.0[site].iter().filter(|(other, _)| joined[*other]) {
                let (root, other_opposite) = ties.root(other);
                roots.push((root, other_opposite != opposite));
            }
            roots.sort_unstable();
            roots.dedup();
            joined[site] = roots.windows(2).all(|pair| pair[0].0 != pair[1].0);
            if joined[site] {
                roots.iter().for_each(|&(root, opposite)| ties.parents[root] = (site, opposite));
            }
        }
        (ties, joined)
    }
}

/// The sides that the search keeps to.
pub(super) fn of_links(problem: &Problem, rng: &mut Rng) -> LinkSides {
    let model = &problem.model;
    if !model.scenario.settings.high_low {
        return vec![None; model.links.len()].into();
    }
    let sites = choose(problem, rng);
    let side =
        |link: LinkId| model.rules.held_side(link).or(sites[model.rules.sites.ends[link].from]);
    let mut sides = model.links.keys().map(side).collect();
    if let Some(most_retunes) = model.scenario.settings.most_retunes {
        unmix(problem, &mut sides, most_retunes as usize);
    }
    sides
}

/// Whether every site can send on one side.
pub(crate) fn none_need_mix(problem: &Problem) -> bool {
    choose(problem, &mut Rng::with_seed(0)).iter().all(Option::is_some)
}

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

/// Each separate part of the network goes the way round that most of its licences have, or else as
/// `rng` picks. The mixed sites are the same for every seed.
fn choose(problem: &Problem, rng: &mut Rng) -> SiteSides {
    let graph = Graph::new(problem);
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
    for (site, [low, high]) in today.into_iter().enumerate() {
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
    alternate_untied(problem, &graph, &mut sides);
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

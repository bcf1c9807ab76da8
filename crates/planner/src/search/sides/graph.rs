//! Which sites have to send on the same side, and which on opposite ones.

use crate::bands::Side;
use crate::ids::{LinkId, SiteId};
use crate::search::problem::Problem;
use crate::sort;
use typed_index_collections::TiVec;

/// The side that each site sends on. `None` is a mixed site.
pub(super) type SiteSides = TiVec<SiteId, Option<Side>>;

/// Groups of sites whose sides are tied to each other.
pub(super) struct Ties {
    /// Each node's parent, and whether it is on the opposite side.
    parents: Vec<(usize, bool)>,
}

impl Ties {
    pub fn root(&mut self, start: usize) -> (usize, bool) {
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
pub(super) struct Graph(pub Vec<Vec<(usize, bool)>>);

impl Graph {
    pub fn new(problem: &Problem) -> Self {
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
    pub fn join(&self, order: &[usize]) -> (Ties, Vec<bool>) {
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
            sort::rising(&mut roots);
            roots.dedup();
            joined[site] = roots.windows(2).all(|pair| pair[0].0 != pair[1].0);
            if joined[site] {
                roots.iter().for_each(|&(root, opposite)| ties.parents[root] = (site, opposite));
            }
        }
        (ties, joined)
    }
}

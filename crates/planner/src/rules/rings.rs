//! Why a site has to send both high and low.
//!
//! The ends of a duplex hop send in opposite halves of the band, so a ring of an odd number of hops
//! needs a mixed site. A site is excused when such a ring passes through it and no other mixed site.
//! Links that stay on air count too: each ties its site to an extra node that stands for "low".

use super::Rules;
use crate::wording::listed;
use pathfinding::directed::bfs::bfs;
use serde::{Deserialize, Serialize};

/// A site that sends in both halves of the band because it must.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MixedSite {
    pub station: usize,
    pub message: String,
    /// The links of the ring.
    pub links: Vec<usize>,
}

struct Edge {
    to: usize,
    opposite: bool,
    link: usize,
}

pub(super) struct Graph<'a> {
    rules: &'a Rules,
    /// For each site, and last for "low".
    edges: Vec<Vec<Edge>>,
}

impl<'a> Graph<'a> {
    pub fn new(rules: &'a Rules) -> Self {
        let sites = &rules.sites;
        let low = sites.all.len();
        let mut edges: Vec<Vec<Edge>> = (0..=low).map(|_| Vec::new()).collect();
        let mut join = |a: usize, b: usize, opposite, link| {
            edges[a].push(Edge { to: b, opposite, link });
            edges[b].push(Edge { to: a, opposite, link });
        };
        for path in sites.paths() {
            let is_hop = rules.duplex_spacing_mhz.is_some()
                && !path.outward.is_empty()
                && !path.back.is_empty();
            let mut is_free = false;
            for &link in path.outward.iter().chain(&path.back) {
                let Some(carrier) = rules.held_carrier(link) else {
                    is_free = true;
                    continue;
                };
                join(sites.ends[link][0], low, carrier.is_high(), link);
            }
            if is_hop && is_free {
                let [from, to] = sites.ends[path.outward[0]];
                join(from, to, true, path.outward[0]);
                for &link in path.outward.iter().chain(&path.back) {
                    if let Some(carrier) = rules.held_carrier(link) {
                        join(sites.ends[link][1], low, !carrier.is_high(), link);
                    }
                }
            }
        }
        Self { rules, edges }
    }

    pub fn excuse(&self, site: usize, mixed: &[bool]) -> Option<MixedSite> {
        let low = mixed.len();
        let passable = |node: usize| node == site || node == low || !mixed[node];
        let steps = |&(node, odd): &(usize, bool)| {
            self.edges[node]
                .iter()
                .filter(|edge| passable(edge.to))
                .map(move |edge| (edge.to, odd != edge.opposite))
        };
        let ring = bfs(&(site, false), steps, |&reached| reached == (site, true))?;
        let links = ring.windows(2).filter_map(|step| {
            let ((from, was_odd), (to, odd)) = (step[0], step[1]);
            self.edges[from]
                .iter()
                .find(|edge| edge.to == to && edge.opposite == (was_odd != odd))
                .map(|edge| edge.link)
        });

        let station = |site: usize| self.rules.sites.all[site].stations[0];
        let name = |site: usize| self.rules.scenario.network.stations[station(site)].name.clone();
        let reason = if ring.iter().any(|&(node, _)| node == low) {
            "the links that stay on air leave it no choice".to_owned()
        } else {
            let hops = ring.len() - 1;
            format!(
                "it is on a ring of {hops} hops, through {}",
                listed(ring[1..hops].iter().map(|&(node, _)| name(node)))
            )
        };
        let message = format!("{} sends both high and low: {reason}", name(site));
        Some(MixedSite { station: station(site), message, links: links.collect() })
    }
}

//! Why a site has to send both high and low.
//!
//! The ends of a duplex hop send on opposite sides, so a ring of an odd number of hops
//! needs a mixed site. A site is excused when such a ring passes through it and no other mixed site.
//! Locked links count too: each ties its site to an extra node that stands for "low".

use super::resolved::Rules;
use crate::bands::Side;
use crate::ids::{LinkId, SiteId};
use crate::sites::Ends;
use crate::wording::listed;
use pathfinding::directed::bfs::bfs;
use serde::{Deserialize, Serialize};
use typed_index_collections::{TiSlice, TiVec};

/// A site that sends both high and low because it must.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MixedSite {
    /// The first station of the site.
    pub station: usize,
    /// Names the site and the reason.
    pub message: String,
    /// The links of the ring or, where a limit on retunes pins the site, its own.
    pub links: Vec<usize>,
}

struct Edge {
    to: SiteId,
    opposite: bool,
    link: LinkId,
}

pub(super) struct Graph<'a> {
    rules: &'a Rules,
    /// For each site, and last for "low".
    edges: TiVec<SiteId, Vec<Edge>>,
}

impl<'a> Graph<'a> {
    pub fn new(rules: &'a Rules) -> Self {
        let sites = &rules.sites;
        let low = sites.all.next_key();
        let mut edges: TiVec<SiteId, Vec<Edge>> = (0..=low.0).map(|_| Vec::new()).collect();
        let mut join = |a: SiteId, b: SiteId, opposite, link| {
            edges[a].push(Edge { to: b, opposite, link });
            edges[b].push(Edge { to: a, opposite, link });
        };
        for path in &sites.paths {
            let locked = || path.links().filter(|&link| rules.is_locked(link));
            let held = || locked().filter_map(|link| Some((link, rules.held_side(link)?)));
            for (link, side) in held() {
                join(sites.ends[link].from, low, side == Side::High, link);
            }
            let is_hop =
                rules.scenario.settings.duplex && !path.outward.is_empty() && !path.back.is_empty();
            if is_hop && held().count() < path.links().count() {
                let Ends { from, to } = sites.ends[path.outward[0]];
                join(from, to, true, path.outward[0]);
                for (link, side) in held() {
                    join(sites.ends[link].to, low, side == Side::Low, link);
                }
            }
        }
        Self { rules, edges }
    }

    pub fn excuse(&self, site: SiteId, mixed: &TiSlice<SiteId, bool>) -> Option<MixedSite> {
        let low = mixed.next_key();
        let passable = |node: SiteId| node == site || node == low || !mixed[node];
        let steps = |&(node, odd): &(usize, bool)| {
            let edges = self.edges[SiteId(node)].iter().filter(|edge| passable(edge.to));
            edges.map(move |edge| (edge.to.0, odd != edge.opposite))
        };
        let ring = bfs(&(site.0, false), steps, |&reached| reached == (site.0, true))?;
        let links = ring.windows(2).filter_map(|step| {
            let (from, was_odd) = step[0];
            let (to, is_odd) = step[1];
            let is_taken = |edge: &&Edge| edge.to.0 == to && edge.opposite == (was_odd != is_odd);
            self.edges[SiteId(from)].iter().find(is_taken).map(|edge| edge.link.0)
        });

        let station = |site: usize| self.rules.sites.all[SiteId(site)].stations[0];
        let name = |site: usize| self.rules.scenario.network.stations[station(site)].name.clone();
        let reason = if ring.iter().any(|&(node, _)| node == low.0) {
            "the links that stay on air leave it no choice".to_owned()
        } else {
            let hops = ring.len() - 1;
            let others = listed(ring[1..hops].iter().map(|&(node, _)| name(node)));
            format!("it is on a ring of {hops} hops, through {others}")
        };
        let message = format!("{} sends both high and low: {reason}", name(site.0));
        Some(MixedSite { station: station(site.0), message, links: links.collect() })
    }
}

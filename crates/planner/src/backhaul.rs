//! A network as the graph that traffic flows over.

use crate::draft::Draft;
use crate::ids::LinkId;
use crate::scenario::Scenario;
use crate::sites::Sites;
use skyhop_traffic::{Backhaul, Hop, Site};
use typed_index_collections::TiVec;

/// Stations that stand together are one site. The hops are the scenario's, in its order.
#[derive(Debug)]
pub(crate) struct Layout {
    /// With the demands and the gateways, and no rates.
    idle: Backhaul,
    pub site_of: Vec<usize>,
    pub dish_sites: Vec<usize>,
    /// Each link's hop, and which way it runs there.
    pub ways: TiVec<LinkId, (usize, usize)>,
    /// Of each hop, in the order of the file.
    pub first_links: Vec<LinkId>,
}

impl Layout {
    pub fn of(scenario: &Scenario) -> Self {
        let network = &scenario.network;
        let sites = Sites::of(network, &|_| 0);
        let mut idle = Backhaul { sites: vec![Site::default(); sites.all.len()], hops: Vec::new() };
        let mut site_of = vec![0; network.stations.len()];
        for (index, (site, own)) in sites.all.iter().zip(&mut idle.sites).enumerate() {
            for &station in &site.stations {
                site_of[station] = index;
                own.demand_mbps += scenario.demand_mbps(station);
                own.gateway_mbps += gateway_mbps(scenario, station);
            }
        }
        let hops = scenario.hops();
        let first_links: Vec<LinkId> = hops.all().iter().map(|hop| LinkId(hop.links[0])).collect();
        let ends = first_links.iter().map(|&link| sites.ends[link]);
        idle.hops =
            ends.map(|ends| Hop { ends: [ends.from.0, ends.to.0], rates_mbps: [0.0; 2] }).collect();
        let ways = sites.ends.iter_enumerated().map(|(link, ends)| {
            let hop = hops.id_of(link.0).index();
            (hop, usize::from(idle.hops[hop].ends[0] != ends.from.0))
        });
        Self {
            ways: ways.collect(),
            dish_sites: network
                .dish_stations()
                .into_iter()
                .map(|station| site_of[station])
                .collect(),
            idle,
            site_of,
            first_links,
        }
    }

    /// With a rate for each link and each dish.
    pub fn backhaul(&self, links_mbps: &[f64], dishes_mbps: &[f64]) -> Backhaul {
        let mut backhaul = self.idle.clone();
        for (&(hop, way), rate_mbps) in self.ways.iter().zip(links_mbps) {
            backhaul.hops[hop].rates_mbps[way] += rate_mbps;
        }
        for (&site, rate_mbps) in self.dish_sites.iter().zip(dishes_mbps) {
            backhaul.sites[site].dish_mbps += rate_mbps;
        }
        backhaul
    }

    /// Each link's part of its hop's load. Parallel links share by the rates that made `backhaul`.
    pub fn link_loads_mbps(
        &self,
        backhaul: &Backhaul,
        links_mbps: &[f64],
        loads_mbps: &[[f64; 2]],
    ) -> Vec<f64> {
        let part = |(&(hop, way), &rate_mbps): (&(usize, usize), &f64)| {
            (loads_mbps[hop][way] * part_of(rate_mbps, backhaul.hops[hop].rates_mbps[way]))
                .min(rate_mbps)
        };
        self.ways.iter().zip(links_mbps).map(part).collect()
    }

    /// What each link carries where the sites get their fair shares at `links_mbps`, by routes that
    /// keep within `today_mbps` and off the satellite as far as they can.
    pub fn needs_mbps(
        &self,
        links_mbps: &[f64],
        today_mbps: &[f64],
        dishes_mbps: &[f64],
    ) -> Vec<f64> {
        let mut backhaul = self.backhaul(links_mbps, dishes_mbps);
        let routing = backhaul.route();
        for (site, flow) in backhaul.sites.iter_mut().zip(routing.sites) {
            site.demand_mbps *= flow.share;
            site.dish_mbps = flow.dish_mbps;
        }
        let loads_mbps = backhaul.lightest_loads_mbps(&rates_mbps(&self.backhaul(today_mbps, &[])));
        self.link_loads_mbps(&backhaul, links_mbps, &loads_mbps)
    }
}

pub(crate) fn rates_mbps(backhaul: &Backhaul) -> Vec<[f64; 2]> {
    backhaul.hops.iter().map(|hop| hop.rates_mbps).collect()
}

/// What `station` can take from the core. It may be infinite.
pub(crate) fn gateway_mbps(draft: &Draft, station: usize) -> f64 {
    draft.network.stations[station]
        .gateway
        .map_or(0.0, |own| own.capacity_mbps.unwrap_or(f64::INFINITY))
}

/// 0 of nothing.
pub(crate) fn part_of(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}

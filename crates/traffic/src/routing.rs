//! What a backhaul delivers, and how.

use crate::backhaul::Backhaul;
use crate::flow::Flow;
use crate::residual::Residual;

/// Shares closer than this differ by rounding alone.
const SAME_SHARE: f64 = 1e-7;
/// Links are opened to these shares of their rates in turn. A bare maximum flow fills some links while
/// others idle, and then the least fade would seem to reroute all that lies behind them.
const LOADS: [f64; 5] = [0.5, 0.7, 0.85, 0.95, 1.0];

/// A maximum flow that is shared out max-min fairly, and takes from the dishes only what it must.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Routing {
    /// To all sites.
    pub delivered_mbps: f64,
    /// That, less the maximum flow with no dishes.
    pub by_satellite_mbps: f64,
    /// The largest share of its demand, up to 1, that every reachable site can get at once. It is 0
    /// where all that ask for anything are cut off.
    pub least_share: f64,
    /// In the backhaul's order.
    pub sites: Vec<SiteFlow>,
    /// In the backhaul's order.
    pub hops: Vec<HopFlow>,
}

/// One site's part in a [`Routing`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SiteFlow {
    /// What it gets, over what it asks for.
    pub share: f64,
    /// What enters here from the core.
    pub gateway_mbps: f64,
    /// What enters here from the satellite.
    pub dish_mbps: f64,
    /// Whether a gateway or a dish reaches it over links that carry anything.
    pub is_reachable: bool,
}

/// One hop's part in a [`Routing`], from its first end to its second and back.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct HopFlow {
    /// At most one direction carries anything.
    pub carried_mbps: [f64; 2],
    /// It is full, and the sites behind it get a smaller share than those before it.
    pub is_bottleneck: [bool; 2],
}

/// The totals of a [`Routing`], which cost a fraction of it, and where they are held back.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Throughput {
    /// The demand of the sites that nothing reaches.
    pub cut_off_mbps: f64,
    /// See [`Routing::least_share`].
    pub least_share: f64,
    /// To all sites.
    pub delivered_mbps: f64,
    /// In order, the sites to which nothing more can flow.
    pub starved: Vec<usize>,
    /// In order, those of them that get the least share.
    pub poorest: Vec<usize>,
}

impl Backhaul {
    /// Routes the traffic.
    pub fn route(&self) -> Routing {
        let (mut flow, mut opened) = Flow::shut(self);
        flow.supply(self, |site| site.gateway_mbps);
        for load in LOADS {
            flow.open(&mut opened, &|arc| load * self.hops[arc / 2].rates_mbps[arc % 2]);
        }
        let from_gateways: Vec<i64> =
            (0..self.sites.len()).map(|site| flow.supplied(site)).collect();
        flow.supply(self, |site| site.dish_mbps);
        let is_reachable = flow.reachable_sites(self);
        let shares = flow.share_out(flow.starved_sites(&is_reachable));

        let graph = &flow.graph;
        let site = |site: usize| SiteFlow {
            share: if is_reachable[site] { shares[site] } else { 0.0 },
            gateway_mbps: graph.mbps(from_gateways[site]),
            dish_mbps: graph.mbps(flow.supplied(site) - from_gateways[site]),
            is_reachable: is_reachable[site],
        };
        let hop = |hop: usize| {
            let net = flow.carried(self, hop);
            let carried_mbps = [net, -net].map(|units| graph.mbps(units.max(0)));
            let ends = self.hops[hop].ends;
            let holds_back = |way: usize| {
                carried_mbps[way] > 0.0 && shares[ends[1 - way]] < shares[ends[way]] - SAME_SHARE
            };
            HopFlow { carried_mbps, is_bottleneck: [0, 1].map(holds_back) }
        };
        let delivered = flow.total(Flow::delivered);
        Routing {
            delivered_mbps: graph.mbps(delivered),
            by_satellite_mbps: graph.mbps(delivered - from_gateways.iter().sum::<i64>()),
            least_share: self
                .unless_all_cut_off(shares.iter().copied().fold(1.0, f64::min), delivered),
            sites: (0..self.sites.len()).map(site).collect(),
            hops: (0..self.hops.len()).map(hop).collect(),
        }
    }

    /// The maximum flow alone.
    pub fn delivered_mbps(&self) -> f64 {
        let flow = Flow::greatest(self);
        flow.graph.mbps(flow.total(Flow::delivered))
    }

    /// For each site, whether some of what `routing` brings it came by a way that `damaged` lacks.
    pub fn downstream_of_losses(&self, routing: &Routing, damaged: &Self) -> Vec<bool> {
        let graph = Residual::new(self);
        let carried_mbps = |arc: usize| routing.hops[arc / 2].carried_mbps[arc % 2];
        let is_over = |used_mbps: f64, left_mbps: f64| used_mbps > left_mbps * (1.0 + SAME_SHARE);
        let arcs = (0..2 * self.hops.len())
            .filter(|&arc| is_over(carried_mbps(arc), damaged.hops[arc / 2].rates_mbps[arc % 2]));
        let supplies = (0..self.sites.len()).filter(|&site| {
            let (used, left) = (&routing.sites[site], &damaged.sites[site]);
            is_over(used.gateway_mbps, left.gateway_mbps) || is_over(used.dish_mbps, left.dish_mbps)
        });
        let starts = arcs.map(|arc| graph.head(arc)).chain(supplies);
        let mut is_downstream = vec![false; self.sites.len()];
        graph.reach(starts, |arc| carried_mbps(arc) > 0.0, &mut is_downstream, usize::MAX);
        is_downstream
    }

    /// The totals alone.
    pub fn throughput(&self) -> Throughput {
        let mut flow = Flow::greatest(self);
        let is_reachable = flow.reachable_sites(self);
        let starved =
            if flow.unserved() > 0 { flow.starved_sites(&is_reachable) } else { Vec::new() };
        let poorest = flow.poorest(starved.clone());
        let cut_off = (0..self.sites.len()).filter(|&site| !is_reachable[site]);
        let delivered = flow.total(Flow::delivered);
        Throughput {
            cut_off_mbps: flow.graph.mbps(cut_off.map(|site| flow.demand(site)).sum()),
            least_share: self.unless_all_cut_off(flow.mean_share(&poorest), delivered),
            delivered_mbps: flow.graph.mbps(delivered),
            starved,
            poorest,
        }
    }

    fn unless_all_cut_off(&self, share: f64, delivered: i64) -> f64 {
        if delivered == 0 && self.demand_mbps() > 0.0 { 0.0 } else { share }
    }
}

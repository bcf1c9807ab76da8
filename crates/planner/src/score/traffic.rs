//! The traffic that a scored plan delivers, with every hop up and with each down in turn.

use super::ceiling::{dishes_alone, link_ceilings_mbps};
use super::figures::Score;
use super::modem::Modems;
use crate::backhaul::{gateway_mbps, part_of};
use crate::draft::Draft;
use crate::model::Model;
use crate::wording::{counted, listed, percent};
use serde::{Deserialize, Serialize};
use skyhop_traffic::{Backhaul, Routing};

/// A maximum flow, shared out max-min fairly.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Flow {
    /// Of all stations.
    pub demand_mbps: f64,
    /// To all stations.
    pub delivered_mbps: f64,
    /// That, less the maximum flow with no dishes.
    pub by_satellite_mbps: f64,
    /// The largest share of its demand, up to 1, that every station that is not cut off can get at once.
    pub least_share: f64,
    /// In the network's order.
    pub stations: Vec<StationFlow>,
    /// In the network's order.
    pub links: Vec<LinkFlow>,
}

/// One station's part in a [`Flow`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StationFlow {
    /// What it asks for.
    pub demand_mbps: f64,
    /// What it gets.
    pub delivered_mbps: f64,
    /// What enters here from the core.
    pub gateway_mbps: f64,
    /// What enters here from the satellite.
    pub satellite_mbps: f64,
    /// It asks for traffic, and no gateway or dish reaches it.
    pub is_cut_off: bool,
}

impl StationFlow {
    /// What it gets over what it asks for. `None` where it asks for nothing.
    pub fn share(&self) -> Option<f64> {
        (self.demand_mbps > 0.0).then(|| self.delivered_mbps / self.demand_mbps)
    }
}

/// One link's part in a [`Flow`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LinkFlow {
    /// The traffic on it.
    pub carried_mbps: f64,
    /// What it could carry.
    pub rate_mbps: f64,
    /// It is full, and the stations behind it get a smaller share than those before it.
    pub is_bottleneck: bool,
}

impl LinkFlow {
    /// From 0, idle, to 1, full.
    pub fn load(&self) -> f64 {
        part_of(self.carried_mbps, self.rate_mbps)
    }
}

/// The demand that is not met while one hop is down, with all other rates unchanged.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failure {
    /// The first of the hop's links. The others are down with it.
    pub link: usize,
    /// With the dishes.
    pub unserved_mbps: f64,
    /// With none.
    pub unserved_without_satellite_mbps: f64,
}

/// All that is known of a plan's traffic.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Traffic {
    /// With every hop up.
    pub flow: Flow,
    /// The least share if nothing interfered, at the plan's widths.
    pub ceiling_share: f64,
    /// One for each hop, in the order of the file.
    pub failures: Vec<Failure>,
    /// Over those failures.
    pub mean_unserved_mbps: f64,
    /// The same with no dishes.
    pub mean_unserved_without_satellite_mbps: f64,
}

impl Score {
    pub(crate) fn backhaul(&self, model: &Model) -> Backhaul {
        model.layout().backhaul(&self.link_rates_mbps(), &self.dish_rates_mbps())
    }
}

impl Flow {
    /// `backhaul` is made from the two lists of rates, but may have lost gateways since. `routing` is its own.
    pub(super) fn of(
        model: &Model,
        backhaul: &Backhaul,
        routing: &Routing,
        links_mbps: &[f64],
        dishes_mbps: &[f64],
    ) -> Self {
        let layout = model.layout();
        let mut from_core_mbps: Vec<f64> =
            routing.sites.iter().map(|site| site.gateway_mbps).collect();
        let station = |(station, &site): (usize, &usize)| {
            let demand_mbps = model.scenario.demand_mbps(station);
            let gateway_mbps = gateway_mbps(&model.scenario, station).min(from_core_mbps[site]);
            from_core_mbps[site] -= gateway_mbps;
            StationFlow {
                demand_mbps,
                delivered_mbps: demand_mbps * routing.sites[site].share,
                gateway_mbps,
                satellite_mbps: 0.0,
                is_cut_off: demand_mbps > 0.0 && !routing.sites[site].is_reachable,
            }
        };
        let mut stations: Vec<StationFlow> =
            layout.site_of.iter().enumerate().map(station).collect();
        for ((dish, &site), &rate_mbps) in
            model.dishes.iter().zip(&layout.dish_sites).zip(dishes_mbps)
        {
            let part = part_of(rate_mbps, backhaul.sites[site].dish_mbps);
            stations[dish.station].satellite_mbps = part * routing.sites[site].dish_mbps;
        }
        let loads_mbps: Vec<[f64; 2]> = routing.hops.iter().map(|hop| hop.carried_mbps).collect();
        let carried_mbps = layout.link_loads_mbps(backhaul, links_mbps, &loads_mbps);
        let link = |(link, &(hop, way)): (usize, &(usize, usize))| LinkFlow {
            carried_mbps: carried_mbps[link],
            rate_mbps: links_mbps[link],
            is_bottleneck: routing.hops[hop].is_bottleneck[way] && links_mbps[link] > 0.0,
        };
        Self {
            demand_mbps: backhaul.demand_mbps(),
            delivered_mbps: routing.delivered_mbps,
            by_satellite_mbps: routing.by_satellite_mbps,
            least_share: routing.least_share,
            stations,
            links: layout.ways.iter().enumerate().map(link).collect(),
        }
    }

    /// Whether every station has all that it asks for.
    pub fn is_whole(&self) -> bool {
        self.least_share >= 1.0 && !self.stations.iter().any(|own| own.is_cut_off)
    }

    /// The station with the least share, of those that are not cut off.
    pub fn worst_served(&self) -> Option<usize> {
        let served = self.stations.iter().enumerate().filter(|(_, own)| !own.is_cut_off);
        let shares = served.filter_map(|(station, own)| Some((station, own.share()?)));
        shares.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(station, _)| station)
    }

    /// What arrives, who is cut off and what holds the rest back: a sentence each.
    pub fn verdict(&self, draft: &Draft) -> Vec<String> {
        let network = &draft.network;
        let by_satellite = match self.by_satellite_mbps {
            0.0 => String::new(),
            rate_mbps => format!(", {rate_mbps:.1} of them by satellite"),
        };
        let arrives = match self.is_whole() {
            true => format!("All {:.1} Mbit/s of traffic arrive{by_satellite}.", self.demand_mbps),
            false => format!(
                "Of {:.1} Mbit/s of traffic {:.1} arrive{by_satellite}.",
                self.demand_mbps, self.delivered_mbps
            ),
        };
        let stations = network.stations.iter().zip(&self.stations);
        let cut_off: Vec<&String> =
            stations.filter(|(_, own)| own.is_cut_off).map(|(own, _)| &own.name).collect();
        let cut_off = (!cut_off.is_empty()).then(|| {
            format!("Cut off: {} ({}).", counted(cut_off.len(), "station"), listed(cut_off))
        });
        let worst = self.worst_served().filter(|_| self.least_share < 1.0).map(|station| {
            format!(
                "The worst-served station, {}, gets {} of its demand.",
                network.stations[station].name,
                percent(self.least_share)
            )
        });
        let full = (0..self.links.len()).filter(|&link| self.links[link].is_bottleneck);
        let full = Some(listed(full.map(|link| network.link_name(link))))
            .filter(|names| !names.is_empty());
        [Some(arrives), cut_off, worst, full.map(|names| format!("Bottlenecks: {names}."))]
            .into_iter()
            .flatten()
            .collect()
    }
}

impl Traffic {
    /// `None` where no station asks for anything.
    pub fn of(model: &Model, score: &Score) -> Option<Self> {
        let backhaul = model.scenario.has_traffic().then(|| score.backhaul(model))?;
        let flow = Flow::of(
            model,
            &backhaul,
            &backhaul.route(),
            &score.link_rates_mbps(),
            &score.dish_rates_mbps(),
        );
        let [with, without] =
            [&backhaul, &backhaul.without_satellite()].map(Backhaul::unserved_by_failure_mbps);
        let mean_mbps = |unserved_mbps: &[f64], delivered_mbps: f64| match unserved_mbps.len() {
            0 => flow.demand_mbps - delivered_mbps,
            hops => unserved_mbps.iter().sum::<f64>() / hops as f64,
        };
        let failures = model.layout().first_links.iter().enumerate().map(|(hop, link)| Failure {
            link: link.0,
            unserved_mbps: with[hop],
            unserved_without_satellite_mbps: without[hop],
        });
        Some(Self {
            ceiling_share: ceiling_share(model, score),
            failures: failures.collect(),
            mean_unserved_mbps: mean_mbps(&with, flow.delivered_mbps),
            mean_unserved_without_satellite_mbps: mean_mbps(
                &without,
                flow.delivered_mbps - flow.by_satellite_mbps,
            ),
            flow,
        })
    }
}

/// A plan that is off the carriers offered, or turns a link up, may do better than the ceiling there.
fn ceiling_share(model: &Model, score: &Score) -> f64 {
    let dishes_mbps = match model.dishes.len() > model.rules.satellite_carriers.len() {
        true => dishes_alone(model).dish_rates_mbps(),
        false => model.dishes_alone_mbps(&Modems::new(model)),
    };
    let higher = |ceilings_mbps: Vec<f64>, planned_mbps: Vec<f64>| {
        Vec::from_iter(ceilings_mbps.into_iter().zip(planned_mbps).map(|(a, b)| a.max(b)))
    };
    let links_mbps = higher(link_ceilings_mbps(model), score.link_rates_mbps());
    model
        .layout()
        .backhaul(&links_mbps, &higher(dishes_mbps, score.dish_rates_mbps()))
        .throughput()
        .least_share
}

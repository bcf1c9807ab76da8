//! What failed hops and stations, and a storm, do to the traffic. Carriers stay as planned.

use super::figures::{Reception, Score};
use super::traffic::Flow;
use crate::model::Model;
use crate::storm::Storm;
use serde::{Deserialize, Serialize};
use skyhop_propagation::geometry::{LatLon, MEAN_EARTH_RADIUS_M, wrap_deg};
use skyhop_traffic::{Backhaul, Routing};

/// A station that gets this much less of its demand has not lost anything.
const SAME_SHARE: f64 = 1e-6;
/// A crossing starts and ends this many of the storm's radii from the nearest station.
const CLEAR_RADII: f64 = 2.5;
const MOMENTS: usize = 61;

/// What has gone wrong. A number that is no link or station of the network is passed over.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Incident {
    /// Each takes its whole hop down.
    pub failed_links: Vec<usize>,
    /// Each takes its site down, with its hops, its dish and its gateway.
    pub failed_stations: Vec<usize>,
    /// Rain over the network.
    pub storm: Option<Storm>,
}

/// What an incident does to a station.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Fate {
    /// Nothing.
    Unharmed,
    /// It has failed itself.
    Down,
    /// It had traffic, and now has none.
    Stranded,
    /// It gets less than before, with or without the satellite.
    Slowed,
    /// It would lose more, but for the satellite.
    Rescued,
    /// It gets as much as before, some of it by another way.
    Rerouted,
}

/// The traffic during an incident.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Aftermath {
    /// What it is of.
    pub incident: Incident,
    /// As it runs now.
    pub flow: Flow,
    /// For each station.
    pub fates: Vec<Fate>,
    /// For each link, whether it has failed.
    pub is_down: Vec<bool>,
    /// The storm's fade at each link, and then at each dish. It is empty with no storm.
    pub fades_db: Vec<f64>,
    /// Each link that runs in a lower modulation than in clear sky, with that modulation if any.
    pub stepped_down: Vec<(usize, Option<String>)>,
    /// What each dish could deliver now.
    pub dishes_mbps: Vec<f64>,
}

/// A storm's way across the network, from west to east.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Crossing {
    /// At even steps.
    pub moments: Vec<Moment>,
}

/// One step of a [`Crossing`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Moment {
    /// Since the start.
    pub time_min: f64,
    /// Where it is then.
    pub storm: Storm,
    /// With the dishes.
    pub delivered_mbps: f64,
    /// With none.
    pub without_satellite_mbps: f64,
}

/// The rates that an incident leaves.
struct Remains {
    backhaul: Backhaul,
    links_mbps: Vec<f64>,
    dishes_mbps: Vec<f64>,
    is_link_down: Vec<bool>,
    is_site_down: Vec<bool>,
}

impl Incident {
    /// Whether nothing has gone wrong.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// `score` is that in its storm.
    fn remains(&self, model: &Model, score: &Score) -> Remains {
        let layout = model.layout();
        let mut is_site_down = vec![false; layout.site_of.len()];
        let sites = self.failed_stations.iter().filter_map(|&station| layout.site_of.get(station));
        sites.for_each(|&site| is_site_down[site] = true);
        let mut is_hop_down = vec![false; layout.first_links.len()];
        let hops = self.failed_links.iter().filter_map(|&link| layout.ways.raw.get(link));
        hops.for_each(|&(hop, _)| is_hop_down[hop] = true);
        let links =
            model.scenario.network.links.iter().zip(&layout.ways).map(|(own, &(hop, _))| {
                is_hop_down[hop]
                    || [own.tx, own.rx].iter().any(|end| is_site_down[layout.site_of[end.station]])
            });
        let is_link_down: Vec<bool> = links.collect();

        let left = |(rate_mbps, is_down): (f64, bool)| if is_down { 0.0 } else { rate_mbps };
        let links_mbps: Vec<f64> = score
            .link_rates_mbps()
            .into_iter()
            .zip(is_link_down.iter().copied())
            .map(left)
            .collect();
        let is_dish_down = layout.dish_sites.iter().map(|&site| is_site_down[site]);
        let dishes_mbps: Vec<f64> =
            score.dish_rates_mbps().into_iter().zip(is_dish_down).map(left).collect();
        let mut backhaul = layout.backhaul(&links_mbps, &dishes_mbps);
        for (site, &is_down) in backhaul.sites.iter_mut().zip(&is_site_down) {
            site.gateway_mbps = left((site.gateway_mbps, is_down));
        }
        Remains { backhaul, links_mbps, dishes_mbps, is_link_down, is_site_down }
    }

    /// `clear` is the plan's score with nothing wrong.
    pub fn aftermath(&self, model: &Model, clear: &Score) -> Aftermath {
        let stormy = self.storm.map(|storm| clear.in_storm(model, &storm));
        let score = stormy.as_ref().unwrap_or(clear);
        let remains = self.remains(model, score);
        let routing = remains.backhaul.route();
        let modulation =
            |link: &Option<Reception>| link.as_ref().and_then(|own| own.modulation.clone());
        let modem_mbps =
            |score: &Score, link: usize| score.links[link].as_ref().map(|own| own.modem_mbps);
        let slower = (0..score.links.len())
            .filter(|&link| modem_mbps(score, link) < modem_mbps(clear, link));
        Aftermath {
            incident: self.clone(),
            flow: Flow::of(
                model,
                &remains.backhaul,
                &routing,
                &remains.links_mbps,
                &remains.dishes_mbps,
            ),
            fates: fates(model, &clear.backhaul(model), &remains, &routing),
            stepped_down: slower.map(|link| (link, modulation(&score.links[link]))).collect(),
            fades_db: score.storm_fades_db.clone(),
            is_down: remains.is_link_down,
            dishes_mbps: remains.dishes_mbps,
        }
    }

    /// Its storm along its parallel, from clear of the network's west to clear of its east.
    pub fn crossing(&self, model: &Model, clear: &Score) -> Crossing {
        let Some(storm) = self.storm else { return Crossing::default() };
        let settings = &model.scenario.settings;
        let LatLon { lat_deg, lon_deg } = storm.centre();
        let km_a_degree =
            (MEAN_EARTH_RADIUS_M / 1e3 * libm::cos(lat_deg.to_radians())).to_radians().max(1.0);
        let stations = model.scenario.network.stations.iter();
        let east_km = stations.map(|own| wrap_deg(own.lon_deg - lon_deg) * km_a_degree);
        let margin_km = CLEAR_RADII * settings.storm_radius_km;
        let start_km = east_km.clone().reduce(f64::min).unwrap_or(0.0) - margin_km;
        let length_km = east_km.reduce(f64::max).unwrap_or(0.0) + margin_km - start_km;
        let moment = |step: usize| {
            let gone_km = length_km * step as f64 / (MOMENTS - 1) as f64;
            let centre =
                LatLon::new(lat_deg, wrap_deg(lon_deg + (start_km + gone_km) / km_a_degree));
            let storm = Storm::new(centre, storm.peak_mm_h()).ok()?;
            let backhaul = self.remains(model, &clear.in_storm(model, &storm)).backhaul;
            Some(Moment {
                time_min: 60.0 * gone_km / settings.storm_speed_km_h,
                storm,
                delivered_mbps: backhaul.delivered_mbps(),
                without_satellite_mbps: backhaul.without_satellite().delivered_mbps(),
            })
        };
        Crossing { moments: (0..MOMENTS).filter_map(moment).collect() }
    }
}

/// `now` is the routing of what remains.
fn fates(model: &Model, whole: &Backhaul, remains: &Remains, now: &Routing) -> Vec<Fate> {
    let before = whole.route();
    let [bare_before, bare_now] =
        [whole, &remains.backhaul].map(|own| own.without_satellite().route());
    let is_diverted = whole.downstream_of_losses(&before, &remains.backhaul);
    let is_less = |a: f64, b: f64| a < b - SAME_SHARE;
    let fate = |(station, &site): (usize, &usize)| {
        let [before, now, bare_before, bare_now] =
            [&before, now, &bare_before, &bare_now].map(|own| own.sites[site].share);
        match () {
            _ if remains.is_site_down[site] => Fate::Down,
            _ if model.scenario.demand_mbps(station) == 0.0 => Fate::Unharmed,
            _ if now == 0.0 && before > 0.0 => Fate::Stranded,
            _ if is_less(bare_now, now)
                && is_less(before - now, bare_before - bare_now)
                && is_less(bare_now, bare_before) =>
            {
                Fate::Rescued
            }
            _ if is_less(now, before) => Fate::Slowed,
            _ if is_diverted[site] => Fate::Rerouted,
            _ => Fate::Unharmed,
        }
    };
    model.layout().site_of.iter().enumerate().map(fate).collect()
}

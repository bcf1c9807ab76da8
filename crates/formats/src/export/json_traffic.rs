//! The JSON's `traffic`, `siting` and `storm`. Scripts rely on these names, so they are only ever added to.

use super::map_fields::end_names;
use serde_json::{Value, json};
use skyhop_planner::network::Network;
use skyhop_planner::outcome::Siting;
use skyhop_planner::score::Traffic;
use skyhop_planner::{Scenario, Storm};

pub(super) fn traffic(network: &Network, traffic: &Traffic) -> Value {
    let flow = &traffic.flow;
    let stations = network.stations.iter().zip(&flow.stations).map(|(station, own)| {
        json!({
            "station": station.name,
            "demand_mbps": own.demand_mbps,
            "delivered_mbps": own.delivered_mbps,
            "gateway_mbps": own.gateway_mbps,
            "satellite_mbps": own.satellite_mbps,
            "cut_off": own.is_cut_off,
        })
    });
    let links = flow.links.iter().enumerate().map(|(link, own)| {
        let [from, to] = end_names(network, link);
        json!({ "from": from, "to": to, "carried_mbps": own.carried_mbps, "bottleneck": own.is_bottleneck })
    });
    let failures = traffic.failures.iter().map(|own| {
        let [from, to] = end_names(network, own.link);
        json!({
            "from": from,
            "to": to,
            "unserved_mbps": own.unserved_mbps,
            "unserved_without_satellite_mbps": own.unserved_without_satellite_mbps,
        })
    });
    json!({
        "demand_mbps": flow.demand_mbps,
        "delivered_mbps": flow.delivered_mbps,
        "by_satellite_mbps": flow.by_satellite_mbps,
        "least_share": flow.least_share,
        "ceiling_share": traffic.ceiling_share,
        "stations": Value::from_iter(stations),
        "links": Value::from_iter(links),
        "failures": Value::from_iter(failures),
        "mean_unserved_mbps": traffic.mean_unserved_mbps,
        "mean_unserved_without_satellite_mbps": traffic.mean_unserved_without_satellite_mbps,
    })
}

pub(super) fn siting(network: &Network, siting: &Siting) -> Value {
    let points = siting.curve.iter().map(|point| {
        let names = point.stations.iter().map(|&station| network.stations[station].name.as_str());
        json!({ "dishes": point.stations.len(), "stations": Value::from_iter(names), "mean_unserved_mbps": point.mean_unserved_mbps })
    });
    points.collect()
}

pub(super) fn storm(scenario: &Scenario, storm: Storm) -> Value {
    json!({
        "lat_deg": storm.centre().lat_deg,
        "lon_deg": storm.centre().lon_deg,
        "peak_mm_h": storm.peak_mm_h(),
        "radius_km": scenario.settings.storm_radius_km,
    })
}

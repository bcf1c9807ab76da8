//! A plan's rates and its traffic, for the linear programmes to check.

use crate::networks::{Outcome, model};
use serde_json::{Value, json};
use skyhop_planner::score::{Traffic, dishes_alone};
use skyhop_planner::search::site_dishes;
use skyhop_planner::{Model, Scenario, Score, solve};
use std::time::Instant;

/// `failures_s` is the time for the flow and for every failure, with the satellite and without.
pub fn described(model: &Model, score: &Score) -> Outcome<Value> {
    let network = &model.scenario.network;
    let start = Instant::now();
    let traffic = Traffic::of(model, score).ok_or("the network has no traffic")?;
    let failures_s = start.elapsed().as_secs_f64();
    let links = network.links.iter().zip(&score.links);
    let links = links.map(|(link, own)| {
        json!([link.tx.station, link.rx.station, own.as_ref().map_or(0.0, |own| own.rate_mbps)])
    });
    let dishes = network
        .dish_stations()
        .into_iter()
        .zip(&score.dishes)
        .map(|(station, own)| json!([station, own.rate_mbps]));
    let gateways =
        (0..network.stations.len()).filter(|&station| network.stations[station].gateway.is_some());
    Ok(json!({
        "legal": score.is_legal(),
        "links": Value::from_iter(links),
        "dishes": Value::from_iter(dishes),
        "gateways": Value::from_iter(gateways),
        "best_dish_mbps": dishes_alone(model).dishes.iter().map(|own| own.rate_mbps).fold(0.0, f64::max),
        "traffic": traffic,
        "failures_s": failures_s,
    }))
}

pub fn planned(scenario: &Scenario) -> Outcome<Value> {
    let start = Instant::now();
    let solution = solve(model(scenario), &|_, _| {});
    let time_s = start.elapsed().as_secs_f64();
    let mut figures = described(&model(scenario), &solution.score)?;
    figures["time_s"] = time_s.into();
    Ok(figures)
}

pub fn sited(scenario: &Scenario, dishes: usize) -> Outcome<Value> {
    let siting = site_dishes(&model(scenario), dishes)?;
    planned(&scenario.edited(|draft| draft.set_dishes(&siting.stations))?)
}

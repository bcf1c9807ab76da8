//! The JSON of the command line. Scripts rely on these names, so they are only ever added to.

use super::json_changes::{self, ChangesOut};
use super::provenance::{assumed, rain_source};
use super::{json_coordination, json_evidence, json_traffic, tables};
use serde::Serialize;
use serde_json::Value;
use skyhop_planner::network::Polarization;
use skyhop_planner::outcome::Saving;
use skyhop_planner::rules::{MixedSite, Violation};
use skyhop_planner::score::{Cause, Effect, Reception, Validity};
use skyhop_planner::settings::Settings;
use skyhop_planner::{Scenario, Score, Solution};

#[derive(Serialize)]
struct Output<'a> {
    links: Vec<LinkOut<'a>>,
    dishes: Vec<DishOut<'a>>,
    totals: Totals,
    step1: Option<Step1>,
    history_mbps: &'a [f64],
    bound_mbps: Option<f64>,
    ceiling_mbps: f64,
    proven: bool,
    legal: bool,
    verdict: String,
    impairments: Vec<ImpairmentOut>,
    in_use: Option<Totals>,
    paper: Option<Totals>,
    violations: &'a [Violation],
    mixed_sites: &'a [MixedSite],
    notices: &'a [String],
    shortfalls: Vec<ShortfallOut<'a>>,
    changes: Option<ChangesOut<'a>>,
    least_spectrum_mhz: Option<f64>,
    spectrum_by_retunes: &'a [Saving],
    history_objective: &'a [f64],
    availability_basis: Option<String>,
    evidence: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    traffic: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    siting: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    storm: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    coordination: Option<Value>,
}

#[derive(Serialize)]
struct ShortfallOut<'a> {
    link: usize,
    from: &'a str,
    to: &'a str,
    cause: Cause,
    lacking_db: f64,
    remedies: Vec<String>,
}

#[derive(Serialize)]
pub(super) struct LinkOut<'a> {
    from: &'a str,
    to: &'a str,
    #[serde(flatten)]
    figures: Figures<'a>,
    locked: bool,
    power_dbw: f64,
    band_ghz: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    required_sinr_db: Option<Option<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    storm_fade_db: Option<f64>,
    hop: usize,
    link_id: Option<&'a str>,
    hop_id: Option<&'a str>,
    radio: Option<&'a str>,
    level_dbm: Option<f64>,
    measured_dbm: Option<f64>,
    atpc_db: f64,
    target_pct: f64,
    target_mbps: Option<f64>,
    rain_mm_h: Option<f64>,
    rain_source: &'static str,
    assumed: Vec<&'static str>,
    fitted: Vec<&'static str>,
}

/// Of a link or of a dish, by its place in their list.
#[derive(Serialize)]
struct ImpairmentOut {
    link: Option<usize>,
    dish: Option<usize>,
    name: String,
    effect: Effect,
    cause: Cause,
}

#[derive(Serialize)]
struct DishOut<'a> {
    station: &'a str,
    #[serde(flatten)]
    figures: Figures<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    storm_fade_db: Option<f64>,
    rain_mm_h: Option<f64>,
    rain_source: &'static str,
}

/// All null for a link that is off the air.
#[derive(Serialize)]
struct Figures<'a> {
    freq_mhz: Option<f64>,
    bandwidth_mhz: Option<f64>,
    sinr_db: Option<f64>,
    rate_mbps: Option<f64>,
    shannon_mbps: Option<f64>,
    modem_mbps: Option<f64>,
    modulation: Option<&'a str>,
    i_over_n_db: Option<f64>,
    degradation_db: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    polarization: Option<Option<Polarization>>,
    #[serde(flatten)]
    fading: Option<FadingOut>,
}

#[derive(Serialize)]
struct FadingOut {
    fade_margin_db: f64,
    rain_001_db: f64,
    availability_pct: f64,
    availability_validity: Validity,
    outage_min_year: f64,
}

#[derive(Serialize)]
struct Totals {
    terrestrial_mbps: f64,
    satellite_mbps: f64,
    spectrum_mhz: f64,
    terrestrial_spectrum_mhz: f64,
    carriers: usize,
    worst_sinr_db: Option<f64>,
}

#[derive(Serialize)]
struct Step1 {
    mean_sinr_db: Option<f64>,
    satellite_mbps: f64,
}

fn figures<'a>(settings: &Settings, reception: Option<&'a Reception>) -> Figures<'a> {
    Figures {
        freq_mhz: reception.map(|reception| reception.carrier.freq_mhz),
        bandwidth_mhz: reception.map(|reception| reception.carrier.bandwidth_mhz),
        sinr_db: reception.map(|reception| reception.sinr_db),
        rate_mbps: reception.map(|reception| reception.rate_mbps),
        shannon_mbps: reception.map(|reception| reception.shannon_mbps),
        modem_mbps: reception.map(|reception| reception.modem_mbps),
        modulation: reception.map(|reception| reception.modulation.as_deref().unwrap_or("none")),
        i_over_n_db: reception.and_then(|reception| reception.i_over_n_db),
        degradation_db: reception.map(Reception::degradation_db),
        polarization: settings.polarization.then(|| reception?.carrier.polarization),
        fading: reception.and_then(|reception| reception.fading).map(|fading| FadingOut {
            fade_margin_db: fading.margin_db,
            rain_001_db: fading.rain_001_db,
            availability_pct: fading.availability.pct,
            availability_validity: fading.availability.validity,
            outage_min_year: fading.availability.outage_min_year(),
        }),
    }
}

fn totals(score: &Score) -> Totals {
    Totals {
        terrestrial_mbps: score.terrestrial.rate_mbps,
        satellite_mbps: score.satellite.rate_mbps,
        spectrum_mhz: score.spectrum_mhz,
        terrestrial_spectrum_mhz: score.terrestrial.spectrum_mhz,
        carriers: score.terrestrial.carriers,
        worst_sinr_db: score.terrestrial.worst_sinr_db,
    }
}

pub(super) fn links<'a>(
    scenario: &'a Scenario,
    score: &'a Score,
) -> impl Iterator<Item = LinkOut<'a>> {
    let name = |station: usize| scenario.network.stations[station].name.as_str();
    scenario.network.links.iter().zip(&score.links).enumerate().map(
        move |(index, (link, reception))| LinkOut {
            from: name(link.tx.station),
            to: name(link.rx.station),
            figures: figures(&scenario.settings, reception.as_ref()),
            locked: link.locked,
            power_dbw: score.power_dbw(scenario, index),
            required_sinr_db: scenario
                .settings
                .has_floors()
                .then(|| Some(score.service(index)?.required_sinr_db)),
            band_ghz: link.band().ghz(),
            storm_fade_db: score.storm_fades_db.get(index).copied(),
            hop: scenario.hops().of(index).id.number(),
            link_id: link.link_id.as_deref(),
            hop_id: link.hop_id.as_deref(),
            radio: link.radio.as_deref(),
            level_dbm: score.levels_dbm.get(index).copied().flatten(),
            measured_dbm: link.measured_dbm,
            atpc_db: score.atpc_db(scenario, index),
            target_pct: scenario.target_pct(index),
            target_mbps: score.service(index).map(|service| service.target_mbps),
            rain_mm_h: score.rain_mm_h.get(index).copied(),
            rain_source: rain_source(scenario, index),
            assumed: assumed(scenario, score, index).columns().collect(),
            fitted: link.fitted.columns().collect(),
        },
    )
}

pub(super) fn write(scenario: &Scenario, solution: &Solution) -> serde_json::Result<Vec<u8>> {
    let (network, score) = (&scenario.network, &solution.score);
    let dishes = network.dish_stations().into_iter().zip(&score.dishes);
    let impairments = score.impairments.iter().map(|own| ImpairmentOut {
        link: Some(own.receiver).filter(|&link| link < score.links.len()),
        dish: own.receiver.checked_sub(score.links.len()),
        name: own.name(scenario),
        effect: own.effect,
        cause: own.cause,
    });
    let shortfalls = score.shortfalls.iter().enumerate().map(|(index, own)| {
        let link = &network.links[own.link];
        let [from, to] = [link.tx, link.rx].map(|end| network.stations[end.station].name.as_str());
        let remedies =
            solution.remedies.get(index).into_iter().flatten().map(|own| own.title()).collect();
        ShortfallOut {
            link: own.link,
            from,
            to,
            cause: own.cause,
            lacking_db: own.lacking_db,
            remedies,
        }
    });
    let output = Output {
        traffic: solution.traffic.as_ref().map(|own| json_traffic::traffic(network, own)),
        siting: solution.siting.as_ref().map(|own| json_traffic::siting(network, own)),
        storm: solution.storm.map(|own| json_traffic::storm(scenario, own)),
        coordination: solution
            .coordination
            .as_ref()
            .map(|coordination| json_coordination::coordination(scenario, coordination)),
        evidence: json_evidence::evidence(scenario, solution),
        shortfalls: shortfalls.collect(),
        changes: solution
            .in_use
            .as_ref()
            .map(|_| json_changes::changes(scenario, &solution.changes)),
        least_spectrum_mhz: solution.least_spectrum_mhz(),
        spectrum_by_retunes: &solution.record.savings,
        history_objective: &solution.record.history_levels,
        availability_basis: scenario
            .settings
            .fading
            .then(|| scenario.settings.availability_basis()),
        links: links(scenario, score).collect(),
        dishes: dishes
            .zip(score.links.len()..)
            .map(|((station, dish), receiver)| DishOut {
                storm_fade_db: score.storm_fades_db.get(receiver).copied(),
                rain_mm_h: score.rain_mm_h.get(receiver).copied(),
                rain_source: rain_source(scenario, receiver),
                station: &network.stations[station].name,
                figures: figures(&scenario.settings, Some(dish)),
            })
            .collect(),
        totals: totals(score),
        step1: solution.step_1.as_ref().map(|step_1| Step1 {
            mean_sinr_db: step_1.satellite.mean_sinr_db,
            satellite_mbps: step_1.satellite.rate_mbps,
        }),
        history_mbps: &solution.record.history_mbps,
        bound_mbps: solution.record.bound_mbps,
        ceiling_mbps: solution.ceiling_mbps,
        proven: solution.record.is_proven,
        legal: score.is_legal(),
        verdict: tables::conclusion(scenario, solution).join(" "),
        impairments: impairments.collect(),
        in_use: solution.in_use.as_ref().map(totals),
        paper: solution.paper.as_ref().map(totals),
        violations: &score.violations,
        mixed_sites: &score.mixed_sites,
        notices: &solution.notices,
    };
    let mut bytes = serde_json::to_vec_pretty(&output)?;
    bytes.push(b'\n');
    Ok(bytes)
}

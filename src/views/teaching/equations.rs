//! The paper's equations, with the numbers of one cell of the trace in them.

use super::heat_map::Pair;
use crate::widgets::maths;
use leptos::prelude::*;
use skyhop_charts::{fixed, grouped};
use skyhop_planner::Scenario;
use skyhop_planner::search::{Cell, Round, Trace};
use skyhop_propagation::units::Db;

fn ratio(value: f64) -> String {
    if value < 1e3 { fixed(value, 3) } else { grouped(value) }
}

fn block(subject: String, lines: &[String]) -> AnyView {
    view! {
        <strong>{subject}</strong>
        {lines.iter().map(|line| view! { <div>{maths(line)}</div> }).collect_view()}
    }
    .into_any()
}

pub fn dish_names(scenario: &Scenario) -> Vec<String> {
    let network = &scenario.network;
    network
        .dish_stations()
        .into_iter()
        .map(|station| network.stations[station].name.clone())
        .collect()
}

pub fn of_dish(scenario: &Scenario, trace: &Trace, (dish, carrier): Pair) -> Option<AnyView> {
    let &(signal, floor) = trace.dish_signals.get(dish)?.get(carrier)?;
    let line = format!(
        "SINR = (C/N) / (1 + I_co/N) = {} / {} = {}, or {} dB (eq. 6)",
        ratio(signal),
        ratio(floor),
        ratio(signal / floor),
        fixed(trace.dish_sinr_db[dish][carrier], 2)
    );
    let subject = format!("The dish at {} on S{}", dish_names(scenario).get(dish)?, carrier + 1);
    Some(block(
        subject,
        &[line, "I_co comes from the satellite's other beams. No link is on air yet.".into()],
    ))
}

pub fn of_link(scenario: &Scenario, round: &Round, (row, column): Pair) -> Option<AnyView> {
    let Cell { snr, heard, terrestrial_rate, satellite_rate, cost, worst_dish, forbidden } =
        *round.cells.get(row)?.get(column)?;
    let [most_t, most_s] = round.most_rates;
    let w_t = scenario.settings.terrestrial_weight;
    let w_s = scenario.settings.satellite_weight;
    let sinr = snr / (1.0 + heard);
    let names = dish_names(scenario);
    let (remark, satellite) = match worst_dish.and_then(|dish| names.get(dish)) {
        _ if names.is_empty() => (String::new(), "R_s = 0, as there are no dishes".to_owned()),
        Some(name) => (
            format!(", which hurts the dish at {name} most"),
            format!(
                "R_s = log₂(1 + SINR_s) = log₂(1 + {}) = {satellite_rate:.2} (eq. 9–11)",
                ratio(satellite_rate.exp2() - 1.0)
            ),
        ),
        None => (
            ", which overlaps no dish".into(),
            format!("R_s = {satellite_rate:.2}, the rate of the weakest dish when undisturbed"),
        ),
    };
    let lines = [
        format!(
            "SINR_t = (S/N) / (1 + I/N) = {} / (1 + {}) = {}, or {} dB (eq. 2, 3)",
            ratio(snr),
            ratio(heard),
            ratio(sinr),
            fixed(Db::from_ratio(sinr).0, 2)
        ),
        format!("R_t = log₂(1 + SINR_t) = log₂(1 + {}) = {terrestrial_rate:.2}", ratio(sinr)),
        satellite,
        format!(
            "cost = w_t·(max R_t − R_t) + w_s·(max R_s − R_s) = {w_t}·({most_t:.2} − \
             {terrestrial_rate:.2}) + {w_s}·({most_s:.2} − {satellite_rate:.2}) = {cost:.2}"
        ),
    ];
    let ban =
        if forbidden { ". Forbidden: a site would send and receive on it (eq. 1)" } else { "" };
    let name = scenario.network.link_name(round.links[row]);
    Some(block(format!("{name} on carrier {}{remark}{ban}", column + 1), &lines))
}

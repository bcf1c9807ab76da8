//! The JSON's `coordination`. Scripts rely on these names, so they are only ever added to.

use super::coordination::{degradation_db, receiver_label};
use serde_json::{Value, json};
use skyhop_planner::Scenario;
use skyhop_planner::outcome::{Coordination, VictimFigures};
use skyhop_planner::score::Interferer;

fn sources(interferers: &[Interferer]) -> Value {
    let source = |source: &Interferer| {
        json!({
            "link": source.link,
            "i_over_n_db": source.i_over_n_db,
            "degradation_db": degradation_db(source),
        })
    };
    interferers.iter().map(source).collect()
}

fn figures(figures: &VictimFigures) -> Value {
    json!({
        "degradation_db": figures.degradation_db,
        "modulation": figures.modulation.as_deref().unwrap_or("none"),
        "modem_mbps": figures.modem_mbps,
        "target_mbps": figures.target_mbps,
    })
}

pub(super) fn coordination(scenario: &Scenario, coordination: &Coordination) -> Value {
    let links = scenario.network.links.len();
    let dishes = scenario.network.dish_stations();
    let new_links = coordination.new_links.iter().map(|new| {
        json!({
            "link": new.link,
            "degradation_db": new.degradation_db,
            "interferers": sources(&new.interferers),
        })
    });
    let victims = coordination.victims.iter().map(|victim| {
        json!({
            "link": Some(victim.receiver).filter(|&link| link < links),
            "dish": victim.receiver.checked_sub(links),
            "name": receiver_label(scenario, &dishes, victim.receiver),
            "interferers": sources(&victim.interferers),
            "before": figures(&victim.without),
            "after": figures(&victim.with),
            "over_criterion": victim.is_over_criterion,
            "loses_modulation": victim.loses_modulation(),
        })
    });
    json!({
        "verdict": coordination.verdict(scenario).join(" "),
        "harmless": coordination.is_harmless(),
        "new_links": Value::from_iter(new_links),
        "victims": Value::from_iter(victims),
    })
}

//! The tables of new hops beside a live network: whom they disturb, and who disturbs them.

use super::changes::link_label;
use super::provenance::Provenance;
use super::table::{Cell, Table};
use skyhop_planner::outcome::{Coordination, Victim, VictimFigures};
use skyhop_planner::score::Interferer;
use skyhop_planner::{Scenario, Score, Solution, sort};
use skyhop_propagation::units::Db;

/// The threshold degradation that `source` would cause alone: 10 log(1 + I/N).
pub(super) fn degradation_db(source: &Interferer) -> f64 {
    Db::from_ratio(1.0 + Db(source.i_over_n_db).ratio()).0
}

/// The station of each receiver that is a dish.
pub(super) fn dish_station(
    scenario: &Scenario,
    dishes: &[usize],
    receiver: usize,
) -> Option<usize> {
    receiver.checked_sub(scenario.network.links.len()).map(|dish| dishes[dish])
}

/// `dishes` has the station of each.
pub(super) fn receiver_label(scenario: &Scenario, dishes: &[usize], receiver: usize) -> String {
    match dish_station(scenario, dishes, receiver) {
        Some(station) => format!("Dish at {}", scenario.network.stations[station].name),
        None => link_label(&scenario.network, receiver),
    }
}

fn criterion_in_words(score: &Score, victim: &Victim) -> &'static str {
    let i_over_n_db =
        score.of_receiver(victim.receiver).and_then(|reception| reception.i_over_n_db);
    match (victim.is_over_criterion, i_over_n_db > Some(victim.criterion_db)) {
        (true, _) => "pushed past",
        (false, true) => "past already",
        (false, false) => "met",
    }
}

fn loss_in_words(victim: &Victim) -> String {
    let name = |figures: &VictimFigures| figures.modulation.clone().unwrap_or("none".into());
    let Victim { without, with, .. } = victim;
    let in_clear_sky = (with.modem_mbps < without.modem_mbps)
        .then(|| format!("{} to {}", name(without), name(with)));
    let at_target = without.target_mbps.zip(with.target_mbps).filter(|(from, to)| to < from);
    let at_target = at_target
        .map(|(from_mbps, to_mbps)| format!("{from_mbps:.0} to {to_mbps:.0} Mbit/s at its target"));
    let losses = Vec::from_iter(in_clear_sky.into_iter().chain(at_target));
    if losses.is_empty() { "none".into() } else { losses.join("; ") }
}

/// Each new transmitter with each receiver that it reaches, by the order of the new links.
pub fn disturbances(coordination: &Coordination) -> Vec<(Option<&Interferer>, &Victim)> {
    let pairs = coordination.victims.iter().flat_map(|victim| {
        let unnamed = victim.interferers.is_empty().then_some(None);
        victim.interferers.iter().map(Some).chain(unnamed).map(move |source| (source, victim))
    });
    let mut pairs = Vec::from_iter(pairs);
    sort::by_key(&mut pairs, |(source, _)| source.map_or(usize::MAX, |source| source.link));
    pairs
}

/// A row for each of [`disturbances`]. It is empty unless there are new hops beside live ones.
pub fn disturbed(scenario: &Scenario, solution: &Solution) -> Table {
    let (network, score) = (&scenario.network, &solution.score);
    let dishes = network.dish_stations();
    let row = |(source, victim): (Option<&Interferer>, &Victim)| {
        let ends = source.map(|source| source.link).into_iter().chain([victim.receiver]);
        let is_assumed =
            ends.map(|end| Provenance::of(scenario, score, end)).any(|end| !end.assumed.is_empty());
        vec![
            Cell::Text(
                source.map_or("Many weak ones".into(), |source| link_label(network, source.link)),
            ),
            Cell::Text(receiver_label(scenario, &dishes, victim.receiver)),
            Cell::rounded(source.map(|source| source.i_over_n_db), 1),
            Cell::rounded(source.map(degradation_db), 2),
            Cell::rounded(victim.without.degradation_db, 2),
            Cell::rounded(victim.with.degradation_db, 2),
            Cell::text(criterion_in_words(score, victim)),
            Cell::Text(loss_in_words(victim)),
            Cell::yes_no(is_assumed),
        ]
    };
    let columns = [
        "New link",
        "Disturbs",
        "I/N (dB)",
        "Degradation (dB)",
        "From all, before (dB)",
        "From all, after (dB)",
        "Criterion",
        "Modulation lost",
        "On assumed figures",
    ];
    let rows = solution.coordination.iter().flat_map(disturbances).map(row);
    Table::new("Whom the new hops disturb", columns, rows)
}

/// A row for each of the strongest interferers of each new link.
pub fn disturbing(scenario: &Scenario, solution: &Solution) -> Table {
    let network = &scenario.network;
    let new_links = solution.coordination.iter().flat_map(|coordination| &coordination.new_links);
    let rows = new_links.flat_map(|new| {
        new.interferers.iter().map(|source| {
            let is_live = scenario.today().carrier_in_use(source.link).is_some();
            vec![
                Cell::Text(link_label(network, new.link)),
                Cell::Text(link_label(network, source.link)),
                Cell::yes_no(is_live),
                Cell::rounded(source.i_over_n_db, 1),
                Cell::rounded(degradation_db(source), 2),
                Cell::rounded(new.degradation_db, 2),
            ]
        })
    });
    let columns = [
        "New link",
        "Disturbed by",
        "On air today",
        "I/N (dB)",
        "Degradation (dB)",
        "From all (dB)",
    ];
    Table::new("Who disturbs the new hops", columns, rows)
}

//! How two scored plans differ. They may be for different networks and settings.

use crate::state::Shown;
use skyhop_formats::export::{Cell, Table};
use skyhop_planner::network::{Network, Station};
use skyhop_planner::score::Reception;
use skyhop_planner::settings::SPECS;
use skyhop_planner::wording::{counted, listed};
use std::collections::BTreeMap;

/// A receiver's stations and band, in the present network's numbers. A dish has no band.
type Identity = (usize, usize, Option<u64>);

/// For each station of `then`, the one of `now` with its name or else, if it was renamed, at its place.
fn counterparts(then: &Network, now: &Network) -> Vec<Option<usize>> {
    let place = |own: &Station| format!("{} {}", own.lat_deg, own.lon_deg);
    let mut index: BTreeMap<(bool, String), usize> = BTreeMap::new();
    for (station, own) in now.stations.iter().enumerate() {
        index.extend([((true, own.name.clone()), station), ((false, place(own)), station)]);
    }
    let find = |(station, own): (usize, &Station)| {
        let is_unmoved = now.stations.get(station).is_some_and(|other| other.name == own.name);
        is_unmoved
            .then_some(station)
            .or(index.get(&(true, own.name.clone())).or(index.get(&(false, place(own)))).copied())
    };
    then.stations.iter().enumerate().map(find).collect()
}

/// Of the links, and then of the dishes.
fn identities(network: &Network, number: &dyn Fn(usize) -> Option<usize>) -> Vec<Option<Identity>> {
    let links = network.links.iter().map(|own| {
        Some((number(own.tx.station)?, number(own.rx.station)?, Some(own.band().ghz().to_bits())))
    });
    links
        .chain(network.dish_stations().into_iter().map(|station| Some((number(station)?, 0, None))))
        .collect()
}

/// Each receiver of either plan, by its number in the pinned one and in the present one.
fn pairs(pinned: &Network, now: &Network) -> Vec<[Option<usize>; 2]> {
    let counterparts = counterparts(pinned, now);
    let mut waiting: BTreeMap<Option<Identity>, Vec<usize>> = BTreeMap::new();
    for (receiver, identity) in
        identities(pinned, &|station| counterparts[station]).into_iter().enumerate().rev()
    {
        waiting.entry(identity).or_default().push(receiver);
    }
    let pair =
        |(receiver, identity)| [waiting.get_mut(&identity).and_then(Vec::pop), Some(receiver)];
    let mut pairs: Vec<_> = identities(now, &Some).into_iter().enumerate().map(pair).collect();
    pairs.extend(waiting.into_values().flatten().map(|receiver| [Some(receiver), None]));
    pairs
}

fn name(network: &Network, receiver: usize) -> String {
    match receiver.checked_sub(network.links.len()) {
        Some(dish) => format!("Dish at {}", network.stations[network.dish_stations()[dish]].name),
        None => network.link_name(receiver),
    }
}

fn carrier(reception: Option<&Reception>) -> Cell {
    reception.map_or(Cell::text("off the air"), |Reception { carrier, .. }| {
        Cell::Text(format!(
            "{} {}",
            carrier.freq_mhz,
            carrier.polarization.map(|own| own.to_string()).unwrap_or_default()
        ))
    })
}

/// The receivers whose carrier, SINR or rate differs, each with its number in the present network.
pub(super) fn changes(pinned: &Shown, shown: &Shown) -> (Table, Vec<Option<usize>>) {
    let row = |[was, is]: [Option<usize>; 2]| {
        let then = was.and_then(|receiver| pinned.solution.score.of_receiver(receiver));
        let now = is.and_then(|receiver| shown.solution.score.of_receiver(receiver));
        let gain_db = then.zip(now).map(|(then, now)| now.sinr_db - then.sinr_db);
        let gain_mbps =
            now.map_or(0.0, |now| now.rate_mbps) - then.map_or(0.0, |then| then.rate_mbps);
        let change = match (was, is) {
            (None, _) => "new",
            (_, None) => "gone",
            _ if carrier(then) != carrier(now) => "moved",
            _ if gain_db.is_some_and(|own| own.abs() >= 0.01) || gain_mbps.abs() >= 0.05 => {
                "stayed"
            }
            _ => return None,
        };
        let name = is
            .map(|own| name(&shown.scenario.network, own))
            .or_else(|| Some(name(&pinned.scenario.network, was?)))?;
        let [then, now] = [(was, then), (is, now)]
            .map(|(number, own)| number.map_or(Cell::Empty, |_| carrier(own)));
        Some((
            vec![
                Cell::Text(name),
                Cell::text(change),
                then,
                now,
                Cell::rounded(gain_db, 2),
                Cell::rounded(gain_mbps, 1),
            ],
            is,
        ))
    };
    let (rows, receivers): (Vec<_>, _) = pairs(&pinned.scenario.network, &shown.scenario.network)
        .into_iter()
        .filter_map(row)
        .unzip();
    let columns = [
        "Receiver",
        "Carrier",
        "Pinned (MHz)",
        "Now (MHz)",
        "SINR gained (dB)",
        "Rate gained (Mbit/s)",
    ];
    (Table::new("What changed", columns, rows), receivers)
}

/// What has changed since the plan was pinned, other than the plan.
fn circumstances(pinned: &Shown, shown: &Shown) -> Option<String> {
    let [then, now] = [pinned, shown].map(|own| &own.scenario);
    // Other rules change a score of settings at once.
    let has_other_rules = then.settings.preset() != now.settings.preset();
    let settings = SPECS
        .iter()
        .filter(|spec| spec.value_in(&then.settings) != spec.value_in(&now.settings))
        .map(|spec| spec.label)
        .filter(|_| !has_other_rules);
    let others = [
        (has_other_rules, "the rules"),
        (then.network != now.network, "the network"),
        (then.antennas != now.antennas, "the antenna patterns"),
        (then.equipment != now.equipment, "the equipment"),
    ];
    let changed = listed(others.into_iter().filter(|own| own.0).map(|own| own.1).chain(settings));
    (!changed.is_empty()).then(|| {
        format!(
            "Changed since it was pinned: {changed}. Each plan is scored on its own network and \
         settings."
        )
    })
}

pub(super) fn verdict(pinned: &Shown, shown: &Shown) -> String {
    let [then, now] = [pinned, shown].map(|own| &own.solution.score);
    let gain_mbps = now.total_mbps() - then.total_mbps();
    let [then_mhz, now_mhz] = [then, now].map(|own| own.spectrum_mhz);
    if let Some(changed) = circumstances(pinned, shown) {
        return format!(
            "{changed} This one has {:.1} Mbit/s in {now_mhz} MHz, and the pinned one {:.1} in \
             {then_mhz}.",
            now.total_mbps(),
            then.total_mbps()
        );
    }
    if now.plan() == then.plan() {
        return "The plan on screen has the same carriers as the pinned one.".into();
    }
    let moved = counted(
        now.plan().links.iter().zip(&then.plan().links).filter(|(now, then)| now != then).count(),
        "link",
    );
    let (more, less, change) =
        if gain_mbps < 0.0 { (then, now, "loses") } else { (now, then, "gains") };
    if more.is_comparable_with(less) {
        return format!(
            "This plan moves {moved}, and {change} {:.1} Mbit/s in all.",
            gain_mbps.abs()
        );
    }
    let besides = if more.spectrum_mhz <= less.spectrum_mhz {
        ", and other widths or links on air"
    } else {
        ""
    };
    format!(
        "This plan moves {moved}. It has {now_mhz} MHz against the pinned plan's {then_mhz} \
         MHz{besides}, so their rates are not like for like."
    )
}

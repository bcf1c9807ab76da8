//! The headline's figures for the traffic.

use super::tile::Tile;
use skyhop_charts::grouped;
use skyhop_planner::network::Network;
use skyhop_planner::score::{Aftermath, Fate, Flow, Traffic};
use skyhop_planner::wording::{counted, listed, percent};

pub(super) fn cut_off(flow: &Flow) -> Option<String> {
    let count = flow.stations.iter().filter(|own| own.is_cut_off).count();
    (count > 0).then(|| format!("{} cut off", counted(count, "station")))
}

pub(super) fn delivered(flow: &Flow) -> Tile {
    let lacking_mbps = flow.demand_mbps - flow.delivered_mbps;
    Tile {
        label: "Traffic delivered",
        figure: grouped(flow.delivered_mbps),
        unit: " Mbit/s".into(),
        detail: match flow.is_whole() {
            true => "All that the stations ask for.".into(),
            false => format!(
                "of {} asked for: {} do not arrive.",
                grouped(flow.demand_mbps),
                grouped(lacking_mbps)
            ),
        },
        warning: None,
    }
}

/// With nothing wrong it says what the dishes are there for.
pub(super) fn by_satellite(flow: &Flow, whole: Option<&Traffic>, has_dishes: bool) -> Tile {
    let detail = match whole {
        _ if !has_dishes => "There is no dish. Traffic has the best sites for some.".into(),
        _ if flow.by_satellite_mbps > 0.0 => format!(
            "Without the dishes {} would arrive.",
            grouped(flow.delivered_mbps - flow.by_satellite_mbps)
        ),
        Some(own) if own.mean_unserved_without_satellite_mbps - own.mean_unserved_mbps < 0.5 => {
            "The dishes stand where they rescue nobody when a hop fails.".into()
        }
        Some(own) => format!(
            "The dishes stand by. When a hop fails they save {} Mbit/s on average.",
            grouped(own.mean_unserved_without_satellite_mbps - own.mean_unserved_mbps)
        ),
        None if flow.is_whole() => "The links cope alone.".into(),
        None => "No dish that works reaches those who go short.".into(),
    };
    Tile {
        label: "By satellite",
        figure: grouped(flow.by_satellite_mbps),
        unit: " Mbit/s".into(),
        detail,
        warning: None,
    }
}

pub(super) fn worst_served(network: &Network, traffic: &Traffic) -> Tile {
    let flow = &traffic.flow;
    let name = flow
        .worst_served()
        .and_then(|station| network.stations.get(station))
        .map_or("", |own| &own.name);
    Tile {
        label: "Worst-served station",
        warning: cut_off(flow),
        figure: if name.is_empty() { "–".into() } else { percent(flow.least_share) },
        unit: String::new(),
        detail: match flow.least_share < 1.0 {
            true => format!(
                "of its demand reaches {name}. With no interference {} would.",
                percent(traffic.ceiling_share)
            ),
            false if name.is_empty() => "No gateway or dish reaches any station.".into(),
            false => "of its demand, like every station that is reached.".into(),
        },
    }
}

/// The gravest fate leads, and the others follow as counts.
pub(super) fn fates(network: &Network, aftermath: &Aftermath) -> Tile {
    const ORDER: [(Fate, &str); 5] = [
        (Fate::Stranded, "stranded"),
        (Fate::Rescued, "rescued"),
        (Fate::Slowed, "slowed"),
        (Fate::Rerouted, "rerouted"),
        (Fate::Down, "down"),
    ];
    let names = |fate: Fate| {
        Vec::from_iter(
            network
                .stations
                .iter()
                .zip(&aftermath.fates)
                .filter(|own| *own.1 == fate)
                .map(|own| &own.0.name),
        )
    };
    let mut met =
        ORDER.into_iter().map(|(fate, word)| (names(fate), word)).filter(|own| !own.0.is_empty());
    let (names, word) = met.next().unwrap_or((Vec::new(), "harmed"));
    let least_share = aftermath.flow.least_share;
    let is_short = word != "stranded" && least_share < 1.0;
    let share = is_short.then(|| format!(" The worst-served gets {}.", percent(least_share)));
    let others = met.map(|(names, word)| format!(" {} {word}.", names.len()));
    Tile {
        label: "Stations",
        warning: None,
        figure: names.len().to_string(),
        unit: format!(" {word}"),
        detail: if names.is_empty() {
            "Each gets what it did before.".into()
        } else {
            format!("{}.{}", listed(names), String::from_iter(others.chain(share)))
        },
    }
}

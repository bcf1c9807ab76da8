//! The tables of a plan's traffic.

use super::table::{Cell, Table};
use skyhop_planner::network::Network;
use skyhop_planner::outcome::Siting;
use skyhop_planner::score::{Failure, Flow, Traffic};
use skyhop_planner::wording::listed;
use skyhop_planner::{Solution, sort};

/// Rounded down, so that only the whole is 100.
fn per_cent(share: impl Into<Option<f64>>) -> Cell {
    Cell::rounded(share.into().map(|share| (1e3 * share + 1e-6).floor() / 10.0), 1)
}

/// The totals, with a column for each plan.
pub fn traffic(plans: &[(&str, &Traffic)]) -> Table {
    type Figure = (&'static str, fn(&Traffic) -> Cell);
    const FIGURES: [Figure; 8] = [
        ("Demand (Mbit/s)", |own| Cell::rounded(own.flow.demand_mbps, 1)),
        ("Delivered (Mbit/s)", |own| Cell::rounded(own.flow.delivered_mbps, 1)),
        ("Of that by satellite (Mbit/s)", |own| Cell::rounded(own.flow.by_satellite_mbps, 1)),
        ("Least share (%)", |own| per_cent(own.flow.least_share)),
        ("Least share with no interference (%)", |own| per_cent(own.ceiling_share)),
        ("Stations cut off", |own| {
            Cell::exact(own.flow.stations.iter().filter(|own| own.is_cut_off).count() as f64)
        }),
        ("Mean unserved when a hop fails (Mbit/s)", |own| Cell::rounded(own.mean_unserved_mbps, 2)),
        ("The same without the satellite (Mbit/s)", |own| {
            Cell::rounded(own.mean_unserved_without_satellite_mbps, 2)
        }),
    ];
    let row = |(label, figure): Figure| {
        [Cell::text(label)].into_iter().chain(plans.iter().map(|(_, own)| figure(own))).collect()
    };
    Table::new(
        "Traffic",
        ["Figure"].into_iter().chain(plans.iter().map(|(name, _)| *name)),
        FIGURES.map(row),
    )
}

/// A row for each station.
pub fn deliveries(network: &Network, flow: &Flow) -> Table {
    let rows = network.stations.iter().zip(&flow.stations).map(|(station, own)| {
        vec![
            Cell::text(&station.name),
            Cell::rounded(own.demand_mbps, 1),
            Cell::rounded(own.delivered_mbps, 1),
            per_cent(own.share()),
            Cell::rounded(station.gateway.map(|_| own.gateway_mbps), 1),
            Cell::rounded(station.dish.map(|_| own.satellite_mbps), 1),
            Cell::text(if own.is_cut_off { "cut off" } else { "" }),
        ]
    });
    let columns = [
        "Station",
        "Demand (Mbit/s)",
        "Delivered (Mbit/s)",
        "Share (%)",
        "Gateway feeds (Mbit/s)",
        "Dish feeds (Mbit/s)",
        "Note",
    ];
    Table::new("Traffic by station", columns, rows)
}

/// A row for each link.
pub fn loads(network: &Network, flow: &Flow) -> Table {
    let rows = flow.links.iter().take(network.links.len()).enumerate().map(|(link, own)| {
        vec![
            Cell::Text(network.link_name(link)),
            Cell::rounded(own.carried_mbps, 1),
            Cell::rounded(own.rate_mbps, 1),
            per_cent(own.load()),
            Cell::text(if own.is_bottleneck { "bottleneck" } else { "" }),
        ]
    });
    Table::new(
        "Traffic by link",
        ["Link", "Carried (Mbit/s)", "Rate (Mbit/s)", "Load (%)", "Note"],
        rows,
    )
}

/// The costliest first, as [`failures`] has them.
pub fn ranked_failures(traffic: &Traffic) -> Vec<Failure> {
    let mut failures = traffic.failures.clone();
    sort::by(&mut failures, |a, b| {
        let without =
            b.unserved_without_satellite_mbps.total_cmp(&a.unserved_without_satellite_mbps);
        b.unserved_mbps.total_cmp(&a.unserved_mbps).then(without)
    });
    failures
}

/// A row for each hop, by what its loss costs.
pub fn failures(network: &Network, traffic: &Traffic) -> Table {
    let unserved_mbps = traffic.flow.demand_mbps - traffic.flow.delivered_mbps;
    let row = |own: Failure| {
        vec![
            Cell::Text(network.hop_name(own.link)),
            Cell::rounded(own.unserved_mbps - unserved_mbps, 1),
            Cell::rounded(own.unserved_mbps, 1),
            Cell::rounded(own.unserved_without_satellite_mbps, 1),
        ]
    };
    let columns = [
        "Hop",
        "Lost with it (Mbit/s)",
        "Unserved then (Mbit/s)",
        "Without the satellite (Mbit/s)",
    ];
    Table::new("When one hop fails", columns, ranked_failures(traffic).into_iter().map(row))
}

/// A row for each number of dishes.
pub fn siting(network: &Network, siting: &Siting) -> Table {
    let rows = siting.curve.iter().map(|point| {
        vec![
            Cell::exact(point.stations.len() as f64),
            Cell::rounded(point.mean_unserved_mbps, 2),
            Cell::Text(listed(
                point
                    .stations
                    .iter()
                    .filter_map(|&station| Some(&network.stations.get(station)?.name)),
            )),
        ]
    });
    Table::new("Where the dishes go", ["Dishes", "Mean unserved, estimated (Mbit/s)", "At"], rows)
}

/// All that a solution has of them.
pub fn of_traffic(network: &Network, solution: &Solution) -> Vec<Table> {
    let tables = solution.traffic.iter().flat_map(|own| {
        [
            traffic(&[("Value", own)]),
            deliveries(network, &own.flow),
            loads(network, &own.flow),
            failures(network, own),
        ]
    });
    tables.chain(solution.siting.as_ref().map(|own| siting(network, own))).collect()
}

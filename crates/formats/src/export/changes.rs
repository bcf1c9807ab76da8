//! The tables of a plan for economy: what to change, and what would mend a shortfall.

use super::table::{Cell, Table};
use skyhop_planner::outcome::Change;
use skyhop_planner::{Carrier, Plan, Scenario, Solution};

fn carrier_cells(carrier: Option<Carrier>, power_dbw: f64) -> [Cell; 3] {
    [
        Cell::exact(carrier.map(|own| own.freq_mhz)),
        carrier.and_then(|own| own.polarization).map_or(Cell::Empty, Cell::text),
        Cell::rounded(carrier.map(|_| power_dbw), 2),
    ]
}

/// Those of [`changes`], in its order: the new and the retuned links, and then those that change only in power.
pub fn changed_links(solution: &Solution) -> Vec<Change> {
    let (moved, rest): (Vec<Change>, Vec<Change>) =
        solution.changes.links.iter().partition(|own| own.is_retuned || own.visit.is_some());
    [moved, rest].concat()
}

/// A row for each link whose carrier or power is not today's.
pub fn changes(scenario: &Scenario, solution: &Solution) -> Table {
    let network = &scenario.network;
    let in_use = Plan::in_use(scenario).links;
    let planned = solution.score.plan().links;
    let row = |change: Change| {
        let link = change.link;
        let own = &network.links[link];
        let action = match (in_use[link], change.is_retuned) {
            (None, _) => "new",
            (_, true) => "retune",
            (_, false) => "power only",
        };
        let names = [own.tx, own.rx].map(|end| Cell::text(&network.stations[end.station].name));
        let work = [action, change.visit.map_or("no", |visit| visit.title())].map(Cell::text);
        let today = carrier_cells(in_use[link], scenario.power_dbw(link));
        let then = carrier_cells(planned[link], solution.score.power_dbw(scenario, link));
        [
            &names[..],
            &work,
            &[Cell::exact(planned[link].map(|own| own.bandwidth_mhz))],
            &today,
            &then,
        ]
        .concat()
    };
    let columns = [
        "From",
        "To",
        "Change",
        "Visit to the mast",
        "Width (MHz)",
        "Today (MHz)",
        "Today, pol.",
        "Today (dBW)",
        "New (MHz)",
        "New, pol.",
        "New (dBW)",
    ];
    Table::new("Changes", columns, changed_links(solution).into_iter().map(row))
}

/// The links that cannot reach their floor even alone.
pub fn shortfalls(scenario: &Scenario, solution: &Solution) -> Table {
    let score = &solution.score;
    let rows = score.shortfalls.iter().enumerate().map(|(index, own)| {
        let remedies: Vec<String> =
            solution.remedies.get(index).into_iter().flatten().map(|own| own.title()).collect();
        vec![
            Cell::text(scenario.network.link_name(own.link)),
            Cell::rounded(score.service(own.link).map(|own| own.required_sinr_db), 1),
            Cell::rounded(own.lacking_db, 1),
            Cell::text(own.cause.title()),
            Cell::text(if remedies.is_empty() {
                own.cause.remedy().into()
            } else {
                remedies.join(", or ")
            }),
        ]
    });
    Table::new(
        "Links that cannot reach their floor",
        ["Link", "Floor (dB)", "Short by (dB)", "Cause", "What would mend it"],
        rows,
    )
}

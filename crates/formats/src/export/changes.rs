//! The tables of a plan against today: what to change, in which steps, and what would mend a shortfall.

use super::map_fields::end_names;
use super::provenance::Provenance;
use super::table::{Cell, Table};
use skyhop_planner::hops::Hop;
use skyhop_planner::network::Network;
use skyhop_planner::outcome::{Change, Step, Visit, Work};
use skyhop_planner::wording::{counted, listed};
use skyhop_planner::{Carrier, Scenario, Solution};

fn carrier_cells(carrier: Option<Carrier>, power_dbw: Option<f64>) -> [Cell; 3] {
    [
        Cell::exact(carrier.map(|carrier| carrier.freq_mhz)),
        carrier.and_then(|carrier| carrier.polarization).map_or(Cell::Empty, Cell::text),
        Cell::rounded(carrier.and(power_dbw), 2),
    ]
}

/// The scenario that holds `link`, which is today's for one that is taken down.
pub(super) fn home_of(scenario: &Scenario, link: usize) -> &Scenario {
    if link < scenario.network.links.len() { scenario } else { scenario.today() }
}

/// A link of the hop that `changes` are made to: one that stays in the network, if any does.
pub(super) fn link_of_hop(scenario: &Scenario, changes: &[Change]) -> Option<usize> {
    let lowest = changes.iter().map(|change| change.link).min()?;
    let is_kept = lowest < scenario.network.links.len();
    Some(if is_kept { lowest } else { scenario.today().hops().of(lowest).links[0] })
}

/// All that there is to do to a hop.
pub(super) fn work_of(changes: &[Change]) -> Work {
    changes.iter().map(|change| change.work).collect()
}

/// Each part of `work`, with no "and", since a list of them may follow.
pub(super) fn work_in_words(work: Work) -> String {
    Vec::from_iter(work.titles()).join(", ")
}

/// What needs a climb, or "no".
pub(super) fn visits_in_words(work: Work) -> String {
    match (work.visit(), work.visits().count()) {
        (None, _) => "no".into(),
        (Some(both @ Visit::SwapRadiosAndTurnFeed), 2) => both.title().into(),
        _ => Vec::from_iter(work.visits().map(Visit::title)).join(", "),
    }
}

/// What the user's records call a hop: its own id, else those of its links.
pub(super) fn users_ids(network: &Network, hop: &Hop) -> String {
    let links = hop.links.iter().map(|&link| &network.links[link]);
    let of_hop = links.clone().find_map(|link| link.hop_id.as_deref());
    let mut ids = Vec::new();
    for id in links.filter_map(|link| link.link_id.as_deref()) {
        if !ids.contains(&id) {
            ids.push(id);
        }
    }
    of_hop.map_or_else(|| ids.join(", "), String::from)
}

/// "One end – the other" of the hop that `link` is in, with the user's id where it has one.
pub(super) fn hop_label(scenario: &Scenario, link: usize) -> String {
    let hop = scenario.hops().of(link);
    let name = scenario.network.hop_name(hop.links[0]);
    match users_ids(&scenario.network, hop).as_str() {
        "" => name,
        id => format!("{name} ({id})"),
    }
}

/// "From → To", with the user's id where it has one.
pub(super) fn link_label(network: &Network, link: usize) -> String {
    let id = network.links[link].link_id.as_ref().map(|id| format!(" ({id})"));
    network.link_name(link) + &id.unwrap_or_default()
}

/// The links of [`changes`] that the network has, in its order: the new, the retuned and the rebuilt
/// links, and then those that change only in power.
pub fn changed_links(solution: &Solution) -> Vec<Change> {
    let links = solution.changes.links.iter();
    let (moved, rest): (Vec<Change>, Vec<Change>) =
        links.partition(|change| change.is_retuned || change.visit.is_some());
    [moved, rest].concat()
}

fn change_row(scenario: &Scenario, solution: &Solution, change: &Change) -> Vec<Cell> {
    let &Change { link, work, .. } = change;
    let (today, score) = (scenario.today(), &solution.score);
    let network = &home_of(scenario, link).network;
    let action = match work {
        _ if work.contains(Work::INSTALL) => "new",
        _ if work.contains(Work::TAKE_DOWN) => "remove",
        _ if change.is_retuned => "retune",
        _ if change.visit.is_some() => "rebuild",
        _ => "power only",
    };
    let before = today.carrier_in_use(link);
    let after = score.links.get(link).and_then(|reception| Some(reception.as_ref()?.carrier));
    let widths_mhz = [before, after].map(|carrier| Some(carrier?.bandwidth_mhz));
    let atpc_db = [
        before.map(|_| today.network.links[link].atpc_db),
        after.map(|_| score.atpc_db(scenario, link)),
    ];
    let has_atpc = atpc_db.into_iter().flatten().any(|range_db| range_db > 0.0);
    [
        &end_names(network, link).map(Cell::text)[..],
        &[Cell::text(action), Cell::Text(visits_in_words(work)), Cell::exact(widths_mhz[1])],
        &carrier_cells(before, Some(today.power_dbw(link))),
        &carrier_cells(after, after.map(|_| score.power_dbw(scenario, link))),
        &[
            Cell::exact(change.step as f64),
            network.links[link].link_id.as_ref().map_or(Cell::Empty, Cell::text),
            Cell::Text(work_in_words(work)),
            Cell::exact(widths_mhz[0].filter(|_| widths_mhz[0] != widths_mhz[1])),
        ],
        &atpc_db.map(|range_db| Cell::rounded(range_db.filter(|_| has_atpc), 1)),
        &Provenance::of(scenario, score, link).cells(),
    ]
    .concat()
}

/// New columns go last, since scripts may count them.
const CHANGE_COLUMNS: [&str; 19] = [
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
    "Step",
    "Link id",
    "Work",
    "Old width (MHz)",
    "Today, ATPC (dB)",
    "New, ATPC (dB)",
    "Assumed",
    "Fitted",
];

/// A row for each of [`changed_links`], and then for each link that is taken down.
pub fn changes(scenario: &Scenario, solution: &Solution) -> Table {
    let changed = changed_links(solution);
    let all = changed.iter().chain(&solution.changes.removed_links);
    Table::new("Changes", CHANGE_COLUMNS, all.map(|change| change_row(scenario, solution, change)))
}

/// The last rows of [`changes`] alone.
pub fn removals(scenario: &Scenario, solution: &Solution) -> Table {
    let removed = solution.changes.removed_links.iter();
    let rows = removed.map(|change| change_row(scenario, solution, change));
    Table::new("Links to take down", CHANGE_COLUMNS, rows).without_empty_columns()
}

/// The links under their floor after `step`, if there are any.
pub(super) fn under_floor_in_words(scenario: &Scenario, step: &Step) -> String {
    let labels = step.links_under_floor.iter();
    listed(labels.map(|&link| link_label(&home_of(scenario, link).network, link)))
}

/// A row for each hop of each step, in their order.
pub fn steps(scenario: &Scenario, solution: &Solution) -> Table {
    let rows = solution.changes.steps.iter().zip(1..).flat_map(|(step, number)| {
        let together = match step.hops.len() {
            0 | 1 => Cell::Empty,
            count => Cell::Text(format!("{} at once", counted(count, "hop"))),
        };
        let under_floor = Cell::text_or_empty(under_floor_in_words(scenario, step));
        step.hops.iter().filter_map(move |changes| {
            let first = link_of_hop(scenario, changes)?;
            let home = home_of(scenario, first);
            let hop = home.hops().of(first);
            let work = work_of(changes);
            Some(vec![
                Cell::exact(f64::from(number)),
                Cell::Text(home.network.hop_name(hop.links[0])),
                Cell::text_or_empty(users_ids(&home.network, hop)),
                Cell::Text(work_in_words(work)),
                Cell::yes_no(work.visit().is_some()),
                together.clone(),
                under_floor.clone(),
            ])
        })
    });
    let columns = ["Step", "Hop", "Id", "Work", "Climb", "Together", "Under their floor after it"];
    Table::new("Steps", columns, rows)
}

/// What the order of the steps is checked for, and how that came out. `None` where there are none.
pub fn order_in_words(scenario: &Scenario, solution: &Solution) -> Option<String> {
    let steps = Some(&solution.changes.steps).filter(|steps| !steps.is_empty())?;
    let count =
        |is_counted: fn(&Step) -> bool| steps.iter().filter(|step| is_counted(step)).count();
    let climbs = count(|step| step.hops.iter().any(|hop| work_of(hop).visit().is_some()));
    let joint = match count(|step| step.hops.len() > 1) {
        0 => String::new(),
        joint => format!(", and {joint} in which several hops must change together"),
    };
    let safety = match count(|step| !step.links_under_floor.is_empty()) {
        _ if !scenario.settings.has_floors() => {
            "These settings give the links no floors, so the order is not checked.".into()
        }
        0 => "Between steps, each link that meets its floor today still meets it. Dishes are not checked."
            .into(),
        unsafe_steps => format!(
            "After {}, a link that meets its floor today is under it.",
            counted(unsafe_steps, "step")
        ),
    };
    Some(format!("{}: {climbs} with a climb{joint}. {safety}", counted(steps.len(), "step")))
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

//! What the exports carry beside the figures, so that they load back.

use super::table::Cell;
use crate::import::exported_title;
use skyhop_planner::network::{Link, Network, OwnColumns, Station};
use skyhop_planner::{Draft, Plan, Scenario, Score};

/// The links at the plan's powers.
pub(super) fn powered_links(scenario: &Scenario, score: &Score) -> Vec<Link> {
    let mut draft = Draft::clone(scenario);
    Plan { links: vec![None; score.links.len()], ..score.plan() }.write_into(&mut draft);
    draft.network.links
}

pub(super) fn link_fields(link: &Link) -> impl Iterator<Item = (&'static str, f64)> {
    let optional = [
        ("max_power_dbw", link.max_power_dbw),
        ("min_sinr_db", link.min_sinr_db),
        ("required_mbps", link.required_mbps),
    ];
    let always = [
        ("tx_height_m", link.tx.height_m),
        ("tx_gain_dbi", link.tx.gain_dbi),
        ("tx_loss_db", link.tx_loss_db),
        ("rx_height_m", link.rx.height_m),
        ("rx_gain_dbi", link.rx.gain_dbi),
        ("rx_loss_db", link.rx_loss_db),
    ];
    always
        .into_iter()
        .chain(optional.into_iter().filter_map(|(title, value)| Some((title, value?))))
}

/// The names of a link's transmitting and receiving stations.
pub(super) fn end_names(network: &Network, link: usize) -> [&str; 2] {
    let link = &network.links[link];
    [link.tx, link.rx].map(|end| network.stations[end.station].name.as_str())
}

/// As the importer reads it. A bare 0 or 1 would be a no or a yes.
pub(super) fn gateway_cell(station: &Station) -> Cell {
    match station.gateway.map(|own| own.capacity_mbps) {
        None => Cell::text("no"),
        Some(None) => Cell::text("yes"),
        Some(Some(capacity_mbps @ (0.0 | 1.0))) => Cell::Text(format!("{capacity_mbps} Mbit/s")),
        Some(Some(capacity_mbps)) => Cell::exact(capacity_mbps),
    }
}

/// Beside an availability.
pub(super) fn availability_field(scenario: &Scenario) -> Option<(&'static str, String)> {
    scenario.settings.fading.then(|| ("availability_basis", scenario.settings.availability_basis()))
}

pub(super) fn users_fields(own: &OwnColumns) -> impl Iterator<Item = (String, &str)> {
    own.iter().map(|(title, text)| (exported_title(title), text))
}

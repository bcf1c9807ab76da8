//! What the exports carry beside the figures, so that they load back.

use super::provenance::{assumed, rain_source};
use super::table::Cell;
use crate::import::exported_title;
use skyhop_planner::network::{Link, Network, OwnColumns, Station};
use skyhop_planner::{Draft, Figures, Scenario, Score};

/// The links as they stand once the plan is adopted. Their `assumed` has the unknown grounds too.
pub(super) fn adopted_links(scenario: &Scenario, score: &Score) -> Vec<Link> {
    let mut draft = Draft::clone(scenario);
    score.plan().write_into(&mut draft);
    for (index, link) in draft.network.links.iter_mut().enumerate() {
        link.assumed |= assumed(scenario, score, index) & Figures::GROUNDS;
        link.is_xpic |= scenario.hops().xpic_twin(index).is_some();
    }
    draft.network.links
}

/// The titles of [`record_cells`].
pub(super) const RECORD: [&str; 14] = [
    "hop",
    "pair",
    "xpic_twin",
    "link_id",
    "hop_id",
    "radio",
    "tx_antenna",
    "rx_antenna",
    "atpc_db",
    "target_pct",
    "measured_dbm",
    "min_power_dbw",
    "assumed",
    "fitted",
];

/// A link's hop, names, equipment and evidence.
pub(super) fn record_cells(link: &Link) -> [Cell; RECORD.len()] {
    let name = |name: &Option<String>| name.as_ref().map_or(Cell::Empty, Cell::text);
    [
        Cell::exact(link.hop.map(f64::from)),
        Cell::exact(link.pair.map(f64::from)),
        Cell::yes_no(link.is_xpic),
        name(&link.link_id),
        name(&link.hop_id),
        name(&link.radio),
        name(&link.tx_antenna),
        name(&link.rx_antenna),
        Cell::exact(link.atpc_db),
        Cell::exact(link.target_pct),
        Cell::exact(link.measured_dbm),
        Cell::exact(link.min_power_dbw),
        columns_cell(link.assumed),
        columns_cell(link.fitted),
    ]
}

/// Such as "tx_gain_dbi rx_gain_dbi".
pub(super) fn columns_cell(figures: Figures) -> Cell {
    Cell::text_or_empty(Vec::from_iter(figures.columns()).join(" "))
}

/// What a map needs, beside a link's line and carrier, to give the link back. Some are empty.
pub(super) fn link_fields(link: &Link) -> impl Iterator<Item = (&'static str, Cell)> {
    let figures = [
        ("tx_height_m", Cell::exact(link.tx.height_m)),
        ("tx_gain_dbi", Cell::exact(link.tx.gain_dbi)),
        ("tx_loss_db", Cell::exact(link.tx_loss_db)),
        ("rx_height_m", Cell::exact(link.rx.height_m)),
        ("rx_gain_dbi", Cell::exact(link.rx.gain_dbi)),
        ("rx_loss_db", Cell::exact(link.rx_loss_db)),
        ("max_power_dbw", Cell::exact(link.max_power_dbw)),
        ("min_sinr_db", Cell::exact(link.min_sinr_db)),
        ("required_mbps", Cell::exact(link.required_mbps)),
    ];
    figures.into_iter().chain(RECORD.into_iter().zip(record_cells(link)))
}

/// The titles of [`result_cells`].
pub(super) const RESULTS: [&str; 4] = ["level_dbm", "target_mbps", "rain_mm_h", "rain_source"];

/// Figures of a link that are worked out again, and never read back.
pub(super) fn result_cells(
    scenario: &Scenario,
    score: &Score,
    link: usize,
) -> [Cell; RESULTS.len()] {
    let has_rain = scenario.settings.fading;
    [
        Cell::rounded(score.levels_dbm.get(link).copied().flatten(), 1),
        Cell::rounded(score.service(link).map(|service| service.target_mbps), 1),
        Cell::rounded(score.rain_mm_h.get(link).copied().filter(|_| has_rain), 1),
        if has_rain { Cell::text(rain_source(scenario, link)) } else { Cell::Empty },
    ]
}

/// The figures of a station for which a default stands in, as those of a transmitter.
pub(super) fn assumed_at(station: &Station) -> Figures {
    let mut assumed = Figures::empty();
    assumed.set(Figures::TX_GROUND, station.is_ground_assumed);
    assumed.set(Figures::TX_HEIGHT, station.is_mast_assumed);
    assumed
}

/// The same for its pin on a map, if there are any.
pub(super) fn station_marks(station: &Station) -> Option<(&'static str, String)> {
    let columns = assumed_at(station).columns().map(|column| column.trim_start_matches("tx_"));
    let text = Vec::from_iter(columns).join(" ");
    (!text.is_empty()).then_some(("assumed", text))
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

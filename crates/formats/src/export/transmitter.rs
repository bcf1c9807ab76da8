//! What a link sends, as a hop sheet and a coordination notice state it.

use super::provenance::Provenance;
use super::table::Cell;
use skyhop_planner::{Figures, Scenario, Score};

/// The labels of [`transmitter_cells`].
pub(super) const TRANSMITTER_LABELS: [&str; 9] = [
    "Link id",
    "Radio",
    "Channel (MHz)",
    "Width (MHz)",
    "Polarisation",
    "Power into the antenna (dBm)",
    "EIRP (dBm)",
    "Less ATPC in clear sky (dB)",
    "Modulation in clear sky",
];

/// The name of the link's radio, with a caution where no table has it at the link's width.
pub(super) fn radio_cell(scenario: &Scenario, score: &Score, link: usize) -> Cell {
    let Some(name) = &scenario.network.links[link].radio else { return Cell::Empty };
    let width_mhz = score.links[link].as_ref().map(|reception| reception.carrier.bandwidth_mhz);
    match width_mhz.map(|width_mhz| scenario.radio(link, width_mhz)) {
        Some(None) => Cell::Text(format!("{name} (its figures are assumed)")),
        _ => Cell::text(name),
    }
}

/// The power and the EIRP are the greatest, which ATPC rises to in a fade.
pub(super) fn transmitter_cells(scenario: &Scenario, score: &Score, link: usize) -> Vec<Cell> {
    let stated = &scenario.network.links[link];
    let provenance = Provenance::of(scenario, score, link);
    let reception = score.links[link].as_ref();
    let carrier = reception.map(|reception| reception.carrier);
    let polarization = carrier.and_then(|carrier| carrier.polarization).or(stated.polarization);
    let power_dbm = score.power_dbw(scenario, link) + 30.0;
    let eirp_dbm = power_dbm + scenario.settings.gain_dbi.unwrap_or(stated.tx.gain_dbi);
    vec![
        stated.link_id.as_ref().map_or(Cell::Empty, Cell::text),
        radio_cell(scenario, score, link),
        carrier.map_or(Cell::text("not planned"), |carrier| Cell::exact(carrier.freq_mhz)),
        provenance.mark(Figures::WIDTH, Cell::exact(carrier.map(|carrier| carrier.bandwidth_mhz))),
        polarization.map_or(Cell::text("not set"), Cell::text),
        provenance.mark(Figures::POWER, Cell::rounded(power_dbm, 1)),
        provenance.mark(Figures::POWER | Figures::TX_GAIN, Cell::rounded(eirp_dbm, 1)),
        Cell::rounded(Some(score.atpc_db(scenario, link)).filter(|&range_db| range_db > 0.0), 1),
        reception.map_or(Cell::Empty, |reception| {
            Cell::text(reception.modulation.as_deref().unwrap_or("none"))
        }),
    ]
}

//! Registers that come with no header, and are known by their shape.

use crate::import::grid::Row;
use crate::import::value::words::is_transmitter;

const TAFL_COLUMNS: usize = 61;
/// Of ISED's Technical and Administrative Frequency List, by column number.
const TAFL_TITLES: [(usize, &str); 17] = [
    (1, "Station function"),
    (2, "Frequency (MHz)"),
    (11, "Occupied bandwidth (kHz)"),
    (12, "Emission designator"),
    (16, "Tx power (W)"),
    (17, "Feeder loss (dB)"),
    (24, "Antenna gain (dBi)"),
    (28, "Polarization"),
    (29, "Antenna height (m)"),
    (30, "Azimuth"),
    (32, "Station location"),
    (34, "Call sign"),
    (41, "Latitude"),
    (42, "Longitude"),
    (43, "Ground elevation (m)"),
    (48, "Authorization number"),
    (55, "Licensee"),
];

/// The register's name and its titles. A column that Skyhop has no use for goes by its number.
pub(super) fn register(first: &Row) -> Option<(&'static str, Vec<String>)> {
    // Empty cells at the end of a row leave no trace.
    let is_tafl =
        (55..=TAFL_COLUMNS).contains(&first.cells.len()) && is_transmitter(first.cell(0)).is_some();
    let title = |number: usize| {
        let known = TAFL_TITLES.iter().find(|(own, _)| *own == number);
        known.map_or(number.to_string(), |(_, title)| title.to_string())
    };
    is_tafl.then(|| ("Canada's TAFL", (1..=TAFL_COLUMNS).map(title).collect()))
}

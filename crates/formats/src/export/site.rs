//! One end of a link as a crew or a regulator needs it: where it stands, and where its antenna points.

use super::provenance::{Provenance, ground_cell};
use super::table::Cell;
use skyhop_planner::network::End;
use skyhop_planner::{Figures, Scenario};
use skyhop_propagation::terrain::Terrain;

/// The labels of [`site_cells`].
pub(super) const SITE_LABELS: [&str; 9] = [
    "Station",
    "Latitude (° north)",
    "Longitude (° east)",
    "Ground (m above sea)",
    "Antenna height (m above ground)",
    "Azimuth (° from true north)",
    "Tilt (°, up is positive)",
    "Antenna gain (dBi)",
    "Antenna",
];

/// Of the transmitter of `link`, and of its receiver.
pub(super) fn site_cells(
    scenario: &Scenario,
    terrain: &Terrain,
    link: usize,
    provenance: Provenance,
) -> [Vec<Cell>; 2] {
    let settings = &scenario.settings;
    let link = &scenario.network.links[link];
    let station = |end: End| &scenario.network.stations[end.station];
    let height_m = |end: End| settings.height_m.unwrap_or(end.height_m);
    let altitude_m = |end: End| station(end).ground_over(terrain).unwrap_or(0.0) + height_m(end);
    let cells = |[near, far]: [End; 2], antenna: &Option<String>, provenance: Provenance| {
        let target = station(far).place().at_altitude(altitude_m(far));
        let look = station(near).place().look_at(altitude_m(near), target);
        let gain_dbi = settings.gain_dbi.unwrap_or(near.gain_dbi);
        vec![
            Cell::text(&station(near).name),
            Cell::rounded(station(near).lat_deg, 6),
            Cell::rounded(station(near).lon_deg, 6),
            ground_cell(station(near), terrain),
            provenance.mark(Figures::TX_HEIGHT, Cell::rounded(height_m(near), 1)),
            Cell::azimuth(look.azimuth_deg, 2),
            provenance
                .mark(Figures::HEIGHTS | Figures::GROUNDS, Cell::rounded(look.elevation_deg, 2)),
            provenance.mark(Figures::TX_GAIN, Cell::rounded(gain_dbi, 1)),
            antenna.as_ref().map_or(Cell::Empty, Cell::text),
        ]
    };
    let reversed =
        Provenance { assumed: provenance.assumed.reversed(), fitted: provenance.fitted.reversed() };
    [
        cells([link.tx, link.rx], &link.tx_antenna, provenance),
        cells([link.rx, link.tx], &link.rx_antenna, reversed),
    ]
}

//! The link table that Skyhop writes: the plan, adopted. It loads back to the same score.

use super::map_fields::{
    RECORD, RESULTS, adopted_links, assumed_at, columns_cell, gateway_cell, record_cells,
    result_cells,
};
use super::table::{Cell, Table};
use crate::import::exported_title;
use crate::own_columns;
use skyhop_planner::network::{Link, Network, OwnColumns, Station};
use skyhop_planner::{Scenario, Score};

const END: [&str; 7] = ["name", "lat", "lon", "ground_m", "height_m", "gain_dbi", "dish"];
/// New columns go last, since scripts may count them. [`RECORD`] and [`RESULTS`] follow these.
const REST: [&str; 27] = [
    "power_dbw",
    "freq_mhz",
    "bandwidth_mhz",
    "polarization",
    "locked",
    "tx_dish_freq_mhz",
    "rx_dish_freq_mhz",
    "sinr_db",
    "rate_mbps",
    "tx_loss_db",
    "rx_loss_db",
    "band_ghz",
    "length_km",
    "azimuth_deg",
    "eirp_dbm",
    "modulation",
    "fade_margin_db",
    "availability_pct",
    "max_power_dbw",
    "min_sinr_db",
    "required_mbps",
    "required_sinr_db",
    "availability_basis",
    "tx_gateway",
    "tx_demand_mbps",
    "rx_gateway",
    "rx_demand_mbps",
];

fn end_cells(station: &Station, height_m: f64, gain_dbi: Option<f64>) -> [Cell; END.len()] {
    [
        Cell::text(&station.name),
        Cell::exact(station.lat_deg),
        Cell::exact(station.lon_deg),
        Cell::exact(station.ground_m),
        Cell::exact(height_m),
        Cell::exact(gain_dbi),
        Cell::yes_no(station.dish.is_some()),
    ]
}

/// `dishes_mhz` has an entry for each station.
fn link_row(
    scenario: &Scenario,
    score: &Score,
    index: usize,
    link: &Link,
    dishes_mhz: &[Option<f64>],
) -> Vec<Cell> {
    let reception = score.links[index].as_ref();
    let [from, to] = [link.tx, link.rx].map(|end| &scenario.network.stations[end.station]);
    let settings = &scenario.settings;
    let eirp_dbw = score.power_dbw(scenario, index) + settings.gain_dbi.unwrap_or(link.tx.gain_dbi);
    let course = from.place().course_to(to.place());
    let carrier = reception.map(|own| own.carrier);
    let polarization = carrier.and_then(|own| own.polarization).or(link.polarization);
    let fading = reception.and_then(|own| own.fading);
    let rest: [Cell; REST.len()] = [
        Cell::exact(link.power_dbw),
        Cell::exact(carrier.map(|own| own.freq_mhz)),
        Cell::exact(carrier.map(|own| own.bandwidth_mhz).or(link.bandwidth_mhz)),
        polarization.map_or(Cell::Empty, Cell::text),
        Cell::yes_no(link.locked && carrier.is_some()),
        Cell::exact(dishes_mhz[link.tx.station]),
        Cell::exact(dishes_mhz[link.rx.station]),
        Cell::rounded(reception.map(|own| own.sinr_db), 2),
        Cell::rounded(reception.map(|own| own.rate_mbps), 1),
        Cell::exact(link.tx_loss_db),
        Cell::exact(link.rx_loss_db),
        Cell::exact(link.band().ghz()),
        Cell::rounded(course.distance_m / 1e3, 3),
        Cell::azimuth(course.azimuth_deg, 1),
        Cell::rounded(eirp_dbw + 30.0, 1),
        reception
            .map_or(Cell::Empty, |own| Cell::text(own.modulation.as_deref().unwrap_or("none"))),
        Cell::rounded(fading.map(|own| own.margin_db), 1),
        Cell::rounded(fading.map(|own| own.availability.pct), 4),
        Cell::exact(link.max_power_dbw),
        Cell::exact(link.min_sinr_db),
        Cell::exact(link.required_mbps),
        Cell::rounded(score.service(index).map(|own| own.required_sinr_db), 2),
        fading.map_or(Cell::Empty, |_| Cell::text(settings.availability_basis())),
        gateway_cell(from),
        Cell::exact(from.demand_mbps),
        gateway_cell(to),
        Cell::exact(to.demand_mbps),
    ];
    let tx = end_cells(from, link.tx.height_m, Some(link.tx.gain_dbi));
    let rx = end_cells(to, link.rx.height_m, Some(link.rx.gain_dbi));
    [&tx[..], &rx, &rest, &record_cells(link), &result_cells(scenario, score, index)].concat()
}

/// The titles of the columns that the user's file had, and Skyhop does not use.
struct UsersColumns<'a> {
    of_links: Vec<&'a str>,
    of_stations: Vec<&'a str>,
}

impl<'a> UsersColumns<'a> {
    fn of(network: &'a Network) -> Self {
        Self {
            of_links: own_columns::titles(network.links.iter().map(|own| &own.own_columns)),
            of_stations: own_columns::titles(network.stations.iter().map(|own| &own.own_columns)),
        }
    }

    fn titles(&self) -> impl Iterator<Item = String> {
        let of_end =
            |end: &'static str| self.of_stations.iter().map(move |title| format!("{end}_{title}"));
        let all = self
            .of_links
            .iter()
            .map(|&title| title.to_owned())
            .chain(of_end("tx"))
            .chain(of_end("rx"));
        all.map(|title| exported_title(&title))
    }

    fn cells(&self, link: Option<&Link>, ends: [Option<&Station>; 2]) -> Vec<Cell> {
        let cells = |titles: &[&str], own: Option<&OwnColumns>| -> Vec<Cell> {
            titles
                .iter()
                .map(|title| own.and_then(|own| own.get(title)).map_or(Cell::Empty, Cell::text))
                .collect()
        };
        let [tx, rx] = ends.map(|end| cells(&self.of_stations, end.map(|own| &own.own_columns)));
        [cells(&self.of_links, link.map(|own| &own.own_columns)), tx, rx].concat()
    }
}

/// A station with no links has a row with only its first end.
pub(super) fn of(scenario: &Scenario, score: &Score) -> Table {
    let network = &scenario.network;
    let mut dishes_mhz = vec![None; network.stations.len()];
    for (station, dish) in network.dish_stations().into_iter().zip(&score.dishes) {
        dishes_mhz[station] = Some(dish.carrier.freq_mhz);
    }
    let mut is_linked = vec![false; network.stations.len()];
    let users = UsersColumns::of(network);
    let after_ends = || REST.iter().chain(&RECORD).chain(&RESULTS);
    let mut rows = Vec::new();
    for (index, link) in adopted_links(scenario, score).iter().enumerate() {
        is_linked[link.tx.station] = true;
        is_linked[link.rx.station] = true;
        let ends = [link.tx, link.rx].map(|end| Some(&network.stations[end.station]));
        rows.push(
            [link_row(scenario, score, index, link, &dishes_mhz), users.cells(Some(link), ends)]
                .concat(),
        );
    }
    for (index, station) in
        network.stations.iter().enumerate().filter(|&(index, _)| !is_linked[index])
    {
        let cell = |&column: &&str| match column {
            "tx_dish_freq_mhz" => Cell::exact(dishes_mhz[index]),
            "tx_gateway" => gateway_cell(station),
            "tx_demand_mbps" => Cell::exact(station.demand_mbps),
            "assumed" => columns_cell(assumed_at(station)),
            _ => Cell::Empty,
        };
        let rest = END
            .iter()
            .chain(after_ends())
            .map(cell)
            .chain(users.cells(None, [Some(station), None]));
        rows.push(end_cells(station, station.mast_m, None).into_iter().chain(rest).collect());
    }
    let ends =
        ["tx", "rx"].into_iter().flat_map(|side| END.map(|column| format!("{side}_{column}")));
    Table::new(
        "Links",
        ends.chain(after_ends().map(|&title| title.into())).chain(users.titles()),
        rows,
    )
}

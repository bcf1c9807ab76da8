//! The plan as KML. Figures go in `ExtendedData`, since viewers read a `description` as HTML.

use super::map_fields::{
    RESULTS, adopted_links, availability_field, gateway_cell, link_fields, result_cells,
    station_marks, users_fields,
};
use super::table::Cell;
use super::tables;
use crate::text::escape;
use skyhop_planner::network::{OwnColumns, Station};
use skyhop_planner::score::Reception;
use skyhop_planner::{Scenario, Score};

/// As aabbggrr: the colours of Okabe and Ito, which colour-blind readers can tell apart.
const COLOURS: [&str; 7] =
    ["ffb27200", "ff009fe6", "ff739e00", "ff005ed5", "ffe9b456", "ffa779cc", "ff42e4f0"];
const OFF_AIR: &str = "ff999999";

pub(super) fn write(scenario: &Scenario, score: &Score) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document><name>{}</name>\n\
         <Folder><name>Stations</name>\n{}</Folder>\n<Folder><name>Links</name>\n{}</Folder>\n</Document></kml>\n",
        escape(&scenario.name),
        pins(scenario, score),
        lines(scenario, score)
    )
}

fn pins(scenario: &Scenario, score: &Score) -> String {
    let mut dishes = score.dishes.iter();
    let pin = |station: &Station| {
        let dish = station.dish.and_then(|_| dishes.next());
        let figures = dish.map(|dish| figures(scenario, Some(dish))).unwrap_or_default();
        let ground =
            station.ground_m.map(|ground_m| datum("ground_m", ground_m)).unwrap_or_default();
        let gateway = station.gateway.map(|_| datum("gateway", gateway_cell(station)));
        let demand = station.demand_mbps.map(|demand_mbps| datum("demand_mbps", demand_mbps));
        let marks = station_marks(station).map(|(title, text)| datum(title, text));
        let data = figures
            + &ground
            + &String::from_iter(gateway.into_iter().chain(demand).chain(marks))
            + &users_data(&station.own_columns);
        placemark(&station.name, "", &data, "Point", &position(station, station.mast_m))
    };
    scenario.network.stations.iter().map(pin).collect()
}

fn lines(scenario: &Scenario, score: &Score) -> String {
    let network = &scenario.network;
    let carriers = score.plan().carriers();
    let mut lines = String::new();
    for (index, (link, reception)) in
        adopted_links(scenario, score).iter().zip(&score.links).enumerate()
    {
        let rank = reception
            .as_ref()
            .map(|own| carriers.partition_point(|other| other.freq_mhz < own.carrier.freq_mhz));
        let colour = rank.map_or(OFF_AIR, |rank| COLOURS[rank % COLOURS.len()]);
        let style = format!(
            "<Style><LineStyle><color>{colour}</color><width>3</width></LineStyle></Style>"
        );
        let [from, to] = [link.tx, link.rx].map(|end| &network.stations[end.station]);
        let mut data = figures(scenario, reception.as_ref());
        data.extend([
            datum("from", &from.name),
            datum("to", &to.name),
            datum("power_dbw", link.power_dbw),
            datum("band_ghz", link.band().ghz()),
            datum("locked", link.locked && reception.is_some()),
        ]);
        let results = RESULTS.into_iter().zip(result_cells(scenario, score, index));
        let fields = link_fields(link).chain(results).filter(|(_, cell)| *cell != Cell::Empty);
        data.extend(fields.map(|(title, cell)| datum(title, cell)));
        data.extend(availability_field(scenario).map(|(title, text)| datum(title, text)));
        data += &users_data(&link.own_columns);
        let ends = [position(from, link.tx.height_m), position(to, link.rx.height_m)].join(" ");
        lines += &placemark(&network.link_name(index), &style, &data, "LineString", &ends);
    }
    lines
}

fn datum(title: &str, value: impl ToString) -> String {
    format!("<Data name=\"{}\"><value>{}</value></Data>", escape(title), escape(&value.to_string()))
}

fn figures(scenario: &Scenario, reception: Option<&Reception>) -> String {
    let cells = tables::reception_cells(&scenario.settings, reception);
    tables::reception_columns(&scenario.settings)
        .into_iter()
        .zip(cells)
        .map(|(title, cell)| datum(title, cell))
        .collect()
}

fn users_data(own: &OwnColumns) -> String {
    users_fields(own).map(|(title, text)| datum(&title, text)).collect()
}

fn position(station: &Station, height_m: f64) -> String {
    format!("{},{},{height_m}", station.lon_deg, station.lat_deg)
}

fn placemark(name: &str, style: &str, data: &str, shape: &str, coordinates: &str) -> String {
    format!(
        "<Placemark><name>{}</name>{style}<ExtendedData>{data}</ExtendedData><{shape}><altitudeMode>relativeToGround</altitudeMode>\
         <coordinates>{coordinates}</coordinates></{shape}></Placemark>\n",
        escape(name)
    )
}

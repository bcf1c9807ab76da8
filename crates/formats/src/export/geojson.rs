//! The plan as GeoJSON (RFC 7946). It loads back as the network that it shows.

use super::map_fields::{
    adopted_links, availability_field, gateway_cell, link_fields, station_marks, users_fields,
};
use super::table::Cell;
use serde_json::{Value, json};
use skyhop_planner::network::OwnColumns;
use skyhop_planner::{Scenario, Score};
use skyhop_propagation::geometry::LatLon;

pub(super) fn write(scenario: &Scenario, score: &Score) -> serde_json::Result<Vec<u8>> {
    let network = &scenario.network;
    let mut dishes = score.dishes.iter();
    let mut features = Vec::new();
    for station in &network.stations {
        let dish = station.dish.and_then(|_| dishes.next());
        let mut properties = json!({
            "name": station.name,
            "ground_m": station.ground_m,
            "height_m": station.mast_m,
            "dish": dish.is_some(),
            "dish_freq_mhz": dish.map(|dish| dish.carrier.freq_mhz),
            "dish_sinr_db": dish.map(|dish| dish.sinr_db),
            "gateway": station.gateway.map(|_| gateway_cell(station).to_string()),
            "demand_mbps": station.demand_mbps,
        });
        station_marks(station)
            .into_iter()
            .for_each(|(title, text)| properties[title] = text.into());
        let geometry = json!({ "type": "Point", "coordinates": position(station.place()) });
        features.push(feature(geometry, properties, &station.own_columns));
    }
    for (link, figures) in
        adopted_links(scenario, score).iter().zip(super::json::links(scenario, score))
    {
        let mut properties = serde_json::to_value(figures)?;
        // These are of the plan adopted, and a GIS program takes no lists.
        for (title, cell) in link_fields(link) {
            properties[title] = match cell {
                Cell::Text(text) => text.into(),
                Cell::Number(number, _) if ["hop", "pair"].contains(&title) => {
                    (number as u32).into()
                }
                cell => cell.number().into(),
            };
        }
        availability_field(scenario)
            .into_iter()
            .for_each(|(title, text)| properties[title] = text.into());
        let ends = [link.tx, link.rx].map(|end| network.stations[end.station].place());
        features.push(feature(line(ends), properties, &link.own_columns));
    }
    serde_json::to_vec(&json!({ "type": "FeatureCollection", "features": features }))
}

fn feature(geometry: Value, mut properties: Value, own: &OwnColumns) -> Value {
    users_fields(own).for_each(|(title, text)| properties[title] = text.into());
    json!({ "type": "Feature", "geometry": geometry, "properties": properties })
}

fn position(place: LatLon) -> [f64; 2] {
    [place.lon_deg, place.lat_deg]
}

/// A line that crosses 180° is cut there (§3.1.9), or maps would draw it round the world.
fn line([from, to]: [LatLon; 2]) -> Value {
    let across_deg = (to.lon_deg - from.lon_deg).abs();
    if across_deg <= 180.0 {
        return json!({ "type": "LineString", "coordinates": [position(from), position(to)] });
    }
    let edge_deg = 180.0_f64.copysign(from.lon_deg);
    let share = (edge_deg - from.lon_deg).abs() / (360.0 - across_deg).max(f64::MIN_POSITIVE);
    let lat_deg = from.lat_deg + share * (to.lat_deg - from.lat_deg);
    let parts = [[position(from), [edge_deg, lat_deg]], [[-edge_deg, lat_deg], position(to)]];
    json!({ "type": "MultiLineString", "coordinates": parts })
}

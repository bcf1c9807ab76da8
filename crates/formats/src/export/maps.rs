//! The plan for GIS programs: GeoJSON and KML.

use super::tables;
use crate::text::escape;
use serde_json::json;
use skyhop_planner::{Scenario, Score};

pub(super) fn geojson(scenario: &Scenario, score: &Score) -> serde_json::Result<Vec<u8>> {
    let network = &scenario.network;
    let position =
        |station: usize| [network.stations[station].lon_deg, network.stations[station].lat_deg];
    let mut dishes = score.dishes.iter();
    let stations = network.stations.iter().enumerate().map(|(index, station)| {
        let dish = station.dish.and_then(|_| dishes.next());
        let properties = json!({
            "name": station.name,
            "ground_m": station.ground_m,
            "dish": dish.is_some(),
            "dish_freq_mhz": dish.map(|dish| dish.carrier.freq_mhz),
            "dish_sinr_db": dish.map(|dish| dish.sinr_db),
        });
        json!({ "type": "Feature", "geometry": { "type": "Point", "coordinates": position(index) }, "properties": properties })
    });
    let links = network.links.iter().zip(super::json::links(scenario, score)).map(|(link, properties)| {
        let geometry = json!({ "type": "LineString", "coordinates": [position(link.tx.station), position(link.rx.station)] });
        json!({ "type": "Feature", "geometry": geometry, "properties": properties })
    });
    serde_json::to_vec(
        &json!({ "type": "FeatureCollection", "features": stations.chain(links).collect::<Vec<_>>() }),
    )
}

/// Figures go in `ExtendedData`, since viewers read a `description` as HTML.
pub(super) fn kml(scenario: &Scenario, score: &Score) -> String {
    /// As aabbggrr: the colours of Okabe and Ito, which colour-blind readers can tell apart.
    const COLOURS: [&str; 7] =
        ["ffb27200", "ff009fe6", "ff739e00", "ff005ed5", "ffe9b456", "ffa779cc", "ff42e4f0"];
    let (network, settings) = (&scenario.network, &scenario.settings);
    let data = |reception| -> String {
        let cells = tables::reception_columns(settings)
            .into_iter()
            .zip(tables::reception_cells(settings, reception));
        cells
            .map(|(name, cell)| {
                format!(
                    "<Data name=\"{}\"><value>{}</value></Data>",
                    escape(name),
                    escape(&cell.to_string())
                )
            })
            .collect()
    };
    let position = |station: usize, height_m: f64| {
        format!(
            "{},{},{height_m}",
            network.stations[station].lon_deg, network.stations[station].lat_deg
        )
    };
    let placemark = |name: &str, style: &str, data: &str, shape: &str, coordinates: &str| {
        format!(
            "<Placemark><name>{}</name>{style}<ExtendedData>{data}</ExtendedData><{shape}><altitudeMode>relativeToGround</altitudeMode>\
             <coordinates>{coordinates}</coordinates></{shape}></Placemark>\n",
            escape(name)
        )
    };
    let mut dishes = score.dishes.iter();
    let stations = network.stations.iter().enumerate().map(|(index, station)| {
        let dish = station.dish.and_then(|_| dishes.next());
        placemark(
            &station.name,
            "",
            &dish.map_or_else(String::new, |dish| data(Some(dish))),
            "Point",
            &position(index, station.mast_m),
        )
    });
    let carriers = score.plan().carriers();
    let links =
        network.links.iter().zip(&score.links).enumerate().map(|(index, (link, reception))| {
            let rank = reception.as_ref().map(|reception| {
                carriers.partition_point(|other| other.freq_mhz < reception.carrier.freq_mhz)
            });
            let style = format!(
                "<Style><LineStyle><color>{}</color><width>3</width></LineStyle></Style>",
                rank.map_or("ff999999", |rank| COLOURS[rank % COLOURS.len()])
            );
            let ends = [link.tx, link.rx].map(|end| position(end.station, end.height_m)).join(" ");
            placemark(
                &network.link_name(index),
                &style,
                &data(reception.as_ref()),
                "LineString",
                &ends,
            )
        });
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document><name>{}</name>\n\
         <Folder><name>Stations</name>\n{}</Folder>\n<Folder><name>Links</name>\n{}</Folder>\n</Document></kml>\n",
        escape(&scenario.name),
        stations.collect::<String>(),
        links.collect::<String>()
    )
}

//! KML, KMZ and GeoJSON.

use crate::files::zipped;
use crate::support::*;
use skyhop_formats::export::Format;
use skyhop_formats::project::Project;

/// As Google Earth saves it: the line ends a few metres from its pins.
pub const KML: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Plan</name><Folder>
<Placemark><name>Mill &amp; yard</name><Point><coordinates>12.5,55.8,0</coordinates></Point></Placemark>
<Placemark><name><![CDATA[Quay]]></name><Point><coordinates>12.52,55.85,0</coordinates></Point></Placemark>
<Placemark><name>Path</name><ExtendedData><Data name="Gain (dBi)"><value>41</value></Data></ExtendedData>
<LineString><coordinates>12.5002,55.8001,0 12.5199,55.8502,0</coordinates></LineString></Placemark>
<Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>1,1 1,2 2,2 1,1</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>
</Folder></Document></kml>"#;

pub const GEOJSON: &str = r#"{"type":"FeatureCollection","features":[
{"type":"Feature","properties":{"site_a":"Mill","site_b":"Quay","freq_a":17755,"freq_b":18765,"owner":null},
 "geometry":{"type":"MultiLineString","coordinates":[[[12.5,55.8],[12.52,55.85]]]}}]}"#;

#[test]
fn a_drawn_line_is_a_hop_between_the_pins_near_its_ends() {
    for file in [KML.into(), zipped(&[("doc.kml", KML), ("files/pin.png", "")])] {
        let import = import(file);
        assert_eq!(described(&import.network), ["Mill & yard → Quay", "Quay → Mill & yard"]);
        assert_eq!(import.network.stations[1].lat_deg, 55.85);
        assert_eq!(import.network.links[1].tx.gain_dbi, 41.0);
        assert_notes(&import, "as neither a pin nor a line: 1 row (feature 4)");
    }
}

#[test]
fn the_properties_of_a_feature_are_its_columns() {
    assert_eq!(links(GEOJSON), ["Mill → Quay 17755", "Quay → Mill 18765"]);
}

#[test]
fn a_table_in_a_description_holds_properties_too() {
    let table = "<table><tr><th>Power (dBm)</th><td><b>18</b></td></tr></table>";
    let name = "<name>Path</name>";
    let kml = KML.replace(name, &format!("{name}<description><![CDATA[{table}]]></description>"));
    assert_eq!(network(kml).links[0].power_dbw, -12.0);
}

#[test]
fn a_projected_layer_is_read_by_the_system_that_it_names() {
    let layer = GEOJSON.replace("[12.5,55.8],[12.52,55.85]", "[440000,4475000],[441000,4476000]");
    assert_says(&refusal("a.geojson", &layer), "projected coordinates");
    let crs =
        r#""crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::32630"}},"features""#;
    let station = &network(layer.replace("\"features\"", crs)).stations[0];
    skyhop_testkit::assert_close(station.lat_deg, 40.423_469, 1e-5);
}

#[test]
fn skyhops_own_drawings_give_the_planned_links_back() {
    let table = "tx_name,tx_lat,tx_lon,tx_height_m,tx_gain_dbi,rx_name,rx_lat,rx_lon,rx_height_m,rx_gain_dbi,power_dbw,Note
Mill,-17,179.99,20,41,Quay,-17.01,-179.99,35,39,-12,<b>new</b>
Quay,-17.01,-179.99,35,39,Mill,-17,179.99,20,41,-15,";
    let given = network(table);
    let (model, solution) = planned(&Project::new(scenario(given.clone(), Default::default())));
    for format in [Format::Kml, Format::GeoJson] {
        let found = network(export(&model, &solution, format));
        assert_eq!((found.links.len(), found.stations.len()), (2, 2));
        for ((found, given), carrier) in
            found.links.iter().zip(&given.links).zip(&solution.score.plan().links)
        {
            assert_eq!(
                (found.tx, found.rx, found.power_dbw),
                (given.tx, given.rx, given.power_dbw)
            );
            assert_eq!(found.freq_mhz, carrier.map(|own| own.freq_mhz));
            assert_eq!(found.own_columns, given.own_columns);
        }
    }
}

/// RFC 7946 §3.1.9.
#[test]
fn a_line_is_cut_at_the_antimeridian() {
    let given = network("tx_lat,tx_lon,rx_lat,rx_lon\n-17,179.99,-17.02,-179.99");
    let (model, solution) = planned(&Project::new(scenario(given, Default::default())));
    let layer: serde_json::Value =
        serde_json::from_slice(&export(&model, &solution, Format::GeoJson)).unwrap();
    let mut shapes = layer["features"].as_array().unwrap().iter().map(|own| &own["geometry"]);
    let parts = &shapes.find(|own| own["type"] == "MultiLineString").unwrap()["coordinates"];
    assert_eq!([&parts[0][1][0], &parts[1][0][0]], [180.0, -180.0]);
    skyhop_testkit::assert_close(parts[0][1][1].as_f64().unwrap(), -17.01, 1e-5);
}

//! Headers over two rows, in other languages, and mapped by the user.

use crate::support::*;
use skyhop_formats::Content;
use skyhop_formats::import::{ImportOptions, Mapping};

pub const TWO_ROWS: &str = "\
Site A,,,,Site B,,,
Name,Lat,Lon,Height (m),Name,Lat,Lon,Height (m)
Mill,55.8,12.5,20,Quay,55.85,12.52,35
";
pub const SPACED: &str = "\
tx_name   tx_lat  tx_lon  rx_name  rx_lat  rx_lon
Mill      55.8    12.5    Quay     55.85   12.52
";

#[test]
fn a_title_over_several_columns_goes_with_each() {
    let network = network(TWO_ROWS);
    assert_eq!(described(&network), ["Mill → Quay", "Quay → Mill"]);
    assert_eq!((network.links[0].tx.height_m, network.links[0].rx.height_m), (20.0, 35.0));
}

#[test]
fn columns_split_by_spaces() {
    assert_eq!(links(SPACED), ["Mill → Quay"]);
}

#[test]
fn five_languages() {
    for titles in [
        "Standort;Breitengrad;Längengrad;Antennenhöhe;Antennengewinn;Sendeleistung (dBm);Sendefrequenz",
        "Nom;Latitude;Longitude;Hauteur antenne;Gain;Puissance (dBm);Fréquence d'émission",
        "Estación;Latitud;Longitud;Altura de antena;Ganancia;Potencia (dBm);Frecuencia",
        "Estação;Latitude;Longitude;Altura da antena;Ganho;Potência (dBm);Frequência",
        "Stacja;Szerokość geograficzna;Długość geograficzna;Wysokość anteny;Zysk anteny;Moc (dBm);Częstotliwość",
    ] {
        let header = ["A", "B"].map(|end| titles.replace(';', &format!(" {end};")) + " " + end);
        let row = "Mill;55,8;12,5;20;41,5;18;17755;Quay;55,85;12,52;35;39;15;18765";
        let network = network(format!("{}\n{row}", header.join(";")));
        assert_eq!(described(&network), ["Mill → Quay 17755", "Quay → Mill 18765"], "{titles}");
        let link = &network.links[0];
        assert_eq!((link.tx.height_m, link.tx.gain_dbi, link.power_dbw), (20.0, 41.5, -12.0));
    }
}

pub fn saved_mapping() -> String {
    let options = mapping(&[("p", "tx_lat"), ("q", "tx_lon"), ("r", "rx_lat"), ("s", "rx_lon")]);
    Mapping::to_text(&import_with("p,q,r,s\n55.8,12.5,55.85,12.52", &options).mappings)
}

#[test]
fn a_saved_mapping_serves_the_same_header_and_no_other() {
    let Ok(Content::Mappings(mappings)) = open("a.json", saved_mapping()) else { panic!() };
    let options = ImportOptions { mappings, ..Default::default() };
    let again = import_with("s,r,q,P\n20.1,40.1,20,40", &options);
    let places = again.network.stations.iter().map(|own| (own.lat_deg, own.lon_deg));
    assert_eq!(Vec::from_iter(places), [(40.0, 20.0), (40.1, 20.1)]);
    let other = import_with("p,q,r,s,t\n40,20,40.1,20.1,1", &options);
    assert_says(&other.faults.to_string(), "No column was found");
}

#[test]
fn a_newer_mapping_is_refused() {
    let newer = saved_mapping().replace("\"version\":1", "\"version\":2");
    assert_says(&refusal("a.json", newer), "newer Skyhop");
}

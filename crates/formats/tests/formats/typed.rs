//! Values as people type and paste them.

use crate::support::*;
use skyhop_formats::import::Typed;
use skyhop_propagation::geometry::LatLon;

#[test]
fn a_box_takes_other_units() {
    for (typed, text, value) in [
        (Typed::PowerDbw, "−20,5", -20.5),
        (Typed::PowerDbw, " 100 mW ", -10.0),
        (Typed::HeightM, "100 ft", 30.48),
        (Typed::GainDbi, "36dBd", 38.15),
        (Typed::LongitudeDeg, "3°30'W", -3.5),
    ] {
        assert_eq!(typed.parse(text), Ok(value), "{text}");
    }
}

#[test]
fn a_box_guesses_nothing() {
    for (typed, text, expected) in [
        (Typed::HeightM, "1,609", "1.609 or 1609"),
        (Typed::HeightM, "30 dBm", "m or ft"),
        (Typed::HeightM, "", "a number"),
        (Typed::PowerDbw, "0 W", "a number"),
        (Typed::LatitudeDeg, "91", "-90 to 90"),
    ] {
        assert_says(&typed.parse(text).unwrap_err(), expected);
    }
}

const PLACES: [&str; 8] = [
    "-33.5, 151.25",
    "-33.5,151.25",
    "(-33.5 151.25)",
    "-33,5; 151,25",
    "-33,5 151,25",
    "33°30'S 151°15'E",
    "33 30 00 S,151 15 00 E",
    "S33.5 E151.25",
];

#[test]
fn a_place_is_read_as_maps_copy_it() {
    for text in PLACES {
        assert_eq!(Typed::place(text), Ok(LatLon::new(-33.5, 151.25)), "{text}");
    }
    for text in ["", "33.5", "33 30 151 15", "151.25, -33.5"] {
        assert!(Typed::place(text).is_err(), "{text}");
    }
}

#[test]
fn one_column_may_hold_both_coordinates() {
    for (title, text) in ["Coordinates", "lat, lon", "GPS", "Lat/Long"].iter().cycle().zip(PLACES) {
        let import = import(format!("Site,\"{title}\",Ant Ht (m)\nSydney,\"{text}\",25\n"));
        let station = &import.network.stations[0];
        assert_eq!((station.place(), station.mast_m), (LatLon::new(-33.5, 151.25), 25.0), "{text}");
        assert_notes(&import, "a latitude and then a longitude");
    }
    let links = network("From coords;To coords;power_dbw\n60.1, 24.9;60.2, 24.8;-20\n");
    assert_eq!(links.stations[links.links[0].rx.station].place(), LatLon::new(60.2, 24.8));
    assert_says(&refusal("sites", "name,coordinates\nA,60.1 24.9\nB,60.1\n"), "Row 3");
}

#[test]
fn columns_of_their_own_go_before_a_pair() {
    let sites = network("name,position,lat,lon\nA,roof,60.1,24.9\n");
    assert_eq!(sites.stations[0].place(), LatLon::new(60.1, 24.9));
}

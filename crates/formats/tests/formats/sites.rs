//! Links in one table, and their sites in another.

use crate::files::xlsx;
use crate::support::*;
use skyhop_formats::import::Import;
use std::io::Cursor;

const SITES: &str = "Site,Lat,Lon,Elevation (m)\nMill,55.8,12.5,12\nQuay,55.85,12.52,3";
const LINKS: &str = "Site A,Site B,Freq A,Freq B\nMill,Quay,17755,18765";

fn together(files: [&str; 2]) -> Import {
    let files = files.map(|text| ("a.csv", Cursor::new(text)));
    skyhop_formats::read_together(files, &Default::default()).unwrap()
}

#[test]
fn two_sheets_or_two_files_in_either_order() {
    for import in [
        import(xlsx(&[("Sites", SITES), ("Links", LINKS)])),
        import(xlsx(&[("Links", LINKS), ("Sites", SITES)])),
        together([SITES, LINKS]),
        together([LINKS, SITES]),
    ] {
        assert_eq!(described(&import.network), ["Mill → Quay 17755", "Quay → Mill 18765"]);
        let quay = &import.network.stations[1];
        assert_eq!((quay.lat_deg, quay.ground_m), (55.85, Some(3.0)));
    }
}

#[test]
fn links_alone_ask_for_their_sites() {
    assert!(import(LINKS).lacks_sites);
    assert_says(&refusal("a.csv", LINKS), "Give the list of sites with it");
}

#[test]
fn a_site_that_is_missing_or_listed_at_two_places_is_named() {
    let missing = together([&LINKS.replace("Quay", "Ruin"), SITES]);
    assert_says(&missing.faults.to_string(), "Ruin");
    let twice = together([LINKS, &format!("{SITES}\nQuay,56,12,3")]);
    assert_says(&twice.faults.to_string(), "Quay");
}

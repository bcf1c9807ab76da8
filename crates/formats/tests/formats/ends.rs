//! Registers with a row for each end.

use crate::support::*;

pub const BY_LICENCE: &str = "\
Licence,Station,Lat,Lon,Height (m),Tx frequency (MHz)
0815,Mill,55.8,12.5,20,17755
0816,Ruin,55.7,12.4,25,17810
0815,Quay,55.85,12.52,35,18765
";

#[test]
fn ends_are_paired_by_their_licence_and_a_lone_one_is_listed() {
    let import = import(BY_LICENCE);
    assert_eq!(described(&import.network), ["Mill → Quay 17755", "Quay → Mill 18765"]);
    assert_eq!(import.network.links[0].rx.height_m, 35.0);
    assert_eq!(import.network.links[0].own_columns.get("Licence"), Some("0815"));
    assert_eq!(import.left_out[0].places, ["row 3"]);
    assert_says(&import.left_out[0].reason, "no other row is its far end");
}

/// Both hops have the same frequencies, so only the azimuths (from GeographicLib) tell them apart.
#[test]
fn ends_are_paired_by_swapped_frequencies_and_azimuths() {
    let mut found = links(
        "Station,Lat,Lon,Tx freq,Rx freq,Azimuth
Mill,55.8,12.5,17755,18765,12.7
Ruin,55.7,12.4,18765,17755,29.4
Quay,55.85,12.52,18765,17755,192.7
Mill,55.8,12.5,17755,18765,209.5",
    );
    found.sort();
    assert_eq!(
        found,
        ["Mill → Quay 17755", "Mill → Ruin 17755", "Quay → Mill 18765", "Ruin → Mill 18765"]
    );
}

#[test]
fn an_end_that_points_elsewhere_is_no_partner() {
    let import = import(
        "Station,Lat,Lon,Tx freq,Rx freq,Azimuth
Mill,55.8,12.5,17755,18765,12.7
Quay,55.85,12.52,18765,17755,192.7
Mill,55.8,12.5,17810,18820,209.5
Ruin,55.7,12.4,18820,17810,120",
    );
    assert_eq!(described(&import.network), ["Mill → Quay 17755", "Quay → Mill 18765"]);
    assert_eq!(import.left_out[0].places, ["row 4", "row 5"]);
}

#[test]
fn rows_for_transmitters_and_for_receivers() {
    let table = "Licence number,Station type,Frequency (Hz),Latitude,Longitude,Antenna height
1/1,T,17755000000,55.8,12.5,20
1/1,R,17755000000,55.85,12.52,35
1/1,T,18765000000,55.85,12.52,35
1/1,R,18765000000,55.8,12.5,20";
    assert_eq!(links(table), ["Site 1 → Site 2 17755", "Site 2 → Site 1 18765"]);
}

#[test]
fn a_column_that_calls_each_row_a_or_b_names_no_station() {
    let table = "Hop,End,Site,Lat,Lon\n7,A,Mill,55.8,12.5\n7,B,Quay,55.85,12.52";
    assert_eq!(links(table), ["Mill → Quay", "Quay → Mill"]);
}

#[test]
fn canadas_list_is_known_without_a_header() {
    let row = |function: &str, name: &str, lat: &str, lon: &str, azimuth: &str| {
        let mut cells = vec![""; 61];
        let known = [(1, function), (2, "17755"), (30, azimuth), (32, name), (41, lat), (42, lon)];
        for (number, text) in known.into_iter().chain([(48, "010-001"), (55, "Synthetic")]) {
            cells[number - 1] = text;
        }
        cells.join(",") + "\n"
    };
    let table =
        row("TX", "Mill", "55.8", "12.5", "12.7") + &row("RX", "Quay", "55.85", "12.52", "192.7");
    assert_eq!(links(table), ["Mill → Quay 17755"]);
}

//! Nothing is guessed in silence, and each fault says where it is.

use crate::support::*;
use skyhop_formats::import::{ImportOptions, meaning_names};

const ENDS: &str = "tx_lat,tx_lon,rx_lat,rx_lon";

fn table(columns: &str, cells: &str) -> String {
    format!("{ENDS},{columns}\n60,24,60.01,24,{cells}\n")
}

#[test]
fn a_bare_power_column_is_a_question_that_a_mapping_answers() {
    let table = table("power", "20");
    assert_says(
        &refusal("a.csv", &table),
        "Column \"power\" has no unit. Is it dBW, dBm, W or mW?",
    );
    let import = import_with(&table, &mapping(&[("Power", "power_dbm")]));
    assert_eq!((import.faults.0.len(), import.network.links[0].power_dbw), (0, -10.0));
}

#[test]
fn an_unknown_unit_is_named() {
    assert_says(
        &refusal("a.csv", table("tx_height (yd)", "20")),
        "\"yd\" is no known unit of height",
    );
    assert_says(
        &refusal("a.csv", table("tx_height_m", "20 yd")),
        "found \"20 yd\"; expected a number in a known unit",
    );
}

#[test]
fn an_assumed_unit_and_each_default_are_reported() {
    let import = import(table("frequency", "17.755"));
    let link = &import.network.links[0];
    assert_eq!(
        (link.freq_mhz, link.power_dbw, link.tx.height_m, link.rx.gain_dbi),
        (Some(17755.0), -24.0, 30.0, 38.0)
    );
    for part in [
        "is taken as GHz",
        "default of -24 dBW",
        "default of 30 m",
        "default of 38 dBi",
        "No name for 2 stations",
    ] {
        assert_notes(&import, part);
    }
}

#[test]
fn projected_coordinates_are_named() {
    for table in
        ["name,lat,lon\nA,6672000,385000", "name,Northing (m),Easting (m)\nA,6 672 000.5,385 000"]
    {
        assert_says(&refusal("a.csv", table), "projected coordinate");
    }
}

#[test]
fn doubtful_coordinates_are_refused() {
    for (cell, reason) in [
        ("24.9E", "Are two columns swapped?"),
        ("-33.9S", "a sign or a hemisphere, not both"),
        ("60 75 00", "expected a latitude"),
        ("60.11.24", "expected a latitude"),
        ("NaN", "expected a latitude"),
    ] {
        assert_says(&refusal("a.csv", format!("name,lat,lon\nA,{cell},24")), reason);
    }
}

#[test]
fn one_name_at_two_places_is_kept_apart_and_cannot_be_linked_to() {
    let import = import(
        "tx_name,tx_lat,tx_lon,rx_name,rx_lat,rx_lon\nA,60,24,B,60.01,24\nA,60,24.1,B,60.01,24",
    );
    assert_eq!(import.network.stations.len(), 3);
    assert_notes(&import, "different places, which are kept apart: A.");
    let list = "name,lat,lon,links_to\nA,60,24,\nA,60,24.1,\nB,60.01,24,A";
    assert_says(
        &refusal("a.csv", list),
        "Row 4, column links_to: found \"A\", but stations at two places",
    );
}

#[test]
fn a_300_km_hop_is_refused() {
    // 2.7° of latitude at 111.4 km each.
    assert_says(
        &refusal("a.csv", format!("{ENDS}\n60,24,62.7,24")),
        "Row 2: the hop is 301 km long",
    );
}

#[test]
fn rows_outside_every_band_are_left_out_aloud() {
    let outside = table("freq_mhz", "2400");
    assert_says(&refusal("a.csv", &outside), "outside 5.925–86 GHz: 1 row (row 2)");
    let import = import(outside + "60,24,60.01,24,18000");
    assert_eq!(import.network.links.len(), 1);
    assert_notes(&import, "outside 5.925–86 GHz: 1 row (row 2)");
}

#[test]
fn two_columns_for_one_thing_are_pointed_out() {
    let import = import(table("power_dbw,power_dbm", "-20,15"));
    assert_eq!(import.network.links[0].power_dbw, -20.0);
    assert_notes(&import, "Columns 5 and 6 both hold power");
}

#[test]
fn all_faults_come_at_once_with_row_and_column() {
    let table = format!(
        "{ENDS},tx_dish\r95,24,60.01,east,no\r\r60,24,60.01,24,perhaps\r60,24,60,24,no\r60,24,60.01,24,no\r60,5,24,5,60,1,24,no"
    );
    let text = refusal("a.csv", &table);
    let starts = [
        "Row 2, column tx_lat: found \"95\"; expected a latitude from -90 to 90",
        "Row 2, column rx_lon: found \"east\"; expected a longitude",
        "Row 4, column tx_dish: found \"perhaps\"; expected yes or no",
        "Row 5: both ends are at one spot",
        "Row 7: it has 8 cells, but the header has 5",
    ];
    assert_eq!(text.lines().count(), starts.len(), "{text}");
    text.lines().zip(starts).for_each(|(line, start)| assert_says(line, start));

    let import = import_with(&table, &ImportOptions { skip_bad_rows: true, ..Default::default() });
    assert_eq!((import.faults.0.len(), import.network.links.len()), (0, 1));
    assert_notes(&import, "as faulty: 4 rows (row 2, row 4, row 5 and row 7)");
}

#[test]
fn an_open_quote_does_not_swallow_the_rows_after_it() {
    assert_says(
        &refusal("a.csv", "name,lat,lon\nA,60,24\n\"B,61,24\nC,62,24\n"),
        "Row 3: a quotation mark",
    );
}

#[test]
fn links_to_without_names_is_one_fault() {
    let text = refusal("a.csv", "lat,lon,links_to\n60,24,B\n60.01,24,A");
    assert_eq!(
        text,
        "The stations have no names for links_to to refer to. Add or map a name column"
    );
}

#[test]
fn an_unknown_layout_needs_only_a_mapping() {
    let table = "Asema;Leveys;Pituus;Yhteys\nA;60;24;B\nB;60,01;24;";
    assert_says(&refusal("a.csv", table), "No column was found for lat and lon");
    assert_eq!(import(table).columns[1].samples, ["60", "60,01"]);
    let import = import_with(
        table,
        &mapping(&[("Asema", "name"), ("leveys", "lat"), ("PITUUS", "lon"), ("4", "links_to")]),
    );
    assert_eq!(
        (import.network.link_name(0), import.network.stations[1].lat_deg),
        ("A → B".into(), 60.01)
    );
}

#[test]
fn a_table_with_no_header_is_mapped_by_number() {
    let columns = [("1", "tx_lon"), ("2", "tx_lat"), ("3", "rx_lon"), ("4", "rx_lat")];
    let network = import_with("24,60,24,60.01\n24,60,24.02,60", &mapping(&columns)).network;
    assert_eq!((network.links.len(), network.stations[1].lat_deg), (2, 60.01));
}

#[test]
fn a_mapping_can_ignore_a_column_and_is_itself_checked() {
    let table = table("power", "20");
    assert_eq!(
        import_with(&table, &mapping(&[("power", "ignore")])).network.links[0].power_dbw,
        -24.0
    );
    let faults = import_with(&table, &mapping(&[("watts", "power_w"), ("power", "oomph")]))
        .faults
        .to_string();
    assert_says(&faults, "no column \"watts\"");
    assert_says(&faults, "cannot be mapped to \"oomph\"");
}

#[test]
fn every_offered_name_is_understood_as_itself() {
    for name in meaning_names().into_iter().flat_map(|(_, names)| names) {
        let is_of_a_station = ["name", "lat", "lon", "links_to"].contains(&name.as_str());
        let table = if is_of_a_station { "lat,lon,q".into() } else { format!("{ENDS},q") };
        let import = import_with(table, &mapping(&[("q", &name)]));
        assert_eq!(import.columns.last().unwrap().meaning.as_ref(), Some(&name));
    }
}

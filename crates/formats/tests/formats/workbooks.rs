//! xlsx and ods.

use crate::files::*;
use crate::spellings::{CLEAN, expected};
use crate::support::*;
use skyhop_formats::import::ImportOptions;

#[test]
fn xlsx_cells_keep_their_types() {
    assert_eq!(network(xlsx(&[("Links", CLEAN)])), expected());
}

#[test]
fn the_sheet_with_a_header_is_read_unless_another_is_named() {
    let workbook =
        xlsx(&[("Cover", "Spring plan"), ("Links", CLEAN), ("Sites", "name,lat,lon\nA,1,2")]);
    let import = import(&workbook);
    assert_eq!(import.network, expected());
    assert_notes(&import, "The sheet \"Links\" was read, and not Sites and Cover");
    let options = ImportOptions { sheet: Some("Sites".into()), ..Default::default() };
    assert_eq!(import_with(&workbook, &options).network.stations[0].name, "A");
}

#[test]
fn ods_numbers_are_read_as_stored_and_not_as_shown() {
    let padding = r#"<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>"#;
    assert_eq!(network(ods(&(ods_rows(CLEAN) + padding))), expected());
}

#[test]
fn ods_repeats_comments_and_entities() {
    let row = r#"<table:table-row>
        <table:table-cell><office:annotation><text:p>ask Ann</text:p></office:annotation><text:p>R&amp;D<text:s text:c="2"/><text:span>&#197;s</text:span></text:p></table:table-cell>
        <table:table-cell table:number-columns-repeated="2" office:value="45.5"/>
        <table:table-cell office:boolean-value="true"><text:p>PRAWDA</text:p></table:table-cell></table:table-row>"#;
    let station = &network(ods(&(ods_rows("name,lat,lon,dish") + row))).stations[0];
    assert_eq!(
        (station.name.as_str(), station.lat_deg, station.lon_deg, station.dish.is_some()),
        ("R&D  Ås", 45.5, 45.5, true)
    );
}

#[test]
fn faults_name_the_row_that_the_spreadsheet_shows() {
    assert_says(
        &refusal("a.xlsx", xlsx(&[("A", "\n\nname,lat,lon\n\nA,95,2")])),
        "Row 5, column lat",
    );
    let gap =
        r#"<table:table-row table:number-rows-repeated="3"><table:table-cell/></table:table-row>"#;
    assert_says(
        &refusal("a.ods", ods(&format!("{gap}{}", ods_rows("name,lat,lon\nA,95,2")))),
        "Row 5, column lat",
    );
}

#[test]
fn a_coordinate_that_became_a_time_is_refused() {
    let row = r#"<table:table-row><table:table-cell office:time-value="PT60H11M24S"/><table:table-cell office:value="24"/></table:table-row>"#;
    assert_says(&refusal("a.ods", ods(&(ods_rows("lat,lon") + row))), "the date or time");
}

#[test]
fn an_old_workbook_is_named() {
    assert_says(&refusal("a.xls", b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"), "Save it as .xlsx");
}

#[test]
fn a_zipped_table_is_unpacked() {
    assert_eq!(
        network(zipped(&[("plan/links.csv", CLEAN), ("__MACOSX/plan/._links.csv", "")])),
        expected()
    );
}

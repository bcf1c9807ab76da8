//! xlsx, xls and ods.

use crate::files::*;
use crate::spellings::{CLEAN, expected};
use crate::support::*;
use rust_xlsxwriter::Format;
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
fn a_coordinate_that_became_a_time_is_read_as_it_was_typed() {
    let row = r#"<table:table-row><table:table-cell office:time-value="PT60H11M24S"/><table:table-cell office:value="24"/></table:table-row>"#;
    assert_eq!(network(ods(&(ods_rows("lat,lon") + row))).stations[0].lat_deg, 60.19);
}

/// It has a hidden sheet, a merged header, heights whose format says feet, and a hidden row.
#[test]
fn an_old_workbook() {
    let import = import(foreign("hops.xls"));
    assert_eq!(described(&import.network), ["Mill → Quay", "Quay → Mill"]);
    assert_eq!(import.network.links[0].tx.height_m, 30.48);
    assert_notes(&import, "Draft (hidden)");
    assert_says(&refusal("a.xls", b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"), "cannot be read");
}

/// Two hops from a hub whose cells are merged downwards, and a hidden third.
fn formatted(last_height: impl rust_xlsxwriter::IntoExcelData) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    let plain = Format::new();
    sheet
        .write_row(0, 0, ["Site A", "Lat A", "Lon A", "Site B", "Lat B", "Lon B", "Height"])
        .unwrap();
    for (column, text) in (0..).zip(["Mill", "55.8", "12.5"]) {
        sheet.merge_range(1, column, 3, column, text, &plain).unwrap();
    }
    sheet.write_row(1, 3, ["Quay", "55.85", "12.52"]).unwrap();
    sheet.write_row(2, 3, ["Gone", "55.9", "12.4"]).unwrap().set_row_hidden(2).unwrap();
    sheet.write_row(3, 3, ["Ruin", "55.7", "12.4"]).unwrap();
    sheet.write_with_format(1, 6, 100, &Format::new().set_num_format("0\" ft\"")).unwrap();
    sheet.write(3, 6, last_height).unwrap();
    workbook.save_to_buffer().unwrap()
}

#[test]
fn merged_cells_hidden_rows_and_units_in_a_number_format() {
    let import = import(formatted("20 m"));
    assert_eq!(
        described(&import.network),
        ["Mill → Quay", "Quay → Mill", "Mill → Ruin", "Ruin → Mill"]
    );
    assert_eq!([0, 2].map(|link| import.network.links[link].tx.height_m), [30.48, 20.0]);
    assert_notes(&import, "hidden in the workbook: 1 row (row 3)");
    let options = ImportOptions { hidden_rows: true, ..Default::default() };
    assert_eq!(import_with(formatted("20 m"), &options).network.links.len(), 6);
}

#[test]
fn an_error_cell_is_a_fault_and_no_zero() {
    let broken = rust_xlsxwriter::Formula::new("=1/0").set_result("#DIV/0!");
    let text = refusal("a.xlsx", formatted(broken));
    assert_says(&text, "Row 4, column Height");
    assert_says(&text, "#DIV/0!");
}

#[test]
fn a_zipped_table_is_unpacked() {
    assert_eq!(
        network(zipped(&[("plan/links.csv", CLEAN), ("__MACOSX/plan/._links.csv", "")])),
        expected()
    );
}

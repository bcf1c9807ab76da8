//! Errors carry their kind and their place as data, and read as the sentences that users see.

use crate::support::*;
use skyhop_formats::error::{
    DrawingError, ProjectError, ReadError, RowProblem, TableError, TerrainError, ValueError,
};
use skyhop_formats::import::Typed;
use skyhop_formats::project::Project;
use std::io::Cursor;

fn error(name: &str, text: &str) -> ReadError {
    let error =
        skyhop_formats::read_file(name, Cursor::new(text), &Default::default()).unwrap_err();
    assert_eq!(error.to_string(), refusal(name, text));
    error
}

#[test]
fn a_file_that_cannot_be_read_says_where() {
    let open_quote = error("a.csv", "name,lat,lon\nMill,50,8\n\"Quay,50.1,8\nPier,50.2,8\n");
    assert!(matches!(open_quote, ReadError::Table(TableError::OpenQuote { row: 3 })));
    let far = error(
        "a.geojson",
        r#"{"type":"Feature","geometry":{"type":"Point","coordinates":[500000,8]}}"#,
    );
    assert!(matches!(
        far,
        ReadError::Drawing(DrawingError::OffTheGlobe { feature: 1, x: 500_000.0, .. })
    ));
    assert!(matches!(
        error("N50E008.hgt", "short"),
        ReadError::Terrain(TerrainError::HgtSize { bytes: 5, .. })
    ));
    let newer = error("a.skyhop", r#"{"format":"skyhop-project","version":9}"#);
    assert!(matches!(newer, ReadError::Project(ProjectError::NewerVersion { version: 9, .. })));
    assert!(matches!(Project::open_link("p3.AA"), Err(ProjectError::LinkCutShort)));
}

#[test]
fn a_faulty_row_has_its_number_and_its_column() {
    let import = import("name,lat,lon,height_m\nMill,50,8,20\n\nQuay,50.1,8,tall");
    let [error] = &import.row_errors[..] else { panic!("{:?}", import.row_errors) };
    let RowProblem::Value { column, found, .. } = &error.problem else { panic!("{error:?}") };
    assert_eq!((error.row, column.as_str(), found.as_str()), (4, "height_m", "tall"));
    assert_eq!(error.to_string(), import.faults.to_string());
}

#[test]
fn a_typed_value_says_what_was_expected() {
    assert_eq!(
        Typed::RateMbps.read("1,500"),
        Err(ValueError::Ambiguous { decimal: 1.5, grouped: 1500.0 })
    );
    assert_eq!(Typed::HeightM.parse("tall"), Err("a number in m or ft".into()));
}

#[test]
fn an_unsound_project_keeps_the_setting_that_could_mend_it() {
    let file =
        String::from_utf8(skyhop_formats::examples::open("lecture").unwrap().to_file()).unwrap();
    let hidden =
        file.replace("\"settings\":{", "\"settings\":{\"satellite.longitude_deg\":\"-150\",");
    let faults = open("a.skyhop", hidden).unwrap_err();
    assert_eq!(faults.0[0].setting.as_deref(), Some("satellite.longitude_deg"));
}

//! What each export holds, and that names stay text in it.

use crate::files::unzipped;
use crate::support::*;
use serde_json::{Value, json};
use skyhop_formats::examples;
use skyhop_formats::export::Format;
use skyhop_formats::project::Project;
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Model, Plan, Score};
use skyhop_testkit::assert_close;

fn exported(format: Format) -> Vec<u8> {
    let network = network(
        "name,lat,lon,dish,links_to\n=1+1,60,24,yes,<b>|C\n<b>,60.01,24.5,no,\nC,60.01,24.4,no,",
    );
    let settings =
        Settings::default().with("method", "paper").unwrap().with("carriers.count", "2").unwrap();
    let scenario = scenario(network, settings).edited(|draft| draft.name = "<b>".into()).unwrap();
    let (model, solution) = planned(&Project::new(scenario));
    export(&model, &solution, format)
}

fn text(format: Format) -> String {
    String::from_utf8(exported(format)).unwrap()
}

#[test]
fn no_csv_cell_starts_a_formula() {
    for format in [Format::Csv, Format::InterferenceCsv] {
        let text = text(format);
        assert_says(&text, "'=1+1");
        assert!(
            !text.split([',', '\n']).any(|cell| cell.trim_start_matches('"').starts_with('=')),
            "{text}"
        );
    }
}

#[test]
fn xlsx_holds_names_as_strings_and_no_formula() {
    let parts: String = unzipped(&exported(Format::Xlsx))
        .iter()
        .map(|(_, bytes)| String::from_utf8_lossy(bytes))
        .collect();
    assert_says(&parts, "<t>=1+1</t>");
    assert_says(&parts, "<t>&lt;b&gt;</t>");
    assert_says(&parts, ">2000-01-01T00:00:00Z<");
    assert!(!parts.contains("<f>"));
}

#[test]
fn kml_is_well_formed_with_longitude_first() {
    let kml = text(Format::Kml);
    let mut reader = quick_xml::Reader::from_str(&kml);
    while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
    assert_says(&kml, "<name>=1+1 → &lt;b&gt;</name>");
    assert_says(&kml, "<coordinates>24,60,30 24.5,60.01,30</coordinates>");
    assert_eq!((kml.matches("<Placemark>").count(), kml.contains("<b>")), (3 + 4, false));
}

#[test]
fn geojson_has_stations_and_then_links() {
    let map: Value = serde_json::from_slice(&exported(Format::GeoJson)).unwrap();
    assert_eq!(map["features"][1]["properties"]["name"], "<b>");
    assert_eq!(map["features"][3]["properties"]["from"], "=1+1");
    assert_eq!(
        map["features"][3]["geometry"],
        json!({"type": "LineString", "coordinates": [[24.0, 60.0], [24.5, 60.01]]})
    );
}

#[test]
fn json_and_the_project_keep_names_as_they_are() {
    let output: Value = serde_json::from_slice(&exported(Format::Json)).unwrap();
    assert_eq!(
        (&output["links"][0]["from"], &output["links"][0]["to"]),
        (&json!("=1+1"), &json!("<b>"))
    );
    assert_eq!(
        Project::from_file(&exported(Format::Project)).unwrap().scenario.network.link_name(0),
        "=1+1 → <b>"
    );
}

#[test]
fn the_report_escapes_names_and_states_its_basis() {
    let report = text(Format::Report);
    for part in [
        "<td>&lt;b&gt;</td>",
        "<h1>Carrier plan: &lt;b&gt;</h1>",
        "ITU-R F.1245-2",
        "P.526-13",
        "carriers.count",
        "nterfere",
    ] {
        assert_says(&report, part);
    }
    assert!(!report.contains("<b>") && !report.contains("<script"));
}

#[test]
fn a_downloaded_plan_loads_back_to_the_same_score() {
    for preset in [Preset::Paper, Preset::Field] {
        let settings = Settings::new(preset).with("effort", "quick").unwrap();
        let project =
            Project::new(scenario(network(examples::LINK_TABLE_TEMPLATE), settings.clone()));
        let (model, solution) = planned(&project);
        assert_ne!(solution.score.plan().links, Plan::in_use(&project.scenario).links);
        for format in [Format::Csv, Format::Xlsx] {
            let loaded = scenario(network(export(&model, &solution, format)), settings.clone());
            let score = Score::of(&Model::new(&loaded, &project.terrain), &Plan::in_use(&loaded));
            assert_eq!(Plan::in_use(&loaded), solution.score.plan());
            assert_close(score.total_mbps(), solution.score.total_mbps(), 1e-9);
        }
    }
}

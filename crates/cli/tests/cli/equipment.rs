//! Tables of equipment, and gains that are fitted to measured levels. All figures are synthetic.

use crate::support::*;
use serde_json::Value;
use skyhop_testkit::assert_close;

const RADIOS: &str = "radio,band_ghz,width_mhz,modulation,rate_mbps,threshold_dbm,tx_min_dbm,tx_max_dbm\n\
                      R-20,18,28,QPSK,41,-87,-10,22\nR-20,18,28,256-QAM,173,-68,-10,18\n";
const ANTENNAS: &str = "Antenna;Band;Gain (dBi)\nHP 4;18 GHz;44,5\n";
/// 0.045° of latitude at 50° north is 5.005 km.
const HOP: &str = "a_name,a_lat,a_lon,b_name,b_lat,b_lon,height_m,power_dbm,a_freq_mhz,b_freq_mhz,bandwidth_mhz,radio,antenna,measured_dbm\n\
                   Mill,50,8,Quay,50.045,8,60,10,17810,18820,27.5,R-20,HP 4,-42\n";

fn folder() -> Folder {
    let folder = Folder::new();
    for (name, text) in [("hop.csv", HOP), ("radios.csv", RADIOS), ("antennas.csv", ANTENNAS)] {
        folder.write(name, text);
    }
    folder
}

fn level_dbm(result: &Value, link: usize) -> f64 {
    result["links"][link]["level_dbm"].as_f64().unwrap()
}

fn is_gain_assumed(result: &Value) -> bool {
    result["links"][0]["assumed"].as_array().unwrap().contains(&"tx_gain_dbi".into())
}

#[test]
fn equipment_serves_a_table_or_a_project_and_stays_in_the_project() {
    let folder = folder();
    let tables = "--equipment radios.csv --equipment antennas.csv";
    let bare = folder.json("score hop.csv --preset operator --out bare.skyhop");
    let equipped =
        folder.json(&format!("score hop.csv --preset operator {tables} --out equipped.skyhop"));
    // Each end has 44.5 dBi in place of the default of 38.
    assert_close(level_dbm(&equipped, 0) - level_dbm(&bare, 0), 13.0, 0.01);
    assert!(is_gain_assumed(&bare) && !is_gain_assumed(&equipped));
    assert_eq!(folder.json("score equipped.skyhop")["links"], equipped["links"]);
    assert_eq!(folder.json(&format!("score bare.skyhop {tables}"))["links"], equipped["links"]);
}

#[test]
fn a_bad_table_names_its_row_and_column_and_leaves_the_project_alone() {
    let folder = folder();
    folder.json("score hop.csv --preset operator --out work.skyhop");
    let before = folder.read("work.skyhop");
    folder.write("bad.csv", RADIOS.replace("-68", "low"));
    for command in ["score", "plan", "site --dishes 0"] {
        let refusal =
            folder.refusal(&format!("{command} work.skyhop --equipment bad.csv --out work.skyhop"));
        assert_says(&refusal, "error: bad.csv: Row 3, column threshold_dbm: found \"low\"");
    }
    assert_eq!(folder.read("work.skyhop"), before);
}

#[test]
fn a_file_of_the_wrong_kind_says_where_it_belongs() {
    let folder = folder();
    folder.json("score hop.csv --out work.skyhop");
    assert_says(&folder.refusal("score radios.csv"), "Give it with --equipment");
    assert_says(
        &folder.refusal("score hop.csv --equipment work.skyhop"),
        "no table of radios or antennas",
    );
    assert_says(&folder.refusal("score hop.csv --equipment lecture.csv"), "lecture.csv: Row 1");
    assert_says(&folder.refusal("score hop.csv --equipment hop.csv"), "hop.csv: Row 1");
    assert_says(
        &folder.refusal("score hop.csv --equipment radios.csv --out radios.csv"),
        "this is an input",
    );
}

#[test]
fn fitted_gains_give_the_measured_level() {
    let folder = folder();
    let fitted = folder.json("score hop.csv --preset operator --fit-gains --out fitted.csv");
    assert_close(level_dbm(&fitted, 0).midpoint(level_dbm(&fitted, 1)), -42.0, 0.05);
    let again = folder.json("score fitted.csv --preset operator");
    assert_close(level_dbm(&again, 0), level_dbm(&fitted, 0), 1e-9);
    assert_says(
        &folder.run("score hop.csv --fit-gains --equipment antennas.csv").err,
        "No gain is fitted",
    );
}

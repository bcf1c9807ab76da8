//! Exit codes and messages for awkward and for bad input.

use crate::support::*;

const HEADER: &str = "tx_name,tx_lat,tx_lon,rx_name,rx_lat,rx_lon";

#[test]
fn a_bad_file_exits_2_and_names_the_cause() {
    let folder = Folder::new();
    for (table, reason) in [
        (String::new(), "a.csv: The file is empty"),
        (HEADER.into(), "no links"),
        ("name,lat,lon\nA,60,24".into(), "stations but no links"),
        (format!("{HEADER}\nA,60,24,A,60,24"), "Row 2: it leads from A to itself"),
        (format!("{HEADER}\nA,60,24,B,60,24"), "Row 2: both ends are at one spot"),
        (
            format!("{HEADER}\nA,95,24,B,60,24"),
            "Row 2, column tx_lat: found \"95\"; expected a latitude from -90 to 90",
        ),
    ] {
        folder.write("a.csv", table);
        assert_says(&folder.refusal("plan a.csv --json"), reason);
    }
}

#[test]
fn bad_flags_exit_2_and_name_the_cause() {
    let folder = Folder::new();
    for (words, reason) in [
        (
            "plan helsinki.csv --set satellite.longitude_deg=-150",
            "below the horizon of the dish at Pasila",
        ),
        (
            "plan helsinki.csv --set satellite.carriers=2",
            "3 dishes but only 2 satellite carriers; each dish needs its own (equation 4). Under the preset operator they share (see --set satellite.carriers=…)",
        ),
        ("plan helsinki.csv --set satellite.range=1", "satellite.range_km"),
        ("plan helsinki.csv --set min_sinr_db=high", "min_sinr_db is \"high\""),
        ("plan helsinki.csv --seed x", "seed is \"x\""),
        ("plan helsinki.csv --method fastest", "fastest"),
        ("plan helsinki.csv --area 1,2,3", "south,west,north,east"),
        ("plan helsinki.csv --encoding klingon", "no known encoding"),
        ("plan helsinki.csv --terrain lecture.csv", "lecture.csv: It is no terrain"),
        ("plan helsinki.csv --antenna lecture.csv", "lecture.csv: It is no antenna"),
        ("plan helsinki.csv --out plan.pdf", "the ending names no format"),
        ("plan helsinki.csv --out nowhere/plan.csv", "there is no folder nowhere"),
        ("plan missing.csv", "missing.csv: "),
        ("score lecture.csv", "no link has a carrier to score"),
    ] {
        assert_says(&folder.refusal(words), reason);
    }
}

#[test]
fn one_carrier_exits_1_and_names_a_site_at_fault() {
    let folder = Folder::new();
    for method in ["best", "paper", "exact"] {
        let run = folder.run(&format!(
            "plan lecture.csv --method {method} --effort quick --set carriers.count=1 --json"
        ));
        assert_eq!(run.code, Some(1), "{}", run.err);
        assert_says(&run.err, "Hub sends and receives on overlapping carriers");
        assert_says(&run.out, "\"legal\": false");
    }
}

#[test]
fn an_illegal_plan_is_still_scored_with_exit_0() {
    let folder = Folder::new();
    folder.write(
        "a.csv",
        format!("{HEADER},freq_mhz\nA,60,24,B,60.01,24,17728\nB,60.01,24,A,60,24,17728"),
    );
    assert_eq!(folder.json("score a.csv")["violations"].as_array().unwrap().len(), 2);
}

#[test]
fn one_link_with_eight_carriers_and_no_dishes_is_planned() {
    let folder = Folder::new();
    folder.write("a.csv", format!("{HEADER}\nA,60,24,B,60.01,24"));
    for method in ["best", "paper", "exact"] {
        let output = folder.json(&format!("plan a.csv --effort quick --method {method}"));
        // Free space alone takes the least from the lowest carrier.
        assert_eq!(output["links"][0]["freq_mhz"], 17728.0, "{method}");
        assert!(output["step1"].is_null() && output["totals"]["satellite_mbps"] == 0.0);
    }
}

//! What scripts rely on: the JSON's names, and the same bytes for the same input.

use crate::support::*;
use serde_json::Value;
use skyhop_testkit::{assert_close, read, repo_path};

#[track_caller]
fn assert_numbers(object: &Value, keys: &[&str]) {
    for key in keys {
        assert!(object[key].is_number(), "{key} in {object}");
    }
}

#[test]
fn the_json_has_its_keys_and_the_papers_table_2() {
    let output =
        Folder::new().json("plan helsinki.csv --method paper --set satellite.range_km=35786");
    let links = output["links"].as_array().unwrap();
    assert_eq!(links.len(), 28);
    assert_eq!(
        [&links[2]["from"], &links[2]["to"], &output["dishes"][0]["station"]],
        ["Pasila", "Käpylä", "Pasila"]
    );
    links.iter().for_each(|link| {
        assert_numbers(link, &["freq_mhz", "bandwidth_mhz", "sinr_db", "rate_mbps"])
    });
    assert_numbers(&output["dishes"][2], &["freq_mhz", "sinr_db", "rate_mbps"]);
    assert_numbers(&output["totals"], &["terrestrial_mbps", "satellite_mbps", "spectrum_mhz"]);
    assert!(
        output["history_mbps"][0].is_number()
            && output["notices"].is_array()
            && output.get("bound_mbps").is_some()
    );
    assert_eq!(output["violations"], serde_json::json!([]));

    let sum_mbps = links.iter().map(|link| link["rate_mbps"].as_f64().unwrap()).sum();
    assert_close(output["totals"]["terrestrial_mbps"].as_f64().unwrap(), sum_mbps, 1e-6);
    assert_close(output["step1"]["mean_sinr_db"].as_f64().unwrap(), 10.30, 0.005);
    assert_close(output["step1"]["satellite_mbps"].as_f64().unwrap(), 664.7, 0.05);
}

#[test]
fn the_field_preset_adds_its_keys() {
    let output = Folder::new()
        .json("plan lecture.csv --preset field --effort quick --set rain.rate_mm_h=42");
    let link = &output["links"][0];
    assert_numbers(link, &["availability_pct", "rain_001_db"]);
    assert_numbers(&output, &["bound_mbps"]);
    assert!(
        (link["polarization"] == "H" || link["polarization"] == "V")
            && link["modulation"].is_string(),
        "{link}"
    );
}

#[test]
fn the_same_seed_gives_the_same_bytes_on_any_number_of_threads() {
    let folder = Folder::new();
    for flags in ["--seed 7", "--preset field", "--method paper"] {
        let [first, second, alone] = [4, 4, 1].map(|threads| {
            folder.run_on_threads(
                &format!("plan helsinki.csv --effort quick --json {flags}"),
                threads,
            )
        });
        assert_eq!(first.code, Some(0), "{}", first.err);
        assert!(first.out == second.out && first.out == alone.out, "{flags}");
    }
}

#[test]
fn tables_are_the_default_and_notices_go_to_standard_error() {
    let folder = Folder::new();
    folder.write("a.csv", "name,lat,lon,links_to\nA\u{1b}[2J,60,24,B\nB,60.01,24,");
    let run = folder.run("plan a.csv --method paper");
    assert_says(&run.out, "SINR (dB)");
    assert_says(&run.out, "The plan is legal");
    assert_says(&run.err, "notice: No power, so the default of -24 dBW stands in");
    assert!(!run.out.contains("notice") && !(run.out + &run.err).contains('\u{1b}'));
}

#[test]
fn the_settings_page_is_current() {
    let page = String::from_utf8(read(&repo_path("docs/settings.md"))).unwrap();
    assert!(Folder::new().run("settings").out == page, "run: skyhop settings > docs/settings.md");
}

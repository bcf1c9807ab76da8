//! A network with several bands, under each preset.

use crate::support::*;

const TABLE: &str = "\
tx_name,tx_lat,tx_lon,rx_name,rx_lat,rx_lon,power_dbw,freq_mhz,bandwidth_mhz
A,60,25,B,60.01,25,-20,17755,55
B,60.01,25,A,60,25,-20,18765,55
A,60,25,C,60,25.02,-80,22022,28
C,60,25.02,A,60,25,-20,23030,28
";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("bands.csv", TABLE);
    folder
}

#[test]
fn other_presets_plan_one_band_and_name_operator() {
    let folder = folder();
    for preset in ["paper", "field"] {
        let result = folder.json(&format!("plan bands.csv --preset {preset} --out kept.skyhop"));
        assert_eq!(result["links"].as_array().unwrap().len(), 2);
        assert_says(&result["notices"].to_string(), "preset operator");
    }
    let whole = folder.json("score kept.skyhop --preset operator");
    assert_eq!(
        (&whole["links"][3]["band_ghz"], &whole["links"][3]["freq_mhz"]),
        (&23.0.into(), &23_030.0.into())
    );
    folder.write("other.csv", TABLE.replace("17755", "22078").replace("18765", "23086"));
    assert_says(&folder.refusal("plan other.csv"), "--preset operator");
}

#[test]
fn the_text_the_json_and_the_report_give_one_verdict() {
    let folder = folder();
    let run = folder
        .run("plan bands.csv --preset operator --objective sum-rate --out a.json --out a.html");
    assert_eq!(run.code, Some(0));
    let [json, report] =
        ["a.json", "a.html"].map(|name| String::from_utf8(folder.read(name)).unwrap());
    for text in [&run.out, &json, &report] {
        assert_says(
            text,
            "The plan is legal, and within 0.00 % of the best possible on the carriers offered.",
        );
        assert_says(text, "1 link carries nothing: 1 too long (A → C).");
    }
    let result: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(
        (&result["impairments"][0]["link"], &result["impairments"][0]["cause"]),
        (&2.into(), &"too-long".into())
    );
}

#[test]
fn economy_writes_its_change_list_and_names_the_climate() {
    let folder = Folder::new();
    let far = "C,61,25,D,61.01,25,-20,17810,55\nD,61.01,25,C,61,25,-20,18820,55\n";
    folder.write("two.csv", TABLE.split("A,60,25,C").next().unwrap().to_owned() + far);
    let run = folder.run("plan two.csv --preset operator --set rain.zone=N --out a.changes.csv");
    assert_says(&run.out, "110 MHz in place of 220, and no link loses a modulation.");
    let list = String::from_utf8(folder.read("a.changes.csv")).unwrap();
    assert_eq!(list.matches(",retune,no,").count(), 2, "{list}");
    let result = folder.json("score two.csv --preset operator --set rain.zone=N");
    assert_says(&result.to_string(), "zone N");
    assert_says(&result.to_string(), "95 mm/h");
}

#[test]
fn a_faulty_row_in_another_band_stops_only_operator() {
    let folder = folder();
    folder.write("bands.csv", TABLE.replace("-80", "loud"));
    assert_eq!(folder.run("score bands.csv --preset field").code, Some(0));
    assert_says(&folder.refusal("score bands.csv --preset operator"), "Row 4, column power_dbw");
}

#[test]
fn a_chart_can_show_one_band() {
    let folder = folder();
    folder.json("score bands.csv --preset operator --chart-band 23 --out a.svg");
    let map = String::from_utf8(folder.read("a.svg")).unwrap();
    assert!(map.contains(">C<") && !map.contains(">B<"));
    assert_says(
        &folder.refusal("score bands.csv --preset operator --chart-band 38"),
        "has 18 GHz, 23 GHz",
    );
}

#[test]
fn buried_stations_can_take_their_ground_from_the_terrain() {
    let folder = Folder::new();
    folder.write("N60E025.hgt", 200_i16.to_be_bytes().repeat(1201 * 1201));
    folder.write("low.csv", "name,lat,lon,ground_m,links_to\nA,60.5,25.5,0,B\nB,60.52,25.5,200,");
    let plan = "plan low.csv --preset operator --terrain N60E025.hgt";
    let buried = folder.run(plan);
    assert_says(&buried.out, "2 buried (A → B and B → A)");
    assert_says(&buried.err, "help: --ground-from-terrain");
    let mended = folder.json(&format!("{plan} --ground-from-terrain"));
    assert_eq!(mended["impairments"], serde_json::json!([]));
}

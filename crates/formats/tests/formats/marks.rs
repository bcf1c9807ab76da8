//! What is assumed, fitted, estimated or unknown stays marked in each export, and a link table is its plan adopted.

use crate::files::unzipped;
use crate::sheets::row;
use crate::support::*;
use serde_json::{Value, json};
use skyhop_formats::export::{Format, tables};
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Figures, Model, Plan, Solution};

/// A hop in Helsinki with no ground heights, whose gain is assumed at Mill and fitted at Quay.
fn guessed() -> (Model, Solution) {
    let mut network = network(
        "tx_name,tx_lat,tx_lon,tx_height_m,tx_gain_dbi,rx_name,rx_lat,rx_lon,rx_height_m,rx_gain_dbi,power_dbw,freq_mhz,bandwidth_mhz\n\
         Mill,60.161,24.94,30,38,Quay,60.179,24.94,30,41,-12,17755,55\n\
         Quay,60.179,24.94,30,41,Mill,60.161,24.94,30,38,-12,18765,55\n",
    );
    let links = &mut network.links;
    [links[0].assumed, links[0].fitted] = [Figures::TX_GAIN, Figures::RX_GAIN];
    [links[1].assumed, links[1].fitted] = [Figures::RX_GAIN, Figures::TX_GAIN];
    [links[0].measured_dbm, links[1].measured_dbm] = [Some(-30.0), Some(-31.0)];
    links[0].target_pct = Some(99.995);
    links[1].atpc_db = 4.0;
    links[1].radio = Some("R1".into());
    let settings = Settings::new(Preset::Operator).with("rain.by_place", "on").unwrap();
    let model = Model::new(&scenario(network, settings), &Default::default());
    let solution = Solution::of_plan(&model, &Plan::in_use(&model.scenario));
    (model, solution)
}

fn text(format: Format) -> String {
    let (model, solution) = guessed();
    let bytes = export(&model, &solution, format);
    match format {
        Format::Xlsx => {
            unzipped(&bytes).iter().map(|(_, part)| String::from_utf8_lossy(part)).collect()
        }
        _ => String::from_utf8(bytes).unwrap(),
    }
}

#[test]
fn the_json_has_each_links_hop_equipment_and_evidence() {
    let output: Value = serde_json::from_str(&text(Format::Json)).unwrap();
    let [go, back] = [0, 1].map(|link| &output["links"][link]);
    assert_eq!(go["assumed"], json!(["tx_ground_m", "tx_gain_dbi", "rx_ground_m"]));
    assert_eq!(go["fitted"], json!(["rx_gain_dbi"]));
    assert_eq!([&go["hop"], &back["hop"]], [1, 1]);
    assert_eq!([&go["radio"], &back["radio"]], [&Value::Null, &json!("R1")]);
    assert_eq!([&go["measured_dbm"], &back["atpc_db"], &go["target_pct"]], [-30.0, 4.0, 99.995]);
    assert_eq!(go["rain_source"], "estimate");
    // 18 dBm + 79 dB − 123.48 dB over 2.005 km − 0.11 dB of gases.
    skyhop_testkit::assert_close(go["level_dbm"].as_f64().unwrap(), -26.59, 0.03);
    assert_eq!(output["evidence"]["levels"][0]["measured_dbm"], -30.5);
    assert_says(output["verdict"].as_str().unwrap(), "Figures are assumed on 2 of 2 links");
}

#[test]
fn the_hop_sheet_and_the_inspector_mark_each_figure() {
    let sheet = text(Format::HopSheets);
    assert_eq!(row(&sheet, "Antenna gain"), ["assumed 38.0", "fitted 41.0"]);
    assert_eq!(row(&sheet, "Ground"), ["unknown"; 2]);
    // The estimate for Helsinki is 18.37 mm/h.
    assert_eq!(row(&sheet, "Rain rate"), ["estimated 18.4"; 2]);
    assert_eq!(row(&sheet, "Availability target"), ["99.995", "99.99"]);
    assert_eq!(row(&sheet, "Less ATPC"), ["4.0"]);
    assert_eq!(row(&sheet, "Radio"), ["R1 (its figures are assumed)"]);

    let (model, solution) = guessed();
    let budget = tables::budget(
        &model.scenario,
        &solution.score,
        &solution.score.inspect(&model, 0).unwrap(),
    );
    let lines = Vec::from_iter(budget.rows.iter().map(|line| format!("{}: {}", line[0], line[1])));
    for line in [
        "Transmit power: -12.00",
        "+ Transmitting gain: assumed 38.00",
        "+ Receiving gain: fitted 41.00",
        "Assumed: transmitting gain, ground",
    ] {
        assert!(lines.iter().any(|found| found == line), "{line} in {lines:?}");
    }
}

#[test]
fn every_other_export_keeps_the_marks() {
    const COLUMNS: &str = "tx_ground_m tx_gain_dbi rx_ground_m";
    for (format, marks) in [
        (Format::Csv, [COLUMNS, "18.4,estimate"]),
        (Format::Xlsx, [COLUMNS, "Figures are assumed on 2 of 2 links"]),
        (Format::GeoJson, [COLUMNS, "\"rain_source\":\"estimate\""]),
        (Format::Kml, [COLUMNS, "<Data name=\"fitted\"><value>rx_gain_dbi<"]),
        (Format::Report, ["assumed 38.0", "Hops that differ most"]),
    ] {
        marks.into_iter().for_each(|mark| assert_says(&text(format), mark));
    }
}

#[test]
fn a_network_that_states_everything_has_no_column_for_marks() {
    let (model, _) = guessed();
    let stated = model.scenario.edited(|draft| {
        draft.network.stations.iter_mut().for_each(|station| station.ground_m = Some(5.0));
        draft
            .network
            .links
            .iter_mut()
            .for_each(|link| [link.assumed, link.fitted] = [Figures::empty(); 2]);
    });
    let model = Model::new(&stated.unwrap(), &Default::default());
    let solution = Solution::of_plan(&model, &Plan::in_use(&model.scenario));
    assert!(!tables::links(&model.scenario, &solution.score).columns.contains(&"Assumed".into()));
    assert!(!tables::conclusion(&model.scenario, &solution).concat().contains("assumed"));
}

#[test]
fn a_plans_table_and_maps_load_back_as_that_plan_adopted() {
    let (model, in_use) = guessed();
    let mut plan = in_use.score.plan();
    plan.set_power(0, Some(-15.0));
    let solution = Solution::of_plan(&model, &plan);
    for format in [Format::Csv, Format::Xlsx, Format::GeoJson, Format::Kml] {
        let loaded = network(export(&model, &solution, format));
        let [go, back] = [&loaded.links[0], &loaded.links[1]];
        // The level at Quay was measured at another power, and that at Mill still holds.
        assert_eq!([go.measured_dbm, back.measured_dbm], [None, Some(-31.0)], "{format:?}");
        assert_eq!((go.power_dbw, go.max_power_dbw), (-15.0, Some(-12.0)), "{format:?}");
        assert_eq!(
            go.min_power_dbw,
            Some(*model.scenario.power_range_dbw(0).start()),
            "{format:?}"
        );
        assert_eq!([go.assumed, go.fitted], [Figures::TX_GAIN, Figures::RX_GAIN], "{format:?}");
        assert_eq!(
            (go.target_pct, back.atpc_db, back.radio.as_deref()),
            (Some(99.995), 4.0, Some("R1"))
        );
        assert!(go.own_columns.is_empty(), "{format:?}: {:?}", go.own_columns);
    }
}

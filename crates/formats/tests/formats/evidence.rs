//! What a file states, what stands in for the rest, and the levels that were measured.

use crate::hops::hop;
use crate::support::*;
use skyhop_planner::Figures;
use skyhop_planner::network::Link;

fn column<T>(table: impl AsRef<[u8]>, value: fn(&Link) -> T) -> Vec<T> {
    network(table).whole().links.iter().map(value).collect()
}

fn assumed(table: impl AsRef<[u8]>) -> Vec<String> {
    column(table, |link| Vec::from_iter(link.assumed.columns()).join(" "))
}

fn levels_dbm(table: impl AsRef<[u8]>) -> Vec<Option<f64>> {
    column(table, |link| link.measured_dbm)
}

#[test]
fn each_default_is_marked_at_its_own_end() {
    let table = hop("Height A (m),Gain B (dBi),Tx power A (dBm),Tx power B (dBm)", "30,38,6,");
    assert_eq!(assumed(&table), ["tx_gain_dbi rx_height_m", "tx_height_m rx_gain_dbi power_dbw"]);
    let masts: Vec<bool> =
        network(&table).stations.iter().map(|station| station.is_mast_assumed).collect();
    assert_eq!(masts, [false, true]);
}

#[test]
fn a_drawing_and_a_list_of_stations_mark_theirs() {
    let line = r#"{"type":"Feature","properties":{},"geometry":{"type":"LineString","coordinates":[[9.1,48.1],[9.15,48.13]]}}"#;
    let stations = "name,lat,lon,links_to\nMill,48.1,9.1,Farm\nFarm,48.13,9.15,";
    for file in [line, stations] {
        assert_eq!(
            column(file, |link| link.assumed),
            [Figures::HEIGHTS | Figures::GAINS | Figures::POWER; 2]
        );
    }
}

#[test]
fn a_power_is_only_as_sure_as_the_gain_that_comes_off_its_eirp() {
    let is_assumed = |table: String| column(table, |link| link.assumed.contains(Figures::POWER));
    assert_eq!(is_assumed(hop("EIRP (dBm)", "50")), [true; 2]);
    assert_eq!(is_assumed(hop("EIRP (dBm),Gain (dBi)", "50,39")), [false; 2]);
}

#[test]
fn the_assumed_column_is_read_back() {
    let table = |cell: &str| {
        hop("height_m,gain_dbi,power_dbw,bandwidth_mhz,assumed", &format!("20,40,-10,28,{cell}"))
    };
    assert_eq!(
        assumed(table("tx_gain_dbi;bandwidth_mhz")),
        ["tx_gain_dbi bandwidth_mhz", "rx_gain_dbi bandwidth_mhz"]
    );
    assert_eq!(assumed(table("height_m tx_ground_m")), ["tx_height_m rx_height_m"; 2]);
    assert_eq!(assumed(table("by the surveyor")), ["", ""]);
    let misspelt =
        format!("{}\nMill,55.8,12.5,Pier,55.9,12.5,20,40,-10,28,tx_gian_dbi", table("power_dbw"));
    assert_says(&refusal("a.csv", misspelt), "Row 3, column assumed: found \"tx_gian_dbi\"");
}

#[test]
fn a_level_is_that_of_the_link_which_arrives_at_its_end() {
    for titles in [
        "RSL A (dBm),RSL B (dBm)",
        "Site A Rx level,Site B Rx level",
        "a_measured_dbm,b_measured_dbm",
        "Local RSSI,Remote RSSI",
        "Measured receive signal level A,Measured receive signal level B",
        "Empfangspegel A (dBm),Empfangspegel B (dBm)",
        "RSL B-A (dBm),RSL A-B (dBm)",
    ] {
        assert_eq!(levels_dbm(hop(titles, "-41.5,-44")), [Some(-44.0), Some(-41.5)], "{titles}");
    }
    let by_end = "name,lat,lon,Link ID,RSL (dBm)\nMill,48.1,9.1,7,-41.5\nFarm,48.13,9.15,7,-44";
    let stations =
        "name,lat,lon,links_to,RSL (dBW)\nMill,48.1,9.1,Farm,-71.5\nFarm,48.13,9.15,,-74";
    for table in [by_end, stations] {
        assert_eq!(levels_dbm(table), [Some(-44.0), Some(-41.5)]);
    }
}

#[test]
fn a_prediction_or_a_threshold_is_no_measurement() {
    for title in [
        "Expected RSL (dBm)",
        "Design RSL (dBm)",
        "Rx threshold level (dBm)",
        "level_dbm",
        "Min RSL",
        "Measured Tx level",
    ] {
        assert_eq!(levels_dbm(hop(&format!("power_dbw,{title}"), "-10,-44")), [None; 2], "{title}");
    }
}

#[test]
fn a_level_that_is_missing_is_a_question_unless_the_title_is_skyhops() {
    let guessed = hop("RSL A (dBm),RSL B (dBm)", "LOS,-44");
    assert_eq!(levels_dbm(&guessed), [Some(-44.0), None]);
    assert_says(&import(&guessed).questions.concat(), "\"RSL A (dBm)\" holds no level");
    assert_eq!(network(&guessed).links[0].own_columns.get("RSL A (dBm)"), Some("LOS"));
    assert_says(
        &refusal("a.csv", hop("measured_dbm", "44")),
        "Row 2, column measured_dbm: found \"44\"; expected -130 to -1 dBm",
    );
}

#[test]
fn atpc_targets_and_least_powers_have_many_spellings() {
    for (title, cell, atpc_db) in [
        ("atpc_db", "8", 8.0),
        ("ATPC range (dB)", "-12", 12.0),
        ("ATPC (dB)", "off", 0.0),
        ("ATPC", "yes", 0.0),
    ] {
        assert_eq!(column(hop(title, cell), |link| link.atpc_db), [atpc_db; 2], "{title}");
    }
    for (title, cell) in [
        ("target_pct", "99.995"),
        ("Availability target (%)", "\"99,995\""),
        ("Required availability", "99.995 %"),
        ("Target (%)", "0.99995"),
    ] {
        assert_eq!(column(hop(title, cell), |link| link.target_pct), [Some(99.995); 2], "{title}");
    }
    let own_titles = import(hop("target_pct,atpc_db,measured_dbm", "99.995,8,-40"));
    assert!(!own_titles.account().concat().contains("is taken as"));
    assert_eq!(column(hop("Availability (%)", "99.995"), |link| link.target_pct), [None; 2]);
    let powers = hop("ATPC max power (dBm),ATPC min power (dBm),Feeder loss (dB)", "20,2,1");
    assert_eq!(
        column(powers, |link| (link.power_dbw, link.min_power_dbw)),
        [(-11.0, Some(-29.0)); 2]
    );
}

#[test]
fn a_link_names_its_radio_and_its_antennas() {
    let names = |link: &Link| {
        [&link.radio, &link.tx_antenna, &link.rx_antenna]
            .map(|name| name.clone().unwrap_or_default())
    };
    for titles in [
        "radio,a_antenna,b_antenna",
        "Radio model,Antenna model A,Antenna model B",
        "Equipment type,Site A Antenna,Site B Antenna",
    ] {
        assert_eq!(
            column(hop(titles, "R-20,HP 2,HP 4"), names),
            [["R-20", "HP 2", "HP 4"], ["R-20", "HP 4", "HP 2"]],
            "{titles}"
        );
    }
    assert_eq!(column(hop("Radio,Antenna", "yes,0.6 m"), names), [[""; 3]; 2]);
}

#[test]
#[ignore = "needs ../shared"]
fn each_link_of_openmrg_has_its_id_and_its_level() {
    let file =
        skyhop_testkit::read(&skyhop_testkit::shared_path("registers/openmrg-gothenburg.csv"));
    let text = String::from_utf8_lossy(&file);
    assert_says(&import(&file).counts(), "364 hops");
    let links = network(&file).whole().links;
    assert_eq!(links.len(), text.lines().count() - 1);
    for (link, line) in links.iter().zip(text.lines().skip(1)) {
        assert_eq!(link.link_id.as_deref(), line.split(',').next());
        let level_dbm: f64 = line.rsplit(',').next().unwrap().parse().unwrap();
        assert_eq!(
            link.measured_dbm,
            Some(level_dbm).filter(|level_dbm| !level_dbm.is_nan()),
            "{line}"
        );
        assert!(link.assumed.contains(Figures::GAINS | Figures::HEIGHTS));
    }
}

//! The generic catalogue, and the antennas of a table in the model.

use crate::support::*;
use skyhop_planner::equipment::{AntennaModel, Equipment};
use skyhop_planner::network::Network;
use skyhop_planner::{Band, Draft, Model, Plan, Scenario, Solution, VendorAntenna};
use skyhop_propagation::terrain::Terrain;
use skyhop_testkit::{assert_close, shared_rows};

const DRY: &str = "preset=operator propagation.gas=off rules.polarization=off";

fn band(ghz: f64) -> Band {
    Band::named_ghz(ghz).unwrap()
}

fn scored(draft: Draft) -> Solution {
    let model = Model::new(&Scenario::new(draft).unwrap(), &Terrain::default());
    Solution::of_plan(&model, &Plan::in_use(&model.scenario))
}

#[test]
fn the_generic_catalogue_is_sound_says_what_it_is_and_serves_each_band() {
    let generic = Equipment::generic();
    Scenario::new(Draft { equipment: generic.clone(), ..Draft::default() }).unwrap();
    assert!(generic.radios.iter().all(|radio| radio.name.starts_with("Generic")));
    assert!(generic.antennas.iter().all(|antenna| antenna.name.starts_with("Generic")));
    for (ghz, width_mhz) in [(6.0, 29.65), (11.0, 80.0), (18.0, 55.0), (38.0, 7.0), (80.0, 250.0)] {
        assert!(generic.radio("Generic radio", band(ghz), width_mhz).is_some(), "{ghz} GHz");
        assert!(generic.antennas.iter().any(|antenna| antenna.band == band(ghz)), "{ghz} GHz");
    }
    // 20 log(D/λ) + 7.7 with λ = 16.655 mm. US licences give 38.6 to 38.9 and 44.5 to 44.7 dBi.
    let gain_dbi = |name| generic.antenna(name, Band::SHARED).unwrap().gain_dbi;
    assert_close(gain_dbi("Generic 0.6 m dish"), 38.83, 0.05);
    assert_close(gain_dbi("Generic 1.2 m dish"), 44.853, 0.05);
}

#[test]
#[ignore = "needs ../shared"]
fn the_generic_radio_is_like_a_real_one_at_18_ghz() {
    let generic = Equipment::generic();
    let rows = shared_rows("radio/radios.csv");
    for row in rows.iter().filter(|row| row.text("radio") == "AGS-20 18 GHz") {
        let radio = generic.radio("Generic radio", Band::SHARED, row.number("width_mhz")).unwrap();
        let name = format!("{}-QAM", row.text("qam"));
        let mode =
            radio.modes.iter().find(|mode| mode.modulation == name).unwrap_or(&radio.modes[0]);
        row.check("threshold_dbm", mode.threshold_dbm, 2.5);
        row.check_relative("rate_mbps", mode.rate_mbps, 0.12);
        row.check("tx_min_dbm", mode.tx_min_dbm.unwrap(), 0.0);
        row.check("tx_max_dbm", mode.tx_max_dbm.unwrap(), 0.0);
    }
}

/// A sends north to B, and C, 1 km south of A, hears it from behind while it listens north to D.
fn back_lobe_case(freqs_mhz: [f64; 2], width_mhz: f64) -> Network {
    let mut network =
        layout(&[[0.0, 0.0], [0.0, 1e3], [0.0, -1e3], [0.0, -500.0]], &[[0, 1], [3, 2]]);
    (0..2).for_each(|hop| license(&mut network, hop, freqs_mhz, width_mhz));
    network
}

/// What C gets of A, with A's antenna as the table has it.
fn i_over_n_db(network: &Network, antenna: Option<AntennaModel>) -> f64 {
    let mut draft = draft(network, DRY);
    let co_polar =
        vec![(0.0, 0.0), (5.0, -30.0), (90.0, -71.0), (180.0, -71.0)].try_into().unwrap();
    draft.antennas.push(VendorAntenna {
        model: "HP2-18".into(),
        gain_dbi: 38.0,
        co_polar,
        cross_polar: None,
    });
    draft.network.links[0].tx_antenna = antenna.as_ref().map(|antenna| antenna.name.clone());
    draft.equipment.antennas.extend(antenna);
    scored(draft).score.links[2].as_ref().unwrap().i_over_n_db.unwrap()
}

fn antenna(ghz: f64, pattern: Option<&str>, diameter_m: Option<f64>) -> AntennaModel {
    let mut antenna = AntennaModel::new("Dish", band(ghz), 38.0);
    (antenna.pattern, antenna.diameter_m) = (pattern.map(String::from), diameter_m);
    antenna
}

#[test]
fn an_antenna_of_the_table_has_its_own_pattern_and_diameter() {
    let network = back_lobe_case([17_975.0, 18_985.0], 55.0);
    // F.1245's back lobe is −3 − 5 log(D/λ), which is −10.575 dBi at 38 dBi.
    let back_lobe_dbi = |pattern, diameter_m| {
        i_over_n_db(&network, Some(antenna(18.0, pattern, diameter_m)))
            - i_over_n_db(&network, None)
            - 10.575
    };
    assert_close(back_lobe_dbi(Some("ETSI-3"), None), -27.0, 1e-3);
    assert_close(back_lobe_dbi(Some("hp2-18"), None), 38.0 - 71.0, 1e-3);
    // 0.9 m is 54.04 wavelengths.
    assert_close(back_lobe_dbi(None, Some(0.9)), -11.663, 1e-3);
    assert_close(back_lobe_dbi(Some("unheard of"), Some(9.0)), -10.575, 1e-3);
}

#[test]
fn at_e_band_a_link_has_the_back_lobe_of_that_band() {
    let network = back_lobe_case([71_250.0, 81_250.0], 250.0);
    let classed_db = i_over_n_db(&network, Some(antenna(80.0, Some("etsi-3"), None)));
    assert_close(i_over_n_db(&network, None) - classed_db, -20.575 + 27.0, 1e-3);
}

#[test]
fn what_the_tables_cannot_supply_gets_a_notice() {
    let mut draft = draft(&hub(&[[17_975.0, 18_985.0], [22_078.0, 23_086.0]], 55.0), DRY);
    draft.equipment = Equipment::generic().named("generic radio", Band::SHARED);
    draft.equipment.antennas.push(antenna(18.0, None, Some(0.6)));
    draft.network.links[0].radio = Some("Generic radio".into());
    draft.network.links[0].rx_antenna = Some("dish".into());
    let notices = scored(draft.clone()).notices.join("\n");
    assert!(!notices.contains("table") && !notices.contains("diameter"), "{notices}");

    draft.equipment.antennas[0] = antenna(18.0, Some("HP9"), Some(9.0));
    draft.network.links[1].radio = Some("XR-1".into());
    draft.network.links[2].radio = Some("Generic radio".into());
    draft.network.links[3].tx_antenna = Some("Dish".into());
    let solution = scored(draft);
    for notice in [
        "No table of radios has XR-1, so the settings' modem stands in: 1 link (B → A)",
        "no row for Generic radio at 23 GHz in 55 MHz, so the settings' modem stands in: 1 link (A → C)",
        "No table of antennas has Dish at 23 GHz",
        "The pattern that the table names for dish is not among",
        "The diameter of dish does not suit the gain",
    ] {
        assert_notice(&solution, notice);
    }
}

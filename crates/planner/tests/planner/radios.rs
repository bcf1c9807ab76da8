//! A link's own radio, its ATPC and its own target, in cases that are worked by hand.

use crate::support::*;
use skyhop_planner::equipment::{Mode, Radio};
use skyhop_planner::network::Network;
use skyhop_planner::rules::Rule;
use skyhop_planner::{Band, Draft, Figures, Model, Plan, Scenario, Score, Solution};
use skyhop_propagation::terrain::Terrain;
use skyhop_testkit::assert_close;

const DRY_AIR: &str = "preset=operator propagation.gas=off";
/// Free space over 4 km at 17,755 MHz is 129.47 dB, and each antenna has 38 dBi.
const PATH_LOSS_DB: f64 = 129.47 - 76.0;
/// By `itur`, at 32 mm/h, 99.99 % and vertical.
const FADE_DB: f64 = 8.54;

fn hop(power_dbm: f64) -> Network {
    let mut network = layout(&[[0.0, 0.0], [0.0, 4e3]], &[[0, 1]]);
    license(&mut network, 0, [17_755.0, 18_765.0], 55.0);
    network.links.iter_mut().for_each(|link| link.power_dbw = power_dbm - 30.0);
    network
}

fn with_radio(network: &Network, changes: &str) -> Draft {
    let modes = vec![
        Mode::new("Fast", 400.0, -42.0).sent_at(0.0, 10.0),
        Mode::new("Slow", 80.0, -80.0).sent_at(0.0, 22.0),
        Mode::new("Middle", 250.0, -47.0).sent_at(0.0, 18.0),
    ];
    let mut draft = draft(network, &format!("{DRY_AIR} {changes}"));
    draft.equipment.radios.push(Radio::new("R", Band::SHARED, 56.0, modes));
    draft.network.links.iter_mut().for_each(|link| link.radio = Some("r".into()));
    draft
}

fn model_of(draft: Draft) -> Model {
    Model::new(&Scenario::new(draft).unwrap(), &Terrain::default())
}

fn today(draft: Draft) -> Score {
    let model = model_of(draft);
    Solution::of_plan(&model, &Plan::in_use(&model.scenario)).score
}

#[test]
fn a_modulation_is_sent_at_no_more_than_its_own_greatest_power() {
    // At 20 dBm the level is −33.5 dBm. Fast backs off to 10 dBm, which leaves −43.5, under its −42.
    let score = today(with_radio(&hop(20.0), ""));
    let link = score.links[0].as_ref().unwrap();
    assert_close(score.levels_dbm[0].unwrap(), 20.0 - PATH_LOSS_DB, 0.01);
    assert_eq!((link.modulation.as_deref(), link.modem_mbps), (Some("Middle"), 250.0));
    // Middle at 18 dBm has −44.0 dBm in the fade.
    assert_eq!(score.service(0).unwrap().target_mbps, 250.0);
    assert_close(link.fading.unwrap().margin_db, 20.0 - PATH_LOSS_DB + 80.0, 0.01);
    assert_eq!(score.violations, []);
}

#[test]
fn powers_and_thresholds_are_at_the_radio() {
    // 10 dBm into the antenna is 21 at the radio. Middle backs off by 3 dB, to −46.5 dBm.
    let mut network = hop(10.0);
    network.links[0].tx_loss_db = 11.0;
    let modulation =
        |network: &Network| today(with_radio(network, "")).links[0].clone()?.modulation;
    assert_eq!(modulation(&network).as_deref(), Some("Middle"));
    network.links[0].rx_loss_db = 1.0;
    assert_eq!(modulation(&network).as_deref(), Some("Slow"));
}

#[test]
fn a_noise_figure_sets_the_noise() {
    let mut draft = with_radio(&hop(10.0), "");
    draft.equipment.radios[0].noise_figure_db = Some(8.0);
    // kTB in 55 MHz is −96.57 dBm.
    assert_close(
        today(draft).links[0].as_ref().unwrap().sinr_db,
        10.0 - PATH_LOSS_DB + 96.57 - 8.0,
        0.01,
    );
}

#[test]
fn a_plan_keeps_within_the_radios_range() {
    let mut network = hop(20.0);
    network.links.iter_mut().for_each(|link| link.required_mbps = Some(80.0));
    let model = model_of(with_radio(&network, "power.range_db=40"));
    // Slow would do with −18 dBm, but the radio sends no less than 0.
    assert_eq!(solved(&model).score.powers_dbw, [Some(-30.0); 2]);

    let model = model_of(with_radio(&hop(25.0), "power.changes=needed"));
    assert_eq!(broken_rules(&Score::of(&model, &Plan::in_use(&model.scenario))), [Rule::Power; 2]);
    let mended = solved(&model).score;
    assert_eq!((mended.is_legal(), mended.powers_dbw), (true, vec![Some(-8.0); 2]));
}

#[test]
fn the_least_power_is_that_of_the_radios_own_threshold() {
    let score = solved(&model_of(with_radio(&hop(20.0), ""))).score;
    let needed_dbm = -47.0 + FADE_DB + PATH_LOSS_DB;
    assert_close(score.powers_dbw[0].unwrap() + 30.0, needed_dbm + 0.05, 0.06);
    assert_eq!(score.service(0).unwrap().target_mbps, 250.0);
}

#[test]
fn atpc_lowers_clear_sky_and_keeps_the_fade_margin() {
    let fixed = hub(&[[17_755.0, 18_765.0]; 2], 55.0);
    let mut controlled = fixed.clone();
    controlled.links[0].atpc_db = 6.0;
    let [fixed, controlled] = [fixed, controlled].map(|network| in_use(&network, DRY_AIR).score);
    let link = |score: &Score, link: usize| score.links[link].clone().unwrap();
    assert_close(link(&fixed, 0).sinr_db - link(&controlled, 0).sinr_db, 6.0, 1e-9);
    assert_close(fixed.levels_dbm[0].unwrap() - controlled.levels_dbm[0].unwrap(), 6.0, 1e-9);
    let margins_db = [&fixed, &controlled].map(|score| link(score, 0).fading.unwrap().margin_db);
    assert_close(margins_db[0], margins_db[1], 1e-9);
    // Link 2 hears no other transmitter on its channel.
    let heard_db = [&fixed, &controlled].map(|score| link(score, 2).i_over_n_db.unwrap());
    assert_close(heard_db[0] - heard_db[1], 6.0, 1e-9);
}

#[test]
fn a_link_has_its_own_availability_target() {
    let mut network = hop(6.0);
    network.links[0].target_pct = Some(99.9);
    let score = in_use(&network, DRY_AIR).score;
    let fade_db = |link: usize| score.service(link).unwrap().target_fade_db;
    // P.530's scaling to 0.1 % is 0.379 at this frequency.
    assert_close(fade_db(0), 0.379 * FADE_DB, 0.05);
    assert!(fade_db(1) > FADE_DB);
}

#[test]
fn no_link_on_air_is_turned_down_on_a_guess() {
    for (changes, guess) in
        [("all", Figures::RX_GAIN), ("all", Figures::POWER), ("atpc", Figures::TX_GAIN)]
    {
        let mut network = hop(20.0);
        network.links.iter_mut().for_each(|link| link.required_mbps = Some(80.0));
        network.links[0].assumed = guess;
        network.links[1].assumed = Figures::TX_HEIGHT;
        let plan = planned(&network, &format!("{DRY_AIR} power.changes={changes}")).score.plan();
        assert_eq!((plan.power_dbw(0), plan.atpc_db(0)), (None, None), "{guess:?}");
        assert_eq!(plan.power_dbw(1).is_some(), changes == "all");
    }
}

//! Floors, shortfalls and their remedies, and the climate that they rest on, in worked cases.

use crate::support::*;
use skyhop_planner::network::Polarization::{H, V};
use skyhop_planner::network::{Network, Polarization};
use skyhop_planner::outcome::{Remedy, Visit};
use skyhop_planner::rules::Rule;
use skyhop_planner::score::Cause;
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Model, Plan, Scenario, Score};
use skyhop_propagation::terrain::Terrain;
use skyhop_testkit::assert_close;

const DRY_AIR: &str = "preset=operator propagation.gas=off";

/// At 4 km, with 38 dBi and −24 dBW, the outward link has 44.1 dB alone.
fn hop(length_m: f64, polarization: Polarization) -> Network {
    let mut network = layout(&[[0.0, 0.0], [0.0, length_m]], &[[0, 1]]);
    license(&mut network, 0, [17_755.0, 18_765.0], 55.0);
    network.links.iter_mut().for_each(|link| link.polarization = Some(polarization));
    network
}

fn floor_db(network: &Network) -> f64 {
    in_use(network, DRY_AIR).score.service(0).unwrap().required_sinr_db
}

/// By `itur`, 32 mm/h fades this hop by 8.54 dB at 99.99 %.
#[test]
fn the_three_kinds_of_floor() {
    let mut network = hop(4e3, V);
    // Today is 43.1 dB, which is 4096-QAM (40.4 dB), and 1024-QAM (34.5 dB) in the fade.
    assert_close(floor_db(&network), 34.5 + 8.54, 0.01);
    // 300 Mbit/s in 55 MHz takes 128-QAM (25.5 dB).
    network.links[0].required_mbps = Some(300.0);
    assert_close(floor_db(&network), 25.5 + 8.54, 0.01);
    network.links[0].min_sinr_db = Some(20.0);
    assert_eq!(floor_db(&network), 20.0);
}

#[test]
fn multipath_counts_towards_the_target() {
    let mut network = hop(15e3, V);
    network.links.iter_mut().for_each(|link| link.required_mbps = Some(80.0));
    network.links.iter_mut().for_each(|link| link.power_dbw = -10.0);
    let link = planned(&network, "preset=operator rain.rate_mm_h=5").score.links.remove(0).unwrap();
    assert!((99.99..99.9905).contains(&link.fading.unwrap().availability.pct), "{link:?}");
}

#[test]
fn a_plan_sends_just_its_floor_and_goes_up_only_where_it_may() {
    let mut network = hop(4e3, V);
    network.links[0].min_sinr_db = Some(35.0);
    network.links[1].min_sinr_db = Some(47.0);
    let short = planned(&network, DRY_AIR).score;
    assert!((35.0..35.11).contains(&short.links[0].as_ref().unwrap().sinr_db));
    assert_eq!(
        (short.is_legal(), short.shortfalls[0].link, short.plan().power_dbw(1)),
        (true, 1, None)
    );
    network.links[1].max_power_dbw = Some(-18.0);
    let raised = planned(&network, DRY_AIR).score;
    assert!((47.0..47.11).contains(&raised.links[1].as_ref().unwrap().sinr_db));
    assert_eq!(raised.shortfalls, []);
}

#[test]
fn the_checker_finds_a_floor_that_is_missed_and_a_power_out_of_range() {
    let model = model(&hop(4e3, V), DRY_AIR);
    let broken = |power_dbw: f64| {
        broken_rules(&Score::of(
            &model,
            &Plan::in_use(&model.scenario).with_powers([Some(power_dbw), None]),
        ))
    };
    assert_eq!(
        [broken(-24.1), broken(-23.0), broken(-30.0)],
        [vec![], vec![Rule::Power], vec![Rule::Floor]]
    );
}

#[test]
fn rain_turns_a_hop_vertical_where_that_keeps_its_floor() {
    let mut network = hop(4e3, H);
    // 1024-QAM, which it has in a vertical fade and not in a horizontal one.
    network.links[0].required_mbps = Some(440.0);
    assert_eq!(broken_rules(&in_use(&network, DRY_AIR).score), [Rule::Floor]);
    let solution = planned(&network, DRY_AIR);
    assert!(solution.score.is_legal());
    assert_eq!(solution.changes.links[0].visit, Some(Visit::TurnFeed));
    assert_eq!(solution.changes.visited_hops, 1);
}

#[test]
fn each_remedy_mends_its_shortfall() {
    let mut rainy = hop(4e3, H);
    rainy.links[0].required_mbps = Some(440.0);
    rainy.links.iter_mut().for_each(|link| link.locked = true);
    let mut blocked = hop(30e3, V);
    for link in &mut blocked.links {
        link.min_sinr_db = Some(22.0);
        [&mut link.tx, &mut link.rx].into_iter().for_each(|end| end.height_m = 10.0);
    }
    let mut kinds = Vec::new();
    for (network, cause) in [(rainy, Cause::TooLong), (blocked, Cause::Blocked)] {
        let solution = planned(&network, DRY_AIR);
        assert_eq!(
            (solution.score.shortfalls[0].link, solution.score.shortfalls[0].cause),
            (0, cause)
        );
        for remedy in &solution.remedies[0] {
            let mut draft = draft(&network, DRY_AIR);
            remedy.apply(&mut draft, 0);
            let model = Model::new(&Scenario::new(draft).unwrap(), &Terrain::default());
            let mended = Score::of(&model, &Plan::in_use(&model.scenario));
            assert!(
                mended.is_legal() && mended.shortfalls.iter().all(|own| own.link != 0),
                "{remedy:?}"
            );
            kinds.push(std::mem::discriminant(remedy));
        }
    }
    let all = [Remedy::Power(0.0), Remedy::Vertical, Remedy::Dishes(0.0, 0.0), Remedy::Masts(0.0)];
    assert!(all.iter().all(|remedy| kinds.contains(&std::mem::discriminant(remedy))));
}

#[test]
fn a_rate_that_no_modulation_carries_is_a_shortfall() {
    let mut network = hop(1e3, V);
    network.links[0].required_mbps = Some(600.0);
    assert_eq!(planned(&network, DRY_AIR).score.shortfalls[0].cause, Cause::TooNarrow);
}

#[test]
fn a_zone_sets_the_rain_and_is_named_only_while_the_rate_is_its_own() {
    let tropical = Settings::new(Preset::Operator).with("rain.zone", "N").unwrap();
    assert_eq!(
        tropical.availability_basis(),
        "in QPSK or better, under rain zone N of P.837-1 (95 mm/h)"
    );
    assert_eq!(tropical.with_preset(Preset::Field).climate_in_words(), tropical.climate_in_words());
    let typed = tropical.with("rain.rate_mm_h", "70").unwrap();
    assert_eq!(typed.climate_in_words(), "the rain rate that was entered (70 mm/h)");
}

/// At 60° N, P.839-2 gives 5 − 0.075 × 37 = 2.225 km.
#[test]
fn a_dishs_rain_height_can_follow_its_latitude() {
    let network = with_dishes(hop(1e3, V), &[0]);
    let fade_db = |changes: &str| {
        in_use(&network, &format!("preset=field {changes}")).score.dishes[0]
            .fading
            .unwrap()
            .rain_001_db
    };
    assert_close(fade_db("rain.height_from_latitude=on"), fade_db("rain.height_km=2.225"), 1e-9);
    assert!(fade_db("") > fade_db("rain.height_km=2.225") + 1.0);
}

//! Links that fail although the plan is legal, and what a plan may claim.

use crate::support::*;
use skyhop_planner::network::{Network, Polarization};
use skyhop_planner::score::{Cause, Effect, Validity};
use skyhop_planner::{Model, Plan, Scenario, Score};
use skyhop_propagation::terrain::{Grid, Raster, Terrain};
use skyhop_testkit::assert_close;

fn hop(length_km: f64, power_dbw: f64, height_m: f64) -> Network {
    let mut network = layout(&[[0.0, 0.0], [0.0, 1e3 * length_km]], &[[0, 1]]);
    license(&mut network, 0, [17_975.0, 18_985.0], 55.0);
    for link in &mut network.links {
        link.power_dbw = power_dbw;
        link.tx.height_m = height_m;
        link.rx.height_m = height_m;
    }
    network
}

fn failures(score: &Score) -> Vec<(Effect, Cause)> {
    score.impairments.iter().map(|own| (own.effect, own.cause)).collect()
}

#[test]
fn each_failure_has_its_cause() {
    let found = |network: &Network| failures(&in_use(network, "preset=operator").score);
    assert_eq!(found(&hop(1.0, -24.0, 30.0)), []);
    // 56 dB at 1 km is 30 dB at 20 km, and rain takes over 30 dB for 0.01 % of the year.
    assert_eq!(found(&hop(20.0, -24.0, 100.0)), [(Effect::MissesAvailability, Cause::TooLong); 2]);
    assert_eq!(found(&hop(20.0, -50.0, 100.0)), [(Effect::CarriesNothing, Cause::TooLong); 2]);
    // The earth bulges by 53 m in the middle of 60 km.
    assert_eq!(found(&hop(60.0, -24.0, 5.0)), [(Effect::CarriesNothing, Cause::Blocked); 2]);
    let mut twice = hop(1.0, -24.0, 30.0);
    twice.links.extend_from_within(..);
    assert_eq!(found(&twice), [(Effect::CarriesNothing, Cause::InterferedWith); 4]);
}

#[test]
fn the_verdict_names_the_links_that_carry_nothing() {
    let model = model(&hop(20.0, -50.0, 100.0), "preset=field");
    let verdict = solved(&model).verdict(&model.scenario);
    assert!(verdict[0].starts_with("The plan is legal"));
    assert_eq!(verdict[1..], ["2 links carry nothing: 2 too long (A → B and B → A)."]);
}

#[test]
fn a_buried_antenna_is_named_and_the_terrains_ground_mends_it() {
    let grid = Grid {
        north_deg: 60.1,
        west_deg: 24.9,
        lat_step_deg: 0.001,
        lon_step_deg: 0.1,
        columns: 3,
        rows: 201,
    };
    let mut terrain = Terrain::default();
    terrain.add(Raster::new("Plateau".into(), grid, vec![200.0; 603]).unwrap());
    let mut network = hop(3.0, -24.0, 30.0);
    network.stations[0].ground_m = Some(0.0);
    let scenario = Scenario::new(draft(&network, "preset=operator")).unwrap();
    let score = |own: &Scenario| Score::of(&Model::new(own, &terrain), &Plan::in_use(own));
    assert_eq!(scenario.buried_stations(&terrain), [(0, 170.0)]);
    assert!(Model::new(&scenario, &terrain).notices().join(" ").contains("A by 170.0 m"));
    assert_eq!(
        Vec::from_iter(score(&scenario).impairments.iter().map(|own| own.cause)),
        [Cause::Buried; 2]
    );
    assert_eq!(score(&scenario.unburied(&terrain).unwrap()).impairments, []);
}

#[test]
fn a_twin_on_the_other_polarisation_fades_with_the_link() {
    let mut network = hop(1.0, -24.0, 30.0);
    network.links.extend_from_within(..);
    network.links[2..].iter_mut().for_each(|link| link.polarization = Some(Polarization::H));
    let score = in_use(&network, "preset=field propagation.gas=off").score;
    // S/N is 56.06 dB, and QPSK needs 9.5 dB. At a fade of 45.39 dB, P.530 §4.2 leaves an XPD of
    // 52.64 − 22.16 log 45.39 = 15.92 dB. With the antennas' 30 dB, noise and twin then come to
    // 10^−1.067 + 10^−1.592 + 10^−3 = 10^−0.950 of the signal.
    assert_close(score.links[0].as_ref().unwrap().fading.unwrap().margin_db, 45.39, 0.05);
}

#[test]
fn a_hop_over_60_km_is_outside_the_rain_model() {
    let validity = |length_km: f64| {
        let score = in_use(&hop(length_km, 20.0, 400.0), "preset=field").score;
        score.links[0].as_ref().unwrap().fading.unwrap().availability.validity
    };
    assert_eq!([validity(59.0), validity(61.0)], [Validity::InRange, Validity::Extrapolated]);
}

#[test]
fn a_plan_in_more_spectrum_is_no_gain() {
    let score = |hops_mhz: &[[f64; 2]]| in_use(&hub(hops_mhz, 55.0), "preset=field").score;
    let narrow = score(&[[17_975.0, 18_985.0]; 2]);
    let wide = score(&[[17_975.0, 18_985.0], [18_030.0, 19_040.0]]);
    assert!(narrow.is_comparable_with(&wide) && !wide.is_comparable_with(&narrow));
}

#[test]
fn proofs_are_for_the_carriers_offered() {
    let solution = planned(&synthetic(6, 1), "method=exact");
    assert_notice(&solution, "proved this plan the best on the carriers offered");
    assert!(solution.gap_in_words().unwrap().ends_with("on the carriers offered"));
}

//! A hop's clearance, and the masts that would clear it.

use crate::support::*;
use skyhop_planner::network::Network;
use skyhop_planner::score::Inspection;
use skyhop_planner::settings::{SPECS, with_labels};
use skyhop_planner::{Plan, Score};
use skyhop_testkit::assert_close;

/// 40 km over the sea at 18 GHz.
fn hop(masts_m: [f64; 2]) -> Network {
    let mut network = layout(&[[0.0, 0.0], [0.0, 40e3]], &[[0, 1]]);
    license(&mut network, 0, [18_000.0, 19_010.0], 55.0);
    network.links[0].tx.height_m = masts_m[0];
    network.links[0].rx.height_m = masts_m[1];
    network
}

fn inspected(network: &Network) -> Inspection {
    let model = model(network, "preset=field");
    Score::of(&model, &Plan::in_use(&model.scenario)).inspect(&model, 0).unwrap()
}

#[test]
fn over_a_smooth_earth_the_middle_is_tightest() {
    // The bulge is 20 × 20 km² / (2 × 8495 km), and the zone's radius √(λ × 10 km) with λ = 16.66 mm.
    let [bulge_m, radius_m] = [23.54, 12.91];
    let path = inspected(&hop([20.0; 2])).path.unwrap();
    let least = path.least_clearance().unwrap();
    assert_close(least.distance_km, 20.0, 0.01);
    assert_close(least.above_ground_m, 20.0 - bulge_m, 0.02);
    assert_close(least.fresnel_zones, (20.0 - bulge_m) / radius_m, 0.002);
    assert_eq!(path.clearing_masts().together_m, [(bulge_m + 0.6 * radius_m).ceil(); 2]);
}

#[test]
fn the_masts_that_are_given_clear_the_path_and_a_metre_less_does_not() {
    let before = inspected(&hop([12.0, 25.0]));
    assert!(before.budget.diffraction_db > 6.0);
    let masts = before.path.unwrap().clearing_masts();
    let [tx_m, rx_m] = masts.alone_m;
    for (masts_m, lowered) in
        [([tx_m, 25.0], [1.0, 0.0]), ([12.0, rx_m], [0.0, 1.0]), (masts.together_m, [1.0, 1.0])]
    {
        let is_clear =
            |masts_m| inspected(&hop(masts_m)).path.unwrap().least_clearance().unwrap().is_clear();
        assert!(
            is_clear(masts_m) && !is_clear([0, 1].map(|end| masts_m[end] - lowered[end])),
            "{masts_m:?}"
        );
        assert_eq!(inspected(&hop(masts_m)).budget.diffraction_db, 0.0);
    }
}

#[test]
fn a_message_names_settings_by_their_labels_and_leaves_other_words_alone() {
    assert_eq!(
        with_labels(
            "Setting carriers.count is \"rain.zone\"; the method needs min_sinr_db. See a.csv or service.floors."
        ),
        "Setting “Carriers, K” is \"rain.zone\"; the method needs “Least SINR”. See a.csv or “Each link has a floor”."
    );
    for spec in SPECS.iter().filter(|spec| spec.key.contains('.')) {
        assert!(
            SPECS.iter().all(|other| !with_labels(other.help).contains(spec.key)),
            "{}",
            spec.key
        );
    }
}

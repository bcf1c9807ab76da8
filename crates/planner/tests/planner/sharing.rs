//! More dishes than the satellite has carriers.

use crate::support::*;
use skyhop_planner::Score;
use skyhop_planner::rules::Rule;
use skyhop_testkit::{Synthetic, assert_close};

#[test]
fn a_seventh_dish_halves_one_carrier_and_is_no_error() {
    let network = Synthetic { dishes: 7, ..Synthetic::new(20, 1) }.network();
    assert!(refusal(&network, "preset=field").to_string().contains("7 dishes"));
    let solution = planned(&network, "preset=operator objective=sum-rate");
    let score = &solution.score;
    assert_eq!(score.violations, []);
    let mut rates_mbps: Vec<f64> = score.dishes.iter().map(|dish| dish.rate_mbps).collect();
    rates_mbps.sort_by(f64::total_cmp);
    // All stand in the middle of the beam, and so run in one modulation.
    let whole_mbps = rates_mbps[6];
    for (rate_mbps, share) in rates_mbps.into_iter().zip([0.5, 0.5, 1.0, 1.0, 1.0, 1.0, 1.0]) {
        assert_close(rate_mbps, share * whole_mbps, 1e-9);
    }
    assert!(solution.record.bound_mbps.unwrap() >= score.total_mbps() - 1e-9);
}

#[test]
fn many_dishes_are_spread_evenly() {
    let network = Synthetic { dishes: 20, ..Synthetic::new(60, 2) }.network();
    let model = model(&network, "preset=operator dish.max_i_over_n_db=");
    let score: Score = solved(&model).score;
    for carrier in &model.rules.satellite_carriers {
        let tenants = score.dishes.iter().filter(|dish| dish.carrier == *carrier).count();
        assert!((3..=4).contains(&tenants), "{tenants}");
    }
}

#[test]
fn a_dish_on_no_carrier_is_a_violation_and_carries_nothing() {
    let mut network = with_dishes(hub(&[[18_030.0, 19_040.0]], 55.0), &[0]);
    network.stations[0].dish.as_mut().unwrap().freq_mhz = Some(19_500.0);
    for changes in ["preset=field", "preset=operator"] {
        let score = in_use(&network, changes).score;
        assert_eq!(
            (broken_rules(&score), score.satellite.rate_mbps),
            (vec![Rule::DishCarrier], 0.0)
        );
        assert_eq!(
            crate::naive::breaches(&model(&network, changes).scenario, &score),
            ["dish carrier"]
        );
    }
}

//! Neighbouring channels, feeders and locked links, against figures worked by hand.

use crate::support::*;
use skyhop_planner::network::Network;
use skyhop_planner::rules::Rule;
use skyhop_planner::{Carrier, Plan, Score};
use skyhop_testkit::assert_close;

const DRY: &str = "preset=operator propagation.gas=off";

/// Two hops on one path of 1 km, on neighbouring channels. The first is 40 dB the stronger.
fn two_hops() -> Network {
    let mut network = layout(&[[0.0, 0.0], [0.0, 1e3]], &[[0, 1], [0, 1]]);
    license(&mut network, 0, [17_755.0, 18_765.0], 55.0);
    license(&mut network, 1, [17_810.0, 18_820.0], 55.0);
    for (link, power_dbw) in network.links.iter_mut().zip([-10.0, -10.0, -50.0, -50.0]) {
        link.power_dbw = power_dbw;
    }
    network
}

fn sinr_db(network: &Network, changes: &str, link: usize) -> f64 {
    in_use(network, changes).score.links[link].as_ref().unwrap().sinr_db
}

#[test]
fn two_hops_on_neighbouring_channels() {
    // Free space is 92.448 + 20 log 17.81 = 117.461 dB, and noise −121.52 + 10 log(55/56) = −121.598 dBW.
    // C = −50 + 76 − 117.461 = −91.461 dBW. The neighbour is rejected by 37.57 dB: I = −89.031 dBW.
    // I + N = −89.029 dBW.
    assert_close(sinr_db(&two_hops(), DRY, 2), -2.432, 0.01);
    assert_close(sinr_db(&two_hops(), &format!("{DRY} interference.mask=none"), 2), 30.137, 0.01);
}

#[test]
fn the_second_neighbour_is_rejected_further_and_the_fourth_whole() {
    let scenario = model(&two_hops(), DRY).scenario;
    let rejection_db = |offset_mhz: f64, width_mhz: f64| {
        scenario.rejection_db(
            &Carrier::new(17_810.0 + offset_mhz, width_mhz),
            &Carrier::new(17_810.0, width_mhz),
        )
    };
    assert_close(rejection_db(0.0, 55.0), 0.0, 1e-9);
    assert_close(rejection_db(-55.0, 55.0), 37.57, 0.01);
    assert_close(rejection_db(110.0, 55.0), 51.70, 0.01);
    assert_eq!(rejection_db(220.0, 55.0), f64::INFINITY);
    // A width just over the step counts as the step.
    assert_close(rejection_db(55.0, 56.0), 37.57, 0.01);
}

#[test]
fn a_neighbour_leaks_into_a_dish_that_it_does_not_overlap() {
    let mut network = with_dishes(hub(&[[17_920.0, 18_930.0]], 55.0), &[0]);
    network.stations[0].dish.as_mut().unwrap().freq_mhz = Some(17_856.0);
    let level_db = |changes: &str| in_use(&network, changes).score.dishes[0].i_over_n_db;
    assert!(level_db(DRY).is_some());
    assert_eq!(level_db(&format!("{DRY} interference.mask=none")), None);
}

#[test]
fn the_bound_counts_a_leak_that_no_plan_avoids() {
    let mut network = two_hops();
    network.links.iter_mut().for_each(|link| link.locked = true);
    let solution = planned(&network, &format!("{DRY} objective=sum-rate service.floors=off"));
    // Only the strong hop carries anything: 9.6 bit/s/Hz in 55 MHz, each way.
    assert_close(solution.record.bound_mbps.unwrap(), 1056.0, 0.1);
    assert!(solution.ceiling_mbps > 1500.0);
}

#[test]
fn a_receiving_feeder_weakens_signal_and_interference_alike() {
    let mut network = two_hops();
    network.links[2].rx_loss_db = 3.0;
    // C = −94.461 dBW, I = −92.031 dBW, and I + N = −92.026 dBW.
    assert_close(sinr_db(&network, DRY, 2), -2.435, 0.01);
    assert_close(sinr_db(&network, "preset=field propagation.gas=off", 2), 27.137, 0.01);
    // The power is that into the antenna, so the transmitting feeder is behind it.
    network.links[2].tx_loss_db = 2.0;
    assert_close(sinr_db(&network, "preset=field propagation.gas=off", 2), 27.137, 0.01);
}

/// A locked hop, and a new one beside it that is off the air.
fn locked_and_new() -> Network {
    let mut network = layout(&[[0.0, 0.0], [0.0, 1e3], [150.0, 1e3]], &[[0, 1], [0, 2]]);
    license(&mut network, 0, [17_755.0, 18_765.0], 55.0);
    network.links[..2].iter_mut().for_each(|link| link.locked = true);
    network.links[2..].iter_mut().for_each(|link| link.bandwidth_mhz = Some(55.0));
    network
}

#[test]
fn a_new_hop_may_not_disturb_a_locked_one() {
    let network = locked_and_new();
    let rules = format!("{DRY} objective=sum-rate service.floors=off");
    let today = model(&network, &rules);
    let mut plan = Plan::in_use(&today.scenario);
    plan.links.copy_within(0..2, 2);
    let score = Score::of(&today, &plan);
    assert_eq!(broken_rules(&score), [Rule::LockedProtection; 2]);
    assert_eq!(score.violations[0].links, [0, 2]);
    assert!(
        Score::of(&model(&network, &format!("{rules} rules.protect_locked=off")), &plan).is_legal()
    );
}

#[test]
fn the_channel_that_is_advised_makes_the_plan_legal() {
    let network = locked_and_new();
    let crowded = planned(&network, DRY);
    assert!(!crowded.score.is_legal());
    let advice = crowded.notices.iter().find(|notice| notice.contains("would help")).unwrap();
    let spans =
        advice.split(" add ").nth(1).unwrap().split(" to ").next().unwrap().replace(' ', "");
    let roomy = planned(&network, &format!("{DRY} carriers.also_held_mhz={spans}"));
    assert_eq!(roomy.score.violations, []);
    assert!(roomy.score.links[0].as_ref().unwrap().i_over_n_db.is_none_or(|db| db <= -6.0));
}

#[test]
fn a_locked_link_that_is_past_the_criterion_may_stay_so() {
    let mut network = locked_and_new();
    license(&mut network, 1, [17_755.0, 18_765.0], 55.0);
    assert_notice(
        &in_use(&network, DRY),
        "past the I/N criterion under the plan in use already: 2 links",
    );
    let score = in_use(&network, DRY).score;
    assert!(score.links[0].as_ref().unwrap().i_over_n_db.unwrap() > 0.0);
    assert_eq!(score.violations, []);
}

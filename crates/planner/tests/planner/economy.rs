//! The economy objective against the independent checker, and against a list of every plan.

use crate::naive;
use crate::naive_floors::Floors;
use crate::operated::{every_plan, operated};
use crate::support::*;
use fastrand::Rng;
use skyhop_planner::network::Network;
use skyhop_planner::{Model, Plan, Score};
use skyhop_testkit::assert_close;

/// Each link has a floor of one of the three kinds, and some may go up in power.
fn with_floors(mut network: Network, seed: u64) -> Network {
    let mut rng = Rng::with_seed(seed);
    for link in &mut network.links {
        link.power_dbw = f64::from(rng.i32(-28..=-16));
        link.max_power_dbw = (rng.u8(..3) == 0).then_some(link.power_dbw + 6.0);
        match rng.u8(..3) {
            0 => link.min_sinr_db = Some(f64::from(rng.u8(15..38))),
            1 => link.required_mbps = Some(f64::from(rng.u8(40..120))),
            _ => {}
        }
    }
    network
}

/// The links that are made shortfalls, and whether any is left with no modulation that could have one.
fn losses(score: &Score) -> (usize, bool) {
    let new_shortfalls = score.shortfalls.iter().filter(|shortfall| shortfall.is_new);
    (new_shortfalls.count(), score.services.iter().flatten().any(|service| service.is_starved))
}

fn mean_power_dbw(model: &Model, score: &Score) -> f64 {
    let links = 0..score.links.len();
    links.clone().map(|link| score.power_dbw(&model.scenario, link)).sum::<f64>()
        / links.len() as f64
}

#[test]
fn it_finds_the_least_spectrum_of_all_plans_at_all_powers_and_its_bound_lies_under() {
    let mut counts = [0; 3];
    for seed in 0..30 {
        let mut network = with_floors(operated(3 + seed as usize % 2, 1, 3, seed), seed);
        network.stations.iter_mut().for_each(|station| station.dish = None);
        let model = model(&network, "preset=operator rules.polarization=off effort=normal");
        let floors = Floors::new(&model.scenario);
        let mut optimum = None;
        let is_vertical = |plan: &Plan| {
            plan.links.iter().flatten().all(|own| own.polarization == network.links[0].polarization)
        };
        for plan in every_plan(&model).filter(is_vertical) {
            let score = floors.at_least_powers(&model, &plan);
            let breaches = naive::breaches(&model.scenario, &score);
            assert_eq!(
                score.is_legal(),
                breaches.is_empty(),
                "{breaches:?}, {:?}",
                score.violations
            );
            let standing = (
                losses(&score),
                score.terrestrial.spectrum_mhz,
                naive::retuned_hops(&model.scenario, &score),
            );
            if score.is_legal() && optimum.is_none_or(|best| standing < best) {
                optimum = Some(standing);
            }
        }
        let solution = solved(&model);
        let found = (
            losses(&solution.score),
            solution.score.terrestrial.spectrum_mhz,
            solution.changes.retuned_hops,
        );
        assert_eq!(solution.score.is_legal().then_some(found), optimum, "seed {seed}");
        if let Some((_, least_mhz, retunes)) = optimum {
            assert!(solution.least_spectrum_mhz().unwrap() <= least_mhz, "seed {seed}");
            counts[0] += 1;
            counts[1] += usize::from(retunes > 0);
            counts[2] += usize::from(
                solution.is_spectrum_proved_least() && solution.score.terrestrial.carriers > 2,
            );
        }
    }
    assert!(counts.iter().all(|&count| count >= 5), "legal, retuned and proved: {counts:?}");
}

#[test]
fn larger_plans_keep_every_floor_at_nearly_the_least_powers() {
    let cases = [
        "",
        "rules.polarization=off",
        "rules.duplex=off rules.high_low=off",
        "propagation.fading=off",
    ];
    for seed in 0..8 {
        let mut network = with_floors(operated(30 + 5 * seed as usize, 3, 6, seed), seed);
        network.links[..2].iter_mut().for_each(|link| link.locked = seed % 2 == 0);
        let model =
            model(&network, &format!("preset=operator {}", cases[seed as usize % cases.len()]));
        let solution = solved(&model);
        let score = &solution.score;
        assert_eq!(score.violations, [], "seed {seed}");
        assert_eq!(naive::breaches(&model.scenario, score), [""; 0], "seed {seed}");
        let floors = Floors::new(&model.scenario);
        for (link, reception) in score.links.iter().flatten().enumerate() {
            assert_close(
                score.service(link).unwrap().required_sinr_db,
                floors.floor_db(link, &reception.carrier),
                1e-9,
            );
        }
        assert!(
            score.terrestrial.spectrum_mhz
                < solution.in_use.as_ref().unwrap().terrestrial.spectrum_mhz
        );
        assert!(solution.least_spectrum_mhz().unwrap() <= score.terrestrial.spectrum_mhz);
        let least = floors.at_least_powers(&model, &score.plan());
        assert!(
            mean_power_dbw(&model, score) - mean_power_dbw(&model, &least) <= 0.5,
            "seed {seed}"
        );
    }
}

/// Four hops far apart, each on a pair of its own, where one pair would do.
fn scattered() -> Network {
    let places_m = [0.0, 2e4, 4e4, 6e4].map(|east_m| [[east_m, 0.0], [east_m, 1e3]]).concat();
    let mut network = layout(&places_m, &[[0, 1], [2, 3], [4, 5], [6, 7]]);
    for (hop, low_mhz) in [17_755.0, 17_810.0, 17_865.0, 17_865.0].into_iter().enumerate() {
        license(&mut network, hop, [low_mhz, low_mhz + 1010.0], 55.0);
    }
    network
}

#[test]
fn the_curve_and_the_words_say_what_each_retune_buys() {
    let model = model(&scattered(), "preset=operator");
    let solution = solved(&model);
    let curve = solution.record.savings.iter().map(|own| (own.retuned_hops, own.spectrum_mhz));
    assert_eq!(Vec::from_iter(curve), [(0, 330.0), (1, 220.0), (2, 110.0)]);
    assert_eq!(solution.record.history_levels.last(), Some(&110.0));
    let words = solution.gain(&model.scenario).unwrap().to_string();
    for part in [
        "110 MHz in place of 330, and no link loses a modulation.",
        "2 hops to retune, with no visit",
        "No less will do",
    ] {
        assert!(words.contains(part), "{words}");
    }
}

#[test]
fn a_limit_on_retunes_and_a_lock_hold() {
    let limited = planned(&scattered(), "preset=operator rules.max_retunes=1");
    assert_eq!((limited.score.terrestrial.spectrum_mhz, limited.changes.retuned_hops), (220.0, 1));
    let mut network = scattered();
    network.links[..2].iter_mut().for_each(|link| link.locked = true);
    let locked = planned(&network, "preset=operator").score;
    assert_eq!(locked.plan().carriers()[0].freq_mhz, 17_755.0);
    assert_eq!((locked.terrestrial.spectrum_mhz, locked.plan().power_dbw(0)), (110.0, None));
}

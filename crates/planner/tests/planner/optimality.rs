//! The solvers against a list of every plan, and against each other.

use crate::naive;
use crate::support::*;
use skyhop_planner::network::{Network, Polarization};
use skyhop_planner::{Carrier, Model, Score};
use skyhop_testkit::{Synthetic, assert_close};

/// What `exact` may leave on the table for rounding.
const ROUNDING_MBPS: f64 = 1e-3;

/// The highest total of any legal plan. Under duplex rules the links must come hop by hop.
fn optimum_mbps(model: &Model) -> Option<f64> {
    let (network, settings) = (&model.scenario.network, &model.scenario.settings);
    let polarizations: &[_] = if settings.polarization {
        &[Some(Polarization::H), Some(Polarization::V)]
    } else {
        &[None]
    };
    let carriers = model.rules.carriers.iter().flat_map(|carrier| {
        polarizations.iter().map(|&polarization| Carrier { polarization, ..*carrier })
    });
    let options = carriers.map(|carrier| {
        let back = model.rules.duplex_spacing_mhz.map(|spacing_mhz| Carrier {
            freq_mhz: carrier.freq_mhz + if carrier.is_high() { -spacing_mhz } else { spacing_mhz },
            ..carrier
        });
        [carrier].into_iter().chain(back).collect::<Vec<_>>()
    });
    let options: Vec<_> = options.collect();
    let places = (network.links.len() / options[0].len()) as u32;
    let totals = (0..options.len().pow(places)).filter_map(|number| {
        let digits = (0..places).map(|place| number / options.len().pow(place) % options.len());
        let score =
            Score::of(model, &plan_of(network, digits.flat_map(|digit| options[digit].clone())));
        let is_legal = score.is_legal() && naive::breaches(&model.scenario, &score).is_empty();
        is_legal.then(|| score.total_mbps())
    });
    totals.reduce(f64::max)
}

fn tiny(links: usize, seed: u64) -> Network {
    Synthetic { links, dishes: 2, ring_share: 0.5, seed }.network()
}

#[track_caller]
fn check_against_enumeration(network: &Network, changes: &str) {
    let exact = planned(network, &format!("{changes} method=exact"));
    let best = planned(network, changes);
    assert!(exact.record.is_proven, "{changes}");
    let Some(optimum_mbps) = optimum_mbps(&model(network, changes)) else {
        return assert!(!exact.score.is_legal() && !best.score.is_legal(), "{changes}");
    };
    assert!(exact.score.is_legal() && best.score.is_legal(), "{changes}");
    assert!((exact.score.total_mbps() - optimum_mbps).abs() <= ROUNDING_MBPS, "{changes}");
    assert!(best.record.bound_mbps.unwrap() >= optimum_mbps - 1e-9, "{changes}");
    assert!((best.score.total_mbps() - optimum_mbps).abs() <= ROUNDING_MBPS, "{changes}");
}

#[test]
fn exact_equals_enumeration_and_the_bound_lies_above() {
    let cases = [
        (6, "carriers.count=3"),
        (8, "carriers.count=2"),
        (5, "carriers.count=4 dish.max_i_over_n_db=0"),
        (6, "carriers.count=3 min_sinr_db=42"),
        (5, "carriers.count=4 rules.high_low=on"),
        (4, "carriers.count=3 rules.polarization=on"),
        (8, "carriers.count=4 rules.duplex=on rules.high_low=on"),
        (6, "preset=field carriers.channels=3-4 terrestrial.power_dbw=-42"),
        (5, "carriers.source=list carriers.list_mhz=17730,17760,17850,18800"),
    ];
    for (links, changes) in cases {
        for seed in 0..5 {
            check_against_enumeration(&tiny(links, seed), &format!("{changes} seed={seed}"));
        }
    }
}

#[test]
fn exact_equals_enumeration_under_locks_and_a_retune_limit() {
    for (links, changes) in [(6, "carriers.count=3"), (8, "carriers.count=4 rules.duplex=on")] {
        for seed in 0..5 {
            let careless = format!("{changes} weights.terrestrial=0 weights.satellite=1");
            let network = tiny(links, seed);
            let mut network = on_air(&network, &planned(&network, &careless).score.plan());
            check_against_enumeration(
                &network,
                &format!("{changes} rules.max_retunes=1 seed={seed}"),
            );
            network.links[seed as usize].locked = true;
            check_against_enumeration(&network, &format!("{changes} seed={seed}"));
        }
    }
}

#[test]
fn ceiling_bound_best_and_paper_come_in_that_order() {
    for seed in 0..8 {
        let solution = planned(&synthetic(30 + 10 * seed as usize, seed), "carriers.count=6");
        assert!(solution.score.is_legal());
        assert!(solution.ceiling_mbps > solution.record.bound_mbps.unwrap());
        assert!(solution.record.bound_mbps.unwrap() >= solution.score.total_mbps());
        assert!(solution.score.total_mbps() >= solution.paper.unwrap().total_mbps());
    }
}

#[test]
fn a_quick_search_never_falls_below_a_good_plan_in_use() {
    for changes in ["", "preset=field carriers.channels=3-4"] {
        let network = synthetic(80, 2);
        let good = planned(&network, &format!("{changes} effort=normal")).score;
        let again = planned(&on_air(&network, &good.plan()), &format!("{changes} seed=9"));
        assert_close(again.in_use.unwrap().total_mbps(), good.total_mbps(), 1e-9);
        assert!(again.score.is_legal() && again.score.total_mbps() >= good.total_mbps());
    }
}

#[test]
fn exact_returns_a_valid_gap_when_it_runs_out_of_steps() {
    let network = synthetic(70, 1);
    let exact = planned(&network, "method=exact");
    assert!(!exact.record.is_proven && exact.gap_pct().unwrap() > 0.0);
    assert!(exact.notices.iter().any(|notice| notice.contains("ran out of steps")));
    assert!(
        exact.record.bound_mbps.unwrap() >= planned(&network, "effort=normal").score.total_mbps()
    );
}

#[test]
fn the_bound_of_28_links_lies_over_the_plan_and_under_half_way_to_the_ceiling() {
    for seed in 20..50 {
        let solution = planned(&synthetic(28, seed), "effort=normal");
        let gap_mbps = |level_mbps: f64| level_mbps - solution.score.total_mbps();
        let share = gap_mbps(solution.record.bound_mbps.unwrap()) / gap_mbps(solution.ceiling_mbps);
        assert!(share > 0.0 && share <= 0.5, "seed {seed}: {share}");
    }
}

//! Hops with two pairs: XPIC and 2+0.

use crate::support::*;
use skyhop_planner::network::{Link, Network, Polarization};
use skyhop_planner::rules::Rule;
use skyhop_planner::{Plan, Score};
use skyhop_testkit::assert_close;

/// A hop of 44 dBi and −10 dBW whose second pair is on these centres, horizontal.
fn two_pairs(length_m: f64, second_mhz: [f64; 2]) -> Network {
    let mut network = layout(&[[0.0, 0.0], [0.0, length_m]], &[[0, 1]]);
    license(&mut network, 0, [17_810.0, 18_820.0], 27.5);
    for link in &mut network.links {
        link.power_dbw = -10.0;
        for end in [&mut link.tx, &mut link.rx] {
            (end.gain_dbi, end.height_m) = (44.0, 70.0);
        }
    }
    for (link, freq_mhz) in second_mhz.into_iter().enumerate() {
        let polarization = Some(Polarization::H);
        let first = network.links[link].clone();
        network.links.push(Link { freq_mhz: Some(freq_mhz), polarization, pair: Some(2), ..first });
    }
    network
}

fn xpic(length_m: f64) -> Network {
    two_pairs(length_m, [17_810.0, 18_820.0])
}

#[test]
fn the_canceller_adds_to_the_discrimination() {
    let sinr_db = |changes: &str| {
        let link = in_use(&xpic(3e3), changes).score.links.remove(0).unwrap();
        (link.sinr_db, link.alone_db)
    };
    for (changes, kept_out_db) in [
        ("preset=field", 30.0),
        ("preset=operator", 50.0),
        ("preset=operator rules.xpif_db=25", 55.0),
    ] {
        let (sinr_db, alone_db) = sinr_db(changes);
        let unwanted = 10_f64.powf(-alone_db / 10.0) + 10_f64.powf(-kept_out_db / 10.0);
        assert_close(sinr_db, -10.0 * unwanted.log10(), 0.01);
    }
}

#[test]
fn a_long_pair_is_legal_and_stays_on_one_channel() {
    let today = in_use(&xpic(12e3), "preset=operator").score;
    assert_eq!(today.violations, []);
    assert!(today.links.iter().flatten().all(|link| (45.0..50.0).contains(&link.sinr_db)));
    for objective in ["economy", "sum-rate"] {
        let plan = planned(
            &xpic(12e3),
            &format!("preset=operator carriers.held=all objective={objective}"),
        );
        assert_eq!((plan.score.is_legal(), plan.score.terrestrial.spectrum_mhz), (true, 55.0));
        assert_eq!(plan.changes.slower_at_target, 0, "{objective}");
    }
}

#[test]
fn a_pair_that_is_split_breaks_a_rule() {
    let model = model(&xpic(3e3), "preset=operator carriers.held=all");
    let mut plan = Plan::in_use(&model.scenario);
    plan.links[2..].iter_mut().flatten().for_each(|carrier| carrier.freq_mhz += 110.0);
    assert!(broken_rules(&Score::of(&model, &plan)).contains(&Rule::Xpic));
}

/// The rate at the target is that of the fastest modulation whose own availability meets the target.
#[test]
fn the_target_rate_agrees_with_each_modulations_availability() {
    let neighbours = two_pairs(9e3, [17_837.5, 18_847.5]);
    for network in [xpic(3e3), xpic(12e3), xpic(25e3), neighbours] {
        for rain in ["5", "32"] {
            let model = model(&network, &format!("preset=operator rain.rate_mm_h={rain}"));
            let score = Score::of(&model, &Plan::in_use(&model.scenario));
            for link in 0..4 {
                let steps = score.inspect(&model, link).unwrap().modulations.into_iter();
                let meeting = steps.filter(|step| step.availability.pct >= 99.99);
                let expected_mbps = meeting.map(|step| step.rate_mbps).fold(0.0, f64::max);
                assert_eq!(score.service(link).unwrap().target_mbps, expected_mbps);
            }
            assert_eq!(score.violations, []);
        }
    }
}

#[test]
fn both_pairs_are_one_hop_to_retune() {
    let mut network = xpic(3e3);
    let elsewhere = layout(&[[4e4, 0.0], [4e4, 1e3]], &[[0, 1]]);
    network.stations.extend(elsewhere.stations);
    network.add_hop(2, 3);
    license(&mut network, 2, [17_865.0, 18_875.0], 27.5);
    network.links[4..].iter_mut().for_each(|link| link.locked = true);
    let solution = planned(&network, "preset=operator rules.max_retunes=1 power.changes=none");
    assert_eq!((solution.score.terrestrial.spectrum_mhz, solution.score.is_legal()), (55.0, true));
    let changes = solution.changes;
    assert_eq!((changes.links.len(), changes.retuned_hops, changes.steps.len()), (4, 1, 1));
}

//! Small networks with few channels, rings and parallel hops, on which annealing alone goes wrong.

use crate::naive;
use crate::support::*;
use fastrand::Rng;
use skyhop_planner::network::Network;
use skyhop_planner::search::{Planner, Study};
use skyhop_testkit::{Synthetic, assert_close};

fn harsh(rng: &mut Rng) -> Network {
    let count = rng.usize(3..=6);
    let place =
        |index: usize| [index % 3, index / 3].map(|cell| 900.0 * cell as f64 + 600.0 * rng.f64());
    let places_m: Vec<[f64; 2]> = (0..count).map(place).collect();
    let hop = |_| {
        let from = rng.usize(..count);
        [from, (from + rng.usize(1..count)) % count]
    };
    let hops: Vec<[usize; 2]> = (0..5).map(hop).collect();
    let mut network = layout(&places_m, &hops[..rng.usize(4..=5)]);
    network.links.iter_mut().for_each(|link| link.power_dbw = f64::from(rng.i32(-45..=-5)));
    with_dishes(network, &[0, 1][..rng.usize(..=2)])
}

fn harsh_rules(rng: &mut Rng) -> String {
    let switches = [
        "rules.polarization=off",
        "dish.max_i_over_n_db=",
        "min_sinr_db=10",
        "rules.duplex=off",
        "rules.max_retunes=99",
        "modem.rate=shannon",
    ];
    let chosen: Vec<&str> = switches.into_iter().filter(|_| rng.u8(..3) == 0).collect();
    format!(
        "preset=field propagation.fading=off carriers.channels=2-{} {}",
        rng.u8(3..=4),
        chosen.join(" ")
    )
}

#[test]
fn best_equals_the_proved_optimum_on_500() {
    let mut counts = [0, 0];
    for seed in 0.. {
        let mut rng = Rng::with_seed(seed);
        let network = harsh(&mut rng);
        let rules = harsh_rules(&mut rng);
        let exact = planned(&network, &format!("{rules} method=exact"));
        counts[usize::from(exact.record.is_proven)] += 1;
        if exact.record.is_proven {
            let best = planned(&network, &rules).score;
            assert_eq!(best.is_legal(), exact.score.is_legal(), "seed {seed}: {rules}");
            let lacking_mbps = exact.score.total_mbps() - best.total_mbps();
            assert!(
                !best.is_legal() || lacking_mbps.abs() <= 1e-3,
                "seed {seed}: {lacking_mbps} under {rules}"
            );
        }
        if counts[1] == 500 {
            break;
        }
    }
    assert!(counts[0] < 50, "{} were not proved", counts[0]);
}

/// Each lies 5° from the next, and none has a dish.
#[test]
fn independent_parts_of_a_large_network_each_reach_their_optimum() {
    const RULES: &str =
        "preset=field propagation.fading=off carriers.channels=2-3 rules.polarization=off";
    let mut whole = Network::default();
    let mut optimum_mbps = 0.0;
    for seed in 0..40 {
        let mut part = harsh(&mut Rng::with_seed(seed));
        for station in &mut part.stations {
            station.dish = None;
            station.lon_deg += 5.0 * seed as f64 - 100.0;
        }
        let exact = planned(&part, &format!("{RULES} method=exact")).score;
        if exact.is_legal() {
            optimum_mbps += exact.total_mbps();
            for end in part.links.iter_mut().flat_map(|link| [&mut link.tx, &mut link.rx]) {
                end.station += whole.stations.len();
            }
            whole.stations.extend(part.stations);
            whole.links.extend(part.links);
        }
    }
    let best = planned(&whole, RULES).score;
    assert!(best.is_legal() && whole.links.len() > 100);
    assert_close(best.total_mbps(), optimum_mbps, 1e-3);
}

#[test]
fn turning_the_sides_beats_fixing_them_and_stays_legal() {
    let mut gains_mbps = Vec::new();
    for seed in 0..4 {
        let network = Synthetic { links: 200, dishes: 0, ring_share: 0.3, seed }.network();
        let rules = "preset=field carriers.channels=2-5 rules.polarization=off modem.rate=shannon effort=normal";
        let model = model(&network, rules);
        let turned = solved(&model).score;
        assert_eq!(naive::breaches(&model.scenario, &turned), [""; 0]);
        let fixed = planned(&network, &format!("{rules} search.turn_sides=off")).score;
        gains_mbps.push(turned.total_mbps() - fixed.total_mbps());
    }
    assert!(gains_mbps.iter().all(|&own| own > 0.0), "{gains_mbps:?}");
}

#[test]
fn search_noise_shows_as_neither_a_cost_nor_a_gain_of_the_satellite() {
    for seed in 0..6 {
        let compared = |changes: &str| {
            let planner = Planner::new(model(&synthetic(80, seed), changes));
            [Study::SatelliteWeight(1.0), Study::WithoutSatellite].map(|study| planner.study(study))
        };
        let [with, without] = compared("");
        assert!(with.terrestrial.rate_mbps <= without.terrestrial.rate_mbps + 1e-6, "seed {seed}");
        assert!(with.total_mbps() >= without.total_mbps() - 1e-6, "seed {seed}");
        // No carrier meets the satellite's, so it costs nothing.
        let [with, without] = compared("satellite.block_starts_mhz=19100,19400");
        assert_close(with.terrestrial.rate_mbps, without.terrestrial.rate_mbps, 1e-6);
    }
}

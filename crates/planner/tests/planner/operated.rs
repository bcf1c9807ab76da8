//! Properties of the checker, the bound and `exact` on random networks with several bands, whose
//! channels are neighbours.

use crate::naive;
use crate::support::*;
use fastrand::Rng;
use skyhop_planner::network::Network;
use skyhop_planner::network::Polarization::{H, V};
use skyhop_planner::search::Couplings;
use skyhop_planner::{Carrier, Model, Plan, Score};
use skyhop_testkit::{Synthetic, assert_close};

/// The lowest centre, the width and the duplex spacing, in MHz. At 18 GHz they meet the satellite.
const RASTERS: [[f64; 3]; 3] =
    [[17_810.0, 55.0, 1010.0], [22_022.0, 28.0, 1008.0], [37_072.0, 28.0, 1260.0]];

/// Each hop is in use on one of a band's first `channels`, either way round, and at any power.
pub fn operated(hops: usize, bands: usize, channels: usize, seed: u64) -> Network {
    let mut network = Synthetic { links: 2 * hops, dishes: 2, ring_share: 0.5, seed }.network();
    let mut rng = Rng::with_seed(seed);
    for hop in 0..hops {
        let [first_mhz, width_mhz, spacing_mhz] = RASTERS[(seed as usize + rng.usize(..bands)) % 3];
        let low_mhz = first_mhz + width_mhz * rng.usize(..channels) as f64;
        let mut freqs_mhz = [low_mhz, low_mhz + spacing_mhz];
        rng.shuffle(&mut freqs_mhz);
        license(&mut network, hop, freqs_mhz, width_mhz);
        let power_dbw = f64::from(rng.i32(-45..=0));
        network.links[2 * hop..][..2].iter_mut().for_each(|link| link.power_dbw = power_dbw);
    }
    network
}

/// For each hop, every pair that is in use in its band, either way round and in each polarisation.
fn options(model: &Model) -> Vec<Vec<[Carrier; 2]>> {
    let in_use: Vec<Carrier> = Plan::in_use(&model.scenario).links.into_iter().flatten().collect();
    let band = |carrier: &Carrier| naive::band(&model.scenario, carrier.freq_mhz).0;
    let of_hop = |own: &[Carrier]| {
        let pairs = in_use.chunks(2).filter(|pair| band(&pair[0]) == band(&own[0]));
        let mut options = Vec::new();
        for pair in pairs.flat_map(|pair| [[pair[0], pair[1]], [pair[1], pair[0]]]) {
            for polarization in [Some(V), Some(H)] {
                let option = pair.map(|carrier| Carrier { polarization, ..carrier });
                options.extend(Some(option).filter(|option| !options.contains(option)));
            }
        }
        options
    };
    in_use.chunks(2).map(of_hop).collect()
}

/// Each way to give every hop one of those.
pub fn every_plan(model: &Model) -> impl Iterator<Item = Plan> {
    let options = options(model);
    (0..options.iter().map(Vec::len).product()).map(move |number: usize| {
        let digits = options.iter().scan(number, |left, own| {
            let option = own[*left % own.len()];
            *left /= own.len();
            Some(option)
        });
        plan_of(&model.scenario.network, digits.flatten())
    })
}

/// The highest total of the plans that the naive checker passes. The crate's must agree on each.
fn optimum_mbps(model: &Model) -> Option<f64> {
    let totals = every_plan(model).filter_map(|plan| {
        let score = Score::of(model, &plan);
        let breaches = naive::breaches(&model.scenario, &score);
        assert_eq!(
            score.is_legal(),
            breaches.is_empty(),
            "{breaches:?} against {:?}",
            score.violations
        );
        breaches.is_empty().then(|| score.total_mbps())
    });
    totals.reduce(f64::max)
}

#[test]
fn the_checkers_agree_on_every_plan_and_exact_finds_the_best() {
    let cases = [
        "modem.rate=shannon service.floors=off",
        "",
        "modem.rate=shannon rules.max_retunes=1 service.floors=off",
        "min_sinr_db=25 service.floors=off",
    ];
    let mut legal_cases = 0;
    for seed in 0..24 {
        let mut network = operated(4, 1 + seed as usize % 2, 2, seed);
        if seed % 3 == 0 {
            network.links[..2].iter_mut().for_each(|link| link.locked = true);
        }
        let case = cases[seed as usize / 2 % cases.len()];
        let changes = format!(
            "preset=operator objective=sum-rate propagation.fading=off dish.max_i_over_n_db= {case}"
        );
        let exact = planned(&network, &format!("{changes} method=exact"));
        let best = planned(&network, &changes);
        let optimum_mbps = optimum_mbps(&model(&network, &changes));
        assert!(exact.record.is_proven, "seed {seed}");
        assert_eq!(exact.score.is_legal(), optimum_mbps.is_some(), "seed {seed}");
        if let Some(optimum_mbps) = optimum_mbps {
            legal_cases += 1;
            assert_close(best.score.total_mbps(), optimum_mbps, 1e-3);
            assert_close(exact.score.total_mbps(), optimum_mbps, 1e-3);
            assert!(
                best.record.bound_mbps.is_none_or(|own| own >= optimum_mbps - 1e-9),
                "seed {seed}"
            );
        }
    }
    assert!(legal_cases >= 12, "only {legal_cases} cases had a legal plan");
}

#[test]
fn larger_plans_are_legal_keep_their_bands_and_lie_under_the_bound() {
    for seed in 0..6 {
        let network = operated(30 + 10 * seed as usize, 3, 5, seed);
        let model = model(
            &network,
            "preset=operator objective=sum-rate service.floors=off modem.rate=shannon",
        );
        let solution = solved(&model);
        assert_eq!(solution.score.violations, []);
        assert_eq!(naive::breaches(&model.scenario, &solution.score), [""; 0]);
        assert!(solution.record.bound_mbps.unwrap() >= solution.score.total_mbps());
        assert!(solution.ceiling_mbps >= solution.record.bound_mbps.unwrap());
    }
}

#[test]
fn bands_do_not_meet() {
    let network = operated(40, 3, 3, 1);
    let whole = in_use(&network, "preset=operator").score;
    let mut alone = network.clone();
    alone.links.retain(|link| link.band().ghz() == 23.0);
    let among_all =
        network.links.iter().zip(whole.links).filter(|(link, _)| link.band().ghz() == 23.0);
    let among_all: Vec<_> = among_all.map(|(_, reception)| reception).collect();
    assert!(among_all.len() > 10);
    assert_eq!(among_all, in_use(&alone, "preset=operator").score.links);
}

#[test]
fn updated_couplings_equal_fresh_ones_in_several_bands() {
    let mut network = operated(40, 3, 3, 2);
    let before = model(&network, "preset=operator");
    let mut couplings = Couplings::new(&before);
    network.stations[7].lat_deg += 0.002;
    let moved = model(&network, "preset=operator");
    assert!(couplings.update(&before, &moved) < 20);
    assert!(couplings == Couplings::new(&moved));
    license(&mut network, 0, [22_302.0, 23_310.0], 28.0);
    let retuned = model(&network, "preset=operator");
    couplings.update(&moved, &retuned);
    assert!(couplings == Couplings::new(&retuned));
}

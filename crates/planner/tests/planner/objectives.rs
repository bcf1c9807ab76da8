//! The fair and spectrum objectives, the studies, and the effect of terrain on a plan.

use crate::naive;
use crate::support::*;
use skyhop_planner::Score;
use skyhop_planner::search::{Planner, Study};

#[test]
fn fair_lifts_the_worst_link_at_a_cost_in_rate() {
    for seed in 0..4 {
        let [fair, fast] = ["fair", "sum-rate"].map(|objective| {
            planned(&synthetic(100, seed), &format!("carriers.count=4 objective={objective}")).score
        });
        assert!(fair.is_legal());
        assert!(fair.terrestrial.worst_sinr_db > fast.terrestrial.worst_sinr_db);
        assert!(fair.total_mbps() < fast.total_mbps());
    }
}

#[test]
fn spectrum_takes_what_equation_1_needs_and_no_more() {
    // With no floor to speak of, an even ring needs two carriers and an odd ring three.
    for (hops, carriers) in [(4, 2), (5, 3), (6, 2), (7, 3)] {
        let score = planned(&ring(hops), "objective=spectrum min_sinr_db=-20").score;
        assert_eq!((score.is_legal(), score.terrestrial.carriers), (true, carriers));
    }
    let score = planned(&ring(6), "preset=field objective=spectrum min_sinr_db=-20").score;
    assert_eq!((score.is_legal(), score.terrestrial.carriers), (true, 2));
}

#[test]
fn spectrum_meets_its_floor_and_one_carrier_fewer_provably_cannot() {
    for seed in 0..4 {
        let (network, floor) =
            (synthetic(10, seed), "min_sinr_db=45 carriers.block_starts_mhz=17700");
        let model = model(&network, &format!("objective=spectrum effort=normal {floor}"));
        let score = solved(&model).score;
        assert_eq!(naive::breaches(&model.scenario, &score), [""; 0]);
        let fewer = score.terrestrial.carriers - 1;
        let exact = planned(&network, &format!("method=exact carriers.count={fewer} {floor}"));
        assert!(exact.record.is_proven && !exact.score.is_legal(), "seed {seed}");
    }
}

#[test]
fn studies_keep_to_their_carriers_and_gain_from_more() {
    let planner = Planner::new(model(&synthetic(40, 1), "effort=normal"));
    let counts = Study::all(planner.model()).into_iter().filter_map(|study| match study {
        Study::Carriers(count) => Some(count),
        _ => None,
    });
    assert_eq!(counts.collect::<Vec<_>>(), [2, 3, 4, 5, 6, 7, 8]);
    let scores = [3, 5, 8].map(|count| planner.study(Study::Carriers(count)));
    assert_eq!(scores.each_ref().map(|score| score.terrestrial.carriers), [3, 5, 8]);
    assert!(scores.iter().all(Score::is_legal));
    assert!(scores.is_sorted_by(|a, b| a.total_mbps() < b.total_mbps()));
}

#[test]
fn weighting_the_satellite_trades_terrestrial_rate_for_it() {
    let planner = Planner::new(model(&synthetic(40, 1), "effort=normal"));
    let [without, heavy] =
        [Study::WithoutSatellite, Study::SatelliteWeight(500.0)].map(|study| planner.study(study));
    assert!(heavy.satellite.rate_mbps > without.satellite.rate_mbps);
    assert!(heavy.terrestrial.rate_mbps < without.terrestrial.rate_mbps);
}

#[test]
fn the_hills_example_is_planned_differently_without_its_terrain() {
    let project = skyhop_formats::examples::open("hills").unwrap();
    let [over_hills, over_flat] = [project.terrain.clone(), Default::default()]
        .map(|terrain| skyhop_planner::Model::new(&project.scenario, &terrain));
    let (aware, blind) = (solved(&over_hills).score, solved(&over_flat).score.plan());
    assert_ne!(aware.plan().links, blind.links);
    assert!(aware.total_mbps() > skyhop_planner::Score::of(&over_hills, &blind).total_mbps());
}

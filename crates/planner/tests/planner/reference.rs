//! Against the scored plans and the benchmark figures in the reference data.

use crate::naive;
use crate::support::*;
use serde_json::Value;
use skyhop_formats::Content;
use skyhop_planner::network::Network;
use skyhop_planner::{Model, Plan, Score};
use skyhop_propagation::terrain::Terrain;
use skyhop_testkit::{assert_close, read, shared_path};

fn content(path: &str) -> Content {
    let bytes = std::io::Cursor::new(read(&shared_path(path)));
    skyhop_formats::read(path.rsplit('/').next().unwrap(), bytes, &Default::default()).unwrap()
}

fn network(path: &str) -> Network {
    let Content::Network(import) = content(path) else { panic!("{path} is no network") };
    import.faults.into_result().unwrap();
    import.network
}

/// Checks each link, and each dish on each carrier. Returns the terrestrial sum over the expected.
fn check_scored(name: &str, terrain: &Terrain, tolerance_db: f64) -> f64 {
    let network = network(&format!("scored/{name}.csv"));
    let model = Model::new(&model(&network, "").scenario, terrain);
    let expected: Value =
        serde_json::from_slice(&read(&shared_path(&format!("scored/{name}.json")))).unwrap();
    let check = |actual_db: Vec<f64>, expected_db: &Value| {
        let expected_db: Vec<f64> = serde_json::from_value(expected_db.clone()).unwrap();
        assert_eq!(actual_db.len(), expected_db.len());
        actual_db.iter().zip(expected_db).for_each(|(&a, b)| assert_close(a, b, tolerance_db));
    };
    let score = Score::of(&model, &Plan::in_use(&model.scenario));
    check(
        score.links.iter().flatten().map(|link| link.sinr_db).collect(),
        &expected["link_sinr_db"],
    );
    let dishes = &expected["dish_sinr_db_by_carrier"];
    assert_eq!(score.dishes.len(), dishes.as_object().unwrap().len());
    for (dish, station) in network.dish_stations().into_iter().enumerate() {
        let carriers = score.inspect(&model, network.links.len() + dish).unwrap().alternatives;
        let sinr_db = carriers.iter().map(|carrier| carrier.sinr_db).collect();
        check(sinr_db, &dishes[&network.stations[station].name]);
    }
    score.terrestrial.rate_mbps / expected["terrestrial_mbps"].as_f64().unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn the_scored_plans_match() {
    for name in ["table1-28", "city-200"] {
        assert_close(check_scored(name, &Terrain::default(), 0.05), 1.0, 1e-3);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_scored_plan_over_terrain_matches() {
    let Content::Terrain(rasters) = content("terrain/N57E011.hgt") else { panic!("no terrain") };
    let mut terrain = Terrain::default();
    rasters.into_iter().for_each(|raster| terrain.add(raster));
    assert_close(check_scored("hills-60", &terrain, 1.0), 1.0, 1e-3);
}

/// The total of Algorithm 1 and of the annealer, the fair annealer's worst link, and the ceiling.
const BENCHMARKS: [(&str, f64, f64, f64, f64); 4] = [
    ("table1-28", 30_170.0, 30_259.0, 50.1, 30_396.0),
    ("city-200", 194_315.0, 197_645.0, 42.9, 206_919.0),
    ("gothenburg-728", 637_642.0, 646_557.0, 32.1, 673_036.0),
    ("metro-2000", 1_755_256.0, 1_839_206.0, 39.7, 2_079_239.0),
];

fn benchmark(name: &str) -> Network {
    network(&format!("networks/{name}.csv"))
}

#[test]
#[ignore = "needs ../shared"]
fn method_paper_reaches_the_figures_of_algorithm_1() {
    for (name, paper_mbps, _, _, ceiling_mbps) in BENCHMARKS {
        let solution = planned(&benchmark(name), "method=paper");
        assert_eq!(solution.score.violations, [], "{name}");
        let total_mbps = solution.score.total_mbps();
        assert!(total_mbps >= 0.995 * paper_mbps, "{name}: {total_mbps}");
        assert_close(solution.ceiling_mbps / ceiling_mbps, 1.0, 1e-4);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn best_reaches_the_annealer_and_the_bound_halves_the_gap() {
    for (name, _, annealer_mbps, ..) in &BENCHMARKS[..2] {
        let solution = planned(&benchmark(name), "effort=normal");
        let (total_mbps, bound_mbps) = (solution.score.total_mbps(), solution.record.bound_mbps);
        assert_eq!(solution.score.violations, [], "{name}");
        // The figures are printed to the nearest Mbit/s.
        assert!(total_mbps.round() >= *annealer_mbps, "{name}: {total_mbps}");
        let share = (bound_mbps.unwrap() - total_mbps) / (solution.ceiling_mbps - total_mbps);
        assert!((0.0..=0.5).contains(&share), "{name}: {share}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn fair_reaches_the_fair_annealer() {
    for (name, _, _, fair_db, _) in &BENCHMARKS[..2] {
        let score = planned(&benchmark(name), "effort=normal objective=fair").score;
        assert_eq!(score.violations, [], "{name}");
        // The figures are printed to a tenth of a decibel.
        let worst_db = score.terrestrial.worst_sinr_db.unwrap();
        assert!((worst_db * 10.0).round() / 10.0 >= *fair_db, "{name}: {worst_db}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_benchmark_gets_a_legal_field_plan() {
    for (name, ..) in BENCHMARKS {
        let model = model(&benchmark(name), "preset=field");
        let score = solved(&model).score;
        assert_eq!(score.violations, [], "{name}");
        assert_eq!(naive::breaches(&model.scenario, &score), [""; 0], "{name}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_fcc_register_is_scored_as_licensed_and_planned_with_its_own_widths() {
    let network = network("registers/fcc-18ghz.csv");
    let solution = planned(&network, "preset=field");
    let receptions = solution.in_use.unwrap().links.into_iter().zip(&solution.score.links);
    for (link, (licensed, planned)) in network.links.iter().zip(receptions) {
        let (licensed, planned) = (licensed.unwrap(), planned.as_ref().unwrap());
        assert_eq!(Some(licensed.carrier.freq_mhz), link.freq_mhz);
        assert_eq!(Some(licensed.carrier.bandwidth_mhz), link.bandwidth_mhz);
        assert_eq!(licensed.carrier.polarization, link.polarization);
        assert_eq!(Some(planned.carrier.bandwidth_mhz), link.bandwidth_mhz);
        assert!(licensed.sinr_db.is_finite() && planned.sinr_db.is_finite());
    }
    assert_eq!(solution.score.violations, []);
}

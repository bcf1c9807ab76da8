//! Networks at the edge of making sense.

use crate::support::*;
use skyhop_planner::network::Network;
use skyhop_planner::rules::Rule;
use skyhop_planner::search::{Planner, Study};
use skyhop_planner::{Solution, limits};

const WAYS: [&str; 7] = [
    "",
    "method=paper",
    "method=exact",
    "objective=fair",
    "objective=spectrum",
    "preset=field",
    "preset=field method=exact",
];

/// The solution by every method and objective. None may hold a NaN or an infinity, which JSON lacks.
fn every_way(network: &Network, changes: &str) -> Vec<Solution> {
    let solution = |way: &str| {
        let model = model(network, &format!("{way} {changes}"));
        let solution = solved(&model);
        let stored = serde_json::to_string(&solution).unwrap();
        assert_eq!(serde_json::from_str::<Solution>(&stored).expect(way), solution, "{way}");
        let planner = Planner::new(model);
        for study in Study::all(planner.model()) {
            assert!(planner.study(study).total_mbps().is_finite(), "{way} {study:?}");
        }
        solution
    };
    WAYS.map(solution).into()
}

fn rules(solution: &Solution) -> Vec<Rule> {
    solution.score.violations.iter().map(|violation| violation.rule).collect()
}

#[test]
fn nothing_at_all() {
    for solution in every_way(&Network::default(), "") {
        assert_eq!((rules(&solution), solution.score.total_mbps()), (vec![], 0.0));
    }
}

#[test]
fn a_dish_and_no_links() {
    for solution in every_way(&with_dishes(layout(&[[0.0, 0.0]], &[]), &[0]), "") {
        assert!(solution.score.is_legal() && solution.score.satellite.rate_mbps > 0.0);
        assert_eq!(solution.score.total_mbps(), solution.ceiling_mbps);
    }
}

#[test]
fn fewer_links_than_carriers_and_no_dishes() {
    for solution in every_way(&layout(&[[0.0, 0.0], [0.0, 1e3]], &[[0, 1]]), "") {
        assert_eq!((rules(&solution), solution.score.terrestrial.carriers), (vec![], 2));
        assert_eq!((solution.step_1, solution.score.satellite.rate_mbps), (None, 0.0));
    }
}

#[test]
fn one_carrier_cannot_serve_a_hop_and_the_sites_are_named() {
    let network = layout(&[[0.0, 0.0], [0.0, 1e3]], &[[0, 1]]);
    let changes = "carriers.source=blocks carriers.count=1 rules.duplex=off min_sinr_db=-20";
    for solution in every_way(&network, changes) {
        let found = solution.score.violations.iter().filter(|found| found.rule == Rule::Equation1);
        assert_eq!(found.flat_map(|found| found.stations.clone()).collect::<Vec<_>>(), [0, 1]);
        assert_eq!(solution.gap_pct(), None);
    }
}

#[test]
fn everything_locked() {
    let network = synthetic(12, 1);
    let plan = planned(&network, "preset=field").score.plan();
    let mut network = on_air(&network, &plan);
    network.links.iter_mut().for_each(|link| link.locked = true);
    for solution in every_way(&network, "") {
        assert_eq!((rules(&solution), &solution.score.plan().links), (vec![], &plan.links));
    }
}

#[test]
fn a_width_that_no_channel_fits_leaves_only_that_hop_off_the_air() {
    let mut network = ring(4);
    network.links[..2].iter_mut().for_each(|link| link.bandwidth_mhz = Some(400.0));
    for way in ["", "method=exact", "objective=fair", "objective=spectrum"] {
        let solution = planned(&network, &format!("preset=field carriers.channels=1-3 {way}"));
        assert_eq!(rules(&solution), [Rule::NoCarrier; 2], "{way}");
        assert!(solution.score.links[2..].iter().all(Option::is_some));
    }
}

#[test]
fn floors_out_of_reach_are_reported_and_the_carrier_rules_still_hold() {
    for solution in every_way(&synthetic(6, 1), "min_sinr_db=99 dish.min_sinr_db=50") {
        assert_eq!(
            rules(&solution),
            [&[Rule::LeastSinr; 6][..], &[Rule::DishProtection; 3]].concat()
        );
    }
}

#[test]
fn a_satellite_below_the_horizon_is_refused_by_station() {
    let faults = refusal(&with_dishes(ring(3), &[1]), "satellite.longitude_deg=-120");
    assert!(faults.to_string().contains("below the horizon of the dish at B"), "{faults}");
}

#[test]
fn more_dishes_than_satellite_carriers_are_refused_with_both_counts() {
    let faults = refusal(&synthetic(10, 1), "satellite.carriers=2");
    assert!(faults.to_string().contains("3 dishes but only 2"), "{faults}");
}

#[test]
fn every_fault_of_a_network_is_listed_at_once() {
    let mut network = layout(&[[0.0, 0.0], [0.0, 3.0], [0.0, 1e3]], &[[0, 1], [0, 0]]);
    network.stations[2].lat_deg = 95.0;
    let faults = refusal(&network, "").to_string();
    for words in ["at one spot", "to itself", "the latitude is 95"] {
        assert!(faults.contains(words), "{faults}");
    }
}

#[test]
fn a_network_past_the_limit_is_refused() {
    let faults = refusal(&synthetic(limits::MOST_LINKS + 1, 1), "");
    assert_eq!(faults.to_string(), "The network has 50001 links; the limit is 50000");
}

#[test]
fn an_error_has_its_kind_and_its_place_as_data() {
    use skyhop_planner::errors::{Place, ScenarioError};
    let mut network = layout(&[[0.0, 0.0], [0.0, 1e3]], &[[0, 1]]);
    network.links[1].power_dbw = 99.0;
    let errors = skyhop_planner::Scenario::validate(draft(&network, "")).unwrap_err();
    assert!(matches!(
        errors.0[..],
        [ScenarioError::OutOfRange { place: Place::Link(1, _), value: 99.0, .. }]
    ));
    assert_eq!(errors.to_string(), "Link 2 (B → A): the power in dBW is 99; expected -90 to 30");
}

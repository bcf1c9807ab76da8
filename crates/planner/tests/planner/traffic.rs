//! Traffic on scored plans, and the plans and dish sites that are chosen for it.

use crate::support::*;
use skyhop_planner::network::{Gateway, Network};
use skyhop_planner::score::{Fate, Incident, Traffic};
use skyhop_planner::search::site_dishes;
use skyhop_planner::{Scenario, Solution, satellites};
use skyhop_propagation::geometry::LatLon;
use skyhop_testkit::assert_close;

fn fed(mut network: Network, demands_mbps: &[f64]) -> Network {
    network.stations[0].gateway = Some(Gateway::default());
    for (station, &demand_mbps) in network.stations.iter_mut().zip(demands_mbps) {
        station.demand_mbps = Some(demand_mbps);
    }
    network
}

/// A, the gateway, then B and C in a chain, and D on its own hop.
fn chain(demands_mbps: [f64; 4]) -> Network {
    let places_m = [[0.0, 0.0], [1e3, 300.0], [2e3, 0.0], [-800.0, 700.0]];
    fed(layout(&places_m, &[[0, 1], [1, 2], [0, 3]]), &demands_mbps)
}

fn traffic(solution: &Solution) -> &Traffic {
    solution.traffic.as_ref().unwrap()
}

#[test]
fn a_network_with_no_demands_has_no_traffic() {
    assert_eq!(planned(&ring(4), "").traffic, None);
}

#[test]
fn a_full_trunk_is_shared_fairly_and_leaves_the_other_branch_whole() {
    let solution = planned(&chain([0.0, 1e3, 3e3, 50.0]), "");
    let flow = &traffic(&solution).flow;
    let trunk_mbps = solution.score.links[0].as_ref().unwrap().rate_mbps;
    assert_close(flow.delivered_mbps, trunk_mbps + 50.0, 1e-3);
    assert_close(flow.least_share, trunk_mbps / 4e3, 1e-6);
    for (own, wanted_mbps) in
        flow.stations.iter().zip([0.0, 0.25 * trunk_mbps, 0.75 * trunk_mbps, 50.0])
    {
        assert_close(own.delivered_mbps, wanted_mbps, 1e-3);
    }
    let bottlenecks = (0..6).filter(|&link| flow.links[link].is_bottleneck);
    assert_eq!(Vec::from_iter(bottlenecks), [0]);
}

#[test]
fn each_hop_costs_what_lies_behind_it_less_what_the_dish_brings() {
    let solution = planned(&with_dishes(chain([0.0, 100.0, 400.0, 50.0]), &[2]), "");
    let dish_mbps = solution.score.dishes[0].rate_mbps;
    let wanted = [[500.0 - dish_mbps, 500.0], [400.0 - dish_mbps, 400.0], [50.0, 50.0]];
    for (failure, [with_mbps, without_mbps]) in traffic(&solution).failures.iter().zip(wanted) {
        assert_close(failure.unserved_mbps, with_mbps, 1e-3);
        assert_close(failure.unserved_without_satellite_mbps, without_mbps, 1e-3);
    }
    assert_close(traffic(&solution).mean_unserved_mbps, (950.0 - 2.0 * dish_mbps) / 3.0, 1e-3);
}

fn fates(network: &Network, failed_links: &[usize], failed_stations: &[usize]) -> Vec<Fate> {
    let model = model(network, "");
    let mut incident = Incident::default();
    incident.failed_links = failed_links.into();
    incident.failed_stations = failed_stations.into();
    incident.aftermath(&model, &solved(&model).score).fates
}

#[test]
fn a_failure_strands_reroutes_or_is_rescued() {
    use Fate::*;
    let network = chain([0.0, 40.0, 40.0, 40.0]);
    // Either direction stands for the hop.
    assert_eq!(fates(&network, &[1], &[]), [Unharmed, Stranded, Stranded, Unharmed]);
    assert_eq!(fates(&network, &[], &[1]), [Unharmed, Down, Stranded, Unharmed]);
    assert_eq!(
        fates(&with_dishes(network, &[2]), &[0], &[]),
        [Unharmed, Rescued, Rescued, Unharmed]
    );
    let ring = fed(ring(5), &[0.0, 40.0, 40.0, 40.0, 40.0]);
    assert_eq!(fates(&ring, &[0], &[]), [Unharmed, Rerouted, Rerouted, Unharmed, Unharmed]);
}

#[test]
fn a_station_that_nothing_reaches_is_cut_off_and_does_not_set_the_least_share() {
    let network = fed(layout(&[[0.0, 0.0], [1e3, 0.0], [0.0, 2e3]], &[[0, 1]]), &[0.0, 10.0, 30.0]);
    let solution = planned(&network, "");
    let flow = &traffic(&solution).flow;
    assert_eq!((flow.least_share, flow.delivered_mbps), (1.0, 10.0));
    assert!(flow.stations[2].is_cut_off && !flow.is_whole());
}

#[test]
fn planning_for_traffic_serves_the_worst_station_better_than_the_sum_rate_does() {
    let mut gains = Vec::new();
    for seed in 0..4 {
        let mut network = synthetic(60, seed);
        network.stations[0].gateway = Some(Gateway::default());
        let share = |objective: &str| {
            let changes = format!("carriers.count=3 traffic.demand_mbps=300 objective={objective}");
            let solution = planned(&network, &changes);
            assert!(solution.score.is_legal());
            assert!(traffic(&solution).flow.least_share <= traffic(&solution).ceiling_share + 1e-9);
            traffic(&solution).flow.least_share
        };
        gains.push(share("traffic") / share("sum-rate"));
    }
    assert!(gains.iter().all(|&gain| gain > 0.9999), "{gains:?}");
    assert!(gains.iter().any(|&gain| gain > 1.02), "{gains:?}");
}

#[test]
fn under_operator_a_trunk_gets_a_wider_channel_than_a_leaf() {
    for changes in ["objective=traffic", "traffic.floors=on"] {
        let solution =
            planned(&chain([0.0, 250.0, 20.0, 20.0]), &format!("preset=operator {changes}"));
        let width_mhz =
            |link: usize| solution.score.links[link].as_ref().unwrap().carrier.bandwidth_mhz;
        assert!(solution.score.is_legal() && traffic(&solution).flow.is_whole(), "{changes}");
        assert!(width_mhz(0) > width_mhz(2) && width_mhz(0) > width_mhz(4), "{changes}");
    }
}

#[test]
fn the_chosen_dish_site_is_the_best_of_all_that_are_planned_in_turn() {
    for seed in 0..3 {
        let mut network = synthetic(16, seed);
        network.stations.iter_mut().for_each(|own| own.dish = None);
        let demands_mbps = Vec::from_iter((0..9).map(|station| f64::from(station * 37 % 90)));
        let network = fed(network, &demands_mbps);
        let loss_mbps = |stations: &[usize]| {
            traffic(&planned(&with_dishes(network.clone(), stations), "")).mean_unserved_mbps
        };
        let least_mbps =
            (0..network.stations.len()).map(|own| loss_mbps(&[own])).fold(f64::MAX, f64::min);
        let siting = site_dishes(&model(&network, ""), 1).unwrap();
        assert!(loss_mbps(&siting.stations) <= 1.02 * least_mbps, "seed {seed}");
        assert!(
            siting.curve.is_sorted_by(|a, b| a.mean_unserved_mbps >= b.mean_unserved_mbps - 1e-6)
        );
    }
}

#[test]
fn bad_traffic_is_refused_with_its_cause() {
    let says = |faults: skyhop_planner::Faults, cause: &str| {
        assert!(faults.to_string().contains(cause), "{faults}");
    };
    says(refusal(&chain([0.0, -5.0, 0.0, 0.0]), ""), "demand");
    says(refusal(&chain([0.0, f64::NAN, 0.0, 0.0]), ""), "demand");
    says(refusal(&ring(4), "objective=traffic"), "No station has a demand");
    let unfed = Scenario::new(draft(&ring(4), "traffic.demand_mbps=10")).unwrap();
    says(unfed.check_supply().unwrap_err(), "no gateway and no dish");
    says(site_dishes(&model(&chain([10.0; 4]), ""), 5).unwrap_err(), "only 4 stations");
}

#[test]
fn denver_is_offered_a_satellite_that_it_can_see() {
    let denver = [LatLon::new(39.74, -104.99)];
    let satellite = satellites::in_place_of(13.0, &denver).unwrap();
    // The nearest in longitude. By hand, tan el = (cos γ − 0.151) / sin γ with cos γ = 0.762.
    assert_eq!((satellite.name, satellite.elevation_deg.round()), ("EchoStar 19", 43.0));
    assert_eq!(satellites::in_place_of(13.0, &[LatLon::new(60.2, 24.9)]), None);
}

#[test]
#[ignore = "needs ../shared"]
fn the_fleet_is_that_of_the_reference_list() {
    for row in skyhop_testkit::shared_rows("radio/satellites.csv") {
        let lon_deg = row.number("longitude_deg_east_april_2026");
        let overhead = satellites::in_sight(&[LatLon::new(0.0, lon_deg)])[0];
        assert_close(overhead.lon_deg, lon_deg, 0.051);
    }
}

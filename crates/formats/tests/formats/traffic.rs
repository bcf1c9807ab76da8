//! Gateways and demands, from a file to the exports and back.

use crate::support::*;
use skyhop_formats::export::Format;
use skyhop_formats::project::Project;
use skyhop_planner::network::{Gateway, Network};
use skyhop_planner::settings::Settings;

const SITES: &str = "name,lat,lon,links_to,gateway,demand_mbps\n\
                     Core,60,25,Mill,yes,\n\
                     Mill,60.01,25,Quay,no,120\n\
                     Quay,60.01,25.02,,400,30.5\n\
                     Lone,60.02,25.02,,no,7";

fn traffic_of(network: &Network) -> Vec<(Option<Gateway>, Option<f64>)> {
    network.stations.iter().map(|own| (own.gateway, own.demand_mbps)).collect()
}

#[test]
fn a_gateway_is_yes_no_or_a_capacity() {
    let wanted = [
        (Some(Gateway::new(None)), None),
        (None, Some(120.0)),
        (Some(Gateway::new(Some(400.0))), Some(30.5)),
        (None, Some(7.0)),
    ];
    assert_eq!(traffic_of(&network(SITES)), wanted);
}

#[test]
fn a_bad_demand_or_gateway_is_refused_with_its_cell() {
    assert_says(&refusal("sites.csv", SITES.replace("120", "-120")), "Row 3, column demand_mbps");
    assert_says(&refusal("sites.csv", SITES.replace("120", "lots")), "Row 3, column demand_mbps");
    assert_says(&refusal("sites.csv", SITES.replace("400", "-4")), "Row 4, column gateway");
}

#[test]
fn two_rows_that_give_one_station_two_demands_are_refused() {
    let table = "tx_name,tx_lat,tx_lon,rx_name,rx_lat,rx_lon,rx_demand_mbps\n\
                 A,60,25,B,60.01,25,10\n\
                 C,60,25.02,B,60.01,25,20";
    assert_says(&refusal("links.csv", table), "demand");
}

#[test]
fn traffic_comes_back_from_each_export_that_loads() {
    let project = Project::new(scenario(network(SITES), Settings::default()));
    let wanted = traffic_of(&project.scenario.network);
    let (model, solution) = planned(&project);
    for format in [Format::Csv, Format::Xlsx, Format::Kml, Format::GeoJson] {
        assert_eq!(traffic_of(&network(export(&model, &solution, format))), wanted, "{format:?}");
    }
    assert_eq!(Project::from_link(&project.to_link().unwrap()).unwrap(), project);
    let report = String::from_utf8(export(&model, &solution, Format::Report)).unwrap();
    assert_says(&report, "Of 157.5 Mbit/s of traffic 150.5 arrive");
    assert_says(&report, "When one hop fails");
}

#[test]
fn a_pinned_plan_keeps_the_network_that_it_was_pinned_on() {
    let mut project = Project::new(scenario(network(SITES), Settings::default()));
    let before = project.scenario.clone();
    project.pinned = Some(planned(&project).1.score.plan());
    project.set_scenario(before.edited(|draft| draft.network.add_hop(2, 3)).unwrap());
    let reopened = Project::from_file(&project.to_file()).unwrap();
    assert_eq!(reopened.pin(), Some((&before, project.pinned.as_ref().unwrap())));
    project.set_scenario(before);
    assert_eq!(project.pinned_on, None);
}

//! Columns that Skyhop has no use for stay with their links, as text.

use crate::hops::hop;
use crate::support::*;
use skyhop_formats::Content;
use skyhop_formats::export::Format;
use skyhop_formats::project::Project;
use skyhop_planner::network::Network;

const KEPT: [(&str, &str); 3] = [("Built", "1e3"), ("Licence", "007"), ("Notes", "=1+1 & <b>")];

#[track_caller]
fn assert_kept(network: &Network) {
    assert_eq!(network.links.len(), 2);
    for link in &network.links {
        assert_eq!(Vec::from_iter(link.own_columns.iter()), KEPT);
    }
}

fn project() -> Project {
    let table = hop(&KEPT.map(|own| own.0).join(","), &KEPT.map(|own| own.1).join(","));
    Project::new(scenario(network(table), Default::default()))
}

#[test]
fn through_a_project_and_a_share_link() {
    let Ok(Content::Project(stored)) = open("a.skyhop", project().to_file()) else { panic!() };
    assert_kept(&stored.scenario.network);
    assert_kept(&Project::from_link(&project().to_link().unwrap()).unwrap().scenario.network);
}

#[test]
fn through_each_export_that_can_be_read() {
    let (model, solution) = planned(&project());
    for format in [Format::Csv, Format::Xlsx, Format::Kml, Format::GeoJson] {
        assert_kept(&network(export(&model, &solution, format)));
    }
    assert_says(&String::from_utf8(export(&model, &solution, Format::Csv)).unwrap(), ",'=1+1");
}

//! Project files and share links.

use crate::support::*;
use base64::Engine;
use skyhop_formats::examples;
use skyhop_formats::project::{Project, is_share_link};
use skyhop_planner::network::{Network, Station};
use skyhop_planner::{Model, Score};
use skyhop_propagation::geometry::LatLon;

fn lecture() -> Project {
    examples::open("lecture").unwrap()
}

fn link_refusal(fragment: &str) -> String {
    Project::from_link(fragment).unwrap_err().to_string()
}

#[test]
fn the_edited_28_link_example_fits_in_1900_characters() {
    let mut project = examples::open("helsinki").unwrap();
    let edited = project.scenario.edited(|draft| {
        let dragged = &mut draft.network.stations[3];
        (dragged.lat_deg, dragged.lon_deg) = (60.196_912_345_678_91, 24.958_712_345_678_9);
        draft.network.links[0].locked = true;
        draft.network.links[5].power_dbw = -21.5;
        draft.settings.set("satellite.range_km", "35786").unwrap();
        draft.settings.set("weights.satellite", "2").unwrap();
    });
    project.scenario = edited.unwrap();
    let (_, solution) = planned(&project);
    (project.plan, project.record) = (Some(solution.score.plan()), solution.record);
    project.view.extend(
        [
            ("tab", "topology"),
            ("colour", "sinr"),
            ("selected", "link:12"),
            ("camera", "60.20051,24.93402,8.25"),
        ]
        .map(|(key, value)| (key.into(), value.into())),
    );

    let link = project.to_link().unwrap();
    assert!(link.len() <= 1900, "{} characters", link.len());
    let opened = Project::from_link(&format!("#{link}")).unwrap();
    assert_eq!(
        Score::of(&Model::new(&opened.scenario, &opened.terrain), &opened.plan.unwrap()),
        solution.score
    );
    assert_eq!(opened.view, project.view);
}

#[test]
fn a_link_cut_anywhere_says_so() {
    let link = lecture().to_link().unwrap();
    for length in 0..link.len() {
        assert_says(&link_refusal(&link[..length]), "cut short");
    }
}

#[test]
fn a_link_survives_the_end_of_a_sentence() {
    let link = lecture().to_link().unwrap();
    assert_eq!(Project::from_link(&format!("{link}). ")).unwrap(), lecture());
    assert!(is_share_link(&link) && !is_share_link("#plan"));
}

#[test]
fn a_newer_version_says_so() {
    assert_says(&link_refusal("p4.AAAA"), "link comes from a newer version");
    assert_says(
        &refusal("a.skyhop", r#"{"format":"skyhop-project","version":4,"links":7}"#),
        "project comes from a newer version",
    );
}

#[test]
fn a_link_that_unpacks_past_the_limit_says_so() {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 3_000_000], 6);
    let payload = base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed);
    assert_says(&link_refusal(&format!("p1.{payload}")), "unpacks past the limit of 2 MB");
}

#[test]
fn terrain_and_large_networks_need_the_project_file() {
    let hills = examples::open("hills").unwrap();
    assert_says(&hills.to_link().unwrap_err(), "depends on terrain");
    let opened = Project::from_file(&hills.to_file()).unwrap();
    let (before, after) = (&hills.terrain.rasters()[0], &opened.terrain.rasters()[0]);
    assert_eq!(
        (after.name(), after.grid(), after.heights_m()),
        (before.name(), before.grid(), before.heights_m())
    );

    let mut rng = fastrand::Rng::with_seed(1);
    let stations =
        (0..2000).map(|_| Station::new("A", LatLon::new(rng.f64(), rng.f64()))).collect();
    let large =
        Project::new(scenario(Network { stations, ..Network::default() }, Default::default()));
    assert_says(&large.to_link().unwrap_err(), "too large for a link");
}

#[test]
fn a_damaged_project_says_why() {
    let file = String::from_utf8(lecture().to_file()).unwrap();
    assert_says(&refusal("a.skyhop", &file[..200]), "damaged or cut short");
    assert_says(&refusal("a.skyhop", file.replace("60.19,", "95,")), "the latitude is 95");
    let misfit =
        file.replace(r#""plan":null"#, r#""plan":{"carriers":[],"links":[3],"dishes_mhz":[]}"#);
    assert_says(&refusal("a.skyhop", misfit), "does not fit its network");
    assert_says(&refusal("a.json", r#"{"type":"Invoice"}"#), "no Skyhop project");
}

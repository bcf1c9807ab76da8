use crate::support::*;
use skyhop_formats::examples::{self, EXAMPLES};
use skyhop_formats::project::Project;
use skyhop_planner::settings::Settings;
use skyhop_planner::{Draft, Scenario};
use skyhop_testkit::{read, repo_path};
use std::path::Path;

#[test]
fn each_example_is_its_table() {
    let mut stale = Vec::new();
    for (example, carriers) in EXAMPLES.iter().zip(["8", "4", "8", "4"]) {
        let draft = Draft {
            name: example.name.into(),
            network: network(read(&repo_path(&format!("examples/{}.csv", example.key)))),
            settings: Settings::default().with("carriers.count", carriers).unwrap(),
            ..Draft::default()
        };
        let wanted = Scenario::new(draft).unwrap();
        if !examples::open(example.key).is_ok_and(|held| held.scenario == wanted) {
            let path =
                Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{}.skyhop", example.key));
            std::fs::write(&path, Project::new(wanted).to_file()).unwrap();
            stale.push(path);
        }
    }
    assert!(stale.is_empty(), "A table has changed. Copy these to crates/formats/data: {stale:?}");
}

#[test]
fn each_example_has_the_links_that_its_name_states() {
    for example in EXAMPLES {
        let links = examples::open(example.key).unwrap().scenario.network.links.len();
        assert_says(example.name, &format!(", {links} links (synthetic)"));
    }
}

#[test]
fn the_hills_change_the_plan() {
    let mut project = examples::open("hills").unwrap();
    project.scenario =
        project.scenario.edited(|draft| draft.settings.set("method", "paper").unwrap()).unwrap();
    let over_hills = planned(&project).1.score;
    project.terrain = Default::default();
    assert!(over_hills.is_legal());
    assert_ne!(over_hills.plan().links, planned(&project).1.score.plan().links);
}

#[test]
fn the_opening_plan_is_the_one_that_the_solvers_find() {
    let mut project = examples::open(EXAMPLES[0].key).unwrap();
    let solution = planned(&project).1;
    project.plan = Some(solution.score.plan());
    project.record = solution.record;
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("opening.skyhop");
    std::fs::write(&path, project.to_file()).unwrap();
    let is_current = examples::opening().is_ok_and(|held| held.to_file() == project.to_file());
    assert!(is_current, "The plan has changed. Copy {path:?} to crates/formats/data");
}

//! Which version of the format a project is written in, and what each holds.

use crate::equipment::{ANTENNAS, RADIOS, equipment};
use crate::support::*;
use skyhop_formats::project::Project;
use skyhop_planner::climate::MapExcerpt;
use skyhop_planner::{Draft, Figures, Plan};

const V2_PROJECT: &[u8] = include_bytes!("../fixtures/v2.skyhop");

fn version(project: &Project) -> u64 {
    let file: serde_json::Value = serde_json::from_slice(&project.to_file()).unwrap();
    file["version"].as_u64().unwrap()
}

#[track_caller]
fn assert_whole(project: &Project) {
    let opened = Project::from_file(&project.to_file()).unwrap();
    assert_eq!((&opened.scenario, &opened.plan), (&project.scenario, &project.plan));
    assert_eq!(opened.pin(), project.pin());
}

#[test]
fn an_old_project_is_paired_and_stays_in_its_version() {
    for (file, expected) in [(crate::fixtures::V1_PROJECT, 1), (V2_PROJECT, 2)] {
        let project = Project::from_file(file).unwrap();
        let links = &project.scenario.network.links;
        assert_eq!(Vec::from_iter(links.iter().map(|link| link.hop)), [1, 1, 2, 2, 3, 3].map(Some));
        assert!(links.iter().all(|link| link.assumed.is_empty()));
        assert_eq!(version(&project), expected);
        assert_whole(&project);
    }
}

#[test]
fn each_new_thing_takes_version_3_and_comes_back() {
    let changes: [fn(&mut Draft); 19] = [
        |draft| draft.network.links[2].is_xpic = true,
        |draft| draft.network.links[2].link_id = Some("007".into()),
        |draft| draft.network.links[2].hop_id = Some("Töölö".into()),
        |draft| draft.network.links[2].radio = Some("R-20".into()),
        |draft| draft.network.links[2].tx_antenna = Some("HP 2".into()),
        |draft| draft.network.links[2].rx_antenna = Some("HP 2".into()),
        |draft| draft.network.links[2].atpc_db = 6.5,
        |draft| draft.network.links[2].target_pct = Some(99.995),
        |draft| draft.network.links[2].measured_dbm = Some(-41.5),
        |draft| draft.network.links[2].min_power_dbw = Some(-40.0),
        |draft| draft.network.links[2].assumed = Figures::all(),
        |draft| draft.network.links[2].fitted = Figures::RX_GAIN,
        |draft| draft.network.stations[1].is_mast_assumed = true,
        |draft| draft.equipment = equipment(RADIOS),
        |draft| draft.network.stations[1].is_ground_assumed = true,
        |draft| draft.equipment = equipment(ANTENNAS),
        |draft| {
            let places = [draft.network.stations[0].place()];
            draft.climate.push(
                MapExcerpt::around("rain.map_mm_h", 1441, &places, |place| place.lat_deg / 3.0)
                    .unwrap(),
            );
        },
        |draft| draft.settings.set("power.changes", "needed").unwrap(),
        |draft| {
            draft.keep_today();
            draft.network.links[0].tx.height_m += 5.0;
        },
    ];
    for (number, change) in changes.into_iter().enumerate() {
        let mut project = Project::from_file(V2_PROJECT).unwrap();
        project.pinned = project.plan.clone();
        let before = project.scenario.clone();
        project.set_scenario(before.edited(change).unwrap());
        assert_eq!(version(&project), 3, "change {number}");
        assert_whole(&project);
        let link = project.to_link().unwrap();
        assert!(link.starts_with("p3."));
        assert_eq!(Project::from_link(&link).unwrap().scenario, project.scenario);

        // The same holds where only the pinned plan's scenario has it.
        project.pinned_on = None;
        project.set_scenario(before);
        assert_eq!(version(&project), 3, "change {number}");
        assert_whole(&project);
    }
}

#[test]
fn a_plan_keeps_its_atpc() {
    let mut project = Project::from_file(V2_PROJECT).unwrap();
    project.plan =
        project.plan.map(|plan| plan.with_atpc([None, Some(4.0), None, None, None, None]));
    assert_eq!(version(&project), 3);
    assert_whole(&project);
}

#[test]
fn two_hops_that_look_like_one_stay_two() {
    let mut project = Project::from_file(V2_PROJECT).unwrap();
    let doubled = project.scenario.edited(|draft| {
        draft.network.links.clear();
        draft.network.add_hop(0, 1);
        draft.network.add_hop(0, 1);
    });
    project = Project::new(doubled.unwrap());
    project.plan = Some(Plan::in_use(&project.scenario));
    assert_eq!(Project::from_file(&project.to_file()).unwrap().scenario.hops().all().len(), 2);
}

#[test]
fn damage_to_the_new_parts_says_why() {
    let project = Project::from_file(V2_PROJECT).unwrap();
    let scenario = project.scenario.edited(|draft| {
        draft.equipment = equipment(RADIOS);
        draft.network.links[0].assumed = Figures::POWER;
        draft.keep_today();
    });
    let file = String::from_utf8(Project::new(scenario.unwrap()).to_file()).unwrap();
    for (sound, damaged, cause) in [
        ("-87.5", "87.5", "a threshold in dBm is 87.5"),
        ("\"hop\":[1,", "\"hop\":[", "columns of its links differ in length"),
        ("[\"power_dbw\"", "[\"tilt_deg\"", "needs \"tilt_deg\", from a newer version"),
    ] {
        assert_says(&refusal("a.skyhop", file.replace(sound, damaged)), cause);
    }
}

//! Floors and planned powers, in tables and in projects.

use crate::support::*;
use skyhop_formats::Content;
use skyhop_formats::export::Format;
use skyhop_formats::project::Project;
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Model, Score};
use skyhop_testkit::{assert_close, read, shared_path};

const TABLE: &str = "\
tx_name,tx_lat,tx_lon,rx_name,rx_lat,rx_lon,tx_gain_dbi,rx_gain_dbi,power_dbw,freq_mhz,bandwidth_mhz,max_power_dbw,min_sinr_db,required_mbps
=A,60,25,B,60.01,25,38,38,-20,17755,55,-14,30,
B,60.01,25,=A,60,25,38,38,-20,18765,55,,,200
C,61,25,D,61.01,25,38,38,-20,17810,55,,,
D,61.01,25,C,61,25,38,38,-20,18820,55,,,
";

fn project() -> Project {
    Project::new(scenario(network(TABLE), Settings::new(Preset::Operator)))
}

#[test]
fn floors_and_powers_come_back_from_the_link_table() {
    let (model, solution) = planned(&project());
    let back = network(export(&model, &solution, Format::Csv)).whole().links;
    assert_eq!((back[0].max_power_dbw, back[0].min_sinr_db), (Some(-14.0), Some(30.0)));
    assert_eq!((back[1].required_mbps, back[2].min_sinr_db), (Some(200.0), None));
    assert!(back[0].power_dbw < -21.0);
    for (link, own) in back.iter().enumerate() {
        assert_close(own.power_dbw, solution.score.power_dbw(&model.scenario, link), 1e-9);
    }
}

#[test]
fn a_project_keeps_floors_and_planned_powers() {
    let mut project = project();
    let score = planned(&project).1.score;
    project.plan = Some(score.plan());
    let back = Project::from_link(&project.to_link().unwrap()).unwrap();
    assert_eq!(back, project);
    let model = Model::new(&back.scenario, &back.terrain);
    assert_eq!(Score::of(&model, &back.plan.unwrap()).links, score.links);
}

#[test]
fn the_change_list_leads_with_the_retunes_and_keeps_names_as_text() {
    let (model, solution) = planned(&project());
    let list = String::from_utf8(export(&model, &solution, Format::ChangesCsv)).unwrap();
    let retunes = list.lines().skip(1).map(|line| line.contains(",retune,no,55,"));
    assert_eq!(Vec::from_iter(retunes)[..3], [true, true, false], "{list}");
    assert!(list.contains("=A") && !list.contains("\n=A") && !list.contains(",=A"), "{list}");
}

#[test]
fn a_floor_or_a_rate_that_cannot_be_meant_is_refused() {
    assert_says(&refusal("a.csv", TABLE.replace(",200", ",-200")), "required_mbps");
    assert_says(&refusal("a.csv", TABLE.replace("-14,30", "-14,high")), "min_sinr_db");
}

#[test]
#[ignore = "needs ../shared"]
fn the_live_network_keeps_its_floors_in_less_than_the_annealers_spectrum() {
    let changes = [("propagation.gas", "off"), ("rules.polarization", "off"), ("effort", "quick")];
    let settings = changes
        .into_iter()
        .fold(Settings::new(Preset::Operator), |own, (key, value)| own.with(key, value).unwrap());
    let network = network(read(&shared_path("networks/gothenburg-live.csv")));
    let (model, solution) = planned(&Project::new(scenario(network, settings)));
    assert_eq!(solution.score.violations, []);
    assert!(solution.score.terrestrial.spectrum_mhz <= 1002.0);
    for (link, reception) in model.scenario.network.links.iter().zip(&solution.score.links) {
        assert!(reception.as_ref().unwrap().sinr_db >= link.min_sinr_db.unwrap());
    }
}

#[test]
#[ignore = "needs ../shared"]
fn best_equals_exact_on_the_hard_projects() {
    for number in [9, 56, 57, 66, 137, 194, 207] {
        let file = read(&shared_path(&format!("faults/hard-{number}.skyhop")));
        let Ok(Content::Project(project)) = open("hard.skyhop", file) else { panic!("{number}") };
        let [best, exact] = ["best", "exact"].map(|method| {
            let scenario =
                project.scenario.edited(|own| own.settings.set("method", method).unwrap());
            planned(&Project::new(scenario.unwrap())).1
        });
        assert!(exact.record.is_proven && best.score.is_legal(), "{number}");
        assert_close(best.score.total_mbps(), exact.score.total_mbps(), 1e-3);
    }
}

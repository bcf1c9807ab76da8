//! Other bands and feeder losses, in tables and in projects.

use crate::support::*;
use skyhop_formats::export::Format;
use skyhop_formats::project::Project;
use skyhop_planner::network::Network;
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Model, Plan, Score};

const MIXED: &str = "\
tx_name,tx_lat,tx_lon,rx_name,rx_lat,rx_lon,power_dbw,freq_mhz,bandwidth_mhz,band_ghz,tx_loss_db,rx_loss_db
C,60.02,25,A,60,25,-20,22022,28,,,
A,60,25,B,60.01,25,-20,17755,55,,1.5,2.5
A,60,25,D,60,25.02,-20,,,38,,
A,60,25,E,60,24.98,-20,72125,2000,,,
";

fn project(preset: Preset) -> Project {
    Project::new(scenario(network(MIXED), Settings::new(preset)))
}

#[test]
fn a_links_band_is_that_of_its_frequency_or_else_of_its_column() {
    let links = network(MIXED).whole().links;
    assert_eq!(
        Vec::from_iter(links.iter().map(|link| link.band().ghz())),
        [23.0, 18.0, 38.0, 80.0]
    );
    assert_eq!((links[1].power_dbw, links[1].tx_loss_db, links[1].rx_loss_db), (-20.0, 1.5, 2.5));
    assert_eq!(network(MIXED).links.len(), 1);
    assert_eq!(network(MIXED.replace("power_dbw", "Power (dBW)")), network(MIXED));
    assert_says(
        &refusal("a.csv", MIXED.replace(",38,", ",Ka,")),
        "expected a band from 6 to 86 GHz",
    );
}

#[test]
fn a_width_with_no_unit_is_in_mhz_where_the_band_has_such_widths() {
    let links = network(MIXED.replace("bandwidth_mhz", "bandwidth")).whole().links;
    assert_eq!(links[3].bandwidth_mhz, Some(2000.0));
}

#[test]
fn a_faulty_row_of_another_band_stops_only_those_who_plan_it() {
    let import = import(MIXED.replace("-20,22022", "loud,22022"));
    assert_eq!(import.faults.0, []);
    assert_says(&import.other_band_faults.to_string(), "Row 2, column power_dbw");
    assert_notes(&import, "Left out, as faulty and outside 17.7–19.7 GHz: 1 row");
}

#[test]
fn another_tools_power_is_at_the_radio() {
    let table = "\
Lat A,Lon A,Tx power A (dBm),Feeder loss A (dB),Branching loss A (dB),Lat B,Lon B,Tx power B (dBm),Feeder loss B (dB),Loss (dB)
60,25,18,1.5,3,60.01,25,20,0.5,131";
    let figures =
        network(table).links.into_iter().map(|own| [own.power_dbw, own.tx_loss_db, own.rx_loss_db]);
    assert_eq!(Vec::from_iter(figures), [[-16.5, 4.5, 0.5], [-10.5, 0.5, 4.5]]);
    assert_notes(&import(table), "is taken as the power at the radio");
}

#[test]
fn the_link_table_loads_back_to_the_same_score() {
    let (model, solution) = planned(&project(Preset::Operator));
    let table = export(&model, &solution, Format::Csv);
    let header = "tx_loss_db,rx_loss_db,band_ghz,length_km,azimuth_deg,eirp_dbm,modulation,fade_margin_db,availability_pct";
    assert_says(&String::from_utf8_lossy(&table), header);
    // An antenna of 38 dBi, and 30 dB from dBW to dBm.
    let eirp_dbm = solution.score.power_dbw(&model.scenario, 1) + 68.0;
    assert_says(&String::from_utf8_lossy(&table), &format!(",1.5,2.5,18,1.114,0.0,{eirp_dbm:.1},"));
    assert_eq!(import(&table).notices, [""; 0]);
    let back = scenario(network(&table), Settings::new(Preset::Operator));
    assert_eq!(
        Score::of(&Model::new(&back, &Default::default()), &Plan::in_use(&back)).links,
        solution.score.links
    );
}

#[test]
fn a_project_keeps_every_band_under_every_preset() {
    for preset in [Preset::Paper, Preset::Field, Preset::Operator] {
        let mut project = project(preset);
        project.plan = Some(planned(&project).1.score.plan());
        let link = project.to_link().unwrap();

        assert_eq!(Project::from_link(&link).unwrap(), project);
        // The hops that are planned are numbered from 1, whatever is set aside.
        let unnumbered = |network: &Network| {
            let mut whole = network.whole();
            whole.links.iter_mut().for_each(|link| link.hop = None);
            whole
        };
        assert_eq!(unnumbered(&project.scenario.network), unnumbered(&network(MIXED)));
    }
}

#[test]
fn version_1_is_written_while_it_holds_everything() {
    let mut project = skyhop_formats::examples::open("lecture").unwrap();
    assert!(project.to_link().unwrap().starts_with("p2."), "it has traffic");
    let without_traffic = project.scenario.edited(|own| {
        for station in &mut own.network.stations {
            station.gateway = None;
            station.demand_mbps = None;
        }
    });
    project.scenario = without_traffic.unwrap();
    assert!(project.to_link().unwrap().starts_with("p1."));
    project.scenario = project
        .scenario
        .edited(|own| own.settings.set("interference.mask", "4H").unwrap())
        .unwrap();
    assert!(project.to_link().unwrap().starts_with("p2."));
}

#[test]
fn a_damaged_or_later_version_2_says_why() {
    let file = String::from_utf8(project(Preset::Operator).to_file()).unwrap();
    let refused = |from: &str, to: &str| refusal("a.skyhop", file.replacen(from, to, 1));
    assert_says(
        &refused(r#""needs":[]"#, r#""needs":["storms"]"#),
        "needs \"storms\", from a newer version",
    );
    assert_says(
        &refused(r#""power_dbw":["#, r#""power_dbw":[1,"#),
        "columns of its links differ in length",
    );
    assert_says(&refused(r#""station":["#, r#""station":[9"#), "station");
}

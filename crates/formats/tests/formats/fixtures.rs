//! Files that each version of the format wrote. They are never written again: every release must open
//! them to the figures that they had on the day.

use skyhop_formats::project::Project;
use skyhop_planner::settings::{Preset, Settings, Spec};
use skyhop_planner::{Band, Draft, Figures, Model, Score};
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::terrain::Sample;
use skyhop_testkit::assert_close;

pub const V1_PROJECT: &[u8] = include_bytes!("../fixtures/v1.skyhop");

fn score(project: &Project) -> Score {
    Score::of(&Model::new(&project.scenario, &project.terrain), project.plan.as_ref().unwrap())
}

#[test]
fn the_version_1_project_keeps_its_contents() {
    let project = Project::from_file(V1_PROJECT).unwrap();
    let (scenario, network) = (&project.scenario, &project.scenario.network);
    assert_eq!((scenario.settings.preset(), scenario.settings.rain_mm_h), (Preset::Field, 42.0));
    assert_eq!(network.link_name(0), "Hub → Töölö");
    assert_eq!(
        network.links.iter().map(|link| link.locked).collect::<Vec<_>>(),
        [true, true, false, false, false, false]
    );
    assert_eq!(scenario.antennas[0].co_polar.points(), [(0.0, 0.0), (10.0, -25.0), (180.0, -60.0)]);
    assert_eq!(project.terrain.rasters()[0].heights_m()[..5], [10.0, 12.0, 14.0, 16.0, 20.0]);
    assert_eq!(project.terrain.sample(LatLon::new(60.17, 24.99)), Sample::Void);
    assert_eq!(project.pinned.unwrap().links[4].unwrap().freq_mhz, 19040.0);
    assert_eq!(project.view["note"], "version 1");
}

#[test]
fn the_version_1_project_keeps_its_figures() {
    let score = score(&Project::from_file(V1_PROJECT).unwrap());
    let receptions: Vec<_> = score.links.iter().flatten().chain(&score.dishes).collect();
    let sinrs_db = [52.058, 52.550, 54.122, 55.609, 58.661, 57.164, 10.228, 10.231];
    assert_eq!((receptions.len(), score.is_legal()), (sinrs_db.len(), true));
    receptions
        .iter()
        .zip(sinrs_db)
        .for_each(|(reception, sinr_db)| assert_close(reception.sinr_db, sinr_db, 0.001));
    assert_close(receptions[0].fading.unwrap().rain_001_db, 7.619, 0.001);
    assert_close(score.total_mbps(), 3465.048, 0.001);
}

#[test]
fn the_version_1_link_keeps_its_figures() {
    let project = Project::from_link(include_str!("../fixtures/v1.link")).unwrap();
    let (settings, score) = (&project.scenario.settings, score(&project));
    assert_eq!((settings.preset(), settings.range_km), (Preset::Paper, Some(35786.0)));
    assert_eq!((score.links.len(), score.is_legal()), (28, true));
    assert_close(score.terrestrial.rate_mbps, 27_917.754, 0.001);
    assert_close(score.satellite.rate_mbps, 645.469, 0.001);
    assert_close(project.record.bound_mbps.unwrap(), 28_611.496, 0.001);
}

/// A project stores only its changes, so a new default would alter every saved plan.
#[test]
fn the_presets_keep_their_version_1_values() {
    for line in include_str!("../fixtures/v1-presets.txt").lines().skip(1) {
        let key = line.split('|').next().unwrap();
        let [paper, field] = [Preset::Paper, Preset::Field]
            .map(|preset| Spec::find(key).expect(key).value_in(&Settings::new(preset)));
        assert_eq!(format!("{key}|{paper}|{field}"), line);
    }
}

#[test]
fn the_version_2_project_keeps_its_contents_and_figures() {
    let project = Project::from_file(include_bytes!("../fixtures/v2.skyhop")).unwrap();
    let Draft { network, settings, .. } = &*project.scenario;
    assert_eq!(
        (settings.preset(), settings.rain_mm_h, settings.mask.name()),
        (Preset::Operator, 42.0, "4H")
    );
    assert_eq!((settings.power_limits, settings.xpif_db), (true, Some(20.0)));
    assert_eq!(
        Vec::from_iter(network.links.iter().map(|link| link.band().ghz())),
        [18.0, 18.0, 23.0, 23.0, 38.0, 38.0]
    );
    assert_eq!(
        (network.links[0].tx_loss_db, network.links[0].rx_loss_db, network.links[0].locked),
        (1.5, 2.5, true)
    );
    assert_eq!((network.links[4].freq_mhz, network.dish_stations()), (None, vec![0]));
    let score = score(&project);
    assert!(score.is_legal());
    assert_close(score.links[0].as_ref().unwrap().sinr_db, 53.536, 0.001);
    assert_close(score.total_mbps(), 2817.324, 0.001);
}

#[test]
fn the_version_2_link_keeps_what_is_set_aside() {
    let project = Project::from_link(include_str!("../fixtures/v2.link")).unwrap();
    let network = &project.scenario.network;
    assert_eq!((project.scenario.settings.preset(), network.links.len()), (Preset::Field, 2));
    assert_eq!(network.whole().link_name(5), "Kumpula → Hub");
    assert_close(score(&project).total_mbps(), 1204.524, 0.001);
}

#[test]
fn the_version_3_project_and_link_keep_their_contents() {
    let project = Project::from_file(include_bytes!("../fixtures/v3.skyhop")).unwrap();
    assert_eq!(Project::from_link(include_str!("../fixtures/v3.link")).unwrap(), project);
    let scenario = &project.scenario;
    let hops = scenario.hops().all();
    assert_eq!(Vec::from_iter(hops.iter().map(|hop| hop.configuration())), ["2+0 XPIC", "1+0"]);

    let link = &scenario.network.links[0];
    let names = [&link.link_id, &link.hop_id, &link.radio, &link.tx_antenna]
        .map(|name| name.as_deref().unwrap());
    assert_eq!(names, ["L-1", "Harbour", "Synthetic R18", "Synthetic 0.6 m"]);
    assert_eq!(
        (link.atpc_db, link.target_pct, link.measured_dbm, link.min_power_dbw),
        (4.0, Some(99.995), Some(-42.0), Some(-28.0))
    );
    let guessed = &scenario.network.links[4];
    assert_eq!((guessed.assumed, guessed.fitted), (Figures::HEIGHTS, Figures::GAINS));
    assert!(scenario.network.stations[2].is_mast_assumed);

    let radio = scenario.equipment.radio("Synthetic R18", Band::SHARED, 56.0).unwrap();
    assert_eq!(
        (radio.modes[3].threshold_dbm, radio.modes[3].tx_max_dbm, radio.xpif_db),
        (-57.0, Some(17.0), Some(20.0))
    );
    assert_eq!(scenario.equipment.antennas[2].pattern.as_deref(), Some("etsi-4"));
    assert_eq!((link.tx.height_m, scenario.today().network.links[0].tx.height_m), (60.0, 55.0));
    assert_eq!(scenario.climate[0].samples(), [(3_227_104, 31.5)]);
    assert_eq!(project.plan.unwrap().atpc_db(1), Some(6.0));
}

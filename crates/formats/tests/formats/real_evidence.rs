//! Measured levels and gaps in the terrain, in whole files.

use crate::support::*;
use skyhop_formats::Content;
use skyhop_formats::export::tables;
use skyhop_planner::advice::fit_gains;
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Model, Plan, Scenario, Solution};
use skyhop_propagation::terrain::Terrain;
use skyhop_testkit::{assert_close, read, shared_path};

fn operated(path: &str) -> Scenario {
    scenario(network(read(&shared_path(path))), Settings::new(Preset::Operator))
}

fn terrain(path: &str) -> Terrain {
    let Ok(Content::Terrain(rasters)) = open(path, read(&shared_path(path))) else {
        panic!("{path} is no terrain")
    };
    let mut terrain = Terrain::default();
    rasters.into_iter().for_each(|raster| terrain.add(raster));
    terrain
}

fn in_use(model: &Model) -> Solution {
    Solution::of_plan(model, &Plan::in_use(&model.scenario))
}

#[test]
#[ignore = "needs ../shared"]
fn a_void_and_an_edge_block_no_clear_valley() {
    let scenario = operated("gis/void-and-edge-hops.csv");
    let [holed, whole] = ["gis/void-and-edge.tif", "gis/void-and-edge-plain.tif"]
        .map(|path| Model::new(&scenario, &terrain(path)));
    let solution = in_use(&holed);
    assert_eq!(solution.score.levels_dbm, in_use(&whole).score.levels_dbm);
    assert_eq!(solution.score.unknown_ground, [0, 1, 2, 3]);
    for link in 0..4 {
        let inspection = solution.score.inspect(&holed, link).unwrap();
        let words = tables::clearance_in_words(&scenario, link, inspection.path.as_ref().unwrap());
        assert_says(&words.unwrap(), "neither clear nor blocked");
        assert!(!tables::reason(&scenario, &solution, &inspection).contains("blocks"));
    }
}

#[test]
#[ignore = "needs ../shared"]
fn gothenburgs_fitted_gains_give_its_measured_levels() {
    let (scenario, fit) =
        fit_gains(&operated("registers/openmrg-gothenburg.csv"), &Terrain::default()).unwrap();
    // Of its 364 hops, 7 have no power.
    assert!(fit.fitted_hops() >= 350, "{:?}", fit.in_words(&scenario));
    let checks = in_use(&Model::new(&scenario, &Terrain::default())).level_checks(&scenario);
    for check in checks.iter().filter(|check| !scenario.network.links[check.link].fitted.is_empty())
    {
        assert_close(check.difference_db(), 0.0, 0.011);
    }
}

//! Voids and the edge of the terrain.

use crate::support::*;
use skyhop_planner::score::{Cause, PathView, Sight};
use skyhop_planner::{Model, Plan, Scenario, Solution};
use skyhop_propagation::terrain::{Grid, Raster, Terrain};
use skyhop_testkit::assert_close;

const ROW_M: f64 = 100.0;

/// A hop due north between two summits of 900 m, over `ground_m` at each km from the first.
/// The terrain ends after `covered_km`.
fn assessed(
    length_km: f64,
    covered_km: f64,
    ground_m: impl Fn(f64) -> f32,
) -> (Scenario, Solution, PathView) {
    with_far_ground(Some(900.0), length_km, covered_km, ground_m)
}

fn with_far_ground(
    far_ground_m: Option<f64>,
    length_km: f64,
    covered_km: f64,
    ground_m: impl Fn(f64) -> f32,
) -> (Scenario, Solution, PathView) {
    let mut network = layout(&[[0.0, 0.0], [0.0, 1e3 * length_km]], &[[0, 1]]);
    license(&mut network, 0, [17_975.0, 18_985.0], 55.0);
    network.stations[0].ground_m = Some(900.0);
    network.stations[1].ground_m = far_ground_m;
    network.links.iter_mut().for_each(|link| [link.tx.height_m, link.rx.height_m] = [6.0; 2]);
    let (rows, step_deg) = ((1e3 * covered_km / ROW_M) as usize + 1, ROW_M / 111_412.0);
    let north_deg = 60.0 + step_deg * (rows - 1) as f64;
    let grid = Grid {
        north_deg,
        west_deg: 24.99,
        lat_step_deg: step_deg,
        lon_step_deg: 0.01,
        columns: 3,
        rows,
    };
    let heights_m = (0..rows).rev().flat_map(|row| [ground_m(row as f64 * ROW_M / 1e3); 3]);
    let mut terrain = Terrain::default();
    terrain.add(Raster::new("valley".into(), grid, heights_m.collect()).unwrap());
    let model = Model::new(&Scenario::new(draft(&network, "preset=operator")).unwrap(), &terrain);
    let solution = Solution::of_plan(&model, &Plan::in_use(&model.scenario));
    let path = solution.score.inspect(&model, 0).unwrap().path.unwrap();
    (model.scenario, solution, path)
}

fn valley_with_a_void(km: f64) -> f32 {
    if (8.0..14.0).contains(&km) { f32::NAN } else { 500.0 }
}

#[test]
fn a_void_and_the_edge_are_neither_clear_nor_blocked() {
    let (_, whole, path) = assessed(22.0, 23.0, |_| 500.0);
    assert_eq!((path.sight(), &whole.score.unknown_ground[..]), (Sight::Clear, &[][..]));
    let cases = [
        (assessed(22.0, 23.0, valley_with_a_void), [8.0, 14.0]),
        (assessed(22.0, 9.0, |_| 500.0), [9.0, 22.0]),
    ];
    for ((scenario, solution, path), gap_km) in cases {
        assert_eq!((path.sight(), path.gaps_km().len()), (Sight::Unknown, 1));
        (0..2).for_each(|side| assert_close(path.gaps_km()[0][side], gap_km[side], 0.15));
        assert_eq!(path, path.clone());
        // The line between the summits would take some 14 dB.
        assert_eq!(solution.score.levels_dbm, whole.score.levels_dbm);
        let verdict = solution.evidence(&scenario).verdict(&scenario).join(" ");
        assert!(verdict.contains("not known under 2 links"), "{verdict}");
    }
}

#[test]
fn a_ridge_that_is_known_blocks_whatever_the_void_holds() {
    let ridge = |km: f64| if (3.0..3.5).contains(&km) { 950.0 } else { valley_with_a_void(km) };
    let (_, solution, path) = assessed(22.0, 23.0, ridge);
    assert_eq!(path.sight(), Sight::Blocked);
    assert_eq!(solution.score.impairments[0].cause, Cause::Blocked);
}

#[test]
fn a_link_that_fails_only_by_what_bridges_a_gap_is_not_called_blocked() {
    // Nothing is known between the summits, and the earth's bulge of 47 m lifts the line between them.
    let (_, solution, path) = assessed(56.0, 57.0, |_| f32::NAN);
    assert_eq!((path.sight(), path.least_clearance()), (Sight::Unknown, None));
    assert_eq!(solution.score.impairments[0].cause, Cause::UnknownGround);
    let mut remedies = solution.remedies.iter().flatten();
    assert!(!remedies.any(|remedy| matches!(remedy, skyhop_planner::outcome::Remedy::Masts(_))));
}

#[test]
fn a_station_off_the_terrain_does_not_make_the_known_ground_an_obstacle() {
    // Sea level stands in at the far end, which takes the ray under the plateau.
    let (_, solution, path) = with_far_ground(None, 22.0, 15.0, |_| 800.0);
    assert_eq!(path.sight(), Sight::Unknown);
    assert_eq!(solution.score.impairments[0].cause, Cause::UnknownGround);
}

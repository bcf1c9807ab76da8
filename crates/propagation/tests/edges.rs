//! The edge that is found from a few samples, against that of the whole profile.

use fastrand::Rng;
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::p526::{Bullington, Terminals};
use skyhop_propagation::terrain::{Grid, ProfileEnd, Raster, Terrain};
use skyhop_testkit::assert_close;

/// Hills with spikes and voids, 0.2° across.
fn hills(rng: &mut Rng, west_deg: f64, side: usize) -> Raster {
    let step_deg = 0.2 / (side - 1) as f64;
    let grid = Grid {
        north_deg: 60.2,
        west_deg,
        lat_step_deg: step_deg,
        lon_step_deg: step_deg,
        columns: side,
        rows: side,
    };
    let height_m = |cell: usize| {
        let [row, column] = [cell / side, cell % side].map(|own| own as f32 / side as f32);
        match rng.u16(..400) {
            0 => f32::NAN,
            1 => 150.0,
            _ => 30.0 + 25.0 * (9.0 * row).sin() * (13.0 * column).cos() + 4.0 * rng.f32(),
        }
    };
    Raster::new("hills".into(), grid, (0..side * side).map(height_m).collect()).unwrap()
}

#[test]
fn the_loss_is_that_of_the_whole_profile() {
    let mut rng = Rng::with_seed(1);
    let mut terrain = Terrain::default();
    terrain.add(hills(&mut rng, 25.0, 201));
    terrain.add(hills(&mut rng, 25.15, 67));
    let mut clear_and_blocked = [0, 0];
    for _ in 0..2000 {
        let [from, to] = [(); 2].map(|()| ProfileEnd {
            place: LatLon { lat_deg: 59.98 + 0.24 * rng.f64(), lon_deg: 24.98 + 0.4 * rng.f64() },
            ground_m: 60.0 * rng.f64(),
        });
        let terminals =
            Terminals { htg_m: 90.0 * rng.f64(), hrg_m: 90.0 * rng.f64(), ae_km: 8495.0 };
        let whole = terrain.profile(from, to).map(|own| Bullington::over(&own.points, terminals));
        let found = terrain.edge(from, to, terminals, 6.0);
        assert_eq!(found.is_some(), whole.is_some());
        if let Some((found, whole)) = found.zip(whole) {
            for f_ghz in [6.0, 80.0] {
                assert_close(found.loss(f_ghz).0, whole.loss(f_ghz).0, 1e-9);
            }
            clear_and_blocked[usize::from(whole.loss(6.0).0 > 0.0)] += 1;
        }
    }
    assert!(clear_and_blocked.iter().all(|&count| count > 300), "{clear_and_blocked:?}");
}

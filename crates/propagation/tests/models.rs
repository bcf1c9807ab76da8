//! Published single figures and cases worked by hand. These need no outside data.

use skyhop_propagation::envelope::{Envelope, EnvelopeError};
use skyhop_propagation::geometry::{LatLon, geostationary};
use skyhop_propagation::p526::{Bullington, ProfilePoint, Terminals, fresnel_radius_m};
use skyhop_propagation::spot_beam::SpotBeam;
use skyhop_propagation::terrain::{Grid, ProfileEnd, Raster, Sample, Terrain};
use skyhop_propagation::units::{Db, Dbi};
use skyhop_propagation::{Aperture, f699, f1245, p525, p530, p676, p838, s465};
use skyhop_testkit::assert_close;

#[test]
fn patterns_give_the_worked_examples() {
    let link = Aperture::from_gain(Dbi(38.0));
    assert_close(link.main_lobe_edge_deg(), 2.226, 0.001);
    assert_close(f1245::gain(&link, 1.0).0, 35.32, 0.01);
    assert_close(f1245::gain(&link, 180.0).0, -10.58, 0.01);
    assert_close(f699::gain(&link, 10.0).0, 11.85, 0.01);
    assert_close(f699::gain(&link, 90.0).0, -5.15, 0.01);
    let dish = Aperture::from_gain(Dbi(42.1));
    assert_close(s465::gain(&dish, 1.0).0, 35.21, 0.01);
    assert_close(s465::gain(&dish, 10.0).0, 7.0, 0.01);
    assert_eq!(Aperture::new(Dbi(20.0), 100.0), None);
}

#[test]
fn polarisation_is_pure_in_the_main_lobe_and_lost_behind() {
    let link = Aperture::from_gain(Dbi(38.0));
    assert_eq!(
        [0.0, 2.0, 48.0, 180.0].map(|phi| link.polarization_purity(phi)),
        [1.0, 1.0, 0.0, 0.0]
    );
    assert_close(link.polarization_purity((2.226_f64 * 48.0).sqrt()), 0.5, 0.001);
}

#[test]
fn losses_give_the_published_figures() {
    assert_close(p525::loss(1.0, 1.0).0, 92.447783, 1e-6);
    let air = p676::Atmosphere { pressure_hpa: 1013.0, temperature_c: 15.0, vapour_g_m3: 7.5 };
    assert_close(air.attenuation_db_km(18.7), 0.074, 0.0005);
    assert_close(air.slant_loss(19.7, 90.0).0, 0.231, 0.0005);
    assert_close(p838::Coefficients::new(18.0, 0.0, p838::HORIZONTAL_DEG).k, 0.07078, 1e-5);
    assert_close(p838::Coefficients::new(18.0, 0.0, p838::VERTICAL_DEG).alpha, 1.0025, 1e-5);
    assert_close(fresnel_radius_m(18.0, 5.0, 5.0), 17.3 * (25.0_f64 / 180.0).sqrt(), 0.01);
}

#[test]
fn no_rain_means_no_outage() {
    let dry = p530::Rain::new(5.0, 18.0, 0.0, 0.0);
    assert_eq!((dry.fade(0.01), dry.exceeded_pct(Db(1.0))), (Db(0.0), 0.0));
}

#[test]
fn a_grazing_edge_costs_12_4_db() {
    let profile =
        [(0.0, 0.0), (0.5, 10.0), (1.0, 0.0)].map(|(d_km, h_m)| ProfilePoint { d_km, h_m });
    let edge =
        Bullington::over(&profile, Terminals { htg_m: 10.0, hrg_m: 10.0, ae_km: f64::INFINITY });
    assert_close(edge.loss(18.0).0, 12.4, 0.05);
}

#[test]
fn the_smooth_earth_closed_form_is_the_limit_of_a_sloping_profile() {
    let heights_m = [0.5, 3.0, 10.0, 48.0, 400.0];
    for d_km in [0.3, 2.0, 9.0, 20.0, 28.0, 45.0, 80.0, 300.0] {
        let point = |step: i32| {
            // Denser towards the ends, where a low antenna has its horizon.
            let t = 0.5 - 0.5 * (f64::from(step) / 4000.0 * std::f64::consts::PI).cos();
            ProfilePoint { d_km: t * d_km, h_m: 20.0 + 90.0 * t }
        };
        let profile: Vec<_> = (0..=4000).map(point).collect();
        for (htg_m, hrg_m) in heights_m.iter().flat_map(|&a| heights_m.map(|b| (a, b))) {
            let terminals = Terminals { htg_m, hrg_m, ae_km: 8494.667 };
            let closed_db = Bullington::over_smooth_earth(d_km, terminals).loss(18.0).0;
            assert_close(closed_db, Bullington::over(&profile, terminals).loss(18.0).0, 0.005);
        }
    }
}

#[test]
fn contours_lie_where_the_beam_has_that_gain() {
    let helsinki = LatLon::new(60.17, 24.94);
    let beam = SpotBeam::new(geostationary(13.0), helsinki, 0.2);
    let centre = helsinki.at_altitude(0.0);
    for place in beam.contour(Db(3.0103), 12) {
        let point = place.unwrap().at_altitude(0.0);
        assert_close(beam.relative_gain(point).0, -3.0103, 1e-6);
        assert_close((point - beam.satellite).angle_to_deg(centre - beam.satellite), 0.2, 1e-5);
    }
    assert_close(beam.centre().unwrap().lat_deg, 60.17, 1e-9);
    let over_the_limb = SpotBeam::new(geostationary(13.0), LatLon::new(79.0, 13.0), 0.2);
    assert!(over_the_limb.contour(Db(3.0), 12).contains(&None));
}

#[test]
fn an_envelope_joins_its_points_and_keeps_its_steps() {
    let envelope =
        Envelope::try_from(vec![(0.0, 0.0), (10.0, -30.0), (10.0, -40.0), (90.0, -60.0)]).unwrap();
    assert_eq!(
        [0.0, 5.0, 10.0, 50.0, 170.0].map(|phi| envelope.level(phi).0),
        [0.0, -15.0, -30.0, -50.0, -60.0]
    );
    assert_eq!(Envelope::try_from(vec![(5.0, 0.0), (1.0, -3.0)]), Err(EnvelopeError::Angle(1.0)));
}

fn terrain(north_deg: f64, west_deg: f64, heights_m: [f32; 9]) -> Terrain {
    let grid =
        Grid { north_deg, west_deg, lat_step_deg: 0.01, lon_step_deg: 0.01, columns: 3, rows: 3 };
    let mut terrain = Terrain::default();
    terrain.add(Raster::new("test".into(), grid, heights_m.to_vec()).unwrap());
    terrain
}

fn height_m(terrain: &Terrain, lat_deg: f64, lon_deg: f64) -> f64 {
    match terrain.sample(LatLon::new(lat_deg, lon_deg)) {
        Sample::Height(height_m) => height_m,
        other => panic!("{other:?}"),
    }
}

#[test]
fn heights_are_bilinear_across_both_zero_lines_and_the_date_line() {
    let heights_m = [0.0, 10.0, 20.0, 30.0, 40.0, 50.0, 60.0, 70.0, 80.0];
    let around_zero = terrain(0.01, -0.01, heights_m);
    for (lat, lon, expected_m) in
        [(1.0, -1.0, 20.0), (1.0, 1.0, 30.0), (-1.0, -1.0, 50.0), (-1.0, 1.0, 60.0)]
    {
        assert_close(height_m(&around_zero, lat * 0.005, lon * 0.005), expected_m, 1e-9);
    }
    assert_eq!(around_zero.sample(LatLon::new(0.05, 0.0)), Sample::Outside);
    assert_close(height_m(&terrain(0.01, 179.99, heights_m), 0.0, -179.995), 45.0, 1e-6);
}

#[test]
fn a_profile_keeps_the_given_ends_and_reports_its_gaps() {
    let end = |lon_deg, ground_m| ProfileEnd { place: LatLon::new(0.0, lon_deg), ground_m };
    let hill = terrain(0.01, -0.01, [0.0, 0.0, 0.0, 0.0, 90.0, 0.0, 0.0, 0.0, 0.0]);
    let profile = hill.profile(end(-0.0099, 5.0), end(0.0099, 7.0)).unwrap();
    let heights_m: Vec<f64> = profile.points.iter().map(|point| point.h_m.round()).collect();
    assert_eq!(
        (heights_m, profile.crosses_void, profile.leaves_rasters),
        (vec![5.0, 31.0, 60.0, 90.0, 60.0, 31.0, 7.0], false, false)
    );
    assert!(hill.profile(end(0.0, 5.0), end(0.1, 7.0)).unwrap().leaves_rasters);
    assert_eq!(hill.profile(end(1.0, 5.0), end(1.1, 7.0)), None);

    let holed = terrain(0.01, -0.01, [0.0, 0.0, 0.0, 0.0, -32768.0, 0.0, 0.0, 0.0, 0.0]);
    let profile = holed.profile(end(-0.0099, 5.0), end(0.0099, 7.0)).unwrap();
    assert!(profile.crosses_void);
    // The ground on both sides of the void is at sea level.
    assert_close(profile.points[3].h_m, 0.0, 1e-9);
}

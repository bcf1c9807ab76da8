//! A storm's fades, against integrals worked by hand.

use crate::support::*;
use skyhop_planner::network::{Gateway, Network};
use skyhop_planner::score::Incident;
use skyhop_planner::{Plan, Score, Storm};
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::p838::Coefficients;
use skyhop_testkit::assert_close;

/// P.838-3, Table 5: 18 GHz, vertical.
const K: f64 = 0.07708;
const ALPHA: f64 = 1.0025;

/// A hop of 4 km to the east, whose first link is on 18 GHz, vertical.
fn hop() -> Network {
    let mut network = layout(&[[0.0, 0.0], [4e3, 0.0]], &[[0, 1]]);
    license(&mut network, 0, [18_000.0, 19_010.0], 55.0);
    network
}

fn storm_at([east_m, north_m]: [f64; 2], peak_mm_h: f64) -> Storm {
    Storm::new(layout(&[[east_m, north_m]], &[]).stations[0].place(), peak_mm_h).unwrap()
}

fn clear_and_stormy(network: &Network, changes: &str, storm: Storm) -> [Score; 2] {
    let model = model(network, changes);
    let clear = Score::of(&model, &Plan::in_use(&model.scenario));
    let stormy = clear.in_storm(&model, &storm);
    [clear, stormy]
}

#[test]
fn a_storm_on_the_middle_of_a_hop_fades_it_by_the_closed_form() {
    let [clear, stormy] = clear_and_stormy(&hop(), "preset=field", storm_at([2e3, 0.0], 80.0));
    // Twice the integral of k (80 exp(−d / 2))^α over d from 0 to 2 km.
    let fade_db = 2.0 * K * 80_f64.powf(ALPHA) * 2.0 / ALPHA * (1.0 - (-ALPHA).exp());
    assert_close(stormy.storm_fades_db[0], fade_db, 0.03);
    let [before, after] = [&clear, &stormy].map(|own| own.links[0].clone().unwrap());
    assert_close(before.sinr_db - after.sinr_db, fade_db, 0.03);
    assert_eq!(before.carrier, after.carrier);
    assert!(after.modem_mbps < before.modem_mbps);
}

#[test]
fn a_storm_beside_a_hop_or_past_its_end_fades_it_by_the_sum_of_its_metres() {
    for (centre_m, radius_km) in [([1e3, 700.0], 2.0), ([5.5e3, -300.0], 1.0), ([300.0, 20.0], 0.2)]
    {
        let changes = format!("preset=field storm.radius_km={radius_km}");
        let [_, stormy] = clear_and_stormy(&hop(), &changes, storm_at(centre_m, 120.0));
        let of_metre = |metre: u32| {
            let away_km = (f64::from(metre) + 0.5 - centre_m[0]).hypot(centre_m[1]) / 1e3;
            K * (120.0 * (-away_km / radius_km).exp()).powf(ALPHA) / 1e3
        };
        let fade_db: f64 = (0..4000).map(of_metre).sum();
        assert_close(stormy.storm_fades_db[0], fade_db, 0.005 * fade_db);
    }
}

#[test]
fn a_dish_fades_along_its_slant_path_up_to_the_rain_height() {
    let network = with_dishes(hop(), &[0]);
    let changes = "preset=field rain.height_km=3";
    let [clear, stormy] = clear_and_stormy(&network, changes, storm_at([0.0; 2], 50.0));
    let inspection = clear.inspect(&model(&network, changes), 2).unwrap();
    let (sin, cos) = inspection.elevation_deg.to_radians().sin_cos();
    let f_ghz = clear.dishes[0].carrier.freq_mhz / 1e3;
    let Coefficients { k, alpha } = Coefficients::new(f_ghz, inspection.elevation_deg, 45.0);
    // The dish is 30 m up, and the path leaves the storm's centre at the cosine of its elevation.
    let decay_km = 2.0 / (alpha * cos);
    let fade_db = k * 50_f64.powf(alpha) * decay_km * (1.0 - (-2.97 / sin / decay_km).exp());
    assert_close(stormy.storm_fades_db[2], fade_db, 0.005 * fade_db);
    assert!(stormy.dishes[0].rate_mbps < clear.dishes[0].rate_mbps);
}

#[test]
fn a_storm_far_away_changes_nothing() {
    let storm = Storm::new(LatLon::new(-30.0, 150.0), 200.0).unwrap();
    let [clear, stormy] = clear_and_stormy(&with_dishes(hop(), &[0]), "preset=field", storm);
    assert_eq!((clear.links, clear.dishes), (stormy.links, stormy.dishes));
}

#[test]
fn a_crossing_dips_in_its_middle_and_takes_as_long_as_the_speed_says() {
    let mut network = hop();
    network.stations[0].gateway = Some(Gateway::default());
    let model = model(&network, "preset=field traffic.demand_mbps=200 storm.speed_km_h=60");
    let clear = Score::of(&model, &Plan::in_use(&model.scenario));
    let mut incident = Incident::default();
    incident.storm = Some(storm_at([0.0; 2], 200.0));
    let moments = incident.crossing(&model, &clear).moments;
    let [first, middle, last] = [0, moments.len() / 2, moments.len() - 1].map(|at| moments[at]);
    assert_eq!([first.delivered_mbps, last.delivered_mbps], [200.0; 2]);
    assert!(middle.delivered_mbps < 100.0, "{middle:?}");
    // The hop's 4 km, and 5 km clear of each end.
    assert_close(last.time_min, 14.0, 0.05);
}

#[test]
fn a_storm_that_is_no_number_is_refused() {
    for (text, cause) in [
        ("60,25,heavy", "expected three numbers"),
        ("60,25", "expected three numbers"),
        ("60,25,NaN", "rain rate"),
        ("60,25,-5", "rain rate"),
        ("95,25,50", "latitude"),
        ("60,inf,50", "longitude"),
    ] {
        let message = text.parse::<Storm>().unwrap_err();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

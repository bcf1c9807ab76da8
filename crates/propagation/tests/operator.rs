//! The models that other bands and neighbouring channels need.

use skyhop_propagation::en302217::{AntennaClass, Mask};
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::p676::{Atmosphere, LineByLine};
use skyhop_propagation::units::{Db, Dbi};
use skyhop_propagation::{Aperture, climate, f699, f1245, p530};
use skyhop_testkit::{assert_close, shared_rows};

/// GHz, total hPa, °C and g/m³; then γo and γw in dB/km by `gamma0_exact` and `gammaw_exact` of
/// itur 0.4.0 under P.676-12, which take the pressure of the dry air.
const ITUR_GASES: [[f64; 6]; 11] = [
    [6.0, 1013.0, 15.0, 7.5, 0.007387976, 0.001905371],
    [11.0, 1013.0, 15.0, 7.5, 0.00828032, 0.007506804],
    [22.235, 1013.0, 15.0, 7.5, 0.01302722, 0.1803448],
    [23.0, 1013.0, 15.0, 7.5, 0.01357074, 0.1815944],
    [23.0, 1005.0, 30.0, 20.0, 0.01134436, 0.472321],
    [38.0, 1013.0, 15.0, 7.5, 0.04133696, 0.07381064],
    [60.0, 1013.0, 15.0, 7.5, 14.49905, 0.1535593],
    [73.5, 1013.0, 15.0, 7.5, 0.1511862, 0.2272041],
    [83.5, 1013.0, 15.0, 7.5, 0.05388012, 0.2916319],
    [83.5, 850.0, -10.0, 2.0, 0.05206996, 0.07847551],
    [86.0, 1005.0, 30.0, 20.0, 0.03723585, 0.8606997],
];

#[test]
fn gases_line_by_line_equal_itur_from_6_ghz_to_e_band() {
    for [f_ghz, pressure_hpa, temperature_c, vapour_g_m3, dry, wet] in ITUR_GASES {
        let air = LineByLine::new(&Atmosphere { pressure_hpa, temperature_c, vapour_g_m3 });
        assert_close(air.dry_db_km(f_ghz) / dry, 1.0, 1e-6);
        assert_close(air.wet_db_km(f_ghz) / wet, 1.0, 1e-6);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn gases_line_by_line_equal_the_examples_of_itu() {
    for row in shared_rows("reference/gas_itu_line_by_line.csv") {
        let [temperature_k, vapour_g_m3] = ["t_k", "rho_g_m3"].map(|column| row.number(column));
        let air = LineByLine::new(&Atmosphere {
            pressure_hpa: row.number("p_dry_hpa") + vapour_g_m3 * temperature_k / 216.7,
            temperature_c: temperature_k - 273.15,
            vapour_g_m3,
        });
        row.check_relative("gamma_db_km", air.attenuation_db_km(row.number("f_ghz")), 1e-6);
    }
}

fn rejection_db(share: f64) -> f64 {
    -Db::from_ratio(share).0
}

#[test]
#[ignore = "needs ../shared"]
fn the_etsi_masks_give_the_reference_rejections() {
    let mut checked = 0;
    for row in shared_rows("radio/nfd_vectors.csv") {
        let mask = match row.text("tx_mask").strip_prefix("ETSI ") {
            Some("2") => Mask::CLASS_2,
            Some("4L") => Mask::CLASS_4L,
            Some("4H") => Mask::CLASS_4H,
            Some("5A-8A") => Mask::CLASS_5A,
            Some("5B-8B") => Mask::CLASS_5B,
            _ => continue,
        };
        let [tx_mhz, rx_mhz, offset_mhz] =
            ["tx_width_mhz", "rx_width_mhz", "offset_mhz"].map(|column| row.number(column));
        for offset_mhz in [offset_mhz, -offset_mhz] {
            let total_db = rejection_db(mask.passed_share(tx_mhz, rx_mhz, offset_mhz));
            row.check("total_rejection_db", total_db, 0.05);
        }
        checked += 1;
    }
    assert_eq!(checked, 37);
}

#[test]
fn like_neighbours_are_rejected_alike_at_any_width_and_the_fourth_not_heard() {
    for width_mhz in [3.75, 28.0, 55.0, 2000.0] {
        let leak = |steps: f64| Mask::CLASS_5B.leak(width_mhz, width_mhz, steps * width_mhz);
        assert_eq!((leak(0.0), leak(3.0)), (1.0, 0.0));
        assert_close(rejection_db(leak(1.0)), 37.57, 0.005);
        assert_close(rejection_db(leak(-2.0)), 51.70, 0.005);
    }
}

#[test]
fn the_floor_of_a_mask_is_that_of_its_band() {
    for (f_ghz, second_db) in
        [(6.0, 54.58), (16.9, 54.58), (17.0, 51.70), (30.0, 51.70), (32.0, 46.92)]
    {
        let rejected_db =
            |offset_mhz| rejection_db(Mask::CLASS_5B.in_band(f_ghz).leak(28.0, 28.0, offset_mhz));
        assert_close(rejected_db(56.0), second_db, 0.005);
        assert_close(rejected_db(28.0), 37.6, 0.1);
        assert_eq!(Mask::CLASS_2.in_band(f_ghz), Mask::CLASS_2);
    }
}

#[test]
fn at_e_band_the_side_lobes_run_on_to_120_degrees() {
    let [small, large] = [10.0, 1000.0].map(|x| Aperture::new(Dbi(60.0), x).unwrap());
    // 25 log 100 is 50, and log x is 1 for the small one.
    for (aperture, phi_deg, average_dbi, peak_dbi) in [
        (small, 100.0, -16.0, -8.0),
        (small, 150.0, -18.0, -10.0),
        (large, 100.0, -21.0, -18.0),
        (large, 150.0, -23.0, -20.0),
    ] {
        assert_close(f1245::e_band_gain(&aperture, phi_deg).0, average_dbi, 1e-9);
        assert_close(f699::e_band_gain(&aperture, phi_deg).0, peak_dbi, 1e-9);
        assert_eq!(f699::e_band_gain(&aperture, 47.0), f699::gain(&aperture, 47.0));
    }
}

#[test]
fn antenna_classes_run_straight_between_their_corners() {
    let aperture = Aperture::from_gain(Dbi(38.0));
    let gain = |class: AntennaClass, phi_deg| class.gain(&aperture, phi_deg).0;
    assert_eq!(gain(AntennaClass::CLASS_3, 0.0), 38.0);
    // Half way from 9 dBi at 10° to 2 dBi at 25°.
    assert_close(gain(AntennaClass::CLASS_3, 17.5), 5.5, 1e-9);
    let classes = [AntennaClass::CLASS_2, AntennaClass::CLASS_3, AntennaClass::CLASS_4];
    assert_eq!(classes.map(|class| gain(class, 180.0)), [-20.0, -27.0, -30.0]);
    let discrimination =
        |phi_deg| AntennaClass::CLASS_3.discrimination(&aperture, Db(30.0), phi_deg);
    assert_eq!([0.0, 10.0, 180.0].map(discrimination), [Db(30.0), Db(8.0), Db(4.0)]);
}

#[test]
#[ignore = "needs ../shared"]
fn antenna_classes_pass_through_the_reference_corners() {
    let aperture = Aperture::from_gain(Dbi(45.0));
    for row in shared_rows("radio/antenna_classes.csv") {
        let class = [AntennaClass::CLASS_2, AntennaClass::CLASS_3, AntennaClass::CLASS_4]
            [row.number("etsi_class") as usize - 2];
        let phi_deg = row.number("angle_deg");
        let co_dbi = class.gain(&aperture, phi_deg).0;
        if row.text("polarisation") == "co" {
            row.check("gain_dbi", co_dbi, 1e-9);
        } else {
            let cross_dbi = co_dbi - class.discrimination(&aperture, Db(30.0), phi_deg).0;
            assert_close(cross_dbi, row.number("gain_dbi").min(co_dbi), 1e-9);
        }
    }
}

#[test]
fn rain_depolarises() {
    // At 18 GHz U = 52.658 and V = 22.167; at 30 GHz U = 59.314 and V = 22.6.
    assert_close(p530::rain_xpd(18.0, Db(10.0)).0, 30.491, 0.001);
    assert_close(p530::rain_xpd(30.0, Db(100.0)).0, 14.114, 0.001);
}

#[test]
#[ignore = "needs ../shared"]
fn the_estimate_of_the_rain_is_the_reference_one_in_thirty_cities() {
    for row in shared_rows("radio/rain_places.csv") {
        let place = LatLon::new(row.number("lat"), row.number("lon"));
        row.check("estimate", climate::estimated_rate_mm_h(place), 0.01);
    }
}

#[test]
fn the_estimate_of_the_rain_wraps_at_the_date_line_and_stops_at_the_poles() {
    let rate_mm_h = |lat_deg, lon_deg| climate::estimated_rate_mm_h(LatLon::new(lat_deg, lon_deg));
    assert_eq!(rate_mm_h(-17.0, 180.0), rate_mm_h(-17.0, -180.0));
    assert_eq!([rate_mm_h(90.0, 0.0), rate_mm_h(-90.0, 0.0)], [0.0; 2]);
}

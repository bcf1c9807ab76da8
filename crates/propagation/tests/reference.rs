//! The tables of ITU's examples and of third-party programs, each at its published tolerance.

use skyhop_propagation::geometry::{LatLon, geostationary, ground_distance_m, wrap_deg};
use skyhop_propagation::p526::{Bullington, DeltaBullington, ProfilePoint, Surface, Terminals};
use skyhop_propagation::units::{Db, Dbi};
use skyhop_propagation::{Aperture, f699, f1245, p525, p530, p618, p676, p838, s465, spot_beam};
use skyhop_testkit::{Row, assert_close, shared_rows};
use std::collections::HashMap;

fn table(name: &str) -> Vec<Row> {
    shared_rows(&format!("reference/{name}.csv"))
}

fn check_azimuth(row: &Row, column: &str, actual_deg: f64) {
    assert_close(wrap_deg(actual_deg - row.number(column)), 0.0, 1e-5);
}

fn place(row: &Row, lat: &str, lon: &str) -> LatLon {
    LatLon::new(row.number(lat), row.number(lon))
}

#[test]
#[ignore = "needs ../shared"]
fn antenna_patterns() {
    let patterns = [
        ("f1245", f1245::gain as fn(&Aperture, f64) -> Dbi),
        ("f1245_eband", f1245::e_band_gain),
        ("f699", f699::gain),
        ("s465", s465::gain),
    ];
    for (name, gain) in patterns {
        for row in table(name) {
            let gmax = Dbi(row.number("gmax_dbi"));
            let aperture = match row.text("from_gmax") {
                "1" => Aperture::from_gain(gmax),
                _ => Aperture::new(gmax, row.number("d_over_lambda")).unwrap(),
            };
            row.check("gain_dbi", gain(&aperture, row.number("phi_deg")).0, 1e-4);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn free_space() {
    for row in table("free_space") {
        row.check("loss_db", p525::loss(row.number("f_ghz"), row.number("d_km")).0, 1e-4);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn bessel_beam() {
    for row in table("bessel") {
        let (u, j1, j3) = (row.number("u"), row.number("j1"), row.number("j3"));
        row.check("j1", libm::j1(u), 1e-9);
        row.check("j3", libm::jn(3, u), 1e-9);
        assert_close(spot_beam::amplitude(u), j1 / (2.0 * u) + 36.0 * j3 / u.powi(3), 1e-9);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn geodesics() {
    for row in table("geodesic") {
        let (from, to) = (place(&row, "lat1_deg", "lon1_deg"), place(&row, "lat2_deg", "lon2_deg"));
        let course = from.course_to(to);
        row.check("dist_m", course.distance_m, 1e-3);
        check_azimuth(&row, "az12_deg", course.azimuth_deg);
        check_azimuth(&row, "az21_deg", course.reverse_azimuth_deg);
        if course.distance_m < 100e3 {
            row.check(
                "dist_m",
                ground_distance_m(from.at_altitude(0.0), to.at_altitude(0.0)),
                0.01,
            );
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn look_angles() {
    for row in table("gso_look") {
        let satellite = geostationary(row.number("sat_lon_deg"));
        let look = place(&row, "lat_deg", "lon_deg").look_at(row.number("h_m"), satellite);
        check_azimuth(&row, "az_deg", look.azimuth_deg);
        row.check("el_deg", look.elevation_deg, 1e-5);
        row.check("range_km", look.range_m / 1e3, 1e-3);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn off_axis_angles() {
    for row in table("off_axis") {
        let [antenna, aim, target] = ["", "aim_", "tgt_"].map(|prefix| {
            place(&row, &format!("{prefix}lat_deg"), &format!("{prefix}lon_deg"))
                .at_altitude(row.number(&format!("{prefix}h_m")))
        });
        row.check("off_axis_deg", (aim - antenna).angle_to_deg(target - antenna), 1e-5);
    }
}

fn check_diffraction(name: &str, check: impl Fn(&Row, &DeltaBullington, f64, Surface)) {
    let mut profiles: HashMap<String, Vec<ProfilePoint>> = HashMap::new();
    for row in table("profiles") {
        let point = ProfilePoint { d_km: row.number("d_km"), h_m: row.number("h_m") };
        profiles.entry(row.text("profile").into()).or_default().push(point);
    }
    for row in table(name) {
        let terminals = Terminals {
            htg_m: row.number("htg_m"),
            hrg_m: row.number("hrg_m"),
            ae_km: row.number("ae_km"),
        };
        let profile = &profiles[row.text("profile")];
        let delta = DeltaBullington::over(profile, terminals).unwrap();
        assert_eq!(delta.actual, Bullington::over(profile, terminals));
        let surface =
            Surface { sea_fraction: row.number("sea_fraction"), vertical: row.text("pol") == "V" };
        check(&row, &delta, row.number("f_ghz"), surface);
    }
}

fn check_delta(
    row: &Row,
    delta: &DeltaBullington,
    f_ghz: f64,
    surface: Surface,
    tolerance_db: f64,
) {
    row.check("l_sph_db", delta.spherical_loss(f_ghz, surface).0, tolerance_db);
    row.check("l_delta_db", delta.loss(f_ghz, surface).0, tolerance_db);
}

fn check_bullington(row: &Row, delta: &DeltaBullington, f_ghz: f64, tolerance_db: f64) {
    row.check("l_bull_db", delta.actual.loss(f_ghz).0, tolerance_db);
    row.check("l_bull_smooth_db", delta.smooth.loss(f_ghz).0, tolerance_db);
}

fn check_smooth_ground(row: &Row, delta: &DeltaBullington) {
    row.check("hstd_m", delta.smooth_ground_m[0], 1e-4);
    row.check("hsrd_m", delta.smooth_ground_m[1], 1e-4);
}

#[test]
#[ignore = "needs ../shared"]
fn diffraction_in_band() {
    check_diffraction("diffraction_18ghz", |row, delta, f_ghz, surface| {
        row.check("nu", delta.actual.nu(f_ghz), 1e-4);
        check_smooth_ground(row, delta);
        check_bullington(row, delta, f_ghz, 0.002);
        check_delta(row, delta, f_ghz, surface, 0.002);
    });
}

#[test]
#[ignore = "needs ../shared"]
fn diffraction_in_itu_examples() {
    check_diffraction("diffraction_itu_delta", |row, delta, f_ghz, surface| {
        check_bullington(row, delta, f_ghz, 0.01);
        check_delta(row, delta, f_ghz, surface, 0.01);
    });
    check_diffraction("diffraction_itu_p452", |row, delta, f_ghz, surface| {
        check_smooth_ground(row, delta);
        check_delta(row, delta, f_ghz, surface, 0.002);
    });
}

#[test]
#[ignore = "needs ../shared"]
fn rain_specific_attenuation() {
    for row in table("p838") {
        let rain = p838::Coefficients::new(
            row.number("f_ghz"),
            row.number("el_deg"),
            row.number("tau_deg"),
        );
        row.check_relative("k", rain.k, 1e-6);
        row.check_relative("alpha", rain.alpha, 1e-6);
        row.check_relative("gamma_db_km", rain.attenuation_db_km(row.number("r_mm_h")), 1e-6);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn rain_on_a_hop() {
    for row in table("p530_rain") {
        let [d_km, f_ghz, tau_deg, r001] =
            ["d_km", "f_ghz", "tau_deg", "r001_mm_h"].map(|c| row.number(c));
        let rain = p530::Rain::new(d_km, f_ghz, tau_deg, r001);
        row.check("a_db", rain.fade(row.number("p_pct")).0, 1e-4);
        row.check_relative("p_pct", rain.exceeded_pct(Db(row.number("a_db"))), 1e-4);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn multipath() {
    for row in table("p530_multipath") {
        let [d_km, f_ghz, he, hr, dn1, sa] =
            ["d_km", "f_ghz", "he_m", "hr_m", "dn1", "sa_m"].map(|c| row.number(c));
        let multipath = p530::Multipath::new(d_km, f_ghz, [he, hr], dn1, sa);
        row.check_relative("p0_pct", multipath.p0_pct, 1e-6);
        row.check_relative("pw_pct", multipath.worst_month_pct(Db(row.number("fade_db"))), 1e-6);
    }
    for row in table("p530_multipath_annual") {
        let [d_km, f_ghz, tilt, hl, k, lat] =
            ["d_km", "f_ghz", "incl_mrad", "hl_m", "k_geo", "lat_deg"].map(|c| row.number(c));
        // The table starts from the quick-planning form of p0, which Skyhop does not offer.
        let p0_pct = k
            * d_km.powf(3.1)
            * (1.0 + tilt).powf(-1.29)
            * f_ghz.powf(0.8)
            * 10f64.powf(-0.00089 * hl);
        let at_40_db =
            p530::Multipath { p0_pct }.year_pct(Db(40.0), p530::year_conversion(d_km, tilt, lat));
        row.check_relative("p0_year_pct", at_40_db * 1e4, 1e-6);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn rain_on_a_slant_path() {
    for row in table("p618_rain") {
        let path = p618::SlantPath {
            lat_deg: row.number("lat_deg"),
            station_height_km: row.number("hs_km"),
            rain_height_km: row.number("hr_km"),
            elevation_deg: row.number("el_deg"),
            f_ghz: row.number("f_ghz"),
            tau_deg: row.number("tau_deg"),
            r001_mm_h: row.number("r001_mm_h"),
        };
        row.check("a_db", path.fade(row.number("p_pct")).0, 1e-4);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn gases() {
    for row in table("gas") {
        let [f_ghz, pressure_hpa, temperature_c, vapour_g_m3] =
            ["f_ghz", "p_hpa", "t_c", "rho_g_m3"].map(|c| row.number(c));
        let air = p676::Atmosphere { pressure_hpa, temperature_c, vapour_g_m3 };
        row.check_relative("gamma_dry_db_km", air.dry_db_km(f_ghz), 1e-4);
        row.check_relative("gamma_wet_db_km", air.wet_db_km(f_ghz), 1e-4);
        row.check_relative("h_dry_km", air.dry_height_km(f_ghz), 1e-4);
        row.check_relative("h_wet_km", air.wet_height_km(f_ghz), 1e-4);
        row.check_relative("a_slant_db", air.slant_loss(f_ghz, row.number("el_deg")).0, 1e-4);
    }
    for row in table("gas_itu_line_by_line") {
        let (t_k, vapour_g_m3) = (row.number("t_k"), row.number("rho_g_m3"));
        let pressure_hpa = row.number("p_dry_hpa") + vapour_g_m3 * t_k / 216.7;
        let air = p676::Atmosphere { pressure_hpa, temperature_c: t_k - 273.15, vapour_g_m3 };
        row.check_relative("gamma_db_km", air.attenuation_db_km(row.number("f_ghz")), 0.08);
    }
}

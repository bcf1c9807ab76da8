//! Single links against figures worked by hand.

use crate::support::*;
use skyhop_planner::network::Polarization::{self, H, V};
use skyhop_planner::score::{Reception, Validity, dishes_alone};
use skyhop_planner::{Carrier, Score};
use skyhop_testkit::assert_close;

/// A → B, 1 km due north, with 38 dBi at both ends and −24 dBW; and any further links on its path.
fn first_link(carriers: &[Carrier], changes: &str) -> Reception {
    let mut network = layout(&[[0.0, 0.0], [0.0, 1e3]], &[[0, 1]]);
    network.links = vec![network.links[0].clone(); carriers.len()];
    let plan = plan_of(&network, carriers.iter().copied());
    Score::of(&model(&network, changes), &plan).links[0].clone().unwrap()
}

fn polarized(polarization: Polarization) -> Carrier {
    Carrier { polarization: Some(polarization), ..Carrier::new(18_000.0, 56.0) }
}

#[test]
fn a_link_alone() {
    // Free space is 92.448 + 20 log 18 = 117.553 dB, so −24 + 76 − 117.553 + 121.52 = 55.967 dB.
    let link = first_link(&[Carrier::new(18_000.0, 56.0)], "");
    assert_close(link.sinr_db, 55.967, 0.005);
    assert_close(link.rate_mbps, 1_041.1, 0.1);
    assert_eq!((link.i_over_n_db, link.modulation.as_deref()), (None, Some("4096-QAM")));
    assert_close(link.modem_mbps, 537.6, 1e-9);
    // Half the width lets in half the noise.
    assert_close(first_link(&[Carrier::new(18_000.0, 28.0)], "").sinr_db, 58.977, 0.005);
}

#[test]
fn a_partial_overlap_is_divided_by_the_width_that_the_setting_names() {
    // An equal transmitter on the same path, with 14 of its 28 MHz inside the victim's 56.
    let carriers = [Carrier::new(18_000.0, 56.0), Carrier::new(18_028.0, 28.0)];
    assert_close(first_link(&carriers, "interference.overlap=victim").sinr_db, 6.021, 0.001);
    assert_close(first_link(&carriers, "interference.overlap=interferer").sinr_db, 3.010, 0.001);
}

#[test]
fn crossed_main_lobes_discriminate_only_where_polarisation_counts() {
    let crossed = [polarized(H), polarized(V)];
    // −10 log(10^−3 + 10^−5.5967)
    assert_close(first_link(&crossed, "rules.polarization=on").sinr_db, 29.989, 0.001);
    assert_close(first_link(&crossed, "").sinr_db, 0.0, 0.001);
    assert_close(first_link(&[polarized(H); 2], "rules.polarization=on").sinr_db, 0.0, 0.001);
}

#[test]
fn availability_in_rain() {
    // P.838 at 18 GHz, horizontal: 0.07078 × 32^1.08183 = 3.0076 dB/km. P.530 divides 1 km by
    // 0.477 × 32^0.07897 × 18^0.123 − 10.579 (1 − e^−0.024) = 0.6440, so A0.01 = 4.670 dB.
    // C0 = 0.2542 gives C1 = 0.10464, C2 = 0.6245 and C3 = 0.0674, and so 1.763 dB for 0.1 % of the
    // year. The power below leaves that margin over QPSK's 9.5 dB. The hop is too short for multipath.
    let changes = "propagation.fading=on terrestrial.power_dbw=-68.704";
    let fading = first_link(&[polarized(H)], changes).fading.unwrap();
    assert_close(fading.margin_db, 1.763, 0.005);
    assert_close(fading.rain_001_db, 4.670, 0.02);
    assert_close(fading.availability.pct, 99.9, 0.001);
    assert_close(fading.availability.outage_min_year(), 526.0, 5.0);
    assert_eq!(fading.availability.validity, Validity::InRange);

    let strong = first_link(&[polarized(H)], "propagation.fading=on").fading.unwrap().availability;
    assert_eq!((strong.pct, strong.validity), (99.999, Validity::AtLeast));
    let weak = first_link(&[polarized(H)], "propagation.fading=on terrestrial.power_dbw=-80");
    assert_eq!(weak.fading.unwrap().availability.pct, 0.0);
}

#[test]
fn table_2_of_the_paper() {
    let satellite = dishes_alone(&model(&synthetic(28, 1), "satellite.range_km=35786")).satellite;
    assert_close(satellite.mean_sinr_db.unwrap(), 10.30, 0.005);
    assert_close(satellite.rate_mbps, 664.7, 0.05);
    assert_eq!((satellite.carriers, satellite.spectrum_mhz), (3, 187.2));
}

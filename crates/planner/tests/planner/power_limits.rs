//! The limits on power and EIRP.

use crate::support::*;
use skyhop_planner::network::Network;
use skyhop_planner::rules::Rule;
use skyhop_testkit::{assert_close, shared_rows};

fn hop(
    length_m: f64,
    freqs_mhz: [f64; 2],
    width_mhz: f64,
    gain_dbi: f64,
    power_dbw: f64,
) -> Network {
    let mut network = layout(&[[0.0, 0.0], [0.0, length_m]], &[[0, 1]]);
    license(&mut network, 0, freqs_mhz, width_mhz);
    for link in &mut network.links {
        link.power_dbw = power_dbw;
        for end in [&mut link.tx, &mut link.rx] {
            (end.gain_dbi, end.height_m) = (gain_dbi, 80.0);
        }
    }
    network
}

/// What is said of the first link.
fn breach(network: &Network, changes: &str) -> Option<String> {
    let violations =
        in_use(network, &format!("preset=operator {changes}")).score.violations.into_iter();
    let mut breaches = violations.filter(|it| it.rule == Rule::PowerLimit && it.links == [0]);
    breaches.next().map(|violation| violation.message)
}

#[test]
fn sixty_dbw_at_11_ghz_is_a_violation_that_a_plan_mends() {
    let network = hop(18e3, [10_735.0, 11_225.0], 40.0, 46.0, 14.0);
    assert!(breach(&network, "").is_some());
    let message = breach(&network, "carriers.region=fcc").unwrap();
    assert!(message.ends_with("sends 60.0 dBW of EIRP; the FCC's limit is 55.0 dBW"), "{message}");
    assert_eq!(breach(&network, "rules.power_limits=off"), None);
    for changes in ["all", "needed", "atpc"] {
        let score = planned(&network, &format!("preset=operator power.changes={changes}")).score;
        assert_eq!(score.violations, [], "{changes}");
        assert!(score.powers_dbw.iter().all(|power_dbw| power_dbw.unwrap() <= 9.0), "{changes}");
    }
    assert!(!planned(&network, "preset=operator power.changes=none").score.is_legal());
}

#[test]
fn a_short_path_must_send_less_and_with_atpc_the_full_power_counts() {
    let mut network = hop(2e3, [5_945.2, 6_197.24], 30.0, 39.0, 6.0);
    // 55 − 40 log(17 / 2) = 17.8.
    assert!(breach(&network, "carriers.region=fcc").unwrap().ends_with("path is 17.8 dBW"));
    network.links[0].power_dbw = -21.3;
    assert_eq!(breach(&network, "carriers.region=fcc"), None);
    (network.links[0].power_dbw, network.links[0].atpc_db) = (-15.0, 10.0);
    assert!(breach(&network, "carriers.region=fcc").is_some());
}

#[test]
fn e_band_is_held_to_150_mw_in_100_mhz() {
    let at = |power_dbw| {
        breach(&hop(1e3, [71_250.0, 81_250.0], 250.0, 45.0, power_dbw), "carriers.region=fcc")
    };
    assert!(at(-4.0).unwrap().ends_with("into its antenna; the FCC's limit is -4.3 dBW"));
    assert_eq!(at(-4.3), None);
}

#[test]
fn a_plan_does_not_raise_a_link_past_the_limit() {
    let mut network = hop(30e3, [17_755.0, 18_765.0], 55.0, 50.0, -5.0);
    let today = in_use(&network, "preset=operator").score;
    // Each needs 4 dBW. That is 54 dBW of EIRP, but 18,765 MHz is in the sensors' band.
    for (link, reception) in network.links.iter_mut().zip(today.links) {
        (link.max_power_dbw, link.min_sinr_db) =
            (Some(12.0), Some(reception.unwrap().sinr_db + 8.95));
    }
    let score = planned(&network, "preset=operator").score;
    assert_eq!(score.violations, []);
    assert_close(score.powers_dbw[0].unwrap(), 4.0, 1e-9);
    assert_close(score.powers_dbw[1].unwrap(), -3.0, 1e-9);
    assert_eq!(Vec::from_iter(score.shortfalls.iter().map(|shortfall| shortfall.link)), [1]);
}

#[test]
#[ignore = "needs ../shared"]
fn each_row_of_the_table_binds() {
    for row in shared_rows("radio/limits.csv") {
        let is_fcc = row.text("region") == "FCC";
        // Off every raster, so that the region decides.
        let freq_mhz = row.number("high_mhz") - 20.3;
        let at = |gain_dbi: f64, power_dbw: f64| {
            let mut network = hop(20e3, [freq_mhz; 2], 7.0, gain_dbi, power_dbw);
            network.links.truncate(1);
            breach(&network, if is_fcc { "carriers.region=fcc" } else { "" }).is_some()
        };
        let power_dbw = row.number("max_eirp_dbw") - 65.0;
        assert_eq!([at(65.0, power_dbw), at(65.0, power_dbw + 0.1)], [false, true], "{row:?}");
        if !row.text("max_power_dbw").is_empty() && freq_mhz < 70e3 {
            let power_dbw = row.number("max_power_dbw");
            assert_eq!([at(20.0, power_dbw), at(20.0, power_dbw + 0.1)], [false, true], "{row:?}");
        }
    }
}

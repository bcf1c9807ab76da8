//! The presets and the reading of settings.

use skyhop_planner::settings::{Preset, SPECS, Settings};
use skyhop_testkit::assert_close;

#[test]
fn each_preset_value_is_in_range_and_prints_back_as_written() {
    for preset in [Preset::Paper, Preset::Field, Preset::Operator] {
        let settings = Settings::new(preset);
        for spec in SPECS {
            let written = spec.default_in(preset);
            assert_eq!(spec.value_in(&settings), written, "{}", spec.key);
            assert_eq!(settings.clone().with(spec.key, written).as_ref(), Ok(&settings));
        }
    }
}

#[test]
fn a_bad_value_is_refused_by_its_key_and_changes_nothing() {
    let mut settings = Settings::default();
    for spec in SPECS {
        for text in ["NaN", "1e99", "?"] {
            let faults = settings.set(spec.key, text).expect_err(spec.key);
            assert_eq!(faults.0[0].setting.as_deref(), Some(spec.key));
        }
    }
    assert_eq!(settings, Settings::default());
}

#[test]
fn changes_survive_being_stored() {
    let settings = Settings::new(Preset::Field).with("carriers.channels", "1-4, 9").unwrap();
    let stored = serde_json::to_string(&settings).unwrap();
    assert_eq!(serde_json::from_str::<Settings>(&stored).unwrap(), settings);
}

/// The usual nearest-neighbour formula for Gray-coded QAM.
fn bit_error_ratio(bits: i32, snr_db: f64) -> f64 {
    let points = 2_f64.powi(bits);
    let q = (3.0 * 10_f64.powf(snr_db / 10.0) / (points - 1.0)).sqrt();
    let neighbours = 4.0 * (1.0 - 1.0 / points.sqrt());
    neighbours / f64::from(bits) * 0.5 * libm::erfc(q / std::f64::consts::SQRT_2)
}

#[test]
fn the_default_modulations_follow_their_stated_basis() {
    let settings = Settings::new(Preset::Field);
    assert_eq!(settings.modulations.len(), 10);
    for (step, bits) in settings.modulations.iter().zip([2, 4, 5, 6, 7, 8, 9, 10, 11, 12]) {
        let mut levels_db = (0..6_000).map(|step| f64::from(step) / 100.0);
        let uncoded_db = levels_db.find(|&snr_db| bit_error_ratio(bits, snr_db) <= 1e-6).unwrap();
        assert_close(step.bit_s_hz, 0.8 * f64::from(bits), 1e-9);
        // The table is written to a tenth of a decibel.
        assert_close(step.threshold_db, uncoded_db - 4.0, 0.1);
    }
}

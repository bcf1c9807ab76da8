//! The generic catalogue: radios and antennas that no maker sells, for work that has no table yet.
//!
//! At 18 GHz the radio has the powers and the back-off of a published device record (AGS-20, in ONF's
//! openBackhaul), and thresholds within 2.5 dB of that record's. The other bands, and all costs, are
//! round figures of Skyhop's own.

use crate::band::Band;
use crate::equipment::{AntennaModel, Equipment, Mode, Radio};
use skyhop_propagation::f699;
use skyhop_propagation::units::Db;
use std::ops::RangeInclusive;

/// kT at 290 K.
const THERMAL_NOISE_DBM_MHZ: f64 = -114.0;
const XPIF_DB: f64 = 20.0;

/// The name, the net bit/s/Hz and the SNR in dB, as in the default of `modem.table`. Then the least
/// and the greatest power, in dB against the greatest in QPSK.
const MODES: [(&str, f64, f64, f64, f64); 10] = [
    ("QPSK", 1.6, 9.5, -30.0, 0.0),
    ("16-QAM", 3.2, 16.4, -29.0, -2.0),
    ("32-QAM", 4.0, 19.5, -29.0, -2.0),
    ("64-QAM", 4.8, 22.6, -28.0, -4.0),
    ("128-QAM", 5.6, 25.5, -28.0, -4.0),
    ("256-QAM", 6.4, 28.5, -27.0, -5.0),
    ("512-QAM", 7.2, 31.5, -27.0, -5.0),
    ("1024-QAM", 8.0, 34.5, -27.0, -6.0),
    ("2048-QAM", 8.8, 37.4, -27.0, -6.0),
    ("4096-QAM", 9.6, 40.4, -27.0, -7.0),
];

/// The CEPT's widths and the FCC's. Each also serves those just beside it, such as 55 and 60 MHz.
const WIDTHS_MHZ: [f64; 11] = [7.0, 10.0, 14.0, 20.0, 25.0, 28.0, 40.0, 50.0, 56.0, 80.0, 112.0];
const MILLIMETRE_WIDTHS_MHZ: [f64; 4] = [250.0, 500.0, 1000.0, 2000.0];

/// The high-power radio is offered up to this band, and sends and costs this much more.
const HIGH_POWER_UP_TO: Band = Band::SHARED;
const HIGH_POWER_DB: f64 = 5.0;
const HIGH_POWER_COST: f64 = 1000.0;

/// Each diameter in m with its cost.
const DISHES: [(f64, f64); 8] = [
    (0.3, 200.0),
    (0.6, 350.0),
    (0.9, 700.0),
    (1.2, 1100.0),
    (1.8, 2300.0),
    (2.4, 4500.0),
    (3.0, 7500.0),
    (3.7, 11000.0),
];
/// A smaller dish is too wide in the beam to license, and a larger one too narrow to keep aimed.
const DISH_GAINS_DBI: RangeInclusive<f64> = 28.0..=48.0;
const MILLIMETRE_DISH_GAINS_DBI: RangeInclusive<f64> = 28.0..=52.0;

/// What a radio is like in one band.
#[derive(Clone, Copy)]
struct Design {
    /// The greatest in QPSK.
    power_dbm: f64,
    noise_figure_db: f64,
    cost: f64,
    widths_mhz: &'static [f64],
    /// How many of [`MODES`] it has.
    modes: usize,
}

impl Design {
    fn of(band: Band) -> Self {
        let (power_dbm, noise_figure_db, cost) = match band.ghz() {
            ..12.0 => (27.0, 5.0, 2500.0),
            ..16.0 => (24.0, 5.0, 2000.0),
            ..20.0 => (23.0, 5.0, 2000.0),
            ..30.0 => (21.0, 6.0, 2000.0),
            ..55.0 => (18.0, 7.0, 2200.0),
            _ => (16.0, 8.0, 3000.0),
        };
        let (widths_mhz, modes) = match band >= Band::GHZ_60 {
            true => (&MILLIMETRE_WIDTHS_MHZ[..], 6),
            false => (&WIDTHS_MHZ[..], MODES.len()),
        };
        Self { power_dbm, noise_figure_db, cost, widths_mhz, modes }
    }

    fn with_high_power(self) -> Self {
        Self {
            power_dbm: self.power_dbm + HIGH_POWER_DB,
            cost: self.cost + HIGH_POWER_COST,
            ..self
        }
    }

    fn radios(self, name: &'static str, band: Band) -> impl Iterator<Item = Radio> {
        self.widths_mhz.iter().map(move |&width_mhz| {
            let noise_dbm =
                THERMAL_NOISE_DBM_MHZ + Db::from_ratio(width_mhz).0 + self.noise_figure_db;
            let modes =
                MODES[..self.modes].iter().map(|&(name, bit_s_hz, snr_db, least_db, most_db)| {
                    Mode::new(name, tenths(bit_s_hz * width_mhz), tenths(noise_dbm + snr_db))
                        .sent_at(self.power_dbm + least_db, self.power_dbm + most_db)
                });
            Radio {
                noise_figure_db: Some(self.noise_figure_db),
                xpif_db: Some(XPIF_DB),
                cost: Some(self.cost),
                ..Radio::new(name, band, width_mhz, modes.collect())
            }
        })
    }
}

fn tenths(value: f64) -> f64 {
    (10.0 * value).round() / 10.0
}

fn dishes(band: Band) -> impl Iterator<Item = AntennaModel> {
    let gains_dbi = if band >= Band::GHZ_60 { MILLIMETRE_DISH_GAINS_DBI } else { DISH_GAINS_DBI };
    DISHES.into_iter().filter_map(move |(diameter_m, cost)| {
        let gain_dbi = f699::gain_of_diameter(diameter_m, band.ghz()).0;
        gains_dbi.contains(&gain_dbi).then(|| AntennaModel {
            diameter_m: Some(diameter_m),
            cost: Some(cost),
            ..AntennaModel::new(format!("Generic {diameter_m:.1} m dish"), band, gain_dbi)
        })
    })
}

impl Equipment {
    /// Typical radios and dishes for every band. Each name starts with "Generic", and the costs are in
    /// no particular currency.
    pub fn generic() -> Self {
        let mut catalogue = Self::default();
        for band in Band::all() {
            let design = Design::of(band);
            catalogue.radios.extend(design.radios("Generic radio", band));
            if band <= HIGH_POWER_UP_TO {
                let strong = design.with_high_power();
                catalogue.radios.extend(strong.radios("Generic high-power radio", band));
            }
            catalogue.antennas.extend(dishes(band));
        }
        catalogue
    }
}

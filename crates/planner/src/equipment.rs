//! Radios and antennas, as the user's tables or the generic catalogue state them. Links name theirs.

use crate::band::Band;
use serde::{Deserialize, Serialize};

/// A radio of 28 MHz serves a channel of 27.5 or 29.65, and one of 56 a channel of 55.
const SAME_WIDTH_SHARE: f64 = 0.075;

/// The radios and antennas that a project knows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Equipment {
    /// One for each name, band and width.
    pub radios: Vec<Radio>,
    /// One for each name and band.
    pub antennas: Vec<AntennaModel>,
}

/// A radio in one band, at one width.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Radio {
    /// As links name it.
    pub name: String,
    /// The band in which these figures hold.
    pub band: Band,
    /// The width of channel at which they hold.
    pub width_mhz: f64,
    /// Its modulations, in any order. There is at least one.
    pub modes: Vec<Mode>,
    /// `None` leaves the noise to the settings.
    pub noise_figure_db: Option<f64>,
    /// What its cross-polar canceller adds to the discrimination. `None` leaves that to the settings.
    pub xpif_db: Option<f64>,
    /// Of one, in the user's currency.
    pub cost: Option<f64>,
}

/// One modulation of a radio. Its levels are at the radio, before any feeder.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mode {
    /// Such as 256-QAM.
    pub modulation: String,
    /// What it carries.
    pub rate_mbps: f64,
    /// The least level at which it holds, with no interference.
    pub threshold_dbm: f64,
    /// The least that the radio can send in it.
    pub tx_min_dbm: Option<f64>,
    /// The most. The radio backs off to this while it runs in this modulation.
    pub tx_max_dbm: Option<f64>,
}

/// An antenna in one band.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AntennaModel {
    /// As links name it.
    pub name: String,
    /// The band in which its gain holds.
    pub band: Band,
    /// On the axis.
    pub gain_dbi: f64,
    /// Of its reflector.
    pub diameter_m: Option<f64>,
    /// A value of the setting `terrestrial.pattern`, or the model of a manufacturer's pattern file.
    /// `None` leaves it to the settings.
    pub pattern: Option<String>,
    /// Of one, in the user's currency.
    pub cost: Option<f64>,
}

impl Mode {
    /// With no limits on its power.
    pub fn new(modulation: impl Into<String>, rate_mbps: f64, threshold_dbm: f64) -> Self {
        Self {
            modulation: modulation.into(),
            rate_mbps,
            threshold_dbm,
            tx_min_dbm: None,
            tx_max_dbm: None,
        }
    }

    /// With the powers that the radio can send in it.
    pub fn sent_at(self, tx_min_dbm: f64, tx_max_dbm: f64) -> Self {
        Self { tx_min_dbm: Some(tx_min_dbm), tx_max_dbm: Some(tx_max_dbm), ..self }
    }
}

impl Radio {
    /// With its noise and its canceller left to the settings.
    pub fn new(name: impl Into<String>, band: Band, width_mhz: f64, modes: Vec<Mode>) -> Self {
        Self {
            name: name.into(),
            band,
            width_mhz,
            modes,
            noise_figure_db: None,
            xpif_db: None,
            cost: None,
        }
    }

    /// The least power at which it can send each of its modulations.
    pub fn least_power_dbm(&self) -> Option<f64> {
        self.modes.iter().filter_map(|mode| mode.tx_min_dbm).reduce(f64::max)
    }

    /// The most that it can send in any.
    pub fn most_power_dbm(&self) -> Option<f64> {
        self.modes.iter().filter_map(|mode| mode.tx_max_dbm).reduce(f64::max)
    }
}

impl AntennaModel {
    /// With its pattern left to the settings.
    pub fn new(name: impl Into<String>, band: Band, gain_dbi: f64) -> Self {
        Self { name: name.into(), band, gain_dbi, diameter_m: None, pattern: None, cost: None }
    }
}

/// Names match whatever their case, and the spaces around them.
pub fn is_same_name(a: &str, b: &str) -> bool {
    a.trim().eq_ignore_ascii_case(b.trim())
}

impl Equipment {
    /// Whether it holds nothing.
    pub fn is_empty(&self) -> bool {
        self.radios.is_empty() && self.antennas.is_empty()
    }

    /// The radio of that name at each of its widths in `band`.
    pub fn radio_widths(&self, name: &str, band: Band) -> impl Iterator<Item = &Radio> {
        self.radios
            .iter()
            .filter(move |radio| radio.band == band && is_same_name(&radio.name, name))
    }

    /// The radio of that name for a channel of about that width.
    pub fn radio(&self, name: &str, band: Band, width_mhz: f64) -> Option<&Radio> {
        self.radio_index(name, band, width_mhz).map(|index| &self.radios[index])
    }

    pub(crate) fn radio_index(&self, name: &str, band: Band, width_mhz: f64) -> Option<usize> {
        let misfit = |radio: &Radio| (radio.width_mhz - width_mhz).abs() / radio.width_mhz;
        let fitting = self.radios.iter().enumerate().filter(|(_, radio)| {
            radio.band == band
                && misfit(radio) <= SAME_WIDTH_SHARE
                && is_same_name(&radio.name, name)
        });
        fitting.min_by(|(_, a), (_, b)| misfit(a).total_cmp(&misfit(b))).map(|(index, _)| index)
    }

    /// The antenna of that name in `band`.
    pub fn antenna(&self, name: &str, band: Band) -> Option<&AntennaModel> {
        self.antennas
            .iter()
            .find(|antenna| antenna.band == band && is_same_name(&antenna.name, name))
    }

    /// Only the rows of the radio or the antenna of that name in `band`.
    pub fn named(&self, name: &str, band: Band) -> Self {
        Self {
            radios: self.radio_widths(name, band).cloned().collect(),
            antennas: self.antenna(name, band).into_iter().cloned().collect(),
        }
    }

    /// Adds `newer`. Where both have an entry, the newer stands.
    pub fn merge(&mut self, newer: Equipment) {
        self.radios.retain(|old| {
            !newer.radio_widths(&old.name, old.band).any(|radio| radio.width_mhz == old.width_mhz)
        });
        self.antennas.retain(|old| newer.antenna(&old.name, old.band).is_none());
        self.radios.extend(newer.radios);
        self.antennas.extend(newer.antennas);
    }
}

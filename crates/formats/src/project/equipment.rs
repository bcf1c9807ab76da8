//! The radios and antennas of version 3.

use super::parts::band;
use crate::error::ProjectError;
use serde::{Deserialize, Serialize};
use skyhop_planner::equipment::{AntennaModel, Equipment, Mode, Radio};

#[derive(Default, Serialize, Deserialize)]
pub(super) struct StoredEquipment {
    radios: Vec<RadioRow>,
    antennas: Vec<AntennaRow>,
}

/// The name, the band in GHz, the width in MHz, the modulations, the noise figure and the XPIF in
/// dB, and the cost.
#[derive(Serialize, Deserialize)]
struct RadioRow(String, f64, f64, Vec<ModeRow>, Option<f64>, Option<f64>, Option<f64>);

/// The name, the rate in Mbit/s, and in dBm the threshold, the least power and the greatest.
#[derive(Serialize, Deserialize)]
struct ModeRow(String, f64, f64, Option<f64>, Option<f64>);

/// The name, the band in GHz, the gain in dBi, the diameter in m, the pattern and the cost.
#[derive(Serialize, Deserialize)]
struct AntennaRow(String, f64, f64, Option<f64>, Option<String>, Option<f64>);

impl From<&Equipment> for StoredEquipment {
    fn from(equipment: &Equipment) -> Self {
        let mode = |mode: &Mode| {
            let Mode { rate_mbps, threshold_dbm, tx_min_dbm, tx_max_dbm, .. } = *mode;
            ModeRow(mode.modulation.clone(), rate_mbps, threshold_dbm, tx_min_dbm, tx_max_dbm)
        };
        let radio = |radio: &Radio| {
            let Radio { band, width_mhz, noise_figure_db, xpif_db, cost, .. } = *radio;
            let modes = radio.modes.iter().map(mode).collect();
            RadioRow(
                radio.name.clone(),
                band.ghz(),
                width_mhz,
                modes,
                noise_figure_db,
                xpif_db,
                cost,
            )
        };
        let antenna = |antenna: &AntennaModel| {
            let AntennaModel { name, band, gain_dbi, diameter_m, pattern, cost, .. } =
                antenna.clone();
            AntennaRow(name, band.ghz(), gain_dbi, diameter_m, pattern, cost)
        };
        Self {
            radios: equipment.radios.iter().map(radio).collect(),
            antennas: equipment.antennas.iter().map(antenna).collect(),
        }
    }
}

impl StoredEquipment {
    pub fn is_empty(&self) -> bool {
        self.radios.is_empty() && self.antennas.is_empty()
    }

    pub fn restore(self) -> Result<Equipment, ProjectError> {
        let mode = |ModeRow(modulation, rate_mbps, threshold_dbm, tx_min_dbm, tx_max_dbm)| {
            let mut mode = Mode::new(modulation, rate_mbps, threshold_dbm);
            [mode.tx_min_dbm, mode.tx_max_dbm] = [tx_min_dbm, tx_max_dbm];
            mode
        };
        let mut equipment = Equipment::default();
        for RadioRow(name, ghz, width_mhz, modes, noise_figure_db, xpif_db, cost) in self.radios {
            let modes = modes.into_iter().map(mode).collect();
            let mut radio = Radio::new(name, band(ghz)?, width_mhz, modes);
            [radio.noise_figure_db, radio.xpif_db, radio.cost] = [noise_figure_db, xpif_db, cost];
            equipment.radios.push(radio);
        }
        for AntennaRow(name, ghz, gain_dbi, diameter_m, pattern, cost) in self.antennas {
            let mut antenna = AntennaModel::new(name, band(ghz)?, gain_dbi);
            (antenna.diameter_m, antenna.pattern, antenna.cost) = (diameter_m, pattern, cost);
            equipment.antennas.push(antenna);
        }
        Ok(equipment)
    }
}

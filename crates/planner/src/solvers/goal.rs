//! What one run of a solver is after.

use crate::settings::{Objective, Settings};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    /// Of the terrestrial and the satellite rates.
    pub weights: [f64; 2],
    pub is_fair: bool,
    pub saves_carriers: bool,
    pub is_economy: bool,
    pub is_traffic: bool,
    pub floor_db: Option<f64>,
    pub protects_dishes: bool,
    pub most_carriers: u16,
}

impl Goal {
    pub fn of(settings: &Settings) -> Self {
        Self {
            weights: [settings.terrestrial_weight, settings.satellite_weight],
            is_fair: settings.objective == Objective::Fair,
            saves_carriers: settings.objective == Objective::Spectrum,
            is_economy: settings.objective == Objective::Economy,
            is_traffic: settings.objective == Objective::Traffic,
            floor_db: settings.floor_db(),
            protects_dishes: true,
            most_carriers: u16::MAX,
        }
    }

    /// The highest rate within the same floors.
    pub fn for_rate(self) -> Self {
        Self { is_fair: false, saves_carriers: false, is_economy: false, is_traffic: false, ..self }
    }
}

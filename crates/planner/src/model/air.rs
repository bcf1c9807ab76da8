//! Absorption by the gases, by the method that the settings and the frequency call for.

use crate::settings::{GasMethod, Settings};
use skyhop_propagation::p676::{Atmosphere, CLOSED_FORM_HIGHEST_GHZ, LineByLine};

#[derive(Clone, Debug)]
pub(super) struct Air {
    pub atmosphere: Atmosphere,
    lines: LineByLine,
    method: GasMethod,
}

impl Air {
    /// `None` where gases are not counted.
    pub fn of(settings: &Settings) -> Option<Self> {
        let atmosphere = Atmosphere {
            pressure_hpa: settings.pressure_hpa,
            temperature_c: settings.temperature_c,
            vapour_g_m3: settings.vapour_g_m3,
        };
        let method = settings.gas_method;
        settings.gas.then(|| Self { atmosphere, lines: LineByLine::new(&atmosphere), method })
    }

    /// Along a terrestrial path.
    pub fn attenuation_db_km(&self, f_ghz: f64) -> f64 {
        if self.method == GasMethod::ClosedForm && f_ghz <= CLOSED_FORM_HIGHEST_GHZ {
            self.atmosphere.attenuation_db_km(f_ghz)
        } else {
            self.lines.attenuation_db_km(f_ghz)
        }
    }
}

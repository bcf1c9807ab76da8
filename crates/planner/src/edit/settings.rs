//! Changing the settings, and those that new work starts with.

use super::editing::{Editing, Outcome};
use crate::faults::Faults;
use crate::scenario::Scenario;
use crate::settings::{PowerChanges, Preset, Settings};
use skyhop_propagation::geometry::LatLon;

impl Settings {
    /// With what suits a user who has chosen nothing yet, and a released preset cannot take on: a power
    /// changes only where that buys something, and each place has its own rain unless a rate is given.
    pub fn for_new_work(mut self) -> Self {
        let choices = [
            ("power.changes", "needed", self.power_changes == PowerChanges::All),
            ("rain.by_place", "on", self.has_default_climate() || self.rain_map_mm_h.is_some()),
        ];
        for (key, value, _) in choices.into_iter().filter(|&(.., is_open)| is_open) {
            self.set(key, value).expect("the table of settings has that key and that value");
        }
        self
    }

    /// `None` lets the beam follow the dishes.
    pub fn aim_beam(&mut self, centre: Option<LatLon>) -> Result<(), Faults> {
        let text =
            |angle_deg: Option<f64>| angle_deg.map_or_else(String::new, |deg| format!("{deg:.4}"));
        self.set("satellite.beam_lat_deg", &text(centre.map(|centre| centre.lat_deg)))?;
        self.set("satellite.beam_lon_deg", &text(centre.map(|centre| centre.lon_deg)))
    }
}

impl Editing<'_> {
    pub(super) fn change_settings(&mut self, values: &[(String, String)]) -> Outcome {
        self.replan();
        Ok(values.iter().try_for_each(|(key, value)| self.draft.settings.set(key, value))?)
    }

    pub(super) fn set_preset(&mut self, preset: Preset) {
        self.draft.settings = self.draft.settings.with_preset(preset);
        self.replan();
    }

    pub(super) fn reset_settings(&mut self) -> Outcome {
        let before = &self.before.settings;
        self.draft.settings = Settings::new(before.preset()).for_new_work();
        self.replan();
        if Scenario::new(self.draft.clone()).is_err() {
            for (spec, value) in
                before.changes().filter(|(spec, _)| spec.key.starts_with("satellite."))
            {
                self.draft.settings.set(spec.key, &value)?;
            }
        }
        Ok(())
    }
}

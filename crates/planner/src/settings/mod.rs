//! Settings: a preset, and changes to it by key.

mod channels;
mod climate;
mod labels;
mod table;
mod value;

pub use channels::TypedRaster;
pub use table::{SPECS, Values};
pub use value::{
    CarrierSource, Diffraction, DvbStandard, Effort, GasMethod, Held, Input, MaskClass, Method,
    Modulation, Objective, Overlap, Pattern, PowerChanges, Preset, RainZone, Raster, RateModel,
    Region,
};

use crate::errors::ScenarioErrors;
use crate::faults::Faults;
pub use labels::with_labels;
use serde::{Deserialize, Serialize};
use skyhop_propagation::geometry::LatLon;
use std::collections::BTreeMap;
use std::ops::Deref;

use value::Range;

/// The floor of the spectrum objective when `min_sinr_db` is empty.
const SPECTRUM_FLOOR_DB: f64 = 30.0;

/// The declaration of one setting.
pub struct Spec {
    /// As `--set` takes it.
    pub key: &'static str,
    /// The heading that it stands under.
    pub group: &'static str,
    /// Its name for people.
    pub label: &'static str,
    /// Empty where it has none.
    pub unit: &'static str,
    /// A sentence or two.
    pub help: &'static str,
    /// Of its numbers.
    pub range: Range,
    /// The control that suits it.
    pub input: Input,
    defaults: &'static [&'static str],
    read: fn(&Settings) -> String,
    write: fn(&mut Settings, &str, &Range) -> Result<(), String>,
}

impl Spec {
    /// The setting with that key.
    pub fn find(key: &str) -> Option<&'static Spec> {
        SPECS.iter().find(|spec| spec.key == key)
    }

    /// Its value in a preset, as a user would type it.
    pub fn default_in(&self, preset: Preset) -> &'static str {
        preset.among(self.defaults)
    }

    /// Its value, as a user would type it.
    pub fn value_in(&self, settings: &Settings) -> String {
        (self.read)(settings)
    }
}

/// Read through [`Values`], and changed only by [`Settings::set`], so each value is in its range.
///
/// ```
/// use skyhop_planner::settings::{Preset, Settings};
/// let settings = Settings::new(Preset::Paper).with("satellite.range_km", "35786")?;
/// assert_eq!(settings.range_km, Some(35786.0));
/// # Ok::<(), skyhop_planner::Faults>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Settings {
    preset: Preset,
    values: Values,
}

impl Default for Settings {
    fn default() -> Self {
        Self::new(Preset::Paper)
    }
}

impl Deref for Settings {
    type Target = Values;
    fn deref(&self) -> &Values {
        &self.values
    }
}

impl Settings {
    /// A preset with no changes.
    pub fn new(preset: Preset) -> Self {
        Self { preset, values: Values::of(preset) }
    }

    /// The preset that the changes are made to.
    pub fn preset(&self) -> Preset {
        self.preset
    }

    /// Reads `text` as a user would type it. A fault changes nothing.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Faults> {
        let spec = Spec::find(key).ok_or_else(|| unknown_key(key))?;
        (spec.write)(self, text.trim(), &spec.range).map_err(|expected| {
            let mut faults = Faults::default();
            faults.add_setting(key, format!("Setting {key} is \"{text}\"; expected {expected}"));
            faults
        })?;
        match key {
            // Only method best knows the objective that `operator` starts with.
            "method" if self.method != Method::Best && self.objective == Objective::Economy => {
                self.values.objective = Objective::SumRate
            }
            _ => climate::reconcile(&mut self.values, key),
        }
        Ok(())
    }

    /// The earth's radius times the k-factor, which is 4/3 unless it is set.
    pub fn effective_earth_radius_km(&self) -> f64 {
        self.k_factor.unwrap_or(4.0 / 3.0) * skyhop_propagation::geometry::MEAN_EARTH_RADIUS_M / 1e3
    }

    pub(crate) fn take_powers_from_file(&mut self) {
        self.values.power_dbw = None;
    }

    /// Whether each link has a floor of its own.
    pub fn has_floors(&self) -> bool {
        self.floors || self.plans_power()
    }

    /// Whether the solvers choose powers too.
    pub fn plans_power(&self) -> bool {
        self.objective == Objective::Economy
    }

    /// Whether the solvers choose the hops' widths too.
    pub fn plans_widths(&self) -> bool {
        let goes_by_traffic =
            self.objective == Objective::Traffic || self.plans_power() && self.traffic_floors;
        goes_by_traffic && self.traffic_widths && self.own_widths && self.most_retunes.is_none()
    }

    /// [`Self::set`], for chaining.
    pub fn with(mut self, key: &str, text: &str) -> Result<Self, Faults> {
        self.set(key, text).map(|()| self)
    }

    /// The settings that differ from the preset, with their values.
    pub fn changes(&self) -> impl Iterator<Item = (&'static Spec, String)> {
        let values = SPECS.iter().map(|spec| (spec, spec.value_in(self)));
        values.filter(|(spec, value)| value != spec.default_in(self.preset))
    }

    /// Another preset. A chosen objective is carried over, and the changes on which the two agree.
    pub fn with_preset(&self, preset: Preset) -> Self {
        let mut settings = Self::new(preset);
        let agree = |spec: &Spec| {
            spec.key == "objective" || spec.default_in(self.preset) == spec.default_in(preset)
        };
        for (spec, value) in self.changes().filter(|(spec, _)| agree(spec)) {
            (spec.write)(&mut settings, &value, &spec.range)
                .expect("a value that was held is in range");
        }
        if settings.method == Method::Paper && !settings.suit_algorithm_1() {
            settings.values.method = Method::Best;
        }
        if settings.method != Method::Best && settings.plans_power() {
            settings.values.objective = Objective::SumRate;
        }
        settings
    }

    /// Algorithm 1 places single links on carriers of one width, and knows only equation 1.
    pub fn suit_algorithm_1(&self) -> bool {
        let has_field_rules = self.own_widths || self.duplex || self.high_low || self.polarization;
        let has_operator_rules =
            self.all_bands || self.dishes_share || self.protects_locked || self.has_floors();
        !(has_field_rules || has_operator_rules)
    }

    /// The SINR that every terrestrial link must reach.
    pub fn floor_db(&self) -> Option<f64> {
        self.min_sinr_db.or((self.objective == Objective::Spectrum).then_some(SPECTRUM_FLOOR_DB))
    }

    /// `None` where the beam follows the dishes.
    pub fn beam_centre(&self) -> Option<LatLon> {
        Some(LatLon::new(self.beam_lat_deg?, self.beam_lon_deg?))
    }

    pub(crate) fn check(&self, errors: &mut ScenarioErrors) {
        if self.method == Method::Paper && !self.suit_algorithm_1() {
            let message = "Method paper knows no duplex pairs, high and low sites, polarisation or mixed \
                 widths, and no other bands, shared satellite carriers, protected links or \
                 floors for each link. Use method best, or turn those rules off";
            errors.add_setting("method", message.into());
        }
        if self.method != Method::Best && self.objective != Objective::SumRate {
            let (method, objective) = (self.method.name(), self.objective.name());
            let message = format!(
                "Method {method} maximises the sum-rate; objective {objective} needs method best"
            );
            errors.add_setting("objective", message);
        }
        if self.terrestrial_weight + self.satellite_weight == 0.0 {
            errors.add_setting("weights.terrestrial", "The two weights cannot both be 0".into());
        }
    }
}

fn unknown_key(key: &str) -> Faults {
    let words: Vec<&str> = key.split(['.', '_']).filter(|word| word.len() > 3).collect();
    let alike = SPECS
        .iter()
        .map(|spec| spec.key)
        .filter(|known| words.iter().any(|word| known.contains(word)));
    match alike.collect::<Vec<_>>().join(", ") {
        alike if alike.is_empty() => format!("There is no setting \"{key}\"").into(),
        alike => format!("There is no setting \"{key}\". Similar ones: {alike}").into(),
    }
}

/// The form in which settings are sent to a worker. The project format has its own.
#[derive(Serialize, Deserialize)]
struct Stored {
    preset: String,
    changes: BTreeMap<String, String>,
}

impl From<Settings> for Stored {
    fn from(settings: Settings) -> Self {
        let changes =
            settings.changes().map(|(spec, value)| (spec.key.to_owned(), value)).collect();
        Self { preset: settings.preset.name().into(), changes }
    }
}

impl TryFrom<Stored> for Settings {
    type Error = Faults;

    fn try_from(stored: Stored) -> Result<Self, Faults> {
        let preset =
            stored.preset.parse().map_err(|expected| format!("The preset must be {expected}"))?;
        stored
            .changes
            .iter()
            .try_fold(Self::new(preset), |settings, (key, text)| settings.with(key, text))
    }
}

//! The climate at each receiver of a model, and the notices of where it comes from.

use super::climate::{Climate, Sources, is_at_its_default};
use super::resolved::Model;
use crate::climate::{GRADIENT, RAIN_HEIGHT};
use crate::ids::{DishId, Receiver};
use crate::settings::SPECS;
use crate::wording::{counted, listed};

impl Model {
    fn climate(&self, receiver: Receiver) -> &Climate {
        match receiver {
            Receiver::Link(link) => &self.links[link].climate,
            Receiver::Dish(dish) => &self.dishes[dish].climate,
        }
    }

    /// The rate exceeded for 0.01 % of the year.
    pub(crate) fn rain_mm_h(&self, receiver: Receiver) -> f64 {
        self.climate(receiver).rain_mm_h
    }

    /// Above sea level.
    pub(crate) fn rain_height_km(&self, dish: DishId) -> f64 {
        self.dishes[dish].climate.rain_height_km
    }

    pub(super) fn climate_notices(&self, notices: &mut Vec<String>) {
        let settings = &self.scenario.settings;
        if !settings.fading {
            return;
        }
        let climates = self.receivers().map(|receiver| self.climate(receiver));
        let estimates = climates.filter(|climate| climate.is_rain_estimated);
        let rates = estimates.map(|climate| [climate.rain_mm_h.round(); 2]);
        if let Some([least, most]) = rates.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]) {
            let rates =
                if least == most { least.to_string() } else { format!("{least} to {most}") };
            notices.push(format!(
                "The rain of {rates} mm/h is an estimate from each place's yearly precipitation, \
                 not ITU's figure. Against P.837-7 it is off by 14 % in the median town and by \
                 over 43 % in one of ten. It is about a quarter too low north of 60° N, which \
                 flatters a link, as it does in the wettest tropics, and far too high in deserts \
                 and on tropical highlands. Open ITU's map to replace it."
            ));
        }
        let strays = self.receivers().filter(|&receiver| self.climate(receiver).is_off_a_map);
        let strays = Vec::from_iter(strays.map(|receiver| self.name(receiver)));
        if !strays.is_empty() {
            notices.push(format!(
                "The project keeps ITU's maps only around the places that it had when they were \
                 opened. Open them again for {} ({}).",
                counted(strays.len(), "receiver"),
                listed(&strays)
            ));
        }
        let sources = Sources::of(&self.scenario);
        let in_force = SPECS.iter().filter(|spec| match spec.key {
            "rain.rate_mm_h" => settings.has_default_climate(),
            RAIN_HEIGHT => !sources.is_height_by_latitude,
            key => key == GRADIENT && sources.map(GRADIENT).is_none(),
        });
        let typical: Vec<String> = in_force
            .filter(|spec| is_at_its_default(&self.scenario, spec))
            .map(|spec| format!("{} = {} {}", spec.key, spec.value_in(settings), spec.unit))
            .collect();
        if !typical.is_empty() {
            notices
                .push(format!("The climate is typical, not this region's: {}.", listed(typical)));
        }
    }
}

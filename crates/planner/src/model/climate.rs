//! The climate of each hop and dish: that of the settings, or under `rain.by_place` that of its own place.

use super::resolved::Model;
use crate::climate::{GRADIENT, MapExcerpt, RAIN_HEIGHT, RAIN_RATE, ROUGHNESS, RainSource};
use crate::draft::Draft;
use crate::ids::{DishId, Receiver};
use crate::settings::{SPECS, Spec};
use crate::wording::{counted, listed};
use skyhop_propagation::climate::{estimated_rate_mm_h, rain_height_km};
use skyhop_propagation::geometry::LatLon;

/// What the fades at one place depend on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Climate {
    /// Exceeded for 0.01 % of the year.
    rain_mm_h: f64,
    /// Above sea level.
    rain_height_km: f64,
    pub(super) dn1: f64,
    pub(super) roughness_m: f64,
    is_rain_estimated: bool,
    /// A map is open, but the project has not kept its samples here.
    is_off_a_map: bool,
}

/// Where a draft's climate comes from.
pub(super) struct Sources<'a> {
    draft: &'a Draft,
    is_height_by_latitude: bool,
}

fn is_at_its_default(draft: &Draft, spec: &Spec) -> bool {
    spec.value_in(&draft.settings) == spec.default_in(draft.settings.preset())
}

impl<'a> Sources<'a> {
    pub fn of(draft: &'a Draft) -> Self {
        let settings = &draft.settings;
        let is_unstated =
            || Spec::find(RAIN_HEIGHT).is_some_and(|spec| is_at_its_default(draft, spec));
        let is_height_by_latitude =
            settings.rain_height_from_latitude || settings.rain_by_place && is_unstated();
        Self { draft, is_height_by_latitude }
    }

    /// The map that gives the figure of that setting. The setting of the rain's map says whether it counts.
    fn map(&self, key: &str) -> Option<&'a MapExcerpt> {
        let settings = &self.draft.settings;
        let is_in_use = match key {
            RAIN_RATE => settings.rain_map_mm_h.is_some(),
            RAIN_HEIGHT => !settings.rain_height_from_latitude,
            _ => true,
        };
        let map = self.draft.climate.iter().find(|map| map.key() == key);
        map.filter(|_| settings.rain_by_place && is_in_use)
    }

    pub fn at(&self, place: LatLon) -> Climate {
        let settings = &self.draft.settings;
        let readings =
            [RAIN_RATE, RAIN_HEIGHT, GRADIENT, ROUGHNESS].map(|key| Some(self.map(key)?.at(place)));
        let [rain_mm_h, height_km, dn1, roughness_m] = readings.map(Option::flatten);
        let is_rain_estimated = settings.rain_by_place && rain_mm_h.is_none();
        Climate {
            rain_mm_h: match is_rain_estimated {
                true => estimated_rate_mm_h(place),
                false => rain_mm_h.unwrap_or(settings.rain_mm_h),
            },
            rain_height_km: height_km.unwrap_or_else(|| match self.is_height_by_latitude {
                true => rain_height_km(place.lat_deg),
                false => settings.rain_height_km,
            }),
            dn1: dn1.unwrap_or(settings.dn1),
            roughness_m: roughness_m.unwrap_or(settings.roughness_m),
            is_rain_estimated,
            is_off_a_map: readings.contains(&Some(None))
                || is_rain_estimated && settings.rain_map_mm_h.is_some(),
        }
    }
}

impl Draft {
    /// Where the rain rate of a receiver comes from. Receivers are numbered links first, then dishes.
    pub fn rain_source(&self, receiver: usize) -> RainSource {
        let (network, settings) = (&self.network, &self.settings);
        let place = || match receiver.checked_sub(network.links.len()) {
            None => network.midpoint(receiver),
            Some(dish) => network.stations[network.dish_stations()[dish]].place(),
        };
        match (settings.rain_by_place, settings.rain_map_mm_h) {
            (true, _) => match Sources::of(self).map(RAIN_RATE).and_then(|map| map.at(place())) {
                Some(_) => RainSource::Map,
                None => RainSource::Estimate,
            },
            (false, Some(_)) => RainSource::Map,
            (false, None) if settings.has_default_climate() => RainSource::Default,
            (false, None) => RainSource::Stated,
        }
    }
}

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

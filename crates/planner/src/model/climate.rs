//! The climate of each hop and dish: that of the settings, or under `rain.by_place` that of its own place.

use crate::climate::{GRADIENT, MapExcerpt, RAIN_HEIGHT, RAIN_RATE, ROUGHNESS, RainSource};
use crate::draft::Draft;
use crate::settings::Spec;
use skyhop_propagation::climate::{estimated_rate_mm_h, rain_height_km};
use skyhop_propagation::geometry::LatLon;

/// What the fades at one place depend on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Climate {
    /// Exceeded for 0.01 % of the year.
    pub(super) rain_mm_h: f64,
    /// Above sea level.
    pub(super) rain_height_km: f64,
    pub(super) dn1: f64,
    pub(super) roughness_m: f64,
    pub(super) is_rain_estimated: bool,
    /// A map is open, but the project has not kept its samples here.
    pub(super) is_off_a_map: bool,
}

/// Where a draft's climate comes from.
pub(super) struct Sources<'a> {
    draft: &'a Draft,
    pub is_height_by_latitude: bool,
}

pub(super) fn is_at_its_default(draft: &Draft, spec: &Spec) -> bool {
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
    pub fn map(&self, key: &str) -> Option<&'a MapExcerpt> {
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

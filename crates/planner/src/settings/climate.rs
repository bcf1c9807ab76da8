//! Where the rain rate comes from: a default, a zone, ITU's map, the user, or each place.

use super::table::Values;
use super::value::{Preset, RainZone};
use skyhop_propagation::climate;

impl RainZone {
    fn rate_mm_h(self) -> Option<f64> {
        climate::zone_rate_mm_h(self.name().parse().ok()?)
    }
}

/// After `key` has changed. A zone or a map sets the rate, and is named only while the rate is its own.
/// Rain by place goes with the map, but with no zone and no typed rate.
pub(super) fn reconcile(values: &mut Values, key: &str) {
    match (key, values.rain_zone.rate_mm_h(), values.rain_map_mm_h) {
        ("rain.zone", Some(rate_mm_h), _) => {
            values.rain_mm_h = rate_mm_h;
            values.rain_map_mm_h = None;
            values.rain_by_place = false;
        }
        ("rain.map_mm_h", _, Some(rate_mm_h)) => {
            values.rain_mm_h = rate_mm_h;
            values.rain_zone = RainZone::None;
        }
        ("rain.rate_mm_h", zone_mm_h, map_mm_h)
            if zone_mm_h.or(map_mm_h) != Some(values.rain_mm_h) =>
        {
            values.rain_zone = RainZone::None;
            values.rain_map_mm_h = None;
            values.rain_by_place = false;
        }
        ("rain.by_place" | "rain.map_mm_h", _, None) if values.rain_by_place => {
            values.rain_mm_h = Values::of(Preset::Paper).rain_mm_h;
            values.rain_zone = RainZone::None;
        }
        _ => {}
    }
}

impl Values {
    /// Whether nobody has said how hard it rains here.
    pub fn has_default_climate(&self) -> bool {
        !self.rain_by_place
            && self.rain_zone == RainZone::None
            && self.rain_map_mm_h.is_none()
            && self.rain_mm_h == Self::of(Preset::Paper).rain_mm_h
    }

    /// Whose climate an availability rests on, such as "rain zone N of P.837-1 (95 mm/h)".
    pub fn climate_in_words(&self) -> String {
        let source = match (self.rain_zone, self.rain_map_mm_h) {
            (_, None) if self.rain_by_place => {
                return "an estimate of the rain at each place".into();
            }
            (_, Some(_)) if self.rain_by_place => return "ITU's rain map, place by place".into(),
            _ if self.has_default_climate() => "the default rain of temperate Europe".into(),
            (RainZone::None, None) => "the rain rate that was entered".into(),
            (RainZone::None, Some(_)) => "ITU's rain map at the network's centre".into(),
            (zone, _) => format!("rain zone {} of P.837-1", zone.name()),
        };
        format!("{source} ({} mm/h)", self.rain_mm_h)
    }

    /// What to say beside a link's availability.
    pub fn availability_basis(&self) -> String {
        format!("in {} or better, under {}", self.modulations[0].name, self.climate_in_words())
    }
}

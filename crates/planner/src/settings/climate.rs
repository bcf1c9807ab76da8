//! Where the rain rate comes from: a default, a zone, ITU's map or the user.

use super::table::Values;
use super::value::{Preset, RainZone};
use skyhop_propagation::climate;

impl RainZone {
    fn rate_mm_h(self) -> Option<f64> {
        climate::zone_rate_mm_h(self.name().parse().ok()?)
    }
}

/// After `key` has changed. A zone or a map sets the rate, and is named only while the rate is its own.
pub(super) fn reconcile(values: &mut Values, key: &str) {
    match (key, values.rain_zone.rate_mm_h(), values.rain_map_mm_h) {
        ("rain.zone", Some(rate_mm_h), _) => {
            values.rain_mm_h = rate_mm_h;
            values.rain_map_mm_h = None;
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
        }
        _ => {}
    }
}

impl Values {
    /// Whether nobody has said how hard it rains here.
    pub fn has_default_climate(&self) -> bool {
        self.rain_zone == RainZone::None
            && self.rain_map_mm_h.is_none()
            && self.rain_mm_h == Self::of(Preset::Paper).rain_mm_h
    }

    /// Whose climate an availability rests on, such as "rain zone N of P.837-1 (95 mm/h)".
    pub fn climate_in_words(&self) -> String {
        let source = match (self.rain_zone, self.rain_map_mm_h) {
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

    /// Above sea level.
    pub(crate) fn rain_height_at_km(&self, lat_deg: f64) -> f64 {
        match self.rain_height_from_latitude {
            true => climate::rain_height_km(lat_deg),
            false => self.rain_height_km,
        }
    }
}

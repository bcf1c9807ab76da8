//! Rain and multipath: how often a receiver falls below a threshold.
//!
//! Only the wanted signal fades. Interference from other links stays at its clear-sky level, which
//! is the cautious case.

use crate::carrier::Carrier;
use crate::ids::{DishId, LinkId, Receiver};
use crate::model::{Budget, Model};
use crate::network::Polarization;
use serde::{Deserialize, Serialize};
use skyhop_propagation::p530::{self, Multipath, Rain};
use skyhop_propagation::p618::{self, SlantPath};
use skyhop_propagation::p838;
use skyhop_propagation::units::{Db, Dbw};

const BOLTZMANN_J_K: f64 = 1.380_649e-23;
const MINUTES_A_YEAR: f64 = 365.25 * 24.0 * 60.0;

/// How a figure stands to the range of the rain model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Validity {
    /// Within it.
    InRange,
    /// Rain outage is rarer than the model reaches, and is counted as its limit, 0.001 %.
    AtLeast,
    /// Rain outage is commoner than the model reaches, and is extrapolated.
    Extrapolated,
}

/// The share of the year for which a threshold is met.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Availability {
    /// Rain and multipath outage both count.
    pub pct: f64,
    /// Whether the figure is within the model's range.
    pub validity: Validity,
}

impl Availability {
    /// The rest of the year, in minutes.
    pub fn outage_min_year(&self) -> f64 {
        (100.0 - self.pct) / 100.0 * MINUTES_A_YEAR
    }
}

enum Weather {
    Hop { rain: Rain, multipath: Option<(Multipath, Db)> },
    Slant { path: SlantPath, bandwidth_hz: f64 },
}

/// One receiver on one carrier, under its interference.
pub(crate) struct Fades {
    weather: Weather,
    budget: Budget,
    interference_w: f64,
}

impl Weather {
    fn of_link(model: &Model, link: LinkId, carrier: &Carrier) -> Self {
        let placed = &model.links[link];
        // An unknown polarisation is taken as horizontal, which fades more.
        let tau_deg = match carrier.polarization {
            Some(Polarization::V) => p838::VERTICAL_DEG,
            Some(Polarization::H) | None => p838::HORIZONTAL_DEG,
        };
        let d_km = placed.path.length_m / 1e3;
        let rain_mm_h = model.scenario.settings.rain_mm_h;
        Self::Hop {
            rain: Rain::new(d_km, carrier.freq_mhz / 1e3, tau_deg, rain_mm_h),
            multipath: (d_km >= p530::MULTIPATH_SHORTEST_HOP_KM).then(|| {
                let tilt_mrad = (placed.tx.altitude_m() - placed.rx.altitude_m()).abs() / d_km;
                let conversion = p530::year_conversion(d_km, tilt_mrad, placed.rx.place.lat_deg);
                (model.multipath(link, carrier.freq_mhz), conversion)
            }),
        }
    }

    fn of_dish(model: &Model, dish: DishId, carrier: &Carrier) -> Self {
        let settings = &model.scenario.settings;
        let terminal = &model.dishes[dish].rx;
        let path = SlantPath {
            lat_deg: terminal.place.lat_deg,
            station_height_km: terminal.altitude_m() / 1e3,
            rain_height_km: settings.rain_height_km,
            elevation_deg: model.dish_look(dish).elevation_deg.max(0.0),
            f_ghz: carrier.freq_mhz / 1e3,
            tau_deg: p838::CIRCULAR_DEG,
            r001_mm_h: settings.rain_mm_h,
        };
        Self::Slant { path, bandwidth_hz: carrier.bandwidth_mhz * 1e6 }
    }
}

impl Fades {
    pub fn new(
        model: &Model,
        receiver: Receiver,
        carrier: &Carrier,
        budget: Budget,
        interference_w: f64,
    ) -> Self {
        let weather = match receiver {
            Receiver::Link(link) => Weather::of_link(model, link, carrier),
            Receiver::Dish(dish) => Weather::of_dish(model, dish, carrier),
        };
        Self { weather, budget, interference_w }
    }

    /// The rain fade exceeded for `p_pct` of the year.
    pub fn rain(&self, p_pct: f64) -> Db {
        match &self.weather {
            Weather::Hop { rain, .. } => rain.fade(p_pct),
            Weather::Slant { path, .. } => path.fade(p_pct),
        }
    }

    pub fn sinr_under(&self, fade: Db) -> Db {
        let budget = &self.budget;
        let Weather::Slant { bandwidth_hz, .. } = self.weather else {
            return Db(budget.sinr(self.interference_w).0 - fade.0);
        };
        // The satellite's other beams fade with the wanted one, and the rain warms the sky.
        let gas = Db(budget.gas_db);
        let warming_k = p618::sky_temperature_k(gas + fade) - p618::sky_temperature_k(gas);
        let noise_w = budget.noise_w() + BOLTZMANN_J_K * warming_k * bandwidth_hz;
        budget.received()
            - fade
            - Dbw::from_watts(self.interference_w + budget.co_channel_w() / fade.ratio() + noise_w)
    }

    /// The deepest fade that leaves `threshold`. It is negative where clear sky already misses it.
    pub fn margin(&self, threshold: Db) -> Db {
        let clear_db = self.sinr_under(Db(0.0)).0 - threshold.0;
        match self.weather {
            Weather::Slant { .. } if clear_db > 0.0 => {
                Db(bisect(0.0, 200.0, |fade_db| self.sinr_under(Db(fade_db)) >= threshold))
            }
            _ => Db(clear_db),
        }
    }

    pub fn availability(&self, threshold: Db) -> Availability {
        let margin = self.margin(threshold);
        if margin.0 <= 0.0 {
            return Availability { pct: 0.0, validity: Validity::InRange };
        }
        let (range_pct, rain_pct, multipath_pct) = match &self.weather {
            Weather::Hop { rain, multipath } => {
                let multipath_pct = multipath
                    .map_or(0.0, |(multipath, conversion)| multipath.year_pct(margin, conversion));
                (p530::RAIN_RANGE_PCT, rain.exceeded_pct(margin), multipath_pct)
            }
            Weather::Slant { path, .. } => {
                let log_pct = bisect(-3.1, 2.0, |log_pct| path.fade(libm::exp10(log_pct)) > margin);
                (p618::RANGE_PCT, libm::exp10(log_pct), 0.0)
            }
        };
        let (rain_pct, validity) = if self.rain(0.01).0 == 0.0 {
            (0.0, Validity::InRange)
        } else if rain_pct < *range_pct.start() {
            (*range_pct.start(), Validity::AtLeast)
        } else {
            (
                rain_pct,
                if rain_pct > *range_pct.end() {
                    Validity::Extrapolated
                } else {
                    Validity::InRange
                },
            )
        };
        Availability { pct: (100.0 - rain_pct - multipath_pct).max(0.0), validity }
    }
}

/// The point between `low` and `high` at which `holds` turns false.
fn bisect(mut low: f64, mut high: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..36 {
        let middle = 0.5 * (low + high);
        if holds(middle) { low = middle } else { high = middle }
    }
    low
}

//! Rain and multipath: how often a receiver falls below a threshold.
//!
//! Links on the same path fade with the wanted one, and rain depolarises them. Interference from all
//! others stays at its clear-sky level, which is the cautious case. In a fade, ATPC raises a link to its
//! full power.

use super::modem::Threshold;
use super::same_path::SamePath;
use super::weather::{HopWeather, bisect, depolarised_share};
use crate::carrier::Carrier;
use crate::ids::Receiver;
use crate::model::{Budget, Model};
use serde::{Deserialize, Serialize};
use skyhop_propagation::p530;
use skyhop_propagation::p618::{self, SlantPath};
use skyhop_propagation::units::{Db, Dbw};

const BOLTZMANN_J_K: f64 = 1.380_649e-23;
/// No fade that a link survives is deeper.
const DEEPEST_FADE_DB: f64 = 200.0;
const MINUTES_A_YEAR: f64 = 365.25 * 24.0 * 60.0;

/// How a figure stands to the range of the rain model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Validity {
    /// Within it.
    InRange,
    /// Rain outage is rarer than the model reaches, and is counted as its limit, 0.001 %.
    AtLeast,
    /// Rain outage is commoner, or the hop longer, than the model reaches, and is extrapolated.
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
    Hop(HopWeather),
    Slant { path: SlantPath, bandwidth_hz: f64 },
}

/// One receiver on one carrier, under its interference.
pub(super) struct Fades {
    weather: Weather,
    f_ghz: f64,
    budget: Budget,
    atpc: Db,
    interference_w: f64,
    same_path: SamePath,
}

impl Fades {
    pub fn new(
        model: &Model,
        receiver: Receiver,
        carrier: &Carrier,
        budget: Budget,
        interference_w: f64,
        same_path: SamePath,
    ) -> Self {
        let (weather, atpc) = match receiver {
            Receiver::Link(link) => {
                (Weather::Hop(HopWeather::of(model, link, carrier)), model.links[link].atpc)
            }
            Receiver::Dish(dish) => {
                let path = model.slant_path(dish, carrier);
                (Weather::Slant { path, bandwidth_hz: carrier.bandwidth_mhz * 1e6 }, Db(0.0))
            }
        };
        Self { weather, f_ghz: carrier.freq_mhz / 1e3, budget, atpc, interference_w, same_path }
    }

    /// The rain fade exceeded for `p_pct` of the year.
    pub fn rain(&self, p_pct: f64) -> Db {
        match &self.weather {
            Weather::Hop(weather) => weather.rain.fade(p_pct),
            Weather::Slant { path, .. } => path.fade(p_pct),
        }
    }

    pub fn full_power_dbw(&self) -> f64 {
        self.budget.power_dbw + self.atpc.0
    }

    /// ATPC makes up for a fade as far as it can.
    pub fn power_under_dbw(&self, fade: Db) -> f64 {
        self.budget.power_dbw + self.atpc.0.min(fade.0)
    }

    /// In a rain fade, at [`Self::power_under_dbw`].
    pub fn sinr_under(&self, fade: Db) -> Db {
        Db(self.at_full_power(fade).0 - (self.atpc.0 - fade.0).max(0.0))
    }

    /// Noise and the interference that does not fade.
    fn steady_w(&self) -> f64 {
        self.budget.noise_w() + (self.interference_w - self.same_path.watts).max(0.0)
    }

    /// The interference that does, in a rain fade.
    fn along_the_path_w(&self, fade: Db) -> f64 {
        let SamePath { watts, full_w, kept_out_w, .. } = self.same_path;
        let depolarised_w = kept_out_w * depolarised_share(self.f_ghz, fade);
        watts.min(full_w / fade.ratio()) + depolarised_w / fade.ratio()
    }

    /// The SINR in a rain fade.
    fn at_full_power(&self, fade: Db) -> Db {
        let budget = &self.budget;
        let Weather::Slant { bandwidth_hz, .. } = self.weather else {
            if self.same_path.watts == 0.0 || fade.0 <= 0.0 {
                return Db(budget.sinr(self.interference_w).0 + self.atpc.0 - fade.0);
            }
            let unwanted_w = self.steady_w() + self.along_the_path_w(fade);
            return budget.received() + self.atpc - fade - Dbw::from_watts(unwanted_w);
        };
        // The satellite's other beams fade with the wanted one, and the rain warms the sky.
        let gas = Db(budget.gas_db);
        let warming_k = p618::sky_temperature_k(gas + fade) - p618::sky_temperature_k(gas);
        let noise_w = budget.noise_w() + BOLTZMANN_J_K * warming_k * bandwidth_hz;
        budget.received()
            - fade
            - Dbw::from_watts(self.interference_w + budget.co_channel_w() / fade.ratio() + noise_w)
    }

    /// The deepest rain fade that leaves `threshold`. It is negative where clear sky already misses it.
    pub fn margin(&self, threshold: Threshold) -> Db {
        let clear_db = self.sinr_under(Db(0.0)).0 - threshold.at(self.budget.power_dbw);
        let threshold_db = threshold.at(self.full_power_dbw());
        let is_db_for_db = matches!(self.weather, Weather::Hop(_)) && self.same_path.watts == 0.0;
        Db(match (clear_db > 0.0, is_db_for_db) {
            (false, _) => clear_db,
            (true, true) => self.at_full_power(Db(0.0)).0 - threshold_db,
            (true, false) => bisect(0.0, DEEPEST_FADE_DB, |fade_db| {
                self.at_full_power(Db(fade_db)).0 >= threshold_db
            }),
        })
    }

    /// Multipath's outage of a threshold at full power. A flat fade takes the same path's links down with
    /// the wanted one, and P.530 §4.1 gives the outage by depolarisation apart.
    fn multipath_pct(&self, weather: &HopWeather, threshold_db: f64, steady_w: f64) -> f64 {
        let bearable_w = (self.budget.received() + self.atpc - Db(threshold_db)).watts();
        let margin = (bearable_w - self.same_path.full_w) / steady_w;
        let depolarised_pct = |xpif| weather.depolarised_pct(threshold_db, xpif);
        weather.multipath_pct(Db::from_ratio(margin.max(1.0 + 1e-9)))
            + self.same_path.crossed.map_or(0.0, depolarised_pct)
    }

    /// The SINR at full power that a link has for its target's share of the year. `target_fade` is the
    /// link's own, which settles it unless other links run along its path.
    pub fn sinr_at_target(&self, target_fade: Db) -> Db {
        self.at_full_power(match &self.weather {
            Weather::Hop(weather) if self.same_path.watts > 0.0 => weather.fade_at_target(|fade| {
                self.multipath_pct(weather, self.at_full_power(fade).0, self.steady_w())
            }),
            _ => target_fade,
        })
    }

    /// The SINR in clear sky at which a link just has `threshold_db` at its target, as the interference
    /// from other paths grows. `None` where its own path's links already take it under.
    pub fn sinr_to_keep(&self, threshold_db: f64) -> Option<Db> {
        let Weather::Hop(weather) = &self.weather else { return None };
        let bearable_w = (self.budget.received() + self.atpc - Db(threshold_db)).watts();
        let steady_w = |fade: Db| bearable_w / fade.ratio() - self.along_the_path_w(fade);
        let fade = weather.fade_at_target(|fade| {
            self.multipath_pct(weather, threshold_db, steady_w(fade).max(f64::MIN_POSITIVE))
        });
        let unwanted_w = Some(steady_w(fade)).filter(|&watts| watts > 0.0)? + self.same_path.watts;
        Some(self.budget.received() - Dbw::from_watts(unwanted_w))
    }

    pub fn availability(&self, threshold: Threshold) -> Availability {
        let margin = self.margin(threshold);
        if margin.0 <= 0.0 {
            return Availability { pct: 0.0, validity: Validity::InRange };
        }
        let (range_pct, rain_pct, multipath_pct) = match &self.weather {
            Weather::Hop(weather) => {
                let multipath_pct = match self.same_path.watts > 0.0 {
                    true => self.multipath_pct(
                        weather,
                        threshold.at(self.full_power_dbw()),
                        self.steady_w(),
                    ),
                    false => weather.multipath_pct(margin),
                };
                (p530::RAIN_RANGE_PCT, weather.rain.exceeded_pct(margin), multipath_pct)
            }
            Weather::Slant { path, .. } => {
                let log_pct = bisect(-3.1, 2.0, |log_pct| path.fade(libm::exp10(log_pct)) > margin);
                (p618::RANGE_PCT, libm::exp10(log_pct), 0.0)
            }
        };
        let (rain_pct, validity) = match rain_pct {
            _ if self.rain(0.01).0 == 0.0 => (0.0, Validity::InRange),
            pct if pct < *range_pct.start() => (*range_pct.start(), Validity::AtLeast),
            pct if pct > *range_pct.end() => (pct, Validity::Extrapolated),
            pct => (pct, Validity::InRange),
        };
        let is_too_long = matches!(self.weather, Weather::Hop(weather) if weather.is_too_long);
        Availability {
            pct: (100.0 - rain_pct - multipath_pct).max(0.0),
            validity: if is_too_long { Validity::Extrapolated } else { validity },
        }
    }
}

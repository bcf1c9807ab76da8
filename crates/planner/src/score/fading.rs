//! Rain and multipath: how often a receiver falls below a threshold.
//!
//! Links on the same path fade with the wanted one, and rain depolarises them. Interference from all
//! others stays at its clear-sky level, which is the cautious case.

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
/// Of the outage that the target allows.
const LEAST_MULTIPATH_SHARE: f64 = 1e-4;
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
    Hop { rain: Rain, multipath: Option<(Multipath, Db)>, is_too_long: bool },
    Slant { path: SlantPath, bandwidth_hz: f64 },
}

/// The part of a link's interference that runs along its own path, in clear sky.
#[derive(Clone, Copy, Default)]
pub(super) struct SamePath {
    watts: f64,
    /// What opposite polarisations keep out besides.
    kept_out_w: f64,
}

impl SamePath {
    /// `carrier_of` has the plan.
    pub fn of(
        model: &Model,
        receiver: Receiver,
        victim: &Carrier,
        carrier_of: &dyn Fn(LinkId) -> Option<Carrier>,
    ) -> Self {
        let mut sum = Self::default();
        let Receiver::Link(link) = receiver else { return sum };
        for other in model.rules.sites.parallel_links(link) {
            let Some(source) = carrier_of(other).filter(|own| model.scenario.reaches(own, victim))
            else {
                continue;
            };
            let tuning = model.tuning(victim.freq_mhz);
            let coupling = model.coupling(other, receiver);
            let share = model.scenario.leak(&source, victim);
            let watts = share * coupling.watts(&tuning, source.is_crossed_with(victim));
            sum.watts += watts;
            sum.kept_out_w += share * coupling.watts(&tuning, false) - watts;
        }
        sum
    }
}

/// One receiver on one carrier, under its interference.
pub(super) struct Fades {
    weather: Weather,
    f_ghz: f64,
    budget: Budget,
    interference_w: f64,
    same_path: SamePath,
}

impl Weather {
    fn of_link(model: &Model, link: LinkId, carrier: &Carrier) -> Self {
        let placed = &model.links[link];
        let tau_deg = model.tilt_deg(link, carrier);
        let d_km = placed.path.length_m / 1e3;
        let rain_mm_h = model.rain_mm_h(Receiver::Link(link));
        Self::Hop {
            rain: Rain::new(d_km, carrier.freq_mhz / 1e3, tau_deg, rain_mm_h),
            is_too_long: d_km > p530::RAIN_LONGEST_HOP_KM,
            multipath: (d_km >= p530::MULTIPATH_SHORTEST_HOP_KM).then(|| {
                let tilt_mrad = (placed.tx.altitude_m() - placed.rx.altitude_m()).abs() / d_km;
                let conversion = p530::year_conversion(d_km, tilt_mrad, placed.rx.place.lat_deg);
                (model.multipath(link, carrier.freq_mhz), conversion)
            }),
        }
    }

    fn of_dish(model: &Model, dish: DishId, carrier: &Carrier) -> Self {
        Self::Slant {
            path: model.slant_path(dish, carrier),
            bandwidth_hz: carrier.bandwidth_mhz * 1e6,
        }
    }
}

impl Model {
    /// τ of P.838. An unknown polarisation is taken as horizontal, which fades more.
    pub(super) fn tilt_deg(&self, link: LinkId, carrier: &Carrier) -> f64 {
        match carrier.polarization.or(self.scenario.network.links[link.0].polarization) {
            Some(Polarization::V) => p838::VERTICAL_DEG,
            Some(Polarization::H) | None => p838::HORIZONTAL_DEG,
        }
    }

    pub(super) fn slant_path(&self, dish: DishId, carrier: &Carrier) -> SlantPath {
        let terminal = &self.dishes[dish].rx;
        SlantPath {
            lat_deg: terminal.place.lat_deg,
            station_height_km: terminal.altitude_m() / 1e3,
            rain_height_km: self.rain_height_km(dish),
            elevation_deg: self.dish_look(dish).elevation_deg.max(0.0),
            f_ghz: carrier.freq_mhz / 1e3,
            tau_deg: p838::CIRCULAR_DEG,
            r001_mm_h: self.rain_mm_h(Receiver::Dish(dish)),
        }
    }

    /// The deepest fade that `link` must survive on `carrier` to meet the availability target.
    pub(crate) fn target_fade(&self, link: LinkId, carrier: &Carrier) -> Db {
        let settings = &self.scenario.settings;
        let outage_pct = 100.0 - self.scenario.target_pct(link.0);
        match settings.fading.then(|| Weather::of_link(self, link, carrier)) {
            Some(Weather::Hop { rain, multipath: None, .. }) => rain.fade(outage_pct),
            Some(Weather::Hop { rain, multipath: Some((multipath, conversion)), .. }) => {
                let is_rainy = rain.fade(0.01).0 > 0.0;
                let is_too_often = |fade_db: f64| {
                    let rain_pct =
                        rain.exceeded_pct(Db(fade_db)).max(*p530::RAIN_RANGE_PCT.start());
                    let rain_pct = if is_rainy { rain_pct } else { 0.0 };
                    let multipath_pct = multipath.year_pct(Db(fade_db), conversion);
                    // A target at the end of the rain model's range would leave multipath no share.
                    multipath_pct > (outage_pct - rain_pct).max(LEAST_MULTIPATH_SHARE * outage_pct)
                };
                let least_db = rain.fade(outage_pct).0;
                Db(bisect(least_db, least_db + 100.0, is_too_often))
            }
            _ => Db(0.0),
        }
    }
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
        let weather = match receiver {
            Receiver::Link(link) => Weather::of_link(model, link, carrier),
            Receiver::Dish(dish) => Weather::of_dish(model, dish, carrier),
        };
        Self { weather, f_ghz: carrier.freq_mhz / 1e3, budget, interference_w, same_path }
    }

    /// The rain fade exceeded for `p_pct` of the year.
    pub fn rain(&self, p_pct: f64) -> Db {
        match &self.weather {
            Weather::Hop { rain, .. } => rain.fade(p_pct),
            Weather::Slant { path, .. } => path.fade(p_pct),
        }
    }

    /// At a link, by P.530 §4.2 for what is on its path.
    fn interference_under_w(&self, fade: Db) -> f64 {
        let SamePath { watts, kept_out_w } = self.same_path;
        if watts == 0.0 || fade.0 <= 0.0 {
            return self.interference_w;
        }
        let depolarised_w = kept_out_w / p530::rain_xpd(self.f_ghz, fade).ratio().max(1.0);
        (self.interference_w - watts).max(0.0) + (watts + depolarised_w) / fade.ratio()
    }

    pub fn sinr_under(&self, fade: Db) -> Db {
        let budget = &self.budget;
        let Weather::Slant { bandwidth_hz, .. } = self.weather else {
            return Db(budget.sinr(self.interference_under_w(fade)).0 - fade.0);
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
        let is_db_for_db =
            matches!(self.weather, Weather::Hop { .. }) && self.same_path.watts == 0.0;
        if is_db_for_db || clear_db <= 0.0 {
            return Db(clear_db);
        }
        Db(bisect(0.0, 200.0, |fade_db| self.sinr_under(Db(fade_db)) >= threshold))
    }

    pub fn availability(&self, threshold: Db) -> Availability {
        let margin = self.margin(threshold);
        if margin.0 <= 0.0 {
            return Availability { pct: 0.0, validity: Validity::InRange };
        }
        let (range_pct, rain_pct, multipath_pct) = match &self.weather {
            Weather::Hop { rain, multipath, .. } => {
                let multipath_pct = multipath
                    .map_or(0.0, |(multipath, conversion)| multipath.year_pct(margin, conversion));
                (p530::RAIN_RANGE_PCT, rain.exceeded_pct(margin), multipath_pct)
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
        let is_too_long = matches!(self.weather, Weather::Hop { is_too_long: true, .. });
        Availability {
            pct: (100.0 - rain_pct - multipath_pct).max(0.0),
            validity: if is_too_long { Validity::Extrapolated } else { validity },
        }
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

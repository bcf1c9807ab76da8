//! How deeply rain and multipath fade one path, and how often.

use crate::carrier::Carrier;
use crate::ids::{DishId, LinkId, Receiver};
use crate::model::Model;
use crate::network::Polarization;
use skyhop_propagation::p530::{self, Multipath, Rain};
use skyhop_propagation::p618::SlantPath;
use skyhop_propagation::p838;
use skyhop_propagation::units::Db;

/// Of the outage that the target allows.
const LEAST_MULTIPATH_SHARE: f64 = 1e-4;

/// The fades of one link on one carrier.
#[derive(Clone, Copy)]
pub(super) struct HopWeather {
    pub rain: Rain,
    /// With the conversion from the worst month to the year. Short hops have none.
    pub multipath: Option<(Multipath, Db)>,
    pub is_too_long: bool,
    /// The share of the year for which the link may miss its floor.
    pub allowed_pct: f64,
    /// Of its antennas, on the axis.
    xpd: Db,
}

impl HopWeather {
    pub fn of(model: &Model, link: LinkId, carrier: &Carrier) -> Self {
        let placed = &model.links[link];
        let tau_deg = model.tilt_deg(link, carrier);
        let d_km = placed.path.length_m / 1e3;
        let rain_mm_h = model.rain_mm_h(Receiver::Link(link));
        Self {
            rain: Rain::new(d_km, carrier.freq_mhz / 1e3, tau_deg, rain_mm_h),
            is_too_long: d_km > p530::RAIN_LONGEST_HOP_KM,
            multipath: (d_km >= p530::MULTIPATH_SHORTEST_HOP_KM).then(|| {
                let tilt_mrad = (placed.tx.altitude_m() - placed.rx.altitude_m()).abs() / d_km;
                let conversion = p530::year_conversion(d_km, tilt_mrad, placed.rx.place.lat_deg);
                (model.multipath(link, carrier.freq_mhz), conversion)
            }),
            allowed_pct: 100.0 - model.scenario.target_pct(link.0),
            xpd: model.xpd_on_the_axis(link),
        }
    }

    /// The share of the year for which multipath fades the link by more than `margin`.
    pub fn multipath_pct(&self, margin: Db) -> f64 {
        self.multipath.map_or(0.0, |(multipath, conversion)| multipath.year_pct(margin, conversion))
    }

    /// The share of the year for which multipath lets so much of a crossed link through that the C/I
    /// falls under `threshold_db`.
    pub fn depolarised_pct(&self, threshold_db: f64, xpif: Db) -> f64 {
        self.multipath.map_or(0.0, |(multipath, conversion)| {
            multipath.cross_polar_pct(self.xpd, Db(threshold_db), xpif) / conversion.ratio()
        })
    }

    /// Whether the target is missed by a link that rain ends at `rain_fade`, and multipath for
    /// `multipath_pct` of the year.
    pub fn misses_target(&self, rain_fade: Db, multipath_pct: f64) -> bool {
        let rain_pct = match self.rain.is_dry() {
            true => 0.0,
            false => self.rain.exceeded_pct(rain_fade).max(*p530::RAIN_RANGE_PCT.start()),
        };
        // A target at the end of the rain model's range would leave multipath no share.
        multipath_pct > (self.allowed_pct - rain_pct).max(LEAST_MULTIPATH_SHARE * self.allowed_pct)
    }

    /// The least fade that is too rare to matter: `multipath_pct` gives multipath's outage at each.
    pub fn fade_at_target(&self, multipath_pct: impl Fn(Db) -> f64) -> Db {
        let by_rain = self.rain.fade(self.allowed_pct);
        let is_too_often = |fade_db| self.misses_target(Db(fade_db), multipath_pct(Db(fade_db)));
        match self.multipath {
            Some(_) => Db(bisect(by_rain.0, by_rain.0 + 100.0, is_too_often)),
            None => by_rain,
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

    /// The deepest fade that `link` must survive on `carrier` to meet its availability target.
    pub(crate) fn target_fade(&self, link: LinkId, carrier: &Carrier) -> Db {
        if !self.scenario.settings.fading {
            return Db(0.0);
        }
        let weather = HopWeather::of(self, link, carrier);
        weather.fade_at_target(|fade| weather.multipath_pct(fade))
    }

    /// The same for a modulation of an XPIC link. Depolarisation takes its share of the outage allowed,
    /// whatever the margin, so fades have to be rarer.
    pub(super) fn target_fade_beside_twin(
        &self,
        link: LinkId,
        carrier: &Carrier,
        threshold_db: f64,
    ) -> Db {
        let is_twinned = self.scenario.settings.fading && self.scenario.xpic_twin(link).is_some();
        let Some(xpif) = self.scenario.xpif(link).filter(|_| is_twinned) else {
            return self.target_fade(link, carrier);
        };
        let weather = HopWeather::of(self, link, carrier);
        let depolarised_pct = weather.depolarised_pct(threshold_db, xpif);
        weather.fade_at_target(|fade| weather.multipath_pct(fade) + depolarised_pct)
    }

    /// The share of a crossed link that rain turns into this one's polarisation at the target.
    pub(crate) fn depolarised_share(&self, link: LinkId, carrier: &Carrier) -> f64 {
        let weather = HopWeather::of(self, link, carrier);
        match self.scenario.settings.fading {
            true => {
                depolarised_share(carrier.freq_mhz / 1e3, weather.rain.fade(weather.allowed_pct))
            }
            false => 0.0,
        }
    }
}

pub(super) fn depolarised_share(f_ghz: f64, rain_fade: Db) -> f64 {
    if rain_fade.0 > 0.0 { 1.0 / p530::rain_xpd(f_ghz, rain_fade).ratio().max(1.0) } else { 0.0 }
}

/// The point between `low` and `high` at which `holds` turns false.
pub(super) fn bisect(mut low: f64, mut high: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..36 {
        let middle = 0.5 * (low + high);
        if holds(middle) { low = middle } else { high = middle }
    }
    low
}

//! From levels to figures.

use super::baseline::Baseline;
use super::fading::Fades;
use super::figures::{Fading, Reception, Score, Segment};
use super::levels::{Level, Levels};
use super::modem::{Modems, shannon_bit_s_hz};
use super::same_path::SamePath;
use super::{diagnosis, power_limits, protection, service};
use crate::carrier::{Carrier, Spectrum};
use crate::ids::{LinkId, Receiver};
use crate::model::Model;
use crate::plan::Plan;
use crate::rules;
use skyhop_propagation::units::Db;

impl Score {
    /// Scores a plan, legal or not. To score many, make one [`Baseline`] and call [`Score::against`].
    ///
    /// # Panics
    /// If the plan is not for this network; see [`Plan::fits`].
    pub fn of(model: &Model, plan: &Plan) -> Self {
        Self::against(model, &Baseline::for_scoring(model), plan)
    }

    /// The same, with the model's baseline at hand.
    pub fn against(model: &Model, baseline: &Baseline, plan: &Plan) -> Self {
        let model = &*model.under(plan);
        Self::from_levels_against(model, baseline, &Levels::new(model, plan))
    }

    /// [`Score::of`], from levels that are at hand.
    pub fn from_levels(model: &Model, levels: &Levels) -> Self {
        Self::from_levels_against(model, &Baseline::for_scoring(model), levels)
    }

    /// [`Score::against`], from levels that are at hand.
    pub fn from_levels_against(model: &Model, baseline: &Baseline, levels: &Levels) -> Self {
        let model = &*model.at_powers(&levels.powers_dbw, &levels.atpc_db);
        let modems = Modems::new(model);
        let carrier_of = |link: LinkId| levels.carrier(link);
        let links = levels.links.iter_enumerated().map(|(link, level)| {
            Some(reception(model, &modems, Receiver::Link(link), level.as_ref()?, &carrier_of))
        });
        let links: Vec<Option<Reception>> = links.collect();
        let tuned: Vec<Carrier> = levels.dishes.iter().map(|level| level.carrier).collect();
        let dishes = levels.dishes.iter_enumerated().map(|(dish, level)| {
            let whole = reception(model, &modems, Receiver::Dish(dish), level, &carrier_of);
            whole.for_share(time_share(model, &level.carrier, &tuned))
        });
        let dishes: Vec<Reception> = dishes.collect();
        let carriers = links.iter().flatten().chain(&dishes).map(|own| own.carrier);
        let level_dbm = |(link, level): (LinkId, &Option<Level>)| {
            Some(model.budget(Receiver::Link(link), &level.as_ref()?.carrier).received().0 + 30.0)
        };
        let mut score = Self {
            atpc_db: levels.atpc_db.clone(),
            levels_dbm: levels.links.iter_enumerated().map(level_dbm).collect(),
            assumed: (0..links.len()).map(|link| model.assumed(link)).collect(),
            rain_mm_h: model.receivers().map(|receiver| model.rain_mm_h(receiver)).collect(),
            unknown_ground: model.unknown_ground(),
            diffraction_db: model.diffraction_db(),
            terrestrial: Segment::of(&Vec::from_iter(links.iter().flatten())),
            satellite: Segment::of(&Vec::from_iter(&dishes)),
            spectrum_mhz: Spectrum::of(carriers).width_mhz(),
            links,
            dishes,
            powers_dbw: levels.powers_dbw.clone(),
            ..Self::default()
        };
        (score.violations, score.mixed_sites) = rules::check(&model.rules, &score.plan());
        score.violations.extend(power_limits::check(model, &score));
        score.violations.extend(protection::check(model, baseline, &score));
        service::assess(model, baseline, levels, &mut score);
        score.impairments = diagnosis::impairments(model, &modems, &score);
        score
    }
}

impl Model {
    /// With the powers and the ATPC that `score` is of.
    pub(crate) fn as_scored(&self, score: &Score) -> std::borrow::Cow<'_, Self> {
        self.at_powers(&score.powers_dbw, &score.atpc_db)
    }
}

/// The share of the time in which the satellite sends to a dish on `own`. `tuned` has every dish's
/// carrier, this one's too.
pub(super) fn time_share(model: &Model, own: &Carrier, tuned: &[Carrier]) -> f64 {
    let place = |carrier: &Carrier| model.rules.satellite_carrier_at(carrier.freq_mhz);
    match place(own) {
        None => 0.0,
        Some(_) if !model.scenario.settings.dishes_share => 1.0,
        own => 1.0 / tuned.iter().filter(|other| place(other) == own).count() as f64,
    }
}

impl Reception {
    pub(super) fn for_share(mut self, time_share: f64) -> Self {
        self.rate_mbps *= time_share;
        self.shannon_mbps *= time_share;
        self.modem_mbps *= time_share;
        self.fading.iter_mut().for_each(|fading| fading.rain_rate_mbps *= time_share);
        self
    }
}

fn reception(
    model: &Model,
    modems: &Modems,
    receiver: Receiver,
    level: &Level,
    carrier_of: &dyn Fn(LinkId) -> Option<Carrier>,
) -> Reception {
    let settings = &model.scenario.settings;
    let &Level { carrier, interference_w } = level;
    let budget = model.budget(receiver, &carrier);
    let sinr = budget.sinr(interference_w);
    let modem = modems.of(receiver, carrier.bandwidth_mhz);
    let fading = settings.fading.then(|| {
        let same_path = SamePath::of(model, receiver, &carrier, carrier_of);
        let fades = Fades::new(model, receiver, &carrier, budget, interference_w, same_path);
        let lowest = modem.lowest(fades.full_power_dbw()).threshold;
        let rain = fades.rain(settings.rain_time_pct);
        let (rain_sinr, rain_dbw) = (fades.sinr_under(rain), fades.power_under_dbw(rain));
        Fading {
            margin_db: fades.margin(lowest).0,
            availability: fades.availability(lowest),
            rain_001_db: fades.rain(0.01).0,
            rain_sinr_db: rain_sinr.0,
            rain_rate_mbps: modems.rate_at_mbps(receiver, &carrier, rain_sinr, rain_dbw),
        }
    });
    Reception {
        alone_db: budget.sinr(0.0).0,
        i_over_n_db: (interference_w > 0.0)
            .then(|| Db::from_ratio(interference_w / budget.noise_w()).0),
        fading,
        ..modems.reception(receiver, carrier, sinr, budget.power_dbw)
    }
}

impl Modems<'_> {
    /// The figures that follow from the SINR that `power_dbw` gives, with no interference and no fading.
    pub(super) fn reception(
        &self,
        receiver: Receiver,
        carrier: Carrier,
        sinr: Db,
        power_dbw: f64,
    ) -> Reception {
        let step = self.of(receiver, carrier.bandwidth_mhz).at(sinr, power_dbw);
        Reception {
            carrier,
            sinr_db: sinr.0,
            alone_db: sinr.0,
            i_over_n_db: None,
            rate_mbps: self.rate_at_mbps(receiver, &carrier, sinr, power_dbw),
            shannon_mbps: carrier.bandwidth_mhz * shannon_bit_s_hz(sinr),
            modem_mbps: step.map_or(0.0, |step| step.rate_mbps),
            modulation: step.map(|step| step.name.into()),
            fading: None,
        }
    }
}

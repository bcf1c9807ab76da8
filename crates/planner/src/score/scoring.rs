//! From levels to figures.

use super::fading::Fades;
use super::figures::{Fading, Reception, Score, Segment};
use super::levels::{Level, Levels};
use super::modem::{Modems, shannon_bit_s_hz};
use super::protection;
use crate::carrier::Spectrum;
use crate::ids::Receiver;
use crate::model::Model;
use crate::plan::Plan;
use crate::rules;
use skyhop_propagation::units::Db;

impl Score {
    /// Scores a plan, legal or not.
    ///
    /// # Panics
    /// If the plan is not for this network; see [`Plan::fits`].
    pub fn of(model: &Model, plan: &Plan) -> Self {
        Self::from_levels(model, &Levels::new(model, plan))
    }

    /// The same from levels that are at hand.
    pub fn from_levels(model: &Model, levels: &Levels) -> Self {
        let modems = Modems::new(model);
        let links = levels.links.iter_enumerated().map(|(link, level)| {
            Some(reception(model, &modems, Receiver::Link(link), level.as_ref()?))
        });
        let links: Vec<Option<Reception>> = links.collect();
        let dishes = levels.dishes.iter_enumerated();
        let dishes: Vec<Reception> = dishes
            .map(|(dish, level)| reception(model, &modems, Receiver::Dish(dish), level))
            .collect();
        let carriers = links.iter().flatten().chain(&dishes).map(|own| own.carrier);
        let mut score = Self {
            terrestrial: Segment::of(links.iter().flatten()),
            satellite: Segment::of(dishes.iter()),
            spectrum_mhz: Spectrum::of(carriers).width_mhz(),
            links,
            dishes,
            ..Self::default()
        };
        (score.violations, score.mixed_sites) = rules::check(&model.rules, &score.plan());
        score.violations.extend(protection::check(model, &score));
        score
    }
}

fn reception(model: &Model, modems: &Modems, receiver: Receiver, level: &Level) -> Reception {
    let settings = &model.scenario.settings;
    let &Level { carrier, interference_w } = level;
    let budget = model.budget(receiver, &carrier);
    let sinr = budget.sinr(interference_w);
    let modem = modems.of(receiver);
    let fading = settings.fading.then(|| {
        let fades = Fades::new(model, receiver, &carrier, budget, interference_w);
        let lowest = modem.lowest_threshold();
        let rain_sinr = fades.sinr_under(fades.rain(settings.rain_time_pct));
        Fading {
            margin_db: fades.margin(lowest).0,
            availability: fades.availability(lowest),
            rain_001_db: fades.rain(0.01).0,
            rain_sinr_db: rain_sinr.0,
            rain_rate_mbps: modems.rate_mbps(receiver, &carrier, rain_sinr),
        }
    });
    Reception {
        carrier,
        sinr_db: sinr.0,
        alone_db: budget.sinr(0.0).0,
        i_over_n_db: (interference_w > 0.0)
            .then(|| Db::from_ratio(interference_w / budget.noise_w()).0),
        rate_mbps: modems.rate_mbps(receiver, &carrier, sinr),
        shannon_mbps: carrier.bandwidth_mhz * shannon_bit_s_hz(sinr),
        modem_mbps: carrier.bandwidth_mhz * modem.bit_s_hz(sinr),
        modulation: modem.at(sinr).map(|step| step.name.clone()),
        fading,
    }
}

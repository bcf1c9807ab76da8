//! The one exact scorer. Every figure that a user sees comes from here.

mod fading;
mod inspect;
mod interference;
mod levels;
mod modem;
mod protection;

pub use fading::{Availability, Validity};
pub use inspect::{Alternative, Inspection, Interferer, ModulationStep, PathView};
pub use levels::Levels;

pub(crate) use modem::{Modem, shannon_bit_s_hz};

use crate::model::{Budget, Model};
use crate::plan::{Carrier, Plan, union, union_width_mhz};
use crate::rules::{self, MixedSite, Violation};
use crate::settings::RateModel;
use fading::Fades;
use serde::{Deserialize, Serialize};
use skyhop_propagation::units::Db;

/// The figures of one link or dish.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reception {
    pub carrier: Carrier,
    pub sinr_db: f64,
    /// The SINR with no terrestrial interference.
    pub alone_db: f64,
    /// Terrestrial interference over thermal noise. `None` where there is none.
    pub i_over_n_db: Option<f64>,
    /// Shannon's or the modem's, as `modem.rate` says.
    pub rate_mbps: f64,
    pub shannon_mbps: f64,
    pub modem_mbps: f64,
    /// `None` below the modem's lowest threshold.
    pub modulation: Option<String>,
    pub fading: Option<Fading>,
}

impl Reception {
    /// How far interference raises the receiver's threshold: 10 log(1 + I/N).
    pub fn degradation_db(&self) -> f64 {
        self.i_over_n_db.map_or(0.0, |db| Db::from_ratio(1.0 + Db(db).ratio()).0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fading {
    /// Down to the lowest modulation, under interference.
    pub margin_db: f64,
    /// In the lowest modulation or better.
    pub availability: Availability,
    /// The rain fade exceeded for 0.01 % of the year.
    pub rain_001_db: f64,
    /// With the next field, under the fade that `rain.time_pct` picks.
    pub rain_sinr_db: f64,
    pub rain_rate_mbps: f64,
}

/// The figures of the terrestrial or the satellite segment, as in the paper's Tables II and III.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Segment {
    pub rate_mbps: f64,
    pub shannon_mbps: f64,
    pub modem_mbps: f64,
    /// With every receiver in its own rain fade at once.
    pub rain_rate_mbps: Option<f64>,
    pub carriers: usize,
    pub spectrum_mhz: f64,
    /// The mean of the decibel figures.
    pub mean_sinr_db: Option<f64>,
    pub worst_sinr_db: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Score {
    /// `None` is off the air.
    pub links: Vec<Option<Reception>>,
    pub dishes: Vec<Reception>,
    pub terrestrial: Segment,
    pub satellite: Segment,
    /// The width of the union of all carriers in use.
    pub spectrum_mhz: f64,
    pub violations: Vec<Violation>,
    pub mixed_sites: Vec<MixedSite>,
}

impl Score {
    /// # Panics
    /// If the plan is not for this network; see [`Plan::fits`].
    pub fn of(model: &Model, plan: &Plan) -> Self {
        Self::from_levels(model, &Levels::new(model, plan))
    }

    pub fn from_levels(model: &Model, levels: &Levels) -> Self {
        let modems = Modems::new(model);
        let mut links: Vec<Option<Reception>> = (0..model.receivers.len())
            .map(|receiver| {
                let carrier = levels.carriers[receiver]?;
                Some(modems.reception(model, receiver, carrier, levels.interference_w[receiver]))
            })
            .collect();
        let dishes: Vec<Reception> =
            links.split_off(model.link_count()).into_iter().flatten().collect();
        let mut score = Self {
            terrestrial: Segment::of(links.iter().flatten()),
            satellite: Segment::of(dishes.iter()),
            spectrum_mhz: union_width_mhz(levels.carriers.iter().flatten().copied()),
            links,
            dishes,
            ..Self::default()
        };
        (score.violations, score.mixed_sites) = rules::check(&model.rules, &score.plan());
        score.violations.extend(protection::check(model, &score));
        score
    }

    /// The plan that was scored, with a carrier for every dish.
    pub fn plan(&self) -> Plan {
        Plan {
            links: self.links.iter().map(|link| link.as_ref().map(|link| link.carrier)).collect(),
            dishes_mhz: self.dishes.iter().map(|dish| Some(dish.carrier.freq_mhz)).collect(),
        }
    }

    pub fn total_mbps(&self) -> f64 {
        self.terrestrial.rate_mbps + self.satellite.rate_mbps
    }

    pub fn is_legal(&self) -> bool {
        self.violations.is_empty()
    }

    /// The link with the lowest SINR.
    pub fn worst_link(&self) -> Option<usize> {
        let on_air = self
            .links
            .iter()
            .enumerate()
            .filter_map(|(index, link)| Some((index, link.as_ref()?.sinr_db)));
        on_air.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }

    /// A warning, where comparing this plan in use with `planned` is not like for like.
    pub fn spectrum_notice(&self, planned: &Score) -> Option<String> {
        let [ours, theirs] = [self, planned].map(|score| score.plan().carriers());
        let width = |link: &Option<Reception>| link.as_ref().map(|link| link.carrier.bandwidth_mhz);
        let same_widths = self
            .links
            .iter()
            .zip(&planned.links)
            .all(|(ours, theirs)| ours.is_none() || width(ours) == width(theirs));
        (union(ours) != union(theirs) || !same_widths).then(|| {
            format!(
                "The plan in use and the new plan do not use the same spectrum ({} MHz in {} carriers, against {} MHz in {}{}), \
                 so their rates are not like for like.",
                self.terrestrial.spectrum_mhz,
                self.terrestrial.carriers,
                planned.terrestrial.spectrum_mhz,
                planned.terrestrial.carriers,
                if same_widths { "" } else { ", with other widths" },
            )
        })
    }
}

impl Segment {
    fn of<'a>(receptions: impl Iterator<Item = &'a Reception> + Clone) -> Self {
        let sum = |figure: fn(&Reception) -> f64| {
            receptions.clone().fold(0.0, |sum, reception| sum + figure(reception))
        };
        let carriers = crate::plan::distinct(
            receptions.clone().map(|reception| Carrier { polarization: None, ..reception.carrier }),
        );
        let count = receptions.clone().count();
        Self {
            rate_mbps: sum(|reception| reception.rate_mbps),
            shannon_mbps: sum(|reception| reception.shannon_mbps),
            modem_mbps: sum(|reception| reception.modem_mbps),
            rain_rate_mbps: receptions
                .clone()
                .filter_map(|reception| reception.fading)
                .map(|fading| fading.rain_rate_mbps)
                .reduce(|a, b| a + b),
            carriers: carriers.len(),
            spectrum_mhz: union_width_mhz(carriers),
            mean_sinr_db: (count > 0).then(|| sum(|reception| reception.sinr_db) / count as f64),
            worst_sinr_db: receptions.clone().map(|reception| reception.sinr_db).reduce(f64::min),
        }
    }
}

/// Turns levels into rates.
pub(crate) struct Modems {
    pub links: Modem,
    pub dishes: Modem,
    rate_model: RateModel,
}

impl Modems {
    pub fn new(model: &Model) -> Self {
        let settings = &model.scenario.settings;
        Self {
            links: Modem::of_links(settings),
            dishes: Modem::of_dishes(settings),
            rate_model: settings.rate_model,
        }
    }

    fn of(&self, budget: &Budget) -> &Modem {
        if budget.co_channel_dbw.is_some() { &self.dishes } else { &self.links }
    }

    /// The rate that counts, for a receiver with this budget.
    pub fn rate_mbps(&self, budget: &Budget, carrier: &Carrier, sinr: Db) -> f64 {
        carrier.bandwidth_mhz
            * match self.rate_model {
                RateModel::Shannon => shannon_bit_s_hz(sinr),
                RateModel::Modem => self.of(budget).bit_s_hz(sinr),
            }
    }

    fn reception(
        &self,
        model: &Model,
        receiver: usize,
        carrier: Carrier,
        interference_w: f64,
    ) -> Reception {
        let settings = &model.scenario.settings;
        let budget = model.budget(receiver, &carrier, &model.tuning(carrier.freq_mhz));
        let (sinr, modem) = (budget.sinr(interference_w), self.of(&budget));
        let fading = settings.fading.then(|| {
            let fades = Fades::new(model, receiver, &carrier, budget, interference_w);
            let lowest = Db(modem.steps()[0].threshold_db);
            let rain_sinr = fades.sinr_under(fades.rain(settings.rain_time_pct));
            Fading {
                margin_db: fades.margin(lowest).0,
                availability: fades.availability(lowest),
                rain_001_db: fades.rain(0.01).0,
                rain_sinr_db: rain_sinr.0,
                rain_rate_mbps: self.rate_mbps(&budget, &carrier, rain_sinr),
            }
        });
        Reception {
            carrier,
            sinr_db: sinr.0,
            alone_db: budget.sinr(0.0).0,
            i_over_n_db: (interference_w > 0.0)
                .then(|| Db::from_ratio(interference_w / budget.noise_w()).0),
            rate_mbps: self.rate_mbps(&budget, &carrier, sinr),
            shannon_mbps: carrier.bandwidth_mhz * shannon_bit_s_hz(sinr),
            modem_mbps: carrier.bandwidth_mhz * modem.bit_s_hz(sinr),
            modulation: modem.at(sinr).map(|step| step.name.clone()),
            fading,
        }
    }
}

/// The interference-free ceiling: each link alone on its best carrier, and the dishes free of
/// terrestrial interference.
pub fn ceiling_mbps(model: &Model) -> f64 {
    let (modems, rules) = (Modems::new(model), &model.rules);
    let mut offered = std::collections::BTreeMap::new();
    let tuned = |carrier: Carrier| (carrier, model.tuning(carrier.freq_mhz));
    let links = (0..model.link_count()).map(|link| {
        let width_mhz = rules.width_mhz(link);
        let offered: &Vec<_> = offered
            .entry(width_mhz.to_bits())
            .or_insert_with(|| rules.carriers_of_width(width_mhz).into_iter().map(tuned).collect());
        let free = if model.scenario.network.links[link].locked { &[] } else { &offered[..] };
        let held = rules.held_carrier(link).map(tuned);
        let rates = free.iter().chain(&held).map(|(carrier, tuning)| {
            let budget = model.budget(link, carrier, tuning);
            modems.rate_mbps(&budget, carrier, budget.sinr(0.0))
        });
        rates.fold(0.0, f64::max)
    });
    links.sum::<f64>() + dishes_alone(model).satellite.rate_mbps
}

/// Step 1 of the paper, which is its Table II: the dishes' best carriers with every link off the air.
pub fn dishes_alone(model: &Model) -> Score {
    let plan =
        Plan { links: vec![None; model.link_count()], dishes_mhz: vec![None; model.dish_count()] };
    Score { violations: Vec::new(), ..Score::of(model, &plan) }
}

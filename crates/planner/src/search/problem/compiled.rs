//! All the tables of one problem.

use super::channels::Channels;
use super::conflicts::Conflicts;
use super::couplings::{Couplings, Meter, Neighbour};
use super::leaks::Leaks;
use super::units::{self, Choice, Unit};
use crate::carrier::Carrier;
use crate::ids::{DishId, LinkId, Receiver, UnitId};
use crate::model::Model;
use crate::plan::Plan;
use crate::score::{Baseline, Score};
use skyhop_propagation::units::Dbw;
use typed_index_collections::TiVec;

/// A dish on one satellite carrier, in units of its thermal noise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DishOption {
    pub signal: f64,
    /// Noise and the other beams.
    pub background: f64,
    /// The most interference that its protection allows.
    pub allowance: f64,
}

impl DishOption {
    fn new(model: &Model, dish: DishId, carrier: &Carrier) -> Self {
        let budget = model.budget(Receiver::Dish(dish), carrier);
        Self {
            signal: (budget.received() - Dbw(budget.noise_dbw)).ratio(),
            background: 1.0 + budget.co_channel_w() / budget.noise_w(),
            allowance: model.dish_allowance_w(&budget) / budget.noise_w(),
        }
    }

    pub fn sinr(&self, i_over_n: f64) -> f64 {
        self.signal / (self.background + i_over_n.max(0.0))
    }
}

/// An option for each unit and a satellite carrier for each dish, by index.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Assignment {
    pub choices: TiVec<UnitId, usize>,
    pub dishes: TiVec<DishId, usize>,
}

pub(crate) struct Problem {
    pub model: Model,
    pub baseline: Baseline,
    pub couplings: Couplings,
    /// For each link, those that it disturbs, the loudest first.
    pub victims: TiVec<LinkId, Vec<Neighbour>>,
    pub channels: Channels,
    pub leaks: Leaks,
    pub conflicts: Conflicts,
    pub units: TiVec<UnitId, Unit>,
    pub unit_of: TiVec<LinkId, UnitId>,
    /// Each dish on each satellite carrier.
    pub dish_options: TiVec<DishId, Vec<DishOption>>,
    /// Dishes are few, so none is left out.
    pub dish_couplings: TiVec<LinkId, TiVec<DishId, f64>>,
}

impl Problem {
    pub fn new(model: Model, baseline: Baseline, couplings: Couplings) -> Self {
        let units::Layout { channels, units, unit_of, loose_twins } =
            units::lay_out(&model, &baseline);
        let options = |dish: DishId| {
            let offered = model.rules.satellite_carriers.iter();
            offered.map(|carrier| DishOption::new(&model, dish, carrier)).collect()
        };
        let meter = Meter::new(&model);
        let to_dishes = |link: LinkId| {
            let dishes = model.dishes.keys().map(Receiver::Dish);
            dishes.map(|dish| f64::from(meter.measure(link, dish).co)).collect()
        };
        Self {
            dish_options: model.dishes.keys().map(options).collect(),
            dish_couplings: model.links.keys().map(to_dishes).collect(),
            victims: couplings.victims(),
            leaks: Leaks::new(&model, &meter.references, &channels),
            conflicts: Conflicts::new(&model, &channels, &loose_twins),
            model,
            baseline,
            couplings,
            channels,
            units,
            unit_of,
        }
    }

    /// By the exact scorer.
    pub fn score(&self, plan: &Plan) -> Score {
        Score::against(&self.model, &self.baseline, plan)
    }

    /// A link's unit, and its place among that unit's links.
    pub fn unit_and_slot(&self, link: LinkId) -> (&Unit, usize) {
        let unit = &self.units[self.unit_of[link]];
        (unit, usize::from(unit.links[0] != link))
    }

    /// The option of `unit` that has its two directions the other way round.
    pub fn mirrored(&self, unit: UnitId, option: usize) -> Option<usize> {
        let choices = &self.units[unit].choices;
        let tuning = |choice: &Choice, slot: usize| {
            self.channels.carrier(choice.channel(slot)).map(|own| (own.freq_mhz, own.polarization))
        };
        choices.iter().position(|other| {
            (0..2).all(|slot| tuning(other, slot) == tuning(&choices[option], 1 - slot))
        })
    }

    /// The option that puts `unit` on these carriers, if it has one.
    pub fn option_on(&self, unit: UnitId, carriers: &[Option<Carrier>]) -> Option<usize> {
        let Unit { links, choices, .. } = &self.units[unit];
        let is_on = |choice: &Choice| {
            links.iter().enumerate().all(|(slot, link)| {
                let both = carriers[link.0].zip(self.channels.carrier(choice.channel(slot)));
                both.is_some_and(|(given, own)| !given.differs_from(&own))
            })
        };
        // Where the polarisation is not known both fit, and the later is vertical.
        choices.iter().rposition(is_on)
    }

    /// The options and carriers of a plan that a solver has made. What fits none takes its first.
    pub fn assignment(&self, plan: &Plan) -> Assignment {
        let dish = |freq_mhz: &Option<f64>| self.model.rules.satellite_carrier_at((*freq_mhz)?);
        Assignment {
            choices: self
                .units
                .keys()
                .map(|unit| self.option_on(unit, &plan.links).unwrap_or(0))
                .collect(),
            dishes: plan.dishes_mhz.iter().map(|own| dish(own).unwrap_or(0)).collect(),
        }
    }

    pub fn plan(&self, assignment: &Assignment) -> Plan {
        let mut links = vec![None; self.model.links.len()];
        for (unit, &choice) in self.units.iter().zip(&assignment.choices) {
            for (slot, &link) in unit.links.iter().enumerate() {
                links[link.0] = self.channels.carrier(unit.choices[choice].channel(slot));
            }
        }
        let offered = &self.model.rules.satellite_carriers;
        let dishes_mhz = assignment.dishes.iter().map(|&carrier| Some(offered[carrier].freq_mhz));
        Plan::new(links, dishes_mhz.collect())
    }
}

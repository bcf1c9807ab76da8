//! A model in the form that the solvers work on: units, options and couplings, all as I/N and S/N.

mod channels;
mod couplings;
mod ranks;
mod retunes;
mod units;

pub use couplings::Couplings;

pub(crate) use channels::Channels;
pub(crate) use couplings::Neighbour;
pub(crate) use ranks::Ranks;
pub(crate) use retunes::Retunes;
pub(crate) use units::{Choice, Unit};

use crate::model::Model;
use crate::plan::Plan;
use skyhop_propagation::units::Dbw;

/// A dish on one satellite carrier, in units of its thermal noise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DishOption {
    pub signal: f64,
    /// Noise and the other beams.
    pub floor: f64,
    /// The most interference that its protection allows.
    pub allowance: f64,
}

impl DishOption {
    pub fn sinr(&self, interference: f64) -> f64 {
        self.signal / (self.floor + interference.max(0.0))
    }
}

/// An option for each unit and a satellite carrier for each dish, by index.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Assignment {
    pub choices: Vec<usize>,
    pub dishes: Vec<usize>,
}

pub(crate) struct Problem {
    pub model: Model,
    pub couplings: Couplings,
    /// For each link, those that hear it, the loudest first.
    pub victims: Vec<Vec<Neighbour>>,
    pub channels: Channels,
    pub units: Vec<Unit>,
    pub unit_of: Vec<usize>,
    /// The return link that must share each link's polarisation, where it is in another unit.
    pub polarization_twins: Vec<Option<usize>>,
    /// By dish, then by satellite carrier.
    pub dish_options: Vec<Vec<DishOption>>,
    /// By link, then by dish. Dishes are few, so none is left out.
    pub dish_couplings: Vec<Vec<f64>>,
}

impl Problem {
    pub fn new(model: Model, couplings: Couplings) -> Self {
        let units::Layout { channels, units, twins } = units::lay_out(&model);
        let mut unit_of = vec![0; model.link_count()];
        for (index, unit) in units.iter().enumerate() {
            unit.links.iter().for_each(|&link| unit_of[link] = index);
        }
        let is_loose = |link: usize, twin: usize| {
            let both_held =
                [link, twin].iter().all(|&link| model.rules.held_carrier(link).is_some());
            let were_crossed = matches!((model.rules.in_use.links[link], model.rules.in_use.links[twin]), (Some(a), Some(b)) if a.is_crossed_with(&b));
            model.scenario.settings.polarization
                && unit_of[link] != unit_of[twin]
                && !(both_held && were_crossed)
        };
        let polarization_twins = twins
            .iter()
            .enumerate()
            .map(|(link, twin)| twin.filter(|&twin| is_loose(link, twin)))
            .collect();

        let dishes = model.link_count()..model.receivers.len();
        let options = |receiver: usize| {
            let options = model.rules.satellite_carriers.iter().map(|carrier| {
                let budget = model.budget(receiver, carrier, &model.tuning(carrier.freq_mhz));
                DishOption {
                    signal: (budget.received() - Dbw(budget.noise_dbw)).ratio(),
                    floor: 1.0 + budget.co_channel_w() / budget.noise_w(),
                    allowance: model.dish_allowance_w(&budget) / budget.noise_w(),
                }
            });
            options.collect()
        };
        let meter = couplings::Meter::new(&model);
        let to_dishes = |link: usize| {
            dishes.clone().map(|dish| f64::from(meter.measure(link, dish).co)).collect()
        };
        Self {
            dish_options: dishes.clone().map(options).collect(),
            dish_couplings: (0..model.link_count()).map(to_dishes).collect(),
            victims: couplings.victims(),
            model,
            couplings,
            channels,
            units,
            unit_of,
            polarization_twins,
        }
    }

    pub fn plan(&self, assignment: &Assignment) -> Plan {
        let mut links = vec![None; self.model.link_count()];
        for (unit, &choice) in self.units.iter().zip(&assignment.choices) {
            for (slot, &link) in unit.links.iter().enumerate() {
                links[link] =
                    self.channels.carriers.get(unit.choices[choice].channel(slot)).copied();
            }
        }
        let offered = &self.model.rules.satellite_carriers;
        Plan {
            links,
            dishes_mhz: assignment
                .dishes
                .iter()
                .map(|&carrier| Some(offered[carrier].freq_mhz))
                .collect(),
        }
    }

    pub fn into_parts(self) -> (Model, Couplings) {
        (self.model, self.couplings)
    }
}

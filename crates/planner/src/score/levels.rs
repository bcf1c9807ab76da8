//! The carrier and the interference at every receiver.

use super::interference::Emissions;
use super::modem::{Modems, shannon_bit_s_hz};
use crate::carrier::Carrier;
use crate::ids::{DishId, LinkId, Receiver};
use crate::matching::{best_matching, share_out};
use crate::model::Model;
use crate::plan::Plan;

use typed_index_collections::TiVec;

/// A score's cost grows with the square of the links, so solvers score larger networks seldom.
pub(crate) const ALWAYS_SCORED_LINKS: usize = 5_000;

/// A dish takes a free carrier first, then a protected one, then the rate, then the margin.
const TAKEN_PENALTY: f64 = 1e5;
const EXPOSED_PENALTY: f64 = 1e2;
const MARGIN_WEIGHT: f64 = 1e-4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    pub carrier: Carrier,
    pub interference_w: f64,
}

impl Level {
    fn measure(emissions: &mut Emissions, receiver: Receiver, carrier: Carrier) -> Self {
        Self { carrier, interference_w: emissions.total_w(receiver, &carrier) }
    }
}

/// The costly half of a score, which can follow a moving station.
#[derive(Clone, Debug)]
pub struct Levels {
    pub(super) links: TiVec<LinkId, Option<Level>>,
    pub(super) dishes: TiVec<DishId, Level>,
    pub(super) powers_dbw: Vec<Option<f64>>,
    pub(super) atpc_db: Vec<Option<f64>>,
}

impl Levels {
    /// # Panics
    /// If the plan is not for this network; see [`Plan::fits`].
    pub fn new(model: &Model, plan: &Plan) -> Self {
        assert!(plan.fits(&model.scenario), "the plan is for another network");
        let model = &*model.under(plan);
        let mut emissions = Emissions::new(model, &plan.links);
        let links = model.links.keys().zip(&plan.links).map(|(link, carrier)| {
            Some(Level::measure(&mut emissions, Receiver::Link(link), (*carrier)?))
        });
        Self::of(links.collect(), model, plan, &mut emissions)
    }

    pub(super) fn carrier(&self, link: LinkId) -> Option<Carrier> {
        self.links[link].map(|level| level.carrier)
    }

    /// The levels of `plan` under `model`, from these levels under `before`. Where few links differ,
    /// only their own couplings are worked out again. Each call may add as much error as culling
    /// does, so start each from the same levels, and finish a drag with [`Levels::new`].
    pub fn moved(&self, before: &Model, model: &Model, plan: &Plan) -> Self {
        let carriers = self.links.iter().map(|level| level.map(|level| level.carrier));
        let is_same_plan = carriers.eq(plan.links.iter().copied())
            && (&self.powers_dbw, &self.atpc_db) == (&plan.powers_dbw, &plan.atpc_db)
            && plan.fits(&model.scenario);
        let before = &*before.under(plan);
        let model = &*model.under(plan);
        let Some(changed) = model.links_changed_since(before).filter(|_| is_same_plan) else {
            return Self::new(model, plan);
        };
        let moved = plan.links.iter().zip(&changed);
        let moved: Vec<_> = moved.map(|(carrier, &changed)| carrier.filter(|_| changed)).collect();
        let then = Emissions::new(before, &moved);
        let now = Emissions::new(model, &moved);
        let mut emissions = Emissions::new(model, &plan.links);
        let links = self.links.iter_enumerated().map(|(link, &level)| {
            let Level { carrier, interference_w } = level?;
            let receiver = Receiver::Link(link);
            let sum_w = |moved: &Emissions| {
                moved.sources(receiver, &carrier).iter().map(|source| source.watts).sum::<f64>()
            };
            let rest_w = (!changed[link]).then(|| interference_w - sum_w(&then));
            // Where the moved links drowned the rest, the difference says little about it.
            Some(match rest_w.filter(|&rest_w| rest_w >= 0.5 * interference_w) {
                Some(rest_w) => Level { carrier, interference_w: rest_w + sum_w(&now) },
                None => Level::measure(&mut emissions, receiver, carrier),
            })
        });
        Self::of(links.collect(), model, plan, &mut emissions)
    }

    fn of(
        links: TiVec<LinkId, Option<Level>>,
        model: &Model,
        plan: &Plan,
        emissions: &mut Emissions,
    ) -> Self {
        Self {
            links,
            dishes: dish_levels(model, plan, emissions),
            powers_dbw: plan.powers_dbw.clone(),
            atpc_db: plan.atpc_db.clone(),
        }
    }
}

fn dish_levels(model: &Model, plan: &Plan, emissions: &mut Emissions) -> TiVec<DishId, Level> {
    let carriers = dish_carriers(model, plan, emissions);
    let dishes = model.dishes.keys().map(Receiver::Dish).zip(carriers);
    dishes.map(|(dish, carrier)| Level::measure(emissions, dish, carrier)).collect()
}

/// A dish on one of the satellite's carriers.
#[derive(Clone, Copy)]
struct Prospect {
    worth: f64,
    is_exposed: bool,
}

/// The plan's own, and for the dishes that have none, the best matching to the carriers left.
fn dish_carriers(model: &Model, plan: &Plan, emissions: &mut Emissions) -> Vec<Carrier> {
    let width_mhz = model.scenario.settings.satellite_bandwidth_mhz;
    let tuned = |freq_mhz: &Option<f64>| Some(Carrier::new((*freq_mhz)?, width_mhz));
    let mut carriers: TiVec<DishId, _> = plan.dishes_mhz.iter().map(tuned).collect();
    let waiting: Vec<DishId> = carriers.keys().filter(|&dish| carriers[dish].is_none()).collect();
    let offered = &model.rules.satellite_carriers;
    let modems = Modems::new(model);
    let mut prospect = |dish: DishId, carrier: &Carrier| {
        let receiver = Receiver::Dish(dish);
        let budget = model.budget(receiver, carrier);
        let interference_w = emissions.total_w(receiver, carrier);
        let sinr = budget.sinr(interference_w);
        let rate_bit_s_hz = modems.rate_mbps(receiver, carrier, sinr) / width_mhz;
        Prospect {
            worth: rate_bit_s_hz + MARGIN_WEIGHT * shannon_bit_s_hz(sinr),
            is_exposed: interference_w > model.dish_allowance_w(&budget),
        }
    };
    let row = |&dish: &DishId| offered.iter().map(|carrier| prospect(dish, carrier)).collect();
    let prospects: Vec<Vec<Prospect>> = waiting.iter().map(row).collect();
    let tenants =
        |own: &Carrier| carriers.iter().flatten().filter(|taken| taken.overlaps(own)).count();
    let tenants: Vec<usize> = offered.iter().map(tenants).collect();
    let chosen = if model.scenario.settings.dishes_share {
        let fits = |row: usize, column: usize| !prospects[row][column].is_exposed;
        share_out(waiting.len(), tenants, &fits, &|row, column| prospects[row][column].worth)
    } else {
        best_matching(waiting.len(), offered.len(), |row, column| {
            let Prospect { worth, is_exposed } = prospects[row][column];
            worth
                - EXPOSED_PENALTY * f64::from(is_exposed)
                - TAKEN_PENALTY * f64::from(tenants[column] > 0)
        })
    };
    waiting.iter().zip(chosen).for_each(|(&dish, column)| carriers[dish] = Some(offered[column]));
    carriers.into_iter().flatten().collect()
}

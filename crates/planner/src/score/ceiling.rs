//! What the network would carry with no interference.

use super::baseline::Baseline;
use super::figures::Score;
use super::modem::Modems;
use crate::ids::{DishId, Receiver};
use crate::matching::best_pairs;
use crate::model::Model;
use crate::plan::Plan;
use std::collections::BTreeMap;

/// The interference-free ceiling: each link alone on its best carrier, and the dishes free of
/// terrestrial interference.
pub fn ceiling_mbps(model: &Model) -> f64 {
    link_ceilings_mbps(model).iter().sum::<f64>() + dishes_ceiling_mbps(model)
}

/// Each link alone on its best carrier.
pub(crate) fn link_ceilings_mbps(model: &Model) -> Vec<f64> {
    let modems = Modems::new(model);
    let mut tunings = BTreeMap::new();
    let links = model.links.keys().map(|link| {
        let rates = model.rules.open_carriers(link).map(|carrier| {
            let tuning = tunings
                .entry(carrier.freq_mhz.to_bits())
                .or_insert_with(|| model.tuning(carrier.freq_mhz));
            let sinr = model.link_budget(link, &carrier, tuning).sinr(0.0);
            modems.rate_mbps(Receiver::Link(link), &carrier, sinr)
        });
        rates.fold(0.0, f64::max)
    });
    links.collect()
}

/// The most that the dishes can carry. A shared carrier carries no more than its best dish would alone.
pub(crate) fn dishes_ceiling_mbps(model: &Model) -> f64 {
    if !model.scenario.settings.dishes_share {
        return dishes_alone(model).satellite.rate_mbps;
    }
    let modems = Modems::new(model);
    let offered = &model.rules.satellite_carriers;
    let rate_mbps = |dish: usize, carrier: usize| {
        let receiver = Receiver::Dish(DishId(dish));
        let sinr = model.budget(receiver, &offered[carrier]).sinr(0.0);
        modems.rate_mbps(receiver, &offered[carrier], sinr)
    };
    let pairs = best_pairs(model.dishes.len(), offered.len(), &rate_mbps);
    pairs.into_iter().map(|(dish, carrier)| rate_mbps(dish, carrier)).sum()
}

/// Step 1 of the paper, which is its Table II: the dishes' best carriers with every link off the air.
pub fn dishes_alone(model: &Model) -> Score {
    let plan = Plan::new(vec![None; model.links.len()], vec![None; model.dishes.len()]);
    Score { violations: Vec::new(), ..Score::against(model, &Baseline::default(), &plan) }
}

//! What the network would carry with no interference.

use super::figures::Score;
use super::modem::Modems;
use crate::ids::Receiver;
use crate::model::Model;
use crate::plan::Plan;
use std::collections::BTreeMap;

/// The interference-free ceiling: each link alone on its best carrier, and the dishes free of
/// terrestrial interference.
pub fn ceiling_mbps(model: &Model) -> f64 {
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
    links.sum::<f64>() + dishes_alone(model).satellite.rate_mbps
}

/// Step 1 of the paper, which is its Table II: the dishes' best carriers with every link off the air.
pub fn dishes_alone(model: &Model) -> Score {
    let plan =
        Plan { links: vec![None; model.links.len()], dishes_mhz: vec![None; model.dishes.len()] };
    Score { violations: Vec::new(), ..Score::of(model, &plan) }
}

//! Objective `economy`: every floor, in the least spectrum, with the fewest hops retuned, at the least power.

use super::criterion::{Bound, Criterion, Strategy};
use super::ranking::Ranking;
use crate::advice::{retuned_hops, touched_hops};
use crate::model::Model;
use crate::score::Score;
use crate::settings::PowerChanges;

/// No saving of power outweighs a megahertz of width at this rate.
const DB_A_MHZ: f64 = 1e6;

/// A plan that has nothing else to offer has to lower some link by more than this.
const WORTH_SETTING_DB: f64 = 1.0;

pub(super) struct Economy;

impl Criterion for Economy {
    fn strategy(&self) -> Strategy {
        Strategy::GiveUpSpectrum
    }

    fn rank(&self, model: &Model, score: &Score, by_rate: Ranking) -> Ranking {
        let plans_widths = model.scenario.settings.plans_widths();

        // A licence is paid for by its width, so where widths are free the narrower comes before less power.
        let licensed = score.links.iter().flatten().filter(|_| plans_widths);
        let widths_mhz: f64 = licensed.map(|reception| reception.carrier.bandwidth_mhz).sum();
        // A narrower channel must not pass for a saving where the link can then carry too little.
        let shortfalls =
            score.shortfalls.iter().filter(|shortfall| plans_widths || shortfall.is_new);
        let starves_any = score.services.iter().flatten().any(|service| service.is_starved);
        let (work, power) = match model.power_changes() {
            PowerChanges::All | PowerChanges::None => {
                (retuned_hops(model, score) as f64, power_sum_dbw(model, score))
            }
            _ => {
                // A change of power has to buy spectrum or a floor. Fewer retunes are not enough.
                let powers = score.powers_dbw.iter().chain(&score.atpc_db).flatten().count();
                let hops =
                    touched_hops(model, score) + if powers > 0 { score.links.len() } else { 0 };
                (hops as f64, powers as f64)
            }
        };
        Ranking {
            service: [-(shortfalls.count() as i64), -i64::from(starves_any), 0],
            level: -score.terrestrial.spectrum_mhz,
            rate: -work,
            margin: -power - DB_A_MHZ * widths_mhz,
            ..by_rate
        }
    }

    fn bound(&self) -> Option<Bound> {
        Some(Bound::Spectrum)
    }

    fn headline(&self) -> Option<&'static str> {
        Some("Spectrum (MHz)")
    }

    fn level_of_scores(&self, scores: &[&Score]) -> Option<f64> {
        Some(scores.iter().map(|score| score.terrestrial.spectrum_mhz).sum())
    }
}

/// What the links send together. Savings that are not worth a work order count as costs, so that a plan
/// that has been adopted is left alone.
fn power_sum_dbw(model: &Model, score: &Score) -> f64 {
    let scenario = &model.scenario;
    let links = 0..score.links.len();
    let savings_db =
        links.clone().map(|link| scenario.sent_dbw(link) - score.sent_dbw(scenario, link));
    let is_as_in_use = model.rules.in_use.iter().zip(&score.links).all(|(in_use, reception)| {
        in_use.zip(reception.as_ref()).is_some_and(|(a, b)| !a.differs_from(&b.carrier))
    });
    let today_dbw: f64 = links.map(|link| scenario.sent_dbw(link)).sum();
    match is_as_in_use && savings_db.clone().all(|saving_db| saving_db <= WORTH_SETTING_DB) {
        true => today_dbw + savings_db.map(f64::abs).sum::<f64>(),
        false => today_dbw - savings_db.sum::<f64>(),
    }
}

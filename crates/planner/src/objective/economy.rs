//! Objective `economy`: every floor, in the least spectrum, with the fewest hops retuned, at the least power.

use super::criterion::{Bound, Criterion, Strategy};
use super::ranking::Ranking;
use crate::advice::retuned_hops;
use crate::model::Model;
use crate::score::Score;

/// No saving of power outweighs a megahertz of width at this rate.
const DB_A_MHZ: f64 = 1e6;

pub(super) struct Economy;

impl Criterion for Economy {
    fn strategy(&self) -> Strategy {
        Strategy::GiveUpSpectrum
    }

    fn rank(&self, model: &Model, score: &Score, by_rate: Ranking) -> Ranking {
        let plans_widths = model.scenario.settings.plans_widths();
        let powers_dbw = (0..score.links.len()).map(|link| score.power_dbw(&model.scenario, link));
        // A licence is paid for by its width, so where widths are free the narrower comes before less power.
        let licensed = score.links.iter().flatten().filter(|_| plans_widths);
        let widths_mhz: f64 = licensed.map(|reception| reception.carrier.bandwidth_mhz).sum();
        // A narrower channel must not pass for a saving where the link can then carry too little.
        let shortfalls = if plans_widths { score.shortfalls.len() } else { 0 };
        Ranking {
            service: [-(shortfalls as i64), 0, 0],
            level: -score.terrestrial.spectrum_mhz,
            rate: -(retuned_hops(model, score) as f64),
            margin: -powers_dbw.sum::<f64>() - DB_A_MHZ * widths_mhz,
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

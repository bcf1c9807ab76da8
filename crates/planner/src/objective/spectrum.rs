//! Objective `spectrum`: the fewest carriers that keep every link at one SINR.

use super::criterion::{Criterion, Strategy};
use super::ranking::Ranking;
use crate::model::Model;
use crate::score::Score;

pub(super) struct Spectrum;

impl Criterion for Spectrum {
    fn strategy(&self) -> Strategy {
        Strategy::BisectCarriers
    }

    fn rank(&self, _: &Model, score: &Score, by_rate: Ranking) -> Ranking {
        Ranking { level: -(score.terrestrial.carriers as f64), ..by_rate }
    }

    fn headline(&self) -> Option<&'static str> {
        Some("Carriers")
    }

    fn level_of_scores(&self, scores: &[&Score]) -> Option<f64> {
        Some(scores.iter().map(|score| score.terrestrial.carriers as f64).sum())
    }
}

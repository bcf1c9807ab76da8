//! Objective `sum-rate`, the paper's: the highest weighted total.

use super::criterion::{Bound, Criterion, Strategy};
use super::ranking::Ranking;
use crate::model::Model;
use crate::score::Score;

pub(super) struct SumRate;

impl Criterion for SumRate {
    fn strategy(&self) -> Strategy {
        Strategy::RaiseRates
    }

    fn rank(&self, _: &Model, _: &Score, by_rate: Ranking) -> Ranking {
        by_rate
    }

    fn bound(&self) -> Option<Bound> {
        Some(Bound::Rate)
    }
}

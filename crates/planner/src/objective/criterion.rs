//! What every objective has to say.

use super::ranking::Ranking;
use crate::model::Model;
use crate::score::Score;

/// How the search goes about an objective.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Strategy {
    /// Simulated annealing on the rates.
    RaiseRates,
    /// The same, with an aim for all links that rises with the worst.
    LiftTheWorst,
    /// Bisection on the number of carriers, with a short search at each.
    BisectCarriers,
    /// Giving up a stretch of spectrum and repairing the plan, for as long as that works.
    GiveUpSpectrum,
    /// Annealing with each link aimed at its routed load.
    CarryTraffic,
}

/// What can be proved of all legal plans.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bound {
    /// None has a higher total.
    Rate,
    /// None takes less spectrum.
    Spectrum,
}

/// An objective: how it ranks plans, what bounds it, and the figure that it is known by.
pub(crate) trait Criterion: Sync {
    fn strategy(&self) -> Strategy;

    /// `by_rate` has the breaches and the weighted rates, and nothing else.
    fn rank(&self, model: &Model, score: &Score, by_rate: Ranking) -> Ranking;

    fn bound(&self) -> Option<Bound> {
        None
    }

    /// The name and unit of its own figure, where that is not the total rate.
    fn headline(&self) -> Option<&'static str> {
        None
    }

    /// That figure, where the scores of a network's bands hold it.
    fn level_of_scores(&self, _scores: &[&Score]) -> Option<f64> {
        None
    }

    /// That figure.
    fn level(&self, _model: &Model, scores: &[&Score]) -> Option<f64> {
        self.level_of_scores(scores)
    }
}

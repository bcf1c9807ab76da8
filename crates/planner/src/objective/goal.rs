//! What one run of a solver is after: an objective, with its weights and limits.

use super::criterion::{Criterion, Strategy};
use super::ranking::Ranking;
use super::{economy, fair, spectrum, sum_rate, traffic};
use crate::model::Model;
use crate::rules::Rule;
use crate::score::Score;
use crate::settings::{Objective, Settings};

impl Objective {
    pub(crate) fn criterion(self) -> &'static dyn Criterion {
        match self {
            Self::SumRate => &sum_rate::SumRate,
            Self::Fair => &fair::Fair,
            Self::Spectrum => &spectrum::Spectrum,
            Self::Economy => &economy::Economy,
            Self::Traffic => &traffic::Traffic,
        }
    }

    /// The figure that it pursues, from the scores of a network's bands or of the whole. `None` for the
    /// sum-rate, and for traffic, whose figure a score does not hold.
    pub fn level(self, scores: &[&Score]) -> Option<f64> {
        self.criterion().level_of_scores(scores)
    }

    /// The name and unit of that figure, such as "Spectrum (MHz)". `None` for the sum-rate.
    pub fn headline(self) -> Option<&'static str> {
        self.criterion().headline()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Goal {
    pub criterion: &'static dyn Criterion,
    /// Of the terrestrial and the satellite rates.
    pub weights: [f64; 2],
    pub floor_db: Option<f64>,
    pub protects_dishes: bool,
    pub most_carriers: u16,
}

impl Goal {
    pub fn of(settings: &Settings) -> Self {
        Self {
            criterion: settings.objective.criterion(),
            weights: [settings.terrestrial_weight, settings.satellite_weight],
            floor_db: settings.floor_db(),
            protects_dishes: true,
            most_carriers: u16::MAX,
        }
    }

    /// The highest rate within the same floors.
    pub fn for_rate(self) -> Self {
        Self { criterion: Objective::SumRate.criterion(), ..self }
    }

    pub fn follows(&self, strategy: Strategy) -> bool {
        self.criterion.strategy() == strategy
    }

    /// See [`Criterion::level`].
    pub fn level(&self, model: &Model, scores: &[&Score]) -> Option<f64> {
        self.criterion.level(model, scores)
    }

    pub fn rank(&self, model: &Model, score: &Score) -> Ranking {
        let [links, dishes] = self.weights;
        let mut by_rate = Ranking {
            rate: links * score.terrestrial.rate_mbps + dishes * score.satellite.rate_mbps,
            margin: links * score.terrestrial.shannon_mbps + dishes * score.satellite.shannon_mbps,
            ..Ranking::default()
        };
        for violation in &score.violations {
            match violation.rule {
                Rule::LeastSinr => by_rate.shortfalls += usize::from(self.floor_db.is_some()),
                Rule::DishProtection => by_rate.shortfalls += usize::from(self.protects_dishes),
                Rule::Floor | Rule::LockedProtection => by_rate.shortfalls += 1,
                _ => by_rate.faults += 1,
            }
        }
        self.criterion.rank(model, score, by_rate)
    }

    /// The best of some scores of one model. Of equals it is the first.
    pub fn best(&self, model: &Model, scores: impl IntoIterator<Item = Score>) -> Option<Score> {
        let ranked = scores.into_iter().map(|score| (self.rank(model, &score), score));
        let best = ranked.reduce(|best, next| if next.0.beats(&best.0) { next } else { best });
        best.map(|(_, score)| score)
    }
}

//! The level that today's plan predicts at each radio, against the one that the radio reports.

use crate::hops::Hop;
use crate::outcome::Solution;
use crate::scenario::Scenario;
use crate::score::Score;
use crate::sort;

/// One hop's levels in clear sky, each as the mean of its measured directions.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LevelCheck {
    /// The hop's first link.
    pub link: usize,
    /// For today's network under the plan in use.
    pub predicted_dbm: f64,
    /// As its radios report it.
    pub measured_dbm: f64,
}

impl LevelCheck {
    /// Measured less predicted: it is negative where the hop is weaker than the model has it.
    pub fn difference_db(&self) -> f64 {
        self.measured_dbm - self.predicted_dbm
    }

    /// Over the links of `hop` that count. `None` where none of those is measured and on air today.
    pub(super) fn of(
        scenario: &Scenario,
        today: &Score,
        hop: &Hop,
        counts: impl Fn(usize) -> bool,
    ) -> Option<Self> {
        let levels_dbm = |link: usize| {
            Some([(*today.levels_dbm.get(link)?)?, scenario.link_today(link)?.measured_dbm?])
        };
        let ways = hop.ways().into_iter().filter_map(|links| {
            mean(links.into_iter().filter(|&link| counts(link)).filter_map(levels_dbm))
        });
        let [predicted_dbm, measured_dbm] = mean(ways)?;
        Some(Self { link: hop.links[0], predicted_dbm, measured_dbm })
    }
}

fn mean(pairs: impl Iterator<Item = [f64; 2]>) -> Option<[f64; 2]> {
    let (sums, count) = pairs
        .fold(([0.0; 2], 0.0), |(sums, count), [a, b]| ([sums[0] + a, sums[1] + b], count + 1.0));
    (count > 0.0).then(|| sums.map(|sum| sum / count))
}

impl Solution {
    /// One for each hop that has a measured level, those that differ most first. A measurement is of
    /// today's network, so the prediction is too, whatever this plan changes.
    pub fn level_checks(&self, scenario: &Scenario) -> Vec<LevelCheck> {
        let Some(today) = &self.in_use else { return Vec::new() };
        let hops = scenario.hops().all().iter();
        let mut checks =
            hops.filter_map(|hop| LevelCheck::of(scenario, today, hop, |_| true)).collect();
        sort::by(&mut checks, |a: &LevelCheck, b| {
            b.difference_db().abs().total_cmp(&a.difference_db().abs())
        });
        checks
    }
}

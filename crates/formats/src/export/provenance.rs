//! Where a figure comes from: stated, fitted to a measured level, or assumed.

use skyhop_planner::{Figures, Scenario, Score};

/// The figures of `link` for which a default stands in.
pub(super) fn assumed(scenario: &Scenario, score: &Score, link: usize) -> Figures {
    score.assumed.get(link).copied().unwrap_or_else(|| scenario.assumed(link))
}

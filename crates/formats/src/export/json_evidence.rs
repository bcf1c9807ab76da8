//! The JSON's `evidence`. Scripts rely on these names, so they are only ever added to.

use super::evidence::decisive;
use serde_json::{Value, json};
use skyhop_planner::advice::Guess;
use skyhop_planner::{Scenario, Solution};

fn name(guess: Guess) -> &'static str {
    match guess {
        Guess::Gain => "gain",
        Guess::Power => "power",
        Guess::Height => "height",
        Guess::Ground => "ground",
        Guess::Width => "width",
        other => other.title(),
    }
}

pub(super) fn evidence(scenario: &Scenario, solution: &Solution) -> Value {
    let evidence = solution.evidence(scenario);
    let hop = |link: usize| scenario.hops().of(link).id.number();
    let guesses = evidence.guesses.iter().map(|count| {
        json!({ "figure": name(count.guess), "links": count.links, "doubtful_links": count.doubtful_links })
    });
    let findings = decisive(&evidence).map(|finding| {
        json!({
            "hop": hop(finding.link),
            "link": finding.link,
            "figure": name(finding.guess),
            "error_db": finding.error_db,
            "margin_db": finding.margin_db,
        })
    });
    let levels = solution.level_checks(scenario).into_iter().map(|check| {
        json!({
            "hop": hop(check.link),
            "predicted_dbm": check.predicted_dbm,
            "measured_dbm": check.measured_dbm,
            "difference_db": check.difference_db(),
        })
    });
    json!({
        "guessed_links": evidence.guessed_links,
        "doubtful_links": evidence.doubtful_links,
        "fitted_links": evidence.fitted_links,
        "guesses": Value::from_iter(guesses),
        "worth_finding": Value::from_iter(findings),
        "levels": Value::from_iter(levels),
        "unknown_ground": evidence.unknown_ground,
    })
}

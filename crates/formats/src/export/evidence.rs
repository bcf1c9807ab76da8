//! The tables of what a plan rests on: its guesses, and the levels that were measured.

use super::changes::hop_label;
use super::table::{Cell, Table};
use skyhop_planner::advice::{Evidence, LevelCheck, WorthFinding};
use skyhop_planner::wording::counted;
use skyhop_planner::{Figures, Scenario, Solution};

/// A row for each kind of figure that is assumed.
pub fn guesses(evidence: &Evidence) -> Table {
    let rows = evidence.guesses.iter().map(|count| {
        let [links, doubtful] =
            [count.links, count.doubtful_links].map(|links| Cell::exact(links as f64));
        vec![Cell::text(count.guess.title()), links, doubtful]
    });
    Table::new("Assumed figures", ["Assumed", "Links", "Links in doubt"], rows)
}

/// The guesses that could carry a link across a limit, the most decisive first.
pub fn decisive(evidence: &Evidence) -> impl Iterator<Item = &WorthFinding> {
    evidence.worth_finding.iter().filter(|finding| finding.could_turn())
}

/// A row for each of [`decisive`].
pub fn worth_finding(scenario: &Scenario, evidence: &Evidence) -> Table {
    let rows = decisive(evidence).map(|finding| {
        vec![
            Cell::Text(hop_label(scenario, finding.link)),
            Cell::text(finding.guess.title()),
            Cell::rounded(finding.error_db, 1),
            Cell::rounded(finding.margin_db, 1),
        ]
    });
    let columns = ["Hop", "Find its", "Plausible error (dB)", "Margin to its limit (dB)"];
    Table::new("Figures most worth finding", columns, rows)
}

/// A row for each check. The last column shows only where some gain is assumed or fitted.
pub fn levels(scenario: &Scenario, checks: &[LevelCheck]) -> Table {
    let rows = checks.iter().map(|check| {
        let levels = [check.predicted_dbm, check.measured_dbm, check.difference_db()];
        let gains = match scenario.assumed(check.link).intersects(Figures::GAINS) {
            true => Cell::text("assumed"),
            false if scenario.network.links[check.link].fitted.is_empty() => Cell::Empty,
            false => Cell::text("fitted"),
        };
        let name = Cell::Text(hop_label(scenario, check.link));
        [name]
            .into_iter()
            .chain(levels.map(|level| Cell::rounded(level, 1)))
            .chain([gains])
            .collect()
    });
    let columns = ["Hop", "Predicted (dBm)", "Measured (dBm)", "Difference (dB)", "Gains"];
    Table::new("Hops that differ most", columns, rows).without_empty_columns_from(columns.len() - 1)
}

/// How near the predictions come. `checks` are as [`Solution::level_checks`] orders them.
pub fn agreement_in_words(checks: &[LevelCheck]) -> Option<String> {
    let size_db = |at: usize| checks[at].difference_db().abs();
    let last = checks.len().checked_sub(1)?;
    Some(format!(
        "On {}, the measured level differs from today's prediction by {:.1} dB in the median, and \
         by {:.1} dB at most.",
        counted(checks.len(), "hop"),
        size_db(last / 2).midpoint(size_db(checks.len() / 2)),
        size_db(0)
    ))
}

/// `None` where no gain is fitted.
pub fn fit_in_words(evidence: &Evidence) -> Option<String> {
    (evidence.fitted_links > 0).then(|| {
        format!(
            "The gains of {} are fitted to the measured level, so there the two agree by design.",
            counted(evidence.fitted_links, "link")
        )
    })
}

/// How much rests on guesses, what is most worth finding, and how the measured levels agree.
pub(super) fn in_words(scenario: &Scenario, solution: &Solution) -> Vec<String> {
    let evidence = solution.evidence(scenario);
    let agreement = agreement_in_words(&solution.level_checks(scenario));
    evidence.verdict(scenario).into_iter().chain(agreement).chain(fit_in_words(&evidence)).collect()
}

/// [`guesses`], [`worth_finding`] and [`levels`], each cut to its first `most_rows`. Any may be empty.
pub fn of_evidence(scenario: &Scenario, solution: &Solution, most_rows: usize) -> [Table; 3] {
    let evidence = solution.evidence(scenario);
    let checks = solution.level_checks(scenario);
    [guesses(&evidence), worth_finding(scenario, &evidence), levels(scenario, &checks)].map(
        |mut table| {
            if table.rows.len() > most_rows {
                table.title += &format!(" (the first {most_rows} of {})", table.rows.len());
                table.rows.truncate(most_rows);
            }
            table
        },
    )
}

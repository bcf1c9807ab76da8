//! What the figures rest on: the guesses, and the measured levels that can replace some of them.

use crate::state::{Editor, Figures, Messages, Selection, Shown, View, use_store};
use crate::views::parts::{Rows, band_card};
use crate::widgets::{button, lines, plot, table_card};
use leptos::prelude::*;
use skyhop_charts::plot::measured_levels;
use skyhop_formats::export::{Cell, Table};
use skyhop_planner::advice::{Evidence, GainFit, LevelCheck};
use skyhop_planner::wording::counted;

/// Whether the network has anything to show here.
pub(super) fn is_needed(Shown { scenario, solution }: &Shown) -> bool {
    let mut links = scenario.network.links.iter();
    solution.score.assumed.iter().any(|assumed| !assumed.is_empty())
        || links.any(|link| link.measured_dbm.is_some() || !link.fitted.is_empty())
}

fn guesses(evidence: &Evidence) -> Table {
    let rows = evidence.guesses.iter().map(|count| {
        let [links, doubtful] =
            [count.links, count.doubtful_links].map(|links| Cell::exact(links as f64));
        vec![Cell::text(count.guess.title()), links, doubtful]
    });
    Table::new("Assumed figures", ["Assumed", "Links", "Links in doubt"], rows)
}

fn worth_finding(shown: &Shown, evidence: &Evidence) -> Rows {
    let findings = evidence.worth_finding.iter().filter(|finding| finding.could_turn());
    let findings = findings.filter(|finding| finding.link < shown.scenario.network.links.len());
    let rows = findings.clone().map(|finding| {
        vec![
            Cell::text(shown.scenario.network.hop_name(finding.link)),
            Cell::text(finding.guess.title()),
            Cell::rounded(finding.error_db, 1),
            Cell::rounded(finding.margin_db, 1),
        ]
    });
    let columns = ["Hop", "Find its", "Plausible error (dB)", "Margin to its limit (dB)"];
    let table = Table::new("Figures most worth finding", columns, rows);
    (table, findings.map(|finding| finding.link).collect())
}

fn differences(shown: &Shown) -> Option<Rows> {
    let checks = shown.solution.level_checks(&shown.scenario);
    let rows = checks.iter().map(|check| {
        let levels = [check.predicted_dbm, check.measured_dbm, check.difference_db()];
        let name = Cell::text(shown.scenario.network.hop_name(check.link));
        [name].into_iter().chain(levels.map(|level| Cell::rounded(level, 1))).collect()
    });
    let columns = ["Hop", "Predicted (dBm)", "Measured (dBm)", "Difference (dB)"];
    let table = Table::new("Hops that differ most", columns, rows);
    Some((table, checks.iter().map(|check| check.link).collect()))
}

fn agreement(checks: &[LevelCheck]) -> String {
    let sizes_db = Vec::from_iter(checks.iter().map(|check| check.difference_db().abs()));
    let Some(most_db) = sizes_db.first() else { return String::new() };
    let median_db = sizes_db[(sizes_db.len() - 1) / 2].midpoint(sizes_db[sizes_db.len() / 2]);
    format!(
        "On {}, the measured level differs from today's prediction by {median_db:.1} dB in the \
         median, and by {most_db:.1} dB at most.",
        counted(checks.len(), "hop")
    )
}

#[component]
fn Levels(checks: Memo<Vec<LevelCheck>>) -> impl IntoView {
    let figures: &Figures = use_store();
    let editor: &Editor = use_store();
    let messages: &Messages = use_store();
    let view: &View = use_store();
    // Only settled figures are those of the project as it is.
    let fit = Memo::new(move |_| {
        let shown = figures.settled()?;
        Some(GainFit::new(&shown.scenario, shown.solution.in_use.as_ref()?))
    });
    let offer = move || {
        let fit = fit.get().filter(|fit| !fit.is_empty())?;
        let hint = format!(
            "It works out the assumed gains of {} from the measured level, and plans again.",
            counted(fit.fitted_hops(), "hop")
        );
        let press = button("Fit the gains", move || {
            let words = fit.in_words(&figures.shown.get_untracked().scenario).join(" ");
            let is_done = editor.replan_with(|draft| {
                fit.apply(draft);
                Ok(())
            });
            if is_done {
                messages.note("The gains are fitted", words, None);
            }
        });
        Some(view! { <p class="row">{press}<small>{hint}</small></p> })
    };
    let refusals = move |shown: &Shown| {
        let fit = fit.get()?;
        let network = &shown.scenario.network;
        let refused = fit.refused().iter().filter(|hop| hop.link < network.links.len());
        let rows = refused
            .clone()
            .map(|hop| vec![Cell::text(network.hop_name(hop.link)), Cell::text(hop.reason)]);
        let table = Table::new("Hops whose gains cannot be fitted", ["Hop", "Why"], rows);
        Some((table, refused.map(|hop| hop.link).collect()))
    };
    let inspect_dot = Callback::new(move |dot: usize| {
        if let Some(check) = checks.with_untracked(|checks| checks.get(dot).copied()) {
            view.inspect(Selection::Link(check.link));
        }
    });
    let scatter = move |theme: &_| measured_levels(&checks.read(), theme);
    view! {
        <section class="card panel" aria-label="Measured levels">
            <h2>"Measured levels"</h2>
            <p>{move || agreement(&checks.read())}</p>
            {offer}
        </section>
        {plot("Predicted against measured", scatter, Some(inspect_dot))}
        {band_card(refusals, Some(inspect_row()))}
        {band_card(differences, Some(inspect_row()))}
    }
}

fn inspect_row() -> Callback<(usize, usize)> {
    let view: &View = use_store();
    Callback::new(move |(_, link)| view.inspect(Selection::Link(link)))
}

#[component]
pub(super) fn EvidencePanel() -> impl IntoView {
    let shown = use_store::<Figures>().shown;
    let evidence = Memo::new(move |_| shown.with(|shown| shown.solution.evidence(&shown.scenario)));
    let checks =
        Memo::new(move |_| shown.with(|shown| shown.solution.level_checks(&shown.scenario)));
    let has_levels = Memo::new(move |_| !checks.read().is_empty());
    let words = move || {
        let (shown, evidence) = (shown.read(), evidence.read());
        let none =
            (evidence.guessed_links == 0).then(|| "No link on air has an assumed figure.".into());
        let fitted = (evidence.fitted_links > 0).then(|| {
            format!(
                "The gains of {} are fitted to the measured level, so there the two agree by design.",
                counted(evidence.fitted_links, "link")
            )
        });
        lines(none.into_iter().chain(evidence.verdict(&shown.scenario)).chain(fitted))
    };
    let findings = move |shown: &Shown| Some(worth_finding(shown, &evidence.read()));
    view! {
        <div class="columns">
            {move || {
                has_levels
                    .get()
                    .then(|| {
                        view! {
                            <div class="pile">
                                <Levels checks />
                            </div>
                        }
                    })
            }} <div class="pile">
                <section class="card panel" aria-label="Guesses">
                    <h2>"Guesses"</h2>
                    {words}
                </section>
                {table_card(move || Some(guesses(&evidence.read())), None)}
                {band_card(findings, Some(inspect_row()))}
            </div>
        </div>
    }
}

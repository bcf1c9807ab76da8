//! What the figures rest on: the guesses, and the measured levels that can replace some of them.

use crate::state::{Editor, Figures, Selection, Shown, View, use_store};
use crate::views::parts::{Rows, band_card};
use crate::widgets::{button, lines, plot, table_card};
use leptos::prelude::*;
use skyhop_charts::plot::measured_levels;
use skyhop_formats::export::{Cell, Table, tables};
use skyhop_planner::advice::{Evidence, GainFit, LevelCheck};
use skyhop_planner::edit::Edit;
use skyhop_planner::wording::counted;

/// Whether the network has anything to show here.
pub(super) fn is_needed(Shown { scenario, solution }: &Shown) -> bool {
    let mut links = scenario.network.links.iter();
    solution.score.assumed.iter().any(|assumed| !assumed.is_empty())
        || links.any(|link| link.measured_dbm.is_some() || !link.fitted.is_empty())
}

fn worth_finding(shown: &Shown, evidence: &Evidence) -> Option<Rows> {
    let links = Vec::from_iter(tables::decisive(evidence).map(|finding| finding.link));
    // The evidence may be that of a network which has just been replaced.
    let is_current = links.iter().all(|&link| link < shown.scenario.network.links.len());
    is_current.then(|| (tables::worth_finding(&shown.scenario, evidence), links))
}

fn differences(shown: &Shown) -> Option<Rows> {
    let checks = shown.solution.level_checks(&shown.scenario);
    Some((
        tables::levels(&shown.scenario, &checks),
        checks.iter().map(|check| check.link).collect(),
    ))
}

#[component]
fn Levels(checks: Memo<Vec<LevelCheck>>) -> impl IntoView {
    let figures: &Figures = use_store();
    let editor: &Editor = use_store();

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
        let press = button("Fit the gains", move || _ = editor.apply(Edit::FitGains(fit.clone())));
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
            <p>{move || tables::agreement_in_words(&checks.read())}</p>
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
        let fitted = tables::fit_in_words(&evidence);
        lines(none.into_iter().chain(evidence.verdict(&shown.scenario)).chain(fitted))
    };
    let findings = move |shown: &Shown| worth_finding(shown, &evidence.read());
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
                {table_card(move || Some(tables::guesses(&evidence.read())), None)}
                {band_card(findings, Some(inspect_row()))}
            </div>
        </div>
    }
}

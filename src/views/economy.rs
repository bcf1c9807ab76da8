//! What a plan changes, what that gains, and what would mend a link that cannot reach its floor.

use super::bands::band_card;
use super::widgets::button;
use crate::charts;
use crate::state::{App, Shown};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_charts::{fixed, plot};
use skyhop_formats::export::{Format, tables};

/// The tab of changes. `picked` hears the link of a row that is clicked.
pub fn changes(app: App, picked: Callback<usize>) -> AnyView {
    let links = |shown: &Shown| {
        Vec::from_iter(tables::changed_links(&shown.solution).iter().map(|own| own.link))
    };
    let rows = move |shown: &Shown| {
        Some((tables::changes(&shown.scenario, &shown.solution), links(shown)))
    };
    let pick = Callback::new(move |row: usize| {
        links(&app.shown.get_untracked()).get(row).inspect(|&&link| picked.run(link));
    });
    let sentence = move || {
        let shown = app.shown.read();
        match shown.solution.gain(&shown.scenario) {
            _ if shown.solution.changes.links.is_empty() => "This is the plan in use.".into(),
            Some(gain) => gain.to_string(),
            None => String::new(),
        }
    };
    let has_curve = Memo::new(move |_| app.shown.read().solution.record.savings.len() > 1);
    let curve = move |theme: &_| plot::savings(&app.shown.read().solution, theme);
    view! {
        <p class="card panel row">
            {button("Download the change list", move || spawn_local(app.export(Format::ChangesCsv)))}
            <span>{sentence}</span>
        </p>
        {move || has_curve.get().then(|| charts::plot(app, "Spectrum against the hops retuned", curve, None))}
        {band_card(app, rows, Some(pick))}
    }
    .into_any()
}

/// The table of shortfalls. `picked` hears the link of a row that is clicked.
pub fn shortfalls(app: App, picked: Callback<usize>) -> AnyView {
    let links =
        |shown: &Shown| Vec::from_iter(shown.solution.score.shortfalls.iter().map(|own| own.link));
    let rows = move |shown: &Shown| {
        let mut table = tables::shortfalls(&shown.scenario, &shown.solution);
        table.title += " (click to try a remedy)";
        Some((table, links(shown)))
    };
    let pick = Callback::new(move |row: usize| {
        links(&app.shown.get_untracked()).get(row).inspect(|&&link| picked.run(link));
    });
    band_card(app, rows, Some(pick))
}

/// In the inspector, where the link is a shortfall: a button for each remedy.
pub fn remedies(app: App, link: usize) -> AnyView {
    let found = Memo::new(move |_| {
        let solution = &app.shown.read().solution;
        let place = solution.score.shortfalls.iter().position(|own| own.link == link)?;
        Some((solution.score.shortfalls[place], solution.remedies.get(place)?.clone()))
    });
    let panel = move || {
        let (shortfall, remedies) = found.get()?;
        let buttons = remedies
            .iter()
            .map(|&own| button(format!("Try {}", own.title()), move || app.try_remedy(link, own)));
        let lacking = match shortfall.lacking_db {
            0.0 => "It cannot carry its required rate".into(),
            lacking_db => {
                format!("Even alone it is {} dB short of its floor", fixed(lacking_db, 1))
            }
        };
        let advice = if remedies.is_empty() { shortfall.cause.remedy() } else { "" };
        Some(view! {
            <p>{format!("{lacking}: {}. {advice}", shortfall.cause.title())}</p>
            <p class="row">{buttons.collect_view()}</p>
        })
    };
    panel.into_any()
}

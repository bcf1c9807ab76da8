//! Whether the rules hold, and which links fail all the same.

use super::bands::{Rows, band_card};
use super::economy;
use super::tabs::{inspect, point_at, to_link};
use super::widgets::{button, choice};
use crate::state::{App, Selection, Shown};
use leptos::prelude::*;
use skyhop_formats::export::{Cell, Table, tables};
use skyhop_planner::Score;
use skyhop_planner::settings::RainZone;
use skyhop_planner::wording::{counted, listed};

/// In the words of the report and the command line.
pub fn sentences(app: App) -> AnyView {
    let paragraphs = move || {
        let shown = app.shown.read();
        shown
            .solution
            .verdict(&shown.scenario)
            .into_iter()
            .map(|own| view! { <p>{own}</p> })
            .collect_view()
    };
    view! { <section class="card panel" aria-label="Verdict"><h2>"Verdict"</h2>{paragraphs}</section> }.into_any()
}

/// It shows only where the file's ground heights put antennas under the terrain.
pub fn buried(app: App) -> AnyView {
    let words = Memo::new(move |_| {
        let project = app.project.read();
        let buried = project.scenario.buried_stations(&project.terrain);
        let names =
            buried.iter().map(|&(station, _)| &project.scenario.network.stations[station].name);
        let count = counted(buried.len(), "station");
        (!buried.is_empty()).then(|| {
            format!(
                "The file's ground height puts an antenna under the terrain at {count}: {}.",
                listed(names)
            )
        })
    });
    let card = move |words: String| {
        let mend =
            button("Take the ground from the terrain", move || app.take_ground_from_terrain());
        view! { <p class="card panel row">{mend}<span>{words}</span></p> }
    };
    (move || words.get().map(card)).into_any()
}

pub fn availability_note(app: App) -> AnyView {
    let note = move || {
        let settings = &app.scenario.read().settings;
        settings.fading.then(|| view! { <small>{tables::availability_note(settings)}</small> })
    };
    note.into_any()
}

/// Rain decides the floors, so the summary says whose it is and offers another.
pub fn climate(app: App) -> AnyView {
    let is_counted = Memo::new(move |_| app.scenario.read().settings.fading);
    let zone = Signal::derive(move || app.scenario.read().settings.rain_zone.name().to_owned());
    let card = move || {
        let zones = RainZone::NAMES.iter().map(|&name| name.into()).collect();
        let words = move || {
            format!(
                "Availabilities and floors rest on {}.",
                app.scenario.read().settings.climate_in_words()
            )
        };
        view! {
            <section class="card panel" aria-label="Climate">
                <p>{words}" Choose your zone, enter a rate under Settings, or open ITU's map files here."</p>
                <p class="row">{choice("Rain zone (P.837-1)", zones, zone, move |zone| app.set_setting("rain.zone", zone))}</p>
            </section>
        }
    };
    (move || is_counted.get().then(card)).into_any()
}

fn violations(app: App, title: &'static str, score: fn(&Shown) -> Option<&Score>) -> AnyView {
    let show = Callback::new(move |row: usize| {
        let shown = app.shown.get_untracked();
        let violation = score(&shown).and_then(|score| score.violations.get(row));
        violation.inspect(|own| point_at(app, &own.links, &own.stations));
    });
    let none = move || {
        let is_legal = score(&app.shown.read()).is_some_and(Score::is_legal);
        is_legal.then(|| view! { <p class="card panel">{format!("{title}: none.")}</p> })
    };
    let rows = move |shown: &Shown| {
        let score = score(shown)?;
        // One that names no link is about a dish.
        let receivers =
            score.violations.iter().map(|own| own.links.first().copied().unwrap_or(usize::MAX));
        Some((Table { title: title.into(), ..tables::violations(score) }, receivers.collect()))
    };
    (none, band_card(app, rows, Some(show))).into_any()
}

fn mixed_sites(shown: &Shown) -> Option<Rows> {
    let sites = &shown.solution.score.mixed_sites;
    let rows = sites.iter().map(|site| {
        vec![
            Cell::text(&shown.scenario.network.stations[site.station].name),
            Cell::text(&site.message),
        ]
    });
    let title = "Sites that must send both high and low (click for the ring)";
    let links = sites.iter().map(|site| site.links.first().copied().unwrap_or_default());
    Some((Table::new(title, ["Site", "Why"], rows), links.collect()))
}

fn failing_receivers(shown: &Shown) -> Vec<usize> {
    let failures = shown.solution.score.failures(&shown.scenario).into_iter();
    failures.flat_map(|(_, group)| group).map(|own| own.receiver).collect()
}

pub fn panel(app: App) -> impl IntoView {
    let show_ring = Callback::new(move |row: usize| {
        let shown = app.shown.get_untracked();
        let site = shown.solution.score.mixed_sites.get(row);
        site.inspect(|site| point_at(app, &site.links, &[site.station]));
    });
    let failures = |shown: &Shown| {
        Some((
            tables::impairments(&shown.scenario, &shown.solution.score),
            failing_receivers(shown),
        ))
    };
    let show_failure = Callback::new(move |row: usize| {
        let shown = app.shown.get_untracked();
        let network = &shown.scenario.network;
        let Some(&receiver) = failing_receivers(&shown).get(row) else { return };
        let dish = receiver.checked_sub(network.links.len());
        let station = dish.map(|dish| Selection::Station(network.dish_stations()[dish]));
        inspect(app, station.unwrap_or(Selection::Link(receiver)));
    });
    view! {
        {sentences(app)}
        {buried(app)}
        {violations(app, "Violations in this plan", |shown| Some(&shown.solution.score))}
        {band_card(app, failures, Some(show_failure))}
        {economy::shortfalls(app, to_link(app))}
        {band_card(app, mixed_sites, Some(show_ring))}
        {violations(app, "Violations in the plan in use", |shown| shown.solution.in_use.as_ref())}
    }
}

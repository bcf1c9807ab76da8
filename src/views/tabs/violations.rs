//! Whether the rules hold, and which links fail all the same.

use crate::state::{Figures, Selection, Shown, View, Work, use_store};
use crate::views::parts::{Buried, Rows, Verdict, band_card};
use leptos::prelude::*;
use skyhop_formats::export::{Cell, Table, tables};
use skyhop_planner::Score;

#[component]
fn Breaches(title: &'static str, score: fn(&Shown) -> Option<&Score>) -> impl IntoView {
    let work: &Work = use_store();
    let shown = use_store::<Figures>().shown;
    let show = Callback::new(move |(row, _): (usize, usize)| {
        score(&shown.get_untracked())
            .and_then(|score| score.violations.get(row))
            .inspect(|own| work.point_at(&own.links, &own.stations));
    });
    let none = move || {
        score(&shown.read())
            .is_some_and(Score::is_legal)
            .then(|| view! { <p class="card panel">{format!("{title}: none.")}</p> })
    };
    let rows = move |shown: &Shown| {
        let score = score(shown)?;
        let is_only_unplanned = std::ptr::eq(score, &shown.solution.score) && shown.breaches() == 0;
        let title = if is_only_unplanned { "Not planned yet" } else { title };
        // One that names no link is about a dish.
        let receivers =
            score.violations.iter().map(|own| own.links.first().copied().unwrap_or(usize::MAX));
        Some((Table { title: title.into(), ..tables::violations(score) }, receivers.collect()))
    };
    (none, band_card(rows, Some(show)))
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

fn failures(Shown { scenario, solution }: &Shown) -> Option<Rows> {
    let receivers = solution
        .score
        .failures(scenario)
        .into_iter()
        .flat_map(|(_, group)| group)
        .map(|own| own.receiver);
    Some((tables::impairments(scenario, &solution.score), receivers.collect()))
}

fn shortfalls(Shown { scenario, solution }: &Shown) -> Option<Rows> {
    let mut table = tables::shortfalls(scenario, solution);
    table.title += " (click to try a remedy)";
    Some((table, solution.score.shortfalls.iter().map(|own| own.link).collect()))
}

#[component]
pub(super) fn Violations() -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let shown = use_store::<Figures>().shown;
    let show_ring = Callback::new(move |(row, _): (usize, usize)| {
        shown
            .get_untracked()
            .solution
            .score
            .mixed_sites
            .get(row)
            .inspect(|site| work.point_at(&site.links, &[site.station]));
    });
    let inspect = Callback::new(move |(_, receiver): (usize, usize)| {
        let network = &shown.get_untracked().scenario.network;
        let dish = receiver.checked_sub(network.links.len());
        view.inspect(dish.map_or(Selection::Link(receiver), |dish| {
            Selection::Station(network.dish_stations()[dish])
        }));
    });
    view! {
        <Verdict />
        <Buried />
        <Breaches title="Violations in this plan" score=|shown| Some(&shown.solution.score) />
        {band_card(failures, Some(inspect))}
        {band_card(shortfalls, Some(inspect))}
        {band_card(mixed_sites, Some(show_ring))}
        <Breaches
            title="Violations in the plan in use"
            score=|shown| shown.solution.in_use.as_ref()
        />
    }
}

//! Every link and dish, and the locks.

use super::equipping::Equipping;
use super::forms::NewHop;
use crate::state::{Editor, Figures, Selection, Shown, View, use_store};
use crate::views::parts::{Adopt, AvailabilityNote, Rows, band_card, searched_band_card};
use crate::widgets::{button, choice};
use leptos::prelude::*;
use skyhop_formats::export::{Cell, Table, tables};
use skyhop_planner::edit::Edit;
use skyhop_planner::hops::Hops;

type Filter = (&'static str, fn(&Shown) -> Vec<usize>);

fn links_where(shown: &Shown, is_wanted: &dyn Fn(usize) -> bool) -> Vec<usize> {
    (0..shown.solution.score.links.len()).filter(|&link| is_wanted(link)).collect()
}

const FILTERS: [Filter; 6] = [
    ("All", |shown| links_where(shown, &|_| true)),
    ("Under target", |shown| {
        let score = &shown.solution.score;
        let is_weak = |link: usize| {
            let floor_db = score.service(link).map_or(f64::MIN, |own| own.required_sinr_db);
            score.links[link]
                .as_ref()
                .is_some_and(|own| own.modulation.is_none() || own.sinr_db < floor_db - 0.005)
        };
        let failing = score
            .impairments
            .iter()
            .map(|own| own.receiver)
            .chain(score.shortfalls.iter().map(|own| own.link));
        failing.chain(links_where(shown, &is_weak)).collect()
    }),
    ("Breaking a rule", |shown| {
        shown.solution.score.violations.iter().flat_map(|own| own.links.clone()).collect()
    }),
    ("Locked", |shown| links_where(shown, &|link| shown.scenario.network.links[link].locked)),
    ("Off the air", |shown| links_where(shown, &|link| shown.solution.score.links[link].is_none())),
    ("With assumed figures", |shown| {
        let assumed = &shown.solution.score.assumed;
        links_where(shown, &|link| assumed.get(link).is_some_and(|figures| !figures.is_empty()))
    }),
];

/// Only where some hop has more than one pair.
fn add_configurations(table: &mut Table, hops: &Hops) {
    if hops.all().iter().any(|hop| hop.pairs.len() > 1) {
        table.columns.push("Hop".into());
        for (link, row) in table.rows.iter_mut().enumerate() {
            row.push(Cell::text(hops.of(link).configuration()));
        }
    }
}

fn rows(shown: &Shown, filter: &str) -> Option<Rows> {
    let mut table = tables::links(&shown.scenario, &shown.solution.score);
    add_configurations(&mut table, shown.scenario.hops());
    table.columns.push("Locked".into());
    for (row, link) in table.rows.iter_mut().zip(&shown.scenario.network.links) {
        row.push(Cell::text(if link.locked { "yes" } else { "" }));
    }
    let mut is_wanted = vec![false; table.rows.len()];
    let wanted = FILTERS.iter().find(|own| own.0 == filter)?.1(shown);
    wanted.into_iter().for_each(|link| _ = is_wanted.get_mut(link).map(|own| *own = true));
    let (links, rows) =
        table.rows.into_iter().enumerate().filter(|(link, _)| is_wanted[*link]).unzip();
    Some((Table { rows, ..table }, links))
}

#[component]
pub(super) fn Links() -> impl IntoView {
    let shown = use_store::<Figures>().shown;
    let view: &View = use_store();
    let editor: &Editor = use_store();
    let filter = RwSignal::new(FILTERS[0].0.to_owned());
    let set_filter = move |name: &str| {
        filter.set(name.into());
        true
    };
    let links = Memo::new(move |_| rows(&shown.read(), &filter.read()));
    let count = move || {
        format!(
            "{} of {} links",
            links.read().as_ref().map_or(0, |own| own.1.len()),
            shown.read().solution.score.links.len()
        )
    };
    let dishes = |shown: &Shown| {
        Some((
            tables::dishes(&shown.scenario, &shown.solution.score),
            vec![usize::MAX; shown.solution.score.dishes.len()],
        ))
    };
    let to_dish = Callback::new(move |(dish, _): (usize, usize)| {
        shown
            .get_untracked()
            .scenario
            .network
            .dish_stations()
            .get(dish)
            .inspect(|&&station| view.inspect(Selection::Station(station)));
    });
    let has_plan_in_use = Memo::new(move |_| shown.read().solution.in_use.is_some());
    let action = move |name, edit: Edit| button(name, move || _ = editor.apply(edit.clone()));
    let (table, listed) = searched_band_card(
        Box::new(move |_| links.get()),
        Some(Callback::new(move |(_, link)| view.inspect(Selection::Link(link)))),
    );
    view! {
        <div class="card panel">
            <p class="row">
                {move || {
                    has_plan_in_use
                        .get()
                        .then(|| action("Lock all as in use", Edit::LockAllAsInUse))
                }} {action("Lock all as planned", Edit::LockAllAsPlanned)}
                {action("Unlock all", Edit::UnlockAll)} <Adopt />
                <small>
                    "To add hops to a live network: lock all as in use, add them, and press Plan."
                </small>
            </p>
            <NewHop />
            <div class="row roomy">
                {choice(
                    "Show the links",
                    FILTERS.map(|own| own.0.into()).into(),
                    filter.into(),
                    set_filter,
                )} <span role="status">{count}</span>
                <small>
                    "Under target: it carries nothing, misses the availability target or is \
                     under its floor."
                </small>
            </div>
            <Equipping links=listed />
        </div>
        {table}
        {band_card(dishes, Some(to_dish))}
        <AvailabilityNote />
    }
}

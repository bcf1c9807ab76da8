//! What a plan changes, in which steps, and what that gains.

use crate::state::{Exporter, Figures, Selection, Shown, View, use_store};
use crate::views::parts::{Adopt, PowerChoice, band_card};
use crate::widgets::{button, plot, table_card};
use leptos::prelude::*;
use skyhop_charts::plot::savings;
use skyhop_formats::export::{Format, Table, tables};
use skyhop_planner::{Scenario, Solution};

/// A card whose rows each open a link in the inspector, if it is still in the network.
fn link_card(
    table: fn(&Scenario, &Solution) -> Table,
    link_of_row: fn(&Solution, usize) -> Option<usize>,
) -> AnyView {
    let shown = use_store::<Figures>().shown;
    let view: &View = use_store();
    let inspect = move |row: usize| {
        let Shown { scenario, solution } = &*shown.get_untracked();
        let link = link_of_row(solution, row).filter(|&link| link < scenario.network.links.len());
        link.into_iter().for_each(|link| view.inspect(Selection::Link(link)));
    };
    let table = move || {
        let Shown { scenario, solution } = &*shown.get();
        Some(table(scenario, solution).without_empty_columns())
    };
    table_card(table, Some(Callback::new(inspect)))
}

/// It shows only where there are new hops beside live ones.
#[component]
fn NewHops() -> impl IntoView {
    let shown = use_store::<Figures>().shown;
    let exporter: &Exporter = use_store();
    let verdict = Memo::new(move |_| {
        let Shown { scenario, solution } = &*shown.get();
        Some(solution.coordination.as_ref()?.verdict(scenario).join(" "))
    });
    let card = move |verdict: String| {
        view! {
            <section class="card panel" aria-label="New hops">
                <h2>"New hops beside the live network"</h2>
                <p>{verdict}</p>
                <p class="row">
                    {button(
                        "Download the coordination notice",
                        move || exporter.export(Format::CoordinationNotice),
                    )}
                </p>
            </section>
        }
    };
    let disturbed = link_card(tables::disturbed, |solution, row| {
        Some(tables::disturbances(solution.coordination.as_ref()?).get(row)?.0?.link)
    });
    let disturbing = link_card(tables::disturbing, |solution, row| {
        let new_links = solution.coordination.as_ref()?.new_links.iter();
        new_links.flat_map(|new| new.interferers.iter().map(|_| new.link)).nth(row)
    });
    view! {
        {move || verdict.get().map(card)}
        {disturbed}
        {disturbing}
    }
}

/// It shows only where there is work to do.
#[component]
fn WorkOrder() -> impl IntoView {
    let shown = use_store::<Figures>().shown;
    let exporter: &Exporter = use_store();
    let order = Memo::new(move |_| {
        let Shown { scenario, solution } = &*shown.get();
        tables::order_in_words(scenario, solution)
    });
    let download = move |name: &'static str, format| button(name, move || exporter.export(format));
    let card = move |order: String| {
        view! {
            <section class="card panel" aria-label="Work order">
                <h2>"Work order"</h2>
                <p>{order}</p>
                <p class="row">
                    {download("Download the work order", Format::WorkOrder)}
                    {download("Download a page for each step", Format::WorkOrderPages)}
                </p>
            </section>
        }
    };
    let steps = link_card(tables::steps, |solution, row| {
        let mut hops = solution.changes.steps.iter().flat_map(|step| &step.hops);
        Some(hops.nth(row)?.first()?.link)
    });
    view! {
        {move || order.get().map(card)}
        {steps}
    }
}

#[component]
pub(super) fn Changes() -> impl IntoView {
    let shown = use_store::<Figures>().shown;
    let view: &View = use_store();
    let exporter: &Exporter = use_store();
    let rows = |Shown { scenario, solution }: &Shown| {
        let links =
            Vec::from_iter(tables::changed_links(solution).iter().map(|change| change.link));
        // The links that are taken down come last, and have a card of their own.
        let mut table = tables::changes(scenario, solution);
        table.rows.truncate(links.len());
        Some((table.without_empty_columns(), links))
    };
    let removals =
        move || shown.with(|shown| Some(tables::removals(&shown.scenario, &shown.solution)));
    let sentence = move || {
        let Shown { scenario, solution } = &*shown.get();
        if solution.changes.steps.is_empty() {
            Some("This is the plan in use.".into())
        } else {
            solution.gain(scenario).map(|gain| gain.to_string())
        }
    };
    let has_work = Memo::new(move |_| !shown.read().solution.changes.steps.is_empty());
    let has_curve = Memo::new(move |_| shown.read().solution.record.savings.len() > 1);
    let curve = move |theme: &_| savings(&shown.read().solution, theme);
    view! {
        <p class="card panel row">
            {button("Download the change list", move || exporter.export(Format::ChangesCsv))}
            <span>{sentence}</span> {move || has_work.get().then(Adopt)} <PowerChoice />
        </p>
        <NewHops />
        <WorkOrder />
        {move || has_curve.get().then(|| plot("Spectrum against the hops retuned", curve, None))}
        {band_card(rows, Some(Callback::new(move |(_, link)| view.inspect(Selection::Link(link)))))}
        {table_card(removals, None)}
    }
}

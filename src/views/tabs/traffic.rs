//! The traffic that arrives, and what each hop's loss would cost.

use super::siting::DishSites;
use crate::state::{
    Colouring, Editor, Figures, Incidents, Selection, Shown, View, Work, use_store,
};
use crate::views::parts::band_card;
use crate::widgets::{button, field, table_card};
use leptos::prelude::*;
use skyhop_formats::export::{Table, tables};
use skyhop_planner::edit::Edit;
use skyhop_planner::score::Flow;
use skyhop_planner::settings::Objective;

const DEMAND: &str = "Demand of each station that has none of its own (Mbit/s)";

/// For a network that has no traffic yet.
#[component]
fn Offer() -> impl IntoView {
    let editor: &Editor = use_store();
    let view: &View = use_store();
    let demand = RwSignal::new("50".to_owned());
    let keep = move |text: &str| {
        demand.set(text.into());
        true
    };
    let add = move || {
        if editor.apply(Edit::AddTraffic(demand.get_untracked())) {
            view.colouring.set(Colouring::Load);
        }
    };
    view! {
        <section class="card panel">
            <h2>"This network has no traffic yet"</h2>
            <p>
                "With gateways and demands, Skyhop shows what arrives, what a failure or a \
                 storm costs, and where dishes should go. They can come from the file's columns \
                 gateway and demand_mbps, or from each station's inspector."
            </p>
            <div class="row">
                {field(DEMAND, demand.into(), keep)}{button("Add traffic", add)}
                <small>"If there is no gateway, the station with the most hops becomes one."</small>
            </div>
        </section>
    }
}

#[component]
fn Controls() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let shown = use_store::<Figures>().shown;
    let editor: &Editor = use_store();
    let demand = Signal::derive(move || {
        scenario.read().settings.demand_mbps.map_or_else(String::new, |own| own.to_string())
    });
    let verdict = move || {
        let shown = shown.read();
        let unfed = shown
            .scenario
            .check_supply()
            .err()
            .map(|faults| format!("{faults}, in its inspector."));
        unfed.or_else(|| {
            Some(shown.solution.traffic.as_ref()?.flow.verdict(&shown.scenario).join(" "))
        })
    };
    let is_pursued = Memo::new(move |_| scenario.read().settings.objective == Objective::Traffic);
    let pursue = move || {
        let values = [("method", "best"), ("objective", "traffic")];
        editor.apply(Edit::Settings(values.map(|(key, value)| (key.into(), value.into())).into()));
    };
    view! {
        <section class="card panel" aria-label="Traffic">
            <p>
                <strong>{verdict}</strong>
            </p>
            <div class="row">
                {move || (!is_pursued.get()).then(|| button("Plan for traffic", pursue))}
                {field(
                    DEMAND,
                    demand,
                    move |text| editor.set_setting_in_place("traffic.demand_mbps", text),
                )}
                <small>
                    "Traffic flows down from the gateways and the dishes, and is shared out fairly."
                </small>
            </div>
        </section>
    }
}

#[component]
fn Tables() -> impl IntoView {
    let shown = use_store::<Figures>().shown;
    let view: &View = use_store();
    let incidents: &Incidents = use_store();
    // Under the incident, if there is one.
    let of_flow =
        move |shown: &Shown, make: fn(&skyhop_planner::network::Network, &Flow) -> Table| {
            let network = &shown.scenario.network;
            let whole = &shown.solution.traffic.as_ref()?.flow;
            let Some(now) = incidents.aftermath.get() else { return Some(make(network, whole)) };
            let table = make(network, &now.flow);
            Some(Table { title: format!("{}, during the incident", table.title), ..table })
        };
    let totals = move || {
        Some(tables::traffic(&[("With nothing wrong", shown.read().solution.traffic.as_ref()?)]))
    };
    let failures = |shown: &Shown| {
        let traffic = shown.solution.traffic.as_ref()?;
        let mut table = tables::failures(&shown.scenario.network, traffic);
        table.title += " (click to fail it)";
        Some((table, tables::ranked_failures(traffic).into_iter().map(|own| own.link).collect()))
    };
    let fail = Callback::new(move |(_, link)| {
        incidents.fail_only(link);
        window().scroll_to_with_x_and_y(0.0, 0.0);
    });
    let loads = move |shown: &Shown| {
        Some((
            of_flow(shown, tables::loads)?,
            Vec::from_iter(0..shown.scenario.network.links.len()),
        ))
    };
    view! {
        <div class="columns">
            <div class="pile">{table_card(totals, None)}{band_card(failures, Some(fail))}</div>
            <div class="pile">
                <DishSites />
            </div>
        </div>
        <div class="columns">
            {table_card(
                move || of_flow(&shown.read(), tables::deliveries),
                Some(Callback::new(move |station| view.inspect(Selection::Station(station)))),
            )}
            {band_card(
                loads,
                Some(Callback::new(move |(_, link)| view.inspect(Selection::Link(link)))),
            )}
        </div>
    }
}

#[component]
pub(super) fn TrafficPanel() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let has_traffic = Memo::new(move |_| scenario.read().has_traffic());
    move || {
        if has_traffic.get() {
            view! {
                <Controls />
                <Tables />
            }
            .into_any()
        } else {
            Offer().into_any()
        }
    }
}

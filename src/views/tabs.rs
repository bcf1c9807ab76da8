//! The tables and tools under the map.

use super::bands::{band_card, band_choice};
use super::widgets::{button, lines, table_card};
use super::{compare, economy, forms, terrain, trade_offs, verdict};
use crate::charts;
use crate::platform::focus;
use crate::state::{App, Selection, Shown, Tab};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::{Answer, Job};
use skyhop_charts::map::Emphasis;
use skyhop_charts::{Numbering, plot};
use skyhop_formats::export::{Cell, Format, Table, tables};
use skyhop_planner::network::Station;

fn card(app: App, make: fn(&Shown) -> Option<Table>, picked: Option<Callback<usize>>) -> AnyView {
    table_card(move || make(&app.shown.read()), picked)
}

pub(super) fn inspect(app: App, selection: Selection) {
    app.view.step.set(None);
    app.view.select(Some(selection));
    focus::visit("inspector");
}

pub(super) fn to_link(app: App) -> Callback<usize> {
    Callback::new(move |link| inspect(app, Selection::Link(link)))
}

fn summary(app: App) -> impl IntoView {
    let spectrum = move |theme: &_| {
        let Shown { scenario, solution } = &**app.shown.read();
        plot::spectrum_of_band(
            scenario,
            &solution.score,
            &Numbering::new(scenario, &solution.score.plan().links),
            theme,
            app.band(),
        )
    };
    let comparison = |Shown { scenario, solution }: &Shown| {
        Some(tables::comparison(&tables::named_plans(&scenario.settings, solution, "This plan")))
    };
    let notices = move || {
        let notices = app.shown.read().solution.notices.clone();
        (!notices.is_empty()).then(|| view! { <section class="card panel"><h2>"Good to know"</h2>{lines(notices)}</section> })
    };
    let has_bad_news = Memo::new(move |_| {
        let score = &app.shown.read().solution.score;
        app.is_settled.get()
            && !(score.is_legal() && score.impairments.is_empty() && score.shortfalls.is_empty())
    });
    view! {
        {move || has_bad_news.get().then(|| verdict::sentences(app))}
        {verdict::buried(app)}
        {verdict::climate(app)}
        {notices}
        <div class="columns">
            {card(app, comparison, None)}
            <div class="pile">
                {charts::plot(app, "Spectrum", spectrum, None)}
                {card(app, |shown| Some(tables::bands(&shown.scenario, &shown.solution.score)), None)}
                {card(app, |shown| shown.solution.step_1.as_ref().map(tables::step_1), None)}
                {card(app, |shown| tables::weather(&shown.scenario.settings, &shown.solution.score), None)}
            </div>
        </div>
    }
}

fn links(app: App) -> impl IntoView {
    let table = |shown: &Shown| {
        let mut table = tables::links(&shown.scenario, &shown.solution.score);
        table.columns.push("Locked".into());
        table
            .rows
            .iter_mut()
            .zip(&shown.scenario.network.links)
            .for_each(|(row, link)| row.push(Cell::text(if link.locked { "yes" } else { "" })));
        Some((table, Vec::from_iter(0..shown.scenario.network.links.len())))
    };
    let dishes = |shown: &Shown| {
        let table = tables::dishes(&shown.scenario, &shown.solution.score);
        Some((table, vec![usize::MAX; shown.solution.score.dishes.len()]))
    };
    let has_plan_in_use = Memo::new(move |_| app.shown.read().solution.in_use.is_some());
    let to_dish = Callback::new(move |dish: usize| {
        _ = app
            .scenario
            .get_untracked()
            .network
            .dish_stations()
            .get(dish)
            .map(|&station| inspect(app, Selection::Station(station)))
    });
    view! {
        <div class="card panel">
            <p class="row">
                {move || has_plan_in_use.get().then(|| button("Lock all as in use", move || app.lock_in_use()))}
                {button("Lock all as planned", move || _ = app.set_locked(None, true))}
                {button("Unlock all", move || _ = app.set_locked(None, false))}
                {button("Make this the plan in use", move || app.put_in_use())}
                <small>"To add hops to a live network: lock all as in use, add them, and press Plan. A carrier that you lock is in use from then on."</small>
            </p>
            {forms::new_hop(app)}
        </div>
        {band_card(app, table, Some(to_link(app)))}
        {band_card(app, dishes, Some(to_dish))}
        {verdict::availability_note(app)}
    }
}

fn stations(app: App) -> impl IntoView {
    let table = move || {
        let project = app.project.read();
        let row = |station: &Station| {
            let (ground, source) = match (station.ground_m, station.ground_over(&project.terrain)) {
                (Some(ground_m), _) => (Cell::exact(ground_m), "given"),
                (None, Some(ground_m)) => (Cell::rounded(ground_m, 1), "terrain"),
                (None, None) => (Cell::exact(0.0), "unknown"),
            };
            let ([lat, lon, mast], dish) = (
                [station.lat_deg, station.lon_deg, station.mast_m].map(Cell::exact),
                station.dish.map_or("", |_| "yes"),
            );
            vec![
                Cell::text(&station.name),
                lat,
                lon,
                ground,
                Cell::text(source),
                mast,
                Cell::text(dish),
            ]
        };
        let columns = [
            "Name",
            "Latitude (°)",
            "Longitude (°)",
            "Ground (m above sea)",
            "Ground is",
            "Mast (m above ground)",
            "Dish",
        ];
        Some(Table::new("Stations", columns, project.scenario.network.stations.iter().map(row)))
    };
    view! {
        <div class="card panel">{forms::new_station(app)}{forms::new_hop(app)}{forms::beam_centre(app)}</div>
        {table_card(table, Some(Callback::new(move |station| inspect(app, Selection::Station(station)))))}
    }
}

/// Picks links and stations out on the map, and brings them into view.
pub(super) fn point_at(app: App, links: &[usize], stations: &[usize]) {
    let network = &app.scenario.get_untracked().network;
    let ends = links
        .iter()
        .filter_map(|&link| network.links.get(link))
        .flat_map(|link| [link.tx.station, link.rx.station]);
    let places: Vec<_> = ends
        .chain(stations.iter().copied())
        .filter_map(|station| Some(network.stations.get(station)?.place()))
        .collect();
    app.view.select(None);
    app.view.emphasis.set(Emphasis {
        links: links.to_vec(),
        stations: stations.to_vec(),
        rays: Vec::new(),
    });
    app.view.camera.set(skyhop_charts::map::Camera::around(&places, [330.0; 2]));
    window().scroll_to_with_x_and_y(0.0, 0.0);
}

fn interference(app: App) -> impl IntoView {
    let table = RwSignal::new(None);
    Effect::new(move || {
        let Some(shown) = app.is_settled.get().then(|| app.shown.get()) else { return };
        let answer = app.ask(Job::Interferers(shown.solution.score.plan()));
        spawn_local(async move {
            if let Some(Answer::Interferers(interferers)) = answer.await {
                let score = &shown.solution.score;
                let is_on_air =
                    |&receiver: &usize| score.links.get(receiver).is_none_or(Option::is_some);
                let receivers = (0..interferers.len()).filter(is_on_air).collect();
                table.try_set(Some((
                    tables::interference(&shown.scenario, score, &interferers),
                    receivers,
                )));
            }
        });
    });
    view! {
        <p class="card panel row">
            {button("Download the interference report", move || spawn_local(app.export(Format::InterferenceCsv)))}
            <small>"The criterion is under Settings, Terrestrial radios. Degradation is how far interference raises the receiver's threshold."</small>
        </p>
        {band_card(app, move |_| table.get(), None)}
    }
}

pub fn tabs(app: App) -> impl IntoView {
    let current = Memo::new(move |_| app.view.tab.get());
    let open = move |tab: Tab| {
        app.view.tab.set(tab);
        focus::reveal("tab-top");
    };
    let tab = move |(tab, _, title): (Tab, &str, &'static str)| {
        // With no plan in use there is nothing to change.
        let is_hidden = move || {
            tab == Tab::Changes
                && current.get() != tab
                && app.shown.read().solution.in_use.is_none()
        };
        view! { <button hidden=is_hidden aria-pressed=move || (current.get() == tab).to_string() on:click=move |_| open(tab)>{title}</button> }
    };
    let panel = move || match current.get() {
        Tab::Summary => summary(app).into_any(),
        Tab::Links => links(app).into_any(),
        Tab::Stations => stations(app).into_any(),
        Tab::Changes => economy::changes(app, to_link(app)),
        Tab::Violations => verdict::panel(app).into_any(),
        Tab::Interference => interference(app).into_any(),
        Tab::TradeOffs => trade_offs::panel(app).into_any(),
        Tab::Compare => compare::panel(app).into_any(),
        Tab::Terrain => terrain::panel(app).into_any(),
    };
    view! {
        <nav class="tabs" id="tabs" tabindex="-1" aria-label="Tables and tools">{Tab::ALL.map(tab).into_iter().collect_view()}{band_choice(app)}</nav>
        <div class="pile tab-panel" id="tab-panel" tabindex="-1"><div id="tab-top"></div>{panel}</div>
    }
}

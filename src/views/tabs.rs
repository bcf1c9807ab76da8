//! The tables and tools under the map.

use super::widgets::{button, lines, table_card};
use super::{compare, editors, terrain, trade_offs};
use crate::charts;
use crate::platform::focus;
use crate::state::{App, LESSONS, Selection, Shown, Tab};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::{Answer, Job};
use skyhop_charts::map::Emphasis;
use skyhop_charts::{Numbering, plot};
use skyhop_formats::export::{Cell, Format, Table, tables};

fn card(app: App, make: fn(&Shown) -> Option<Table>, picked: Option<Callback<usize>>) -> AnyView {
    table_card(move || make(&app.shown.read()), picked)
}

pub(super) fn inspect(app: App, selection: Selection) {
    app.view.step.set(None);
    app.view.select(Some(selection));
    focus("inspector");
}

fn summary(app: App) -> impl IntoView {
    let spectrum = move |theme: &_| {
        let Shown { scenario, solution } = &**app.shown.read();
        plot::spectrum(
            scenario,
            &solution.score,
            &Numbering::new(scenario, &solution.score.plan().links),
            theme,
        )
    };
    let comparison = |Shown { scenario, solution }: &Shown| {
        Some(tables::comparison(&tables::named_plans(&scenario.settings, solution, "This plan")))
    };
    let notices = move || {
        let notices = app.shown.read().solution.notices.clone();
        (!notices.is_empty()).then(|| view! { <section class="card panel"><h2>"Good to know"</h2>{lines(notices)}</section> })
    };
    view! {
        {notices}
        <div class="columns">
            {card(app, comparison, None)}
            <div class="pile">
                {charts::plot(app, "Spectrum", spectrum, None)}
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
        Some(table)
    };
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
                {button("Lock all links", move || _ = app.set_locked(None, true))}
                {button("Unlock all", move || _ = app.set_locked(None, false))}
                {button("Make this the plan in use", move || app.put_in_use())}
                <small>"To add hops to a live network: lock all, add them, and press Plan."</small>
            </p>
            {editors::new_hop(app)}
        </div>
        {card(app, table, Some(Callback::new(move |link| inspect(app, Selection::Link(link)))))}
        {card(app, |shown| Some(tables::dishes(&shown.scenario, &shown.solution.score)), Some(to_dish))}
        {move || app.scenario.read().settings.fading.then(|| view! { <small>{tables::AVAILABILITY_MARKS}</small> })}
    }
}

fn stations(app: App) -> impl IntoView {
    let table = move || {
        let network = &app.scenario.read().network;
        let rows = network.stations.iter().map(|station| {
            let numbers = [
                Some(station.lat_deg),
                Some(station.lon_deg),
                station.ground_m,
                Some(station.mast_m),
            ]
            .map(Cell::exact);
            [Cell::text(&station.name)]
                .into_iter()
                .chain(numbers)
                .chain([Cell::text(if station.dish.is_some() { "yes" } else { "" })])
                .collect()
        });
        Some(Table::new(
            "Stations",
            [
                "Name",
                "Latitude (°)",
                "Longitude (°)",
                "Ground (m above sea)",
                "Mast (m above ground)",
                "Dish",
            ],
            rows,
        ))
    };
    view! {
        <div class="card panel">{editors::new_station(app)}{editors::new_hop(app)}</div>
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

fn violations(app: App) -> impl IntoView {
    let list = move |title: &'static str, score: fn(&Shown) -> Option<&skyhop_planner::Score>| {
        let show = Callback::new(move |row: usize| {
            score(&app.shown.get_untracked())
                .and_then(|score| score.violations.get(row))
                .inspect(|violation| point_at(app, &violation.links, &violation.stations));
        });
        let is_legal = move || {
            score(&app.shown.read())
                .is_some_and(|score| score.is_legal())
                .then(|| view! { <p class="card panel">{format!("{title}: none.")}</p> })
        };
        view! { {is_legal}{table_card(move || Some(Table { title: title.into(), ..tables::violations(score(&app.shown.read())?) }), Some(show))} }
    };
    let mixed = |shown: &Shown| {
        let rows = shown.solution.score.mixed_sites.iter().map(|site| {
            vec![
                Cell::text(&shown.scenario.network.stations[site.station].name),
                Cell::text(&site.message),
            ]
        });
        Some(Table::new(
            "Sites that must send both high and low (click for the ring)",
            ["Site", "Why"],
            rows,
        ))
    };
    let show_ring = Callback::new(move |row: usize| {
        _ = app
            .shown
            .get_untracked()
            .solution
            .score
            .mixed_sites
            .get(row)
            .inspect(|site| point_at(app, &site.links, &[site.station]))
    });
    view! {
        {list("Violations in this plan", |shown| Some(&shown.solution.score))}
        {card(app, mixed, Some(show_ring))}
        {list("Violations in the plan in use", |shown| shown.solution.in_use.as_ref())}
    }
}

fn interference(app: App) -> impl IntoView {
    let table = RwSignal::new(None);
    Effect::new(move || {
        let Some(shown) = app.is_settled.get().then(|| app.shown.get()) else { return };
        let answer = app.ask(Job::Interferers(shown.solution.score.plan()));
        spawn_local(async move {
            if let Some(Answer::Interferers(interferers)) = answer.await {
                table.try_set(Some(tables::interference(
                    &shown.scenario,
                    &shown.solution.score,
                    &interferers,
                )));
            }
        });
    });
    view! {
        <p class="card panel row">
            {button("Download the interference report", move || spawn_local(app.export(Format::InterferenceCsv)))}
            <small>"The criterion is under Settings, Terrestrial radios. Degradation is how far interference raises the receiver's threshold."</small>
        </p>
        {table_card(move || table.get(), None)}
    }
}

fn learn(app: App) -> impl IntoView {
    let lesson = |(index, lesson): (usize, &'static _)| {
        let crate::state::Lesson { title, .. } = lesson;
        view! { <li><a href=format!("#lesson-{}", index + 1)>{*title}</a></li> }
    };
    let step = move || {
        app.view.step.set(Some(0));
        focus("stepper");
    };
    view! {
        <div class="columns">
            <section class="card panel">
                <h2>"The paper's method, step by step"</h2>
                <p>"Each matrix and each choice of the solver, with this network's numbers in the equations."</p>
                <p>{button("Step through the method", step)}</p>
            </section>
            <section class="card panel">
                <h2>"Four short lessons"</h2>
                <p>"Each is a link to hand to a class. Your own work stays under Examples, Saved work."</p>
                <ol>{LESSONS.iter().enumerate().map(lesson).collect_view()}</ol>
            </section>
        </div>
    }
}

pub fn tabs(app: App) -> impl IntoView {
    let current = Memo::new(move |_| app.view.tab.get());
    let tab = move |(tab, _, title): (Tab, &str, &'static str)| {
        view! { <button aria-pressed=move || (current.get() == tab).to_string() on:click=move |_| app.view.tab.set(tab)>{title}</button> }
    };
    let panel = move || match current.get() {
        Tab::Summary => summary(app).into_any(),
        Tab::Links => links(app).into_any(),
        Tab::Stations => stations(app).into_any(),
        Tab::Violations => violations(app).into_any(),
        Tab::Interference => interference(app).into_any(),
        Tab::TradeOffs => trade_offs::panel(app).into_any(),
        Tab::Compare => compare::panel(app).into_any(),
        Tab::Terrain => terrain::panel(app).into_any(),
        Tab::Learn => learn(app).into_any(),
    };
    view! {
        <nav class="tabs" aria-label="Tables and tools">{Tab::ALL.map(tab).into_iter().collect_view()}</nav>
        <div class="pile tab-panel" id="tab-panel" tabindex="-1">{panel}</div>
    }
}

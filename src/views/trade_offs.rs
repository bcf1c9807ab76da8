//! What fewer carriers cost, and what the satellite does.

use super::widgets::{button, table_card};
use crate::charts;
use crate::state::{App, Tab};
use leptos::prelude::*;
use skyhop_app::StudyPoint;
use skyhop_charts::plot::trade_off;
use skyhop_formats::export::{Cell, Table};
use skyhop_planner::score::Segment;
use skyhop_planner::solvers::Study;
use skyhop_planner::sort;

const MOST_LINKS_UNASKED: usize = 300;

/// A small network plans its trade-offs as soon as the tab is open.
pub fn plan_when_shown(app: App) {
    Effect::new(move || {
        let is_small = app.scenario.read().network.links.len() <= MOST_LINKS_UNASKED;
        let is_shown = app.view.tab.get() == Tab::TradeOffs || app.teaches_trade_offs();
        if is_shown
            && app.is_settled.get()
            && is_small
            && app.studies.read_untracked().is_empty()
            && app.run.read_untracked().is_none()
        {
            app.study();
        }
    });
}

fn name(study: Study) -> (u8, f64, String) {
    match study {
        Study::Carriers(count) => (0, f64::from(count), format!("At most {count} carriers")),
        Study::SatelliteWeight(weight) => (1, weight, format!("Satellite weighted {weight}")),
        Study::WithoutSatellite => (2, 0.0, "Ignoring the dishes".into()),
    }
}

type Points = Memo<Vec<StudyPoint>>;

fn points(app: App, is_wanted: fn(&StudyPoint) -> bool) -> Points {
    Memo::new(move |_| {
        let mut points: Vec<StudyPoint> =
            app.studies.read().iter().filter(|point| is_wanted(point)).cloned().collect();
        sort::by_key(&mut points, |point| (name(point.study).0, name(point.study).1.to_bits()));
        points
    })
}

fn load(app: App, points: Points) -> Option<Callback<usize>> {
    Some(Callback::new(move |index: usize| {
        _ = points.get_untracked().get(index).map(|point| app.set_plan(point.plan.clone()))
    }))
}

fn is_loaded(app: App, point: &StudyPoint) -> bool {
    app.project.read().plan.as_ref() == Some(&point.plan)
}

/// An illegal plan is listed in the table as such, and never plotted.
fn chart(
    app: App,
    title: &'static str,
    labels: [&'static str; 2],
    points: Points,
    place: fn(&StudyPoint) -> (f64, f64),
) -> impl IntoView {
    let has_points = Memo::new(move |_| !points.read().is_empty());
    let make = move |theme: &_| {
        let points = points.read();
        let loaded = points.iter().position(|point| is_loaded(app, point));
        trade_off(
            labels,
            points.iter().map(place).collect(),
            loaded,
            labels[0] == "Carriers",
            theme,
        )
    };
    move || has_points.get().then(|| charts::plot(app, title, make, load(app, points)))
}

pub fn by_carriers(app: App) -> impl IntoView {
    let by_count = points(app, |point| point.is_legal && matches!(point.study, Study::Carriers(_)));
    view! {
        {chart(app, "Rate against carriers", ["Carriers", "Sum-rate (Mbit/s)"], by_count, |point| (name(point.study).1, point.terrestrial.rate_mbps + point.satellite.rate_mbps))}
        {chart(app, "Worst link against carriers", ["Carriers", "Worst SINR (dB)"], by_count, |point| (name(point.study).1, point.terrestrial.worst_sinr_db.unwrap_or(0.0)))}
    }
}

pub fn panel(app: App) -> impl IntoView {
    let all = points(app, |_| true);
    let by_weight =
        points(app, |point| point.is_legal && matches!(point.study, Study::SatelliteWeight(_)));
    let is_beside_map = Memo::new(move |_| app.teaches_trade_offs());
    let table = move || {
        let row = |point: &StudyPoint| {
            let figures = [
                Cell::rounded(point.terrestrial.rate_mbps, 1),
                Cell::rounded(point.satellite.rate_mbps, 1),
                Cell::rounded(point.terrestrial.worst_sinr_db, 2),
            ];
            [Cell::Text(name(point.study).2)]
                .into_iter()
                .chain(figures)
                .chain([Cell::text(match (point.is_legal, is_loaded(app, point)) {
                    (true, false) => "legal",
                    (true, true) => "legal, on the map",
                    (false, _) => "no legal plan found",
                })])
                .collect()
        };
        Some(Table::new(
            "The variants (click to load one)",
            ["Variant", "Terrestrial (Mbit/s)", "Satellite (Mbit/s)", "Worst link (dB)", "Verdict"],
            all.read().iter().map(row),
        ))
    };
    let without_satellite = move || {
        let all = all.read();
        let (with, without) = (
            all.iter().find(|point| point.study == Study::SatelliteWeight(1.0))?,
            all.iter().find(|point| point.study == Study::WithoutSatellite)?,
        );
        let row = |label: &str, figure: fn(&Segment, f64) -> Option<f64>| {
            vec![
                Cell::text(label),
                Cell::rounded(figure(&with.terrestrial, with.satellite.rate_mbps), 1),
                Cell::rounded(figure(&without.terrestrial, 0.0), 1),
            ]
        };
        let rows = [
            row("Terrestrial sum-rate (Mbit/s)", |links, _| Some(links.rate_mbps)),
            row("Satellite sum-rate (Mbit/s)", |_, dishes_mbps| Some(dishes_mbps)),
            row("Total sum-rate (Mbit/s)", |links, dishes_mbps| {
                Some(links.rate_mbps + dishes_mbps)
            }),
            row("Worst link (dB)", |links, _| links.worst_sinr_db),
        ];
        Some(Table::new(
            "With the satellite against without, each improved from the other",
            ["Figure", "With", "Without"],
            rows,
        ))
    };
    view! {
        <p class="card panel row">
            {button("Plan the variants", move || _ = app.is_settled.get_untracked().then(|| app.study()))}
            <small>"Each point is a plan from a shorter search. Click one to load it."</small>
        </p>
        <div class="columns">
            {move || (!is_beside_map.get()).then(|| by_carriers(app))}
            {chart(app, "Terrestrial against satellite", ["Satellite (Mbit/s)", "Terrestrial (Mbit/s)"], by_weight, |point| (point.satellite.rate_mbps, point.terrestrial.rate_mbps))}
        </div>
        <div class="columns">{table_card(table, load(app, all))}{table_card(without_satellite, None)}</div>
    }
}

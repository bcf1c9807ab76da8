//! What fewer carriers cost, and what the satellite does.

use crate::state::{Aid, Editor, Figures, Planning, Tab, View, Work, use_store};
use crate::widgets::{Picked, button, plot, table_card};
use leptos::prelude::*;
use skyhop_app::StudyPoint;
use skyhop_charts::plot::trade_off;
use skyhop_formats::export::{Cell, Table};
use skyhop_planner::edit::Edit;
use skyhop_planner::score::Segment;
use skyhop_planner::search::Study;
use skyhop_planner::sort;

const MOST_LINKS_UNASKED: usize = 300;

fn is_taught(view: &View) -> bool {
    view.current_lesson().is_some_and(|(_, lesson)| lesson.aid == Aid::TradeOffs)
}

/// A small network plans its trade-offs as soon as they are shown.
pub(super) fn plan_when_shown() {
    let scenario = use_store::<Work>().scenario;
    let view: &View = use_store();
    let figures: &Figures = use_store();
    let planning: &Planning = use_store();
    Effect::new(move || {
        let is_small = scenario.read().network.links.len() <= MOST_LINKS_UNASKED;
        let is_shown = view.tab.get() == Tab::TradeOffs || is_taught(view);
        let is_idle =
            figures.studies.read_untracked().is_empty() && figures.run.read_untracked().is_none();
        if is_shown && figures.is_settled.get() && is_small && is_idle {
            planning.study();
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

fn points(is_wanted: fn(&StudyPoint) -> bool) -> Points {
    let studies = use_store::<Figures>().studies;
    Memo::new(move |_| {
        let mut points: Vec<StudyPoint> =
            studies.read().iter().filter(|point| is_wanted(point)).cloned().collect();
        sort::by_key(&mut points, |point| (name(point.study).0, name(point.study).1.to_bits()));
        points
    })
}

fn loader(points: Points) -> Picked {
    let editor: &Editor = use_store();
    Some(Callback::new(move |index: usize| {
        _ = points
            .get_untracked()
            .get(index)
            .map(|point| editor.apply(Edit::SetPlan(point.plan.clone())))
    }))
}

fn is_loaded(work: &Work, point: &StudyPoint) -> bool {
    work.project.read().plan.as_ref() == Some(&point.plan)
}

/// An illegal plan is listed in the table as such, and never plotted.
#[component]
fn Chart(
    title: &'static str,
    labels: [&'static str; 2],
    points: Points,
    place: fn(&StudyPoint) -> (f64, f64),
) -> impl IntoView {
    let work: &Work = use_store();
    let has_points = Memo::new(move |_| !points.read().is_empty());
    let make = move |theme: &_| {
        let points = points.read();
        let loaded = points.iter().position(|point| is_loaded(work, point));
        trade_off(
            labels,
            points.iter().map(place).collect(),
            loaded,
            labels[0] == "Carriers",
            theme,
        )
    };
    move || has_points.get().then(|| plot(title, make, loader(points)))
}

#[component]
pub fn ByCarriers() -> impl IntoView {
    let points = points(|point| point.is_legal && matches!(point.study, Study::Carriers(_)));
    let rate = |point: &StudyPoint| {
        (name(point.study).1, point.terrestrial.rate_mbps + point.satellite.rate_mbps)
    };
    let worst =
        |point: &StudyPoint| (name(point.study).1, point.terrestrial.worst_sinr_db.unwrap_or(0.0));
    view! {
        <Chart
            title="Rate against carriers"
            labels=["Carriers", "Sum-rate (Mbit/s)"]
            points
            place=rate
        />
        <Chart
            title="Worst link against carriers"
            labels=["Carriers", "Worst SINR (dB)"]
            points
            place=worst
        />
    }
}

fn variants(work: &Work, points: &[StudyPoint]) -> Table {
    let row = |point: &StudyPoint| {
        let verdict = match (point.is_legal, is_loaded(work, point)) {
            (true, false) => "legal",
            (true, true) => "legal, on the map",
            (false, _) => "no legal plan found",
        };
        vec![
            Cell::Text(name(point.study).2),
            Cell::rounded(point.terrestrial.rate_mbps, 1),
            Cell::rounded(point.satellite.rate_mbps, 1),
            Cell::rounded(point.terrestrial.worst_sinr_db, 2),
            Cell::text(verdict),
        ]
    };
    let columns =
        ["Variant", "Terrestrial (Mbit/s)", "Satellite (Mbit/s)", "Worst link (dB)", "Verdict"];
    Table::new("The variants (click to load one)", columns, points.iter().map(row))
}

fn without_satellite(points: &[StudyPoint]) -> Option<Table> {
    let with = points.iter().find(|point| point.study == Study::SatelliteWeight(1.0))?;
    let without = points.iter().find(|point| point.study == Study::WithoutSatellite)?;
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
        row("Total sum-rate (Mbit/s)", |links, dishes_mbps| Some(links.rate_mbps + dishes_mbps)),
        row("Worst link (dB)", |links, _| links.worst_sinr_db),
    ];
    Some(Table::new(
        "With the satellite against without, each improved from the other",
        ["Figure", "With", "Without"],
        rows,
    ))
}

#[component]
pub(super) fn TradeOffs() -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let planning: &Planning = use_store();
    let is_settled = use_store::<Figures>().is_settled;
    let all = points(|_| true);
    let by_weight =
        points(|point| point.is_legal && matches!(point.study, Study::SatelliteWeight(_)));
    let rates = |point: &StudyPoint| (point.satellite.rate_mbps, point.terrestrial.rate_mbps);
    let is_beside_map = Memo::new(move |_| is_taught(view));
    view! {
        <p class="card panel row">
            {button(
                "Plan the variants",
                move || _ = is_settled.get_untracked().then(|| planning.study()),
            )} <small>"Each point is a plan from a shorter search. Click one to load it."</small>
        </p>
        <div class="columns">
            {move || (!is_beside_map.get()).then(ByCarriers)}
            <Chart
                title="Terrestrial against satellite"
                labels=["Satellite (Mbit/s)", "Terrestrial (Mbit/s)"]
                points=by_weight
                place=rates
            />
        </div>
        <div class="columns">
            {table_card(move || Some(variants(work, &all.read())), loader(all))}
            {table_card(move || without_satellite(&all.read()), None)}
        </div>
    }
}

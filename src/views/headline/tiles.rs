//! Which figures the headline shows: the plan's or, while the map shows the loads, the traffic's.

use super::doubts::Doubts;
use super::rivals::{comparison, off_air};
use super::tile::{Tile, TileButton};
use super::traffic;
use crate::platform::focus;
use crate::state::{
    Colouring, Figures, Incidents, Messages, Selection, Shown, Stepping, Tab, View, Work, use_store,
};
use leptos::prelude::*;
use skyhop_charts::{fixed, grouped};
use skyhop_planner::settings::{Objective, RateModel};
use skyhop_planner::wording::{counted, listed};
use std::sync::Arc;

fn weakest(shown @ Shown { scenario, solution }: &Shown) -> Tile {
    let score = &solution.score;
    let dish = score
        .satellite
        .worst_sinr_db
        .map(|sinr_db| format!(" The weakest dish has {}\u{a0}dB.", fixed(sinr_db, 1)));
    let (figure, link) = match score.worst_link().zip(score.terrestrial.worst_sinr_db) {
        Some((link, sinr_db)) => {
            (format!("{} dB", fixed(sinr_db, 1)), scenario.network.link_name(link))
        }
        None => ("–".into(), "No link is on air".into()),
    };
    Tile {
        label: "Weakest link, by SINR",
        warning: too_weak(shown),
        figure,
        unit: String::new(),
        detail: format!("{link}.{}", dish.unwrap_or_default()),
    }
}

/// Links and dishes that have a Shannon rate, but are under their modem's lowest threshold. Where the
/// modems' rates count, the verdict has them.
fn too_weak(Shown { scenario, solution }: &Shown) -> Option<String> {
    let score = &solution.score;
    let count = score
        .links
        .iter()
        .flatten()
        .chain(&score.dishes)
        .filter(|own| own.modulation.is_none())
        .count();
    (count > 0 && scenario.settings.rate_model == RateModel::Shannon)
        .then(|| format!("{count} too weak to carry data"))
}

/// Such as "2 links carry nothing and 3 stations cut off".
fn failures(shown @ Shown { scenario, solution }: &Shown) -> String {
    let score = &solution.score;
    let failing = score.failures(scenario).into_iter().map(|(words, _)| words);
    let short =
        score.shortfalls_in_words().filter(|_| score.shortfalls.len() > score.impairments.len());
    let cut_off = solution
        .traffic
        .as_ref()
        .filter(|_| shown.unplanned() == 0)
        .and_then(|own| traffic::cut_off(&own.flow));
    listed(failing.chain(short).chain(cut_off))
}

fn open(view: &View, tab: Tab) {
    view.tab.set(tab);
    focus::to("tab-panel");
}

#[component]
fn SumRate(shown: Signal<Arc<Shown>>, is_hidden: Memo<bool>) -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let stepped = use_store::<Stepping>().stepped;
    let is_settled = use_store::<Figures>().is_settled;
    let activity = use_store::<Messages>().activity;
    let total_mbps = move || shown.read().solution.score.total_mbps();
    let parts = move || {
        let score = &shown.read().solution.score;
        let [terrestrial, satellite, spectrum] =
            [score.terrestrial.rate_mbps, score.satellite.rate_mbps, score.spectrum_mhz]
                .map(grouped);
        format!("{terrestrial} terrestrial and {satellite} satellite, in {spectrum} MHz.")
    };
    let name = move || {
        if shown.read().scenario.settings.rate_model == RateModel::Modem {
            "Sum-rate of the modems"
        } else {
            "Sum-rate"
        }
    };
    let failures = Memo::new(move |_| failures(&shown.read()));
    let doubts = Memo::new(move |_| Doubts::of(&shown.read()));
    // The badge's words, and whether they are bad news.
    let verdict = Memo::new(move |_| {
        let shown = shown.read();
        let score = &shown.solution.score;
        let links = score.links.len();
        match (shown.breaches(), shown.unplanned()) {
            _ if work.project.read().plan.is_none() => ("Planning".into(), false),
            _ if stepped.read().is_some() => (
                format!("Paper's method, {} of {links} links placed", links - off_air(score)),
                false,
            ),
            (0, 0) if failures.read().is_empty() => {
                (format!("Legal{}", doubts.read().caveat.unwrap_or_default()), false)
            }
            (0, 0) if score.impairments.is_empty() && score.shortfalls.is_empty() => {
                ("Legal, but stations are cut off".into(), true)
            }
            (0, 0) => ("Legal, but links fail".into(), true),
            (0, count) => (format!("{} not planned yet", counted(count, "link")), false),
            (count, _) => (format!("Not legal: {}", counted(count, "violation")), true),
        }
    });
    let finished_mbps =
        move || (is_settled.get() && activity.read().is_none()).then(|| total_mbps().to_string());
    let is_waiting = move || shown.read().unplanned() > 0 || doubts.read().caveat.is_some();
    let tab = move || match verdict.get_untracked().1 {
        true => Tab::Violations,
        false if doubts.read_untracked().caveat.is_some() => Tab::Evidence,
        false => Tab::Summary,
    };
    view! {
        <button class="card tile" hidden=is_hidden on:click=move |_| open(view, tab())>
            <span class="label">
                {name}
                <span class="badge" class:bad=move || verdict.get().1 class:waiting=is_waiting>
                    {move || verdict.get().0}
                </span>
            </span>
            <strong data-testid="sum-rate" data-value=finished_mbps>
                {move || grouped(total_mbps())}
                <small>" Mbit/s"</small>
            </strong>
            <span>
                {parts}
                <b class="failures">
                    {move || {
                        Some(failures.get())
                            .filter(|own| !own.is_empty())
                            .map(|own| format!(" {own}."))
                    }}
                </b> {move || doubts.get().words}
            </span>
        </button>
    }
}

#[component]
fn PlanTiles(shown: Signal<Arc<Shown>>) -> impl IntoView {
    let view: &View = use_store();
    let stepped = use_store::<Stepping>().stepped;
    // What the objective pursues, and the tab that has more on it.
    let pursued = Memo::new(move |_| {
        let shown = shown.read();
        let settings = &shown.scenario.settings;
        let is_exercise = view.lesson.get().is_some() || stepped.read().is_some();
        match &shown.solution.traffic {
            Some(own) if settings.objective == Objective::Traffic => {
                (traffic::worst_served(&shown.scenario.network, own), Tab::Traffic)
            }
            _ if settings.plans_power() && shown.solution.in_use.is_some() => {
                (comparison(&shown, is_exercise), Tab::Changes)
            }
            _ => (comparison(&shown, is_exercise), Tab::Summary),
        }
    });
    let to_weakest = move |()| {
        view.select(shown.read_untracked().solution.score.worst_link().map(Selection::Link))
    };
    view! {
        <TileButton
            tile=Memo::new(move |_| pursued.get().0)
            press=Callback::new(move |()| open(view, pursued.get_untracked().1))
        />
        <TileButton
            tile=Memo::new(move |_| weakest(&shown.read()))
            press=Callback::new(to_weakest)
        />
    }
}

#[component]
fn TrafficTiles() -> impl IntoView {
    let view: &View = use_store();
    let shown = use_store::<Figures>().shown;
    let aftermath = use_store::<Incidents>().aftermath;
    let tiles = Memo::new(move |_| {
        let shown = shown.read();
        let network = &shown.scenario.network;
        let has_dishes = !shown.solution.score.dishes.is_empty();
        let Some(whole) = &shown.solution.traffic else { return Default::default() };
        let mut tiles = match aftermath.get() {
            Some(now) => [
                traffic::delivered(&now.flow),
                traffic::by_satellite(&now.flow, None, has_dishes),
                traffic::fates(network, &now),
            ],
            None => [
                traffic::delivered(&whole.flow),
                traffic::by_satellite(&whole.flow, Some(whole), has_dishes),
                traffic::worst_served(network, whole),
            ],
        };
        tiles[0].warning = (shown.breaches() > 0)
            .then(|| format!("Not legal: {}", counted(shown.breaches(), "violation")));
        tiles
    });
    let press = Callback::new(move |()| open(view, Tab::Traffic));
    (0..3).map(|at| view! {
        <TileButton tile=Memo::new(move |_| tiles.with(|all: &[Tile; 3]| all[at].clone())) press />
    }).collect_view()
}

#[component]
pub fn Headline() -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let figures: &Figures = use_store();
    let incidents: &Incidents = use_store();
    let stepped = use_store::<Stepping>().stepped;
    let shown = Signal::derive(move || stepped.get().unwrap_or_else(|| figures.shown.get()));
    let is_on_traffic = Memo::new(move |_| {
        shown.read().solution.traffic.is_some()
            && view.step.get().is_none()
            && (incidents.is_on.get() || view.colouring.get() == Colouring::Load)
    });
    let others = move || {
        if is_on_traffic.get() {
            TrafficTiles().into_any()
        } else {
            view! { <PlanTiles shown /> }.into_any()
        }
    };
    view! {
        <section
            class="headline"
            aria-label="Headline figures"
            class:stale=move || work.project.read().plan.is_none()
            hidden=move || view.named_terrain.read().is_some()
        >
            <SumRate shown is_hidden=is_on_traffic />
            {others}
        </section>
    }
}

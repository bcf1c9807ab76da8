//! A pinned plan against the one on screen.

use super::differences::{changes, verdict};
use crate::maps::ComparedMaps;
use crate::state::{Editor, Figures, History, Shown, Work, use_store};
use crate::widgets::{button, table_card};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::{ScorerAnswer, ScorerJob};
use skyhop_formats::export::tables;
use skyhop_planner::edit::Edit;
use skyhop_planner::outcome::Record;
use skyhop_planner::{Plan, Scenario};
use std::sync::Arc;

/// A plan, with its scenario where that is not the one on screen.
type Pin = (Plan, Option<Scenario>);
type Choose = fn(&Shown) -> Option<Pin>;

/// The plan in use runs on today's antennas and powers, and not on those that are proposed.
fn in_use(Shown { scenario, solution }: &Shown) -> Option<Pin> {
    let score = solution.in_use.as_ref()?;
    if !scenario.is_proposal() {
        return Some((score.plan(), None));
    }
    let today = scenario.without_proposals().ok()?;
    Some((Plan::in_use(&today), Some(today)))
}

#[component]
fn Pins(pin: Memo<Option<(Scenario, Plan)>>) -> impl IntoView {
    let figures: &Figures = use_store();
    let history: &History = use_store();
    let editor: &Editor = use_store();
    let set = move |choose: Choose| {
        let Some(shown) = untrack(|| figures.settled()) else { return };
        history.change(|project| {
            let (plan, scenario) = choose(&shown).unzip();
            (project.pinned, project.pinned_on) = (plan, scenario.flatten());
            Ok(())
        });
    };
    let offer = move |name: &'static str, choose: Choose| {
        let is_there = Memo::new(move |_| choose(&figures.shown.read()).is_some());
        move || is_there.get().then(|| button(name, move || set(choose)))
    };
    let go_back = move || {
        if let Some((scenario, plan)) = pin.get_untracked() {
            editor.apply(Edit::GoBack(scenario, plan));
        }
    };
    view! {
        <p class="card panel row">
            {offer("Pin this plan", |shown| Some((shown.solution.score.plan(), None)))}
            {offer("Pin the plan in use", in_use)}
            {offer(
                "Pin the paper's plan",
                |shown| Some((shown.solution.paper.as_ref()?.plan(), None)),
            )}
            {move || {
                pin.read()
                    .is_some()
                    .then(|| (
                        button("Go back to the pinned plan", go_back),
                        button("Unpin", move || set(|_| None)),
                    ))
            }}
            <small>
                "Pin a plan, and then change the plan, the network or the settings. The pinned \
                 one keeps its own network and settings; only the terrain is shared."
            </small>
        </p>
    }
}

#[component]
fn Comparison(pinned: Signal<Arc<Shown>>) -> impl IntoView {
    let work: &Work = use_store();
    let shown = use_store::<Figures>().shown;
    let changes = Memo::new(move |_| changes(&pinned.read(), &shown.read()));
    let show = Callback::new(move |row: usize| {
        _ = changes
            .get_untracked()
            .1
            .get(row)
            .copied()
            .flatten()
            .inspect(|&link| work.point_at(&[link], &[]))
    });
    let figures = move || {
        Some(tables::comparison(&[
            ("Pinned", &pinned.read().solution.score),
            ("This plan", &shown.read().solution.score),
        ]))
    };
    let traffic = move || {
        Some(tables::traffic(&[
            ("Pinned", pinned.read().solution.traffic.as_ref()?),
            ("This plan", shown.read().solution.traffic.as_ref()?),
        ]))
    };
    view! {
        <p class="card panel">
            <strong>{move || verdict(&pinned.read(), &shown.read())}</strong>
        </p>
        <ComparedMaps pinned />
        <div class="columns">{table_card(figures, None)}{table_card(traffic, None)}</div>
        {table_card(move || Some(changes.get().0), Some(show))}
    }
}

#[component]
pub(super) fn Compare() -> impl IntoView {
    let work: &Work = use_store();
    let figures: &Figures = use_store();
    let pin = Memo::new(move |_| {
        work.project.read().pin().map(|(scenario, plan)| (scenario.clone(), plan.clone()))
    });
    let scored = RwSignal::new(None::<Arc<Shown>>);
    Effect::new(move || {
        let Some((scenario, plan)) = pin.get() else { return scored.set(None) };
        if figures.settled().is_some() {
            let answer =
                figures.ask_about(scenario.clone(), ScorerJob::Assess(plan, Record::default()));
            spawn_local(async move {
                if let Some(ScorerAnswer::Solution(solution)) = answer.await {
                    scored.try_set(Some(Arc::new(Shown { scenario, solution: *solution })));
                }
            });
        }
    });
    let is_scored = Memo::new(move |_| scored.read().is_some());
    let pinned = Signal::derive(move || scored.get().unwrap_or_default());
    view! {
        <Pins pin />
        {move || is_scored.get().then(|| view! { <Comparison pinned /> })}
    }
}

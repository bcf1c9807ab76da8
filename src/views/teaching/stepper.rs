//! The paper's method a step at a time, from the solver's own trace.

use super::equations;
use super::heat_map::{HeatMap, Pair};
use crate::platform::focus;
use crate::platform::screen::is_narrow;
use crate::state::{Editor, Figures, Step, Stepping, View, Work, use_store};
use crate::widgets::{button, close};
use leptos::prelude::*;
use skyhop_charts::grouped;
use skyhop_planner::Scenario;
use skyhop_planner::edit::Edit;
use skyhop_planner::search::{Cell, Round, Trace};
use skyhop_planner::settings::Preset;

fn dishes(scenario: &Scenario, trace: &Trace, pick: RwSignal<Pair>) -> AnyView {
    if trace.dish_carriers.is_empty() {
        return view! { <p>"Step 1 is skipped: this network has no dishes."</p> }.into_any();
    }
    let map = HeatMap {
        title: "SINR of each dish (dB)",
        rows: equations::dish_names(scenario),
        column_prefix: "S",
        values: trace
            .dish_sinr_db
            .iter()
            .map(|row| row.iter().copied().map(Some).collect())
            .collect(),
        chosen: trace.dish_carriers.iter().copied().enumerate().collect(),
        is_cost: false,
    };
    view! {
        <p class="story">
            "The dishes go first, as if there were no links. The Hungarian method gives each a \
             carrier of its own (equation 4); its choices are framed."
        </p>
        {map.view(pick)}
    }
    .into_any()
}

fn links(scenario: &Scenario, trace: &Trace, round: &Round, pick: RwSignal<Pair>) -> AnyView {
    let map = |title, is_cost, value: fn(&Cell) -> f64| {
        let shown = |cell: &Cell| (!(is_cost && cell.forbidden)).then(|| value(cell));
        let values = round.cells.iter().map(|row| row.iter().map(shown).collect()).collect();
        let rows = round.links.iter().map(|&link| scenario.network.link_name(link)).collect();
        HeatMap { title, rows, column_prefix: "", values, chosen: round.chosen.clone(), is_cost }
            .view(pick)
    };
    let story = match round.sweep {
        0 => "The links still waiting are rated on every carrier, against those already on air."
            .into(),
        sweep => format!(
            "This group is taken off the air and placed again. The sweep began at {} Mbit/s.",
            grouped(trace.history_mbps[sweep - 1])
        ),
    };
    view! {
        <p class="story">
            {story}
            " The framed pairs cost least together, and light up on the map. ✕ is forbidden. \
             Pick any cell for its numbers."
        </p>
        {map("Cost, w_t·C_t + w_s·C_s", true, |cell| cell.cost)}
        {map("R_t (bit/s/Hz), the link's own rate", false, |cell| cell.terrestrial_rate)}
        {map(
            "R_s (bit/s/Hz), the rate of the dish that it hurts most",
            false,
            |cell| cell.satellite_rate,
        )}
    }
    .into_any()
}

fn result(trace: &Trace) -> AnyView {
    let editor: &Editor = use_store();
    let view: &View = use_store();
    let totals: Vec<_> = trace.history_mbps.iter().map(|&total_mbps| grouped(total_mbps)).collect();
    let plan = trace.plan.clone();
    let total_mbps = trace.history_mbps[trace.best_sweep];
    let take = move || {
        editor.apply(Edit::SetPlan(plan.clone()));
        leave(view);
    };
    view! {
        <p>
            {format!(
                "The totals after the first pass and after each sweep were {} Mbit/s. The \
                 method returns the best plan that it saw:",
                totals.join(", "),
            )}
        </p>
        <p>
            <strong data-testid="step-total" data-value=total_mbps.to_string()>
                {format!("{} Mbit/s", grouped(total_mbps))}
            </strong>
        </p>
        <p>{button("Take this plan, and edit it by hand", take)}</p>
    }
    .into_any()
}

fn waiting(scenario: &Scenario) -> AnyView {
    let editor: &Editor = use_store();
    let Some(Err(reason)) = use_store::<Figures>().trace.get() else {
        return view! { <p>"Running the method…"</p> }.into_any();
    };
    let has_other_rules = scenario.settings.preset() != Preset::Paper;
    view! {
        <p>{reason}</p>
        <p>
            {has_other_rules
                .then(|| button(
                    "Switch to Paper rules",
                    move || _ = editor.apply(Edit::Preset(Preset::Paper)),
                ))}
        </p>
    }
    .into_any()
}

fn leave(view: &View) {
    view.step.set(None);
    focus::back();
}

fn title(step: &Step) -> String {
    match step.round() {
        None if step.number == 0 => "Step 1: the dishes".into(),
        None => "The result".into(),
        Some(Round { sweep: 0, group, .. }) => format!("Step 2: round {}", group + 1),
        Some(Round { sweep, group, .. }) => format!("Step 2: sweep {sweep}, round {}", group + 1),
    }
}

#[component]
pub fn Stepper() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let view: &View = use_store();
    let stepping: &Stepping = use_store();
    let pick = RwSignal::new((0, 0));
    // Each step opens on the first pair that it chose.
    Effect::new(move || {
        let first = stepping.step().and_then(|step| match step.round() {
            Some(round) => round.chosen.first().copied(),
            None => Some((0, *step.trace.dish_carriers.first()?)),
        });
        pick.set(first.unwrap_or_default());
    });
    let step = move |steps: isize| {
        stepping.step_by(steps);
        if is_narrow() {
            focus::reveal("topology");
        }
    };
    let control = move |name: &'static str, steps: isize| {
        let is_at_end = move || {
            stepping
                .step()
                .is_none_or(|step| step.number == if steps < 0 { 0 } else { step.last() })
        };
        // Truly disabled, it would drop the keyboard's focus.
        view! {
            <button aria-disabled=move || is_at_end().to_string() on:click=move |_| step(steps)>
                {name}
            </button>
        }
    };
    let numbers = move || {
        let step = stepping.step()?;
        let scenario = scenario.get_untracked();
        match step.round() {
            Some(round) => equations::of_link(&scenario, round, pick.get()),
            None => {
                equations::of_dish(&scenario, &step.trace, pick.get()).filter(|_| step.number == 0)
            }
        }
        .map(|numbers| view! { <div class="equations">{numbers}</div> })
    };
    let body = move || match stepping.step() {
        Some(step) => match step.round() {
            Some(round) => links(&scenario.get_untracked(), &step.trace, round, pick),
            None if step.number == 0 => dishes(&scenario.get_untracked(), &step.trace, pick),
            None => result(&step.trace),
        },
        None => waiting(&scenario.get()),
    };
    view! {
        <section class="card panel inspector" id="stepper" tabindex="-1" aria-label="Step-through">
            <div class="pinned">
                <header>
                    <h2 aria-live="polite">
                        {move || {
                            stepping
                                .step()
                                .map_or_else(|| "The paper's method".into(), |step| title(&step))
                        }}
                    </h2>
                    <small>
                        {move || {
                            stepping
                                .step()
                                .map(|step| format!("{} of {}", step.number + 1, step.last() + 1))
                        }}
                    </small>
                    <span class="group">
                        {control("First", isize::MIN)}{control("Back", -1)}{control("Forward", 1)}
                        {control("Last", isize::MAX)}
                    </span>
                    {close("the step-through", move || leave(view))}
                </header>
                {numbers}
            </div>
            {body}
        </section>
    }
}

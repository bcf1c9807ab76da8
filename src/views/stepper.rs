//! The paper's method a step at a time, from the solver's own trace.
//!
//! Step 0 is the paper's step 1, then comes each round of Algorithm 1, and last its result.

use super::widgets::{button, close};
use crate::charts::theme;
use crate::state::App;
use leptos::prelude::*;
use skyhop_charts::grouped;
use skyhop_planner::Carrier;
use skyhop_planner::solvers::{Cell, Round, Trace};
use skyhop_propagation::units::Db;
use std::sync::Arc;

fn position(app: App) -> Option<(Arc<Trace>, usize)> {
    let (step, trace) = (app.view.step.get()?, app.trace.get()?.ok()?);
    let step = step.min(trace.rounds.len() + 1);
    Some((trace, step))
}

/// The links on air at this step, and those that it has just placed.
pub fn step_on_map(app: App) -> Option<(Vec<Option<Carrier>>, Vec<usize>)> {
    let (trace, step) = position(app)?;
    Some(match step.checked_sub(1).map(|round| trace.rounds.get(round)) {
        None => Default::default(),
        Some(Some(round)) => {
            (round.on_air.clone(), round.chosen.iter().map(|&(row, _)| round.links[row]).collect())
        }
        Some(None) => (trace.plan.links.clone(), Vec::new()),
    })
}

/// A matrix whose cells are coloured from poor to good. `None` is a forbidden pair.
struct HeatMap {
    title: &'static str,
    rows: Vec<String>,
    column_prefix: &'static str,
    values: Vec<Vec<Option<f64>>>,
    chosen: Vec<(usize, usize)>,
    is_cost: bool,
}

impl HeatMap {
    fn view(self, app: App, pick: Option<RwSignal<Option<(usize, usize)>>>) -> impl IntoView {
        let all = || self.values.iter().flatten().flatten().copied();
        let (theme, low, high) =
            (theme(app), all().fold(f64::MAX, f64::min), all().fold(f64::MIN, f64::max));
        let cell = |row: usize, column: usize, value: Option<f64>| {
            let share = value.map(|value| if self.is_cost { high - value } else { value - low } / (high - low).max(1e-9));
            let style = share
                .map(|share| theme.on_scale(share))
                .map(|colour| format!("background:{colour};color:{}", colour.ink()));
            let press = move |_| _ = pick.map(|pick| pick.set(Some((row, column))));
            view! { <td style=style class:chosen=self.chosen.contains(&(row, column)) on:click=press>{value.map_or("✕".into(), |value| format!("{value:.2}"))}</td> }
        };
        let line = |(row, (name, values)): (usize, (&String, &Vec<Option<f64>>))| {
            view! { <tr><th scope="row">{name.clone()}</th>{values.iter().enumerate().map(|(column, &value)| cell(row, column, value)).collect_view()}</tr> }
        };
        let heading = |column: usize| view! { <th scope="col">{format!("{}{column}", self.column_prefix)}</th> };
        view! {
            <h3>{self.title}</h3>
            <div class="scroll short" tabindex="0" role="group" aria-label=self.title>
                <table class="heat">
                    <thead><tr><th scope="col">"Carrier"</th>{(1..=self.values.first().map_or(0, Vec::len)).map(heading).collect_view()}</tr></thead>
                    <tbody>{self.rows.iter().zip(&self.values).enumerate().map(line).collect_view()}</tbody>
                </table>
            </div>
        }
    }
}

fn dish_names(app: App) -> Vec<String> {
    let network = &app.scenario.read_untracked().network;
    network
        .dish_stations()
        .into_iter()
        .map(|station| network.stations[station].name.clone())
        .collect()
}

fn step_1(app: App, trace: &Trace) -> AnyView {
    let (names, Some((row, &carrier))) =
        (dish_names(app), trace.dish_sinr_db.first().zip(trace.dish_carriers.first()))
    else {
        return view! { <p>"Step 1 is skipped: this network has no dishes."</p> }.into_any();
    };
    let (signal, floor) = trace.dish_signals[0][carrier];
    let equation = format!(
        "Equation 6, for {} on S{}, with no terrestrial interference:\nSINR = (C/N) / (1 + I_co/N)\n     = {signal:.1} / {floor:.2} = {:.2} dB",
        names[0],
        carrier + 1,
        row[carrier]
    );
    let values =
        trace.dish_sinr_db.iter().map(|row| row.iter().copied().map(Some).collect()).collect();
    let chosen = trace.dish_carriers.iter().copied().enumerate().collect();
    view! {
        <p>"The dishes go first, as if there were no links. The Hungarian method gives each a carrier of its own (equation 4); its choices are framed."</p>
        <pre>{equation}</pre>
        {HeatMap { title: "SINR of each dish (dB)", rows: names, column_prefix: "S", values, chosen, is_cost: false }.view(app, None)}
    }
    .into_any()
}

fn equations(app: App, round: &Round, (row, column): (usize, usize)) -> Option<String> {
    let (cell, scenario) = (round.cells.get(row)?.get(column)?, app.scenario.get_untracked());
    let Cell { snr, heard, terrestrial_rate, satellite_rate, cost, .. } = *cell;
    let ([most_t, most_s], w_t, w_s) = (
        round.most_rates,
        scenario.settings.terrestrial_weight,
        scenario.settings.satellite_weight,
    );
    let satellite = match cell.worst_dish.and_then(|dish| dish_names(app).get(dish).cloned()) {
        Some(name) => format!(
            "R_s = log2(1 + SINR_s) = {satellite_rate:.2}, at {name}, the dish that it hurts most (eq. 9–11)"
        ),
        None => format!(
            "R_s = {satellite_rate:.2}: it overlaps no dish, so the lowest free rate stands"
        ),
    };
    Some(format!(
        "{} on carrier {}{}\nSINR_t = (S/N) / (1 + I/N) = {snr:.0} / (1 + {heard:.3}) = {:.2} dB (eq. 2, 3)\n\
         R_t = log2(1 + SINR_t) = {terrestrial_rate:.2}\n{satellite}\n\
         cost = {w_t}·({most_t:.2} − {terrestrial_rate:.2}) + {w_s}·({most_s:.2} − {satellite_rate:.2}) = {cost:.2}",
        scenario.network.link_name(round.links[row]),
        column + 1,
        if cell.forbidden { ": forbidden by equation 1" } else { "" },
        Db::from_ratio(snr / (1.0 + heard)).0,
    ))
}

fn round(app: App, trace: Arc<Trace>, index: usize) -> AnyView {
    let (round, pick, scenario) =
        (&trace.rounds[index], RwSignal::new(None), app.scenario.get_untracked());
    let map = |title, is_cost, value: fn(&Cell) -> f64| {
        let values = round
            .cells
            .iter()
            .map(|row| {
                row.iter().map(|cell| (!(is_cost && cell.forbidden)).then(|| value(cell))).collect()
            })
            .collect();
        let rows = round.links.iter().map(|&link| scenario.network.link_name(link)).collect();
        HeatMap { title, rows, column_prefix: "", values, chosen: round.chosen.clone(), is_cost }
            .view(app, Some(pick))
    };
    let story = match round.sweep {
        0 => "The links still waiting are rated on every carrier, against those already on air."
            .into(),
        sweep => format!(
            "This group is taken off the air and placed again. The sweep began at {} Mbit/s.",
            grouped(trace.history_mbps[sweep - 1])
        ),
    };
    let maps = [
        map("Cost, w_t·C_t + w_s·C_s", true, |cell| cell.cost),
        map("R_t, the link's own rate (bit/s/Hz)", false, |cell| cell.terrestrial_rate),
        map("R_s, the rate of the dish that it hurts most (bit/s/Hz)", false, |cell| {
            cell.satellite_rate
        }),
    ];
    let trace = trace.clone();
    view! {
        <p>{story}" The framed pairs cost least together, and light up on the map. Click any cell for its numbers."</p>
        <pre>{move || equations(app, &trace.rounds[index], pick.get().or(trace.rounds[index].chosen.first().copied())?)}</pre>
        {maps}
    }
    .into_any()
}

fn result(app: App, trace: &Trace) -> AnyView {
    let (plan, totals) = (
        trace.plan.clone(),
        trace
            .history_mbps
            .iter()
            .map(|&total_mbps| grouped(total_mbps))
            .collect::<Vec<_>>()
            .join(", "),
    );
    let total_mbps = trace.history_mbps[trace.best_sweep];
    view! {
        <p>{format!("The totals after the first pass and after each sweep were {totals} Mbit/s. The method returns the best plan that it saw:")}</p>
        <p><strong data-testid="step-total" data-value=total_mbps.to_string()>{format!("{} Mbit/s", grouped(total_mbps))}</strong></p>
        <p>{button("Take this plan, and edit it by hand", move || {
            app.set_plan(plan.clone());
            app.view.step.set(None);
        })}</p>
    }
    .into_any()
}

pub fn panel(app: App) -> impl IntoView {
    let go = move |to: fn(usize, usize) -> usize| {
        move || {
            _ = untrack(|| position(app))
                .map(|(trace, step)| app.view.step.set(Some(to(step, trace.rounds.len() + 1))))
        }
    };
    let title = move || match position(app).map(|(trace, step)| {
        step.checked_sub(1)
            .map(|round| trace.rounds.get(round).map(|round| (round.sweep, round.group + 1)))
    }) {
        None | Some(None) => "Step 1: the dishes".into(),
        Some(Some(Some((0, round)))) => format!("Step 2: round {round}"),
        Some(Some(Some((sweep, round)))) => format!("Step 2: sweep {sweep}, round {round}"),
        Some(Some(None)) => "The result".into(),
    };
    let body = move || {
        match position(app) {
        Some((trace, 0)) => step_1(app, &trace),
        Some((trace, step)) if step <= trace.rounds.len() => round(app, trace, step - 1),
        Some((trace, _)) => result(app, &trace),
        None => view! { <p>{app.trace.get().and_then(Result::err).unwrap_or_else(|| "Running the method…".into())}</p> }.into_any(),
    }
    };
    view! {
        <section class="card panel inspector" id="stepper" tabindex="-1" aria-label="Step-through">
            <header>
                <h2 aria-live="polite">{title}</h2>
                <span class="group">
                    {button("First", go(|_, _| 0))}{button("Back", go(|step, _| step.saturating_sub(1)))}
                    {button("Forward", go(|step, last| (step + 1).min(last)))}{button("Last", go(|_, last| last))}
                </span>
                {close("the step-through", move || app.view.step.set(None))}
            </header>
            {body}
        </section>
    }
}

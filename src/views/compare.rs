//! A pinned plan against the one on screen.

use super::tabs::point_at;
use super::widgets::{button, table_card};
use crate::state::{App, Shown};
use leptos::prelude::*;
use skyhop_app::{Answer, Job};
use skyhop_formats::export::{Cell, Table, tables};
use skyhop_planner::score::Reception;
use skyhop_planner::wording::counted;
use skyhop_planner::{Plan, Score};

/// The receivers, links first, whose carrier or SINR differs, each with its row.
fn changes(shown: &Shown, pinned: &Score) -> Vec<(usize, Vec<Cell>)> {
    fn receptions(score: &Score) -> impl Iterator<Item = Option<&Reception>> {
        score.links.iter().map(Option::as_ref).chain(score.dishes.iter().map(Some))
    }
    let network = &shown.scenario.network;
    let dishes = network
        .dish_stations()
        .into_iter()
        .map(|station| format!("Dish at {}", network.stations[station].name));
    let names = (0..network.links.len()).map(|link| network.link_name(link)).chain(dishes);
    let carrier = |reception: Option<&Reception>| match reception.map(|reception| reception.carrier)
    {
        Some(carrier) => Cell::Text(format!(
            "{} {}",
            carrier.freq_mhz,
            carrier.polarization.map(|own| own.to_string()).unwrap_or_default()
        )),
        None => Cell::text("off the air"),
    };
    let rows = names
        .zip(receptions(pinned).zip(receptions(&shown.solution.score)))
        .enumerate()
        .filter_map(|(receiver, (name, (then, now)))| {
            let (gain_db, is_moved) = (
                then.zip(now).map(|(then, now)| now.sinr_db - then.sinr_db),
                carrier(then) != carrier(now),
            );
            let gain_mbps =
                now.map_or(0.0, |now| now.rate_mbps) - then.map_or(0.0, |then| then.rate_mbps);
            let cells = vec![
                Cell::Text(name),
                Cell::text(if is_moved { "moved" } else { "stayed" }),
                carrier(then),
                carrier(now),
                Cell::rounded(gain_db, 2),
                Cell::rounded(gain_mbps, 1),
            ];
            (is_moved || gain_db.is_some_and(|gain_db| gain_db.abs() >= 0.01))
                .then_some((receiver, cells))
        });
    rows.collect()
}

fn verdict(score: &Score, pinned: &Score) -> String {
    let (now, then) = (score.plan(), pinned.plan());
    if now == then {
        return "The plan on screen has the same carriers as the pinned one.".into();
    }
    let moved = now.links.iter().zip(&then.links).filter(|(now, then)| now != then).count();
    let gain_mbps = score.total_mbps() - pinned.total_mbps();
    let [ours_mhz, theirs_mhz] = [score, pinned].map(|own| own.spectrum_mhz);
    let (more, less) = if gain_mbps < 0.0 { (pinned, score) } else { (score, pinned) };
    if !more.is_comparable_with(less) {
        return format!(
            "This plan moves {}. It has {ours_mhz} MHz against the pinned plan's {theirs_mhz} MHz{}, so their rates are not like for like.",
            counted(moved, "link"),
            if more.spectrum_mhz <= less.spectrum_mhz {
                ", and other widths or links on air"
            } else {
                ""
            },
        );
    }
    let change = if gain_mbps < 0.0 { "loses" } else { "gains" };
    format!(
        "This plan moves {}, and {change} {:.1} Mbit/s in all.",
        counted(moved, "link"),
        gain_mbps.abs()
    )
}

pub fn panel(app: App) -> impl IntoView {
    let (pinned, scored) =
        (Memo::new(move |_| app.project.read().pinned.clone()), RwSignal::new(None::<Score>));
    Effect::new(move || {
        scored.set(None);
        let Some(plan) = pinned.get().filter(|_| app.is_settled.get()) else { return };
        let answer = app.ask(Job::Score(plan));
        leptos::task::spawn_local(async move {
            if let Some(Answer::Score(score)) = answer.await {
                scored.try_set(Some(*score));
            }
        });
    });
    let pin = move |choose: fn(&Shown) -> Option<Plan>| {
        let plan = choose(&app.shown.read_untracked())
            .filter(|plan| plan.fits(&app.scenario.read_untracked()));
        app.change(|project| {
            project.pinned = plan;
            Ok(())
        });
    };
    let offer = move |name: &'static str, choose: fn(&Shown) -> Option<Plan>| {
        move || choose(&app.shown.read()).map(|_| button(name, move || pin(choose)))
    };
    let changes = Memo::new(move |_| {
        scored.read().as_ref().map(|pinned| changes(&app.shown.read(), pinned)).unwrap_or_default()
    });
    let columns = [
        "Receiver",
        "Carrier",
        "Pinned (MHz)",
        "Now (MHz)",
        "SINR gained (dB)",
        "Rate gained (Mbit/s)",
    ];
    let show = Callback::new(move |row: usize| {
        _ = changes.read_untracked().get(row).map(|(receiver, _)| point_at(app, &[*receiver], &[]))
    });
    view! {
        <p class="card panel row">
            {offer("Pin this plan", |shown| Some(shown.solution.score.plan()))}
            {offer("Pin the plan in use", |shown| shown.solution.in_use.as_ref().map(Score::plan))}
            {offer("Pin the paper's plan", |shown| shown.solution.paper.as_ref().map(Score::plan))}
            {move || pinned.get().map(|plan| view! { {button("Go back to the pinned plan", move || app.set_plan(plan.clone()))}{button("Unpin", move || pin(|_| None))} })}
            <small>"Pin a plan, then plan again or set carriers by hand. Both plans are scored on the network and the settings as they are now."</small>
        </p>
        {move || scored.read().as_ref().map(|pinned| view! { <p class="card panel"><strong>{verdict(&app.shown.read().solution.score, pinned)}</strong></p> })}
        {table_card(move || Some(Table::new("What changed", columns, changes.get().into_iter().map(|(_, row)| row))), Some(show))}
        {table_card(move || Some(tables::comparison(&[("Pinned", scored.read().as_ref()?), ("This plan", &app.shown.read().solution.score)])), None)}
    }
}

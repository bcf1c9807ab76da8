//! Adopting a plan, and saying which powers a plan may change.

use crate::state::{Editor, Figures, Work, use_store};
use crate::widgets::choice;
use leptos::prelude::*;
use skyhop_planner::edit::Edit;
use skyhop_planner::settings::PowerChanges;

const POWER_MODES: [(PowerChanges, &str); 4] = [
    (PowerChanges::Needed, "Only where that gains something"),
    (PowerChanges::Atpc, "The same, but by ATPC"),
    (PowerChanges::All, "Each to its least"),
    (PowerChanges::None, "Never"),
];

#[component]
pub fn Adopt() -> impl IntoView {
    let editor: &Editor = use_store();
    let is_settled = use_store::<Figures>().is_settled;
    view! {
        <button
            title="Once the work is done: this plan becomes today's network, and the change list starts afresh"
            disabled=move || !is_settled.get()
            on:click=move |_| _ = editor.apply(Edit::Adopt)
        >
            "Adopt this plan"
        </button>
    }
}

/// It shows only under an objective that plans powers.
#[component]
pub fn PowerChoice() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let editor: &Editor = use_store();
    let plans_power = Memo::new(move |_| scenario.read().settings.plans_power());
    let title = Signal::derive(move || {
        let mode = scenario.read().settings.power_changes;
        let current = POWER_MODES.into_iter().find(|&(known, _)| known == mode);
        current.map(|(_, title)| title.to_owned()).unwrap_or_default()
    });
    let choose = move |title: &str| {
        let chosen = POWER_MODES.into_iter().find(|&(_, known)| known == title);
        chosen.is_some_and(|(mode, _)| editor.set_setting("power.changes", mode.name()))
    };
    move || {
        let titles = POWER_MODES.map(|(_, title)| title.to_owned()).into();
        plans_power.get().then(|| {
            view! { <span class="roomy">{choice("Change powers", titles, title, choose)}</span> }
        })
    }
}

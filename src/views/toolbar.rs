//! The bar along the top.

use super::parts::FilePicker;
use crate::platform::focus;
use crate::state::{
    Dialog, Editor, Figures, History, Keeper, Look, Messages, Planning, SaveStatus, Staged, View,
    Work, use_store,
};
use crate::widgets::{button, toggle};
use leptos::prelude::*;
use skyhop_planner::edit::Edit;
use skyhop_planner::settings::Preset;

#[component]
fn Title() -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let keeper: &Keeper = use_store();
    let run = use_store::<Figures>().run;
    let activity = use_store::<Messages>().activity;
    let status = Memo::new(move |_| {
        let state = match keeper.save_status() {
            _ if run.read().is_some() => "Planning…",
            SaveStatus::NotKept => "",
            SaveStatus::Saving => "Saving…",
            SaveStatus::Saved => "Saved",
            SaveStatus::Failed => "Not saved",
        };
        activity.get().unwrap_or_else(|| state.into())
    });
    view! {
        <div class="title">
            <div>
                <button
                    class="quiet name"
                    title="Rename it, or open saved work"
                    on:click=move |_| view.dialog.set(Some(Dialog::Saved))
                >
                    <span>{move || work.scenario.read().name.clone()}</span>
                </button>
                <span class="status" role="status">
                    {status}
                </span>
            </div>
            <small>"Carrier planner for microwave backhaul"</small>
        </div>
    }
}

#[component]
fn Presets() -> impl IntoView {
    let work: &Work = use_store();
    let editor: &Editor = use_store();
    let current = Memo::new(move |_| work.scenario.read().settings.preset());
    let preset = move |preset: Preset, name| {
        toggle(
            name,
            move || current.get() == preset,
            move || _ = editor.apply(Edit::Preset(preset)),
        )
    };
    view! {
        <span class="group" role="group" aria-label="Preset">
            {preset(Preset::Paper, "Paper rules")}
            {move || (current.get() == Preset::Field).then(|| preset(Preset::Field, "Field rules"))}
            {preset(Preset::Operator, "Operator rules")}
        </span>
    }
}

#[component]
fn StagedChoice() -> impl IntoView {
    let staged = use_store::<View>().staged;
    let chart = move |chart: Staged, name| {
        toggle(name, move || staged.get() == chart, move || staged.set(chart))
    };
    view! {
        <span class="group" role="group" aria-label="Chart">
            {chart(Staged::Topology, "Topology")}
            {chart(Staged::Footprint, "Footprint")}
            {chart(Staged::Convergence, "Convergence")}
        </span>
    }
}

#[component]
pub fn Toolbar() -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let look: &Look = use_store();
    let figures: &Figures = use_store();
    let planning: &Planning = use_store();
    let history: &History = use_store();
    let editor: &Editor = use_store();
    let open = move |dialog: Dialog| view.dialog.set(Some(dialog));
    let is_running = Memo::new(move |_| figures.run.read().is_some());
    let share_done = move || {
        let run = figures.run.read();
        run.as_ref()
            .map_or(0.0, |run| run.shares.iter().sum::<f64>() / run.shares.len().max(1) as f64)
    };
    let plan_or_cancel = move |_| {
        if is_running.get_untracked() { planning.cancel() } else { _ = editor.apply(Edit::Replan) }
    };
    let is_unsettled = move || !figures.is_settled.get();
    view! {
        <header class="toolbar">
            <button class="skip" on:click=|_| focus::to("tabs")>
                "Skip to the tables"
            </button>
            <h1>"Skyhop"</h1>
            <Title />
            <span class="actions">
                <FilePicker name="Open file" />
                {button("Examples", move || open(Dialog::Start))}
                {button("Learn", move || open(Dialog::Learn))}
                <Presets />
                {toggle(
                    "Settings",
                    move || view.shows_settings.get(),
                    move || view.shows_settings.update(|shows| *shows ^= true),
                )}
                <button class="primary" on:click=plan_or_cancel>
                    {move || if is_running.get() { "Cancel" } else { "Plan" }}
                </button>
                <span class="group">
                    <button
                        disabled=move || work.undo_stack.read().previous().is_none()
                        on:click=move |_| history.undo()
                    >
                        "Undo"
                    </button>
                    <button
                        disabled=move || !work.undo_stack.read().can_redo()
                        on:click=move |_| history.redo()
                    >
                        "Redo"
                    </button>
                </span>
                <button disabled=is_unsettled on:click=move |_| open(Dialog::Download)>
                    "Download"
                </button>
            </span>
            {move || look.is_presenting.get().then(StagedChoice)}
            <button disabled=is_unsettled on:click=move |_| open(Dialog::Share)>
                "Copy link"
            </button>
            <button
                aria-label="Dark"
                title="Light or dark"
                aria-pressed=move || look.is_dark.get().to_string()
                on:click=move |_| look.switch_theme()
            >
                "◐"
            </button>
            {toggle("Present", move || look.is_presenting.get(), move || look.switch_presenting())}
            <progress
                aria-label="Planning"
                hidden=move || !is_running.get()
                value=share_done
            ></progress>
        </header>
    }
}

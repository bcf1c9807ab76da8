//! The bar along the top.

use super::dialogs::{self, Dialog};
use super::theme;
use super::widgets::{button, toggle};
use crate::platform::focus;
use crate::state::{App, SaveStatus};
use leptos::prelude::*;
use skyhop_planner::settings::Preset;
use web_sys::{Blob, FileList, HtmlInputElement};

pub fn listed_files(files: Option<FileList>) -> Vec<(String, Blob)> {
    let files = files
        .into_iter()
        .flat_map(|files| (0..files.length()).filter_map(move |index| files.get(index)));
    files.map(|file| (file.name(), file.into())).collect()
}

pub fn file_picker(app: App, name: &'static str) -> impl IntoView {
    let change = move |event: web_sys::Event| {
        let input: HtmlInputElement = event_target(&event);
        app.open_files(listed_files(input.files()));
        // So that the same file can be chosen again.
        input.set_value("");
    };
    view! { <label class="button picker">{name}<input type="file" multiple on:change=change /></label> }
}

fn present(app: App) {
    app.view.is_presenting.update(|is_on| *is_on ^= true);
    if app.view.is_presenting.get_untracked() {
        app.view.shows_settings.set(false);
        document().document_element().map(|root| root.request_fullscreen());
    } else if document().fullscreen_element().is_some() {
        document().exit_fullscreen();
    }
}

pub fn toolbar(app: App) -> impl IntoView {
    let dialog = RwSignal::new(None);
    let preset = move |preset: Preset, name| {
        toggle(
            name,
            move || app.scenario.read().settings.preset() == preset,
            move || _ = app.set_preset(preset),
        )
    };
    let is_field = Memo::new(move |_| app.scenario.read().settings.preset() == Preset::Field);
    let is_running = Memo::new(move |_| app.run.read().is_some());
    let share = move || {
        app.run.with(|run| {
            run.as_ref()
                .map_or(0.0, |run| run.shares.iter().sum::<f64>() / run.shares.len().max(1) as f64)
        })
    };
    let status = move || {
        let state = match app.save_status() {
            _ if is_running.get() => "Planning…",
            SaveStatus::NotKept => "",
            SaveStatus::Saving => "Saving…",
            SaveStatus::Saved => "Saved",
            SaveStatus::Failed => "Not saved",
        };
        app.activity.get().unwrap_or_else(|| state.into())
    };
    let plan_or_cancel = move |_| {
        if is_running.get_untracked() { app.cancel() } else { _ = app.replan_with(|_| Ok(())) }
    };
    view! {
        <header class="toolbar">
            <button class="skip" on:click=|_| focus::to("tabs")>"Skip to the tables"</button>
            <h1>"Skyhop"</h1>
            <div class="title">
                <div>
                    <button class="quiet name" title="Rename it, or open saved work" on:click=move |_| dialog.set(Some(Dialog::Saved))>
                        <span>{move || app.scenario.read().name.clone()}</span>
                    </button>
                    <span class="status" role="status">{status}</span>
                </div>
                <small>"Carrier planner for microwave backhaul"</small>
            </div>
            <span class="actions">
                {file_picker(app, "Open file")}
                {button("Examples", move || dialog.set(Some(Dialog::Start)))}
                {button("Learn", move || dialog.set(Some(Dialog::Learn)))}
                <span class="group" role="group" aria-label="Preset">
                    {preset(Preset::Paper, "Paper rules")}
                    {move || is_field.get().then(|| preset(Preset::Field, "Field rules"))}
                    {preset(Preset::Operator, "Operator rules")}
                </span>
                {toggle("Settings", move || app.view.shows_settings.get(), move || app.view.shows_settings.update(|shows| *shows ^= true))}
                <button class="primary" on:click=plan_or_cancel>{move || if is_running.get() { "Cancel" } else { "Plan" }}</button>
                <span class="group">
                    <button disabled=move || app.done.read().is_empty() on:click=move |_| app.undo()>"Undo"</button>
                    <button disabled=move || app.undone.read().is_empty() on:click=move |_| app.redo()>"Redo"</button>
                </span>
                <button disabled=move || !app.is_settled.get() on:click=move |_| dialog.set(Some(Dialog::Download))>"Download"</button>
            </span>
            <button disabled=move || !app.is_settled.get() on:click=move |_| dialog.set(Some(Dialog::Share))>"Copy link"</button>
            <button aria-label="Dark" title="Light or dark" aria-pressed=move || app.view.is_dark.get().to_string() on:click=move |_| theme::switch(app)>"◐"</button>
            {toggle("Present", move || app.view.is_presenting.get(), move || present(app))}
            <progress aria-label="Planning" hidden=move || !is_running.get() value=share></progress>
        </header>
        {move || dialog.get().map(|open| dialogs::dialog(app, open, dialog))}
    }
}

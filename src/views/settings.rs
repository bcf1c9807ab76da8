//! The settings form, made from their declarations.

use super::parts::setting_control;
use crate::state::{Editor, View, Work, use_store};
use crate::widgets::{button, choice, close};
use leptos::prelude::*;
use skyhop_planner::edit::Edit;
use skyhop_planner::settings::{Preset, SPECS, Settings, Spec};

#[component]
fn Group(specs: &'static [Spec], is_open: bool) -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let editor: &Editor = use_store();
    let setting = move |spec: &'static Spec| {
        let value = Memo::new(move |_| spec.value_in(&scenario.read().settings));
        let commit = move |text: &str| match spec.key.starts_with("storm.") {
            true => editor.set_setting_in_place(spec.key, text),
            false => editor.set_setting(spec.key, text),
        };
        setting_control(spec, value.into(), Box::new(commit))
    };
    let changed = move || {
        let settings = &scenario.read().settings;
        let usual = Settings::new(settings.preset()).for_new_work();
        let changes = settings.changes().filter(|(spec, value)| {
            spec.group == specs[0].group && *value != spec.value_in(&usual)
        });
        match changes.count() {
            0 => String::new(),
            count => format!("{count} changed"),
        }
    };
    view! {
        <details open=is_open>
            <summary>{specs[0].group}" "<small>{changed}</small></summary>
            {specs.iter().map(setting).collect_view()}
        </details>
    }
}

#[component]
pub fn SettingsPanel() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let editor: &Editor = use_store();
    let view: &View = use_store();
    let preset = Signal::derive(move || scenario.read().settings.preset().name().to_owned());
    let set_preset =
        move |name: &str| name.parse().is_ok_and(|preset| editor.apply(Edit::Preset(preset)));
    let groups = SPECS.chunk_by(|a, b| a.group == b.group).enumerate();
    view! {
        <aside class="card panel settings" aria-label="Settings">
            <header>
                <h2>"Settings"</h2>
                {button("Reset", move || _ = editor.apply(Edit::ResetSettings))}
                {close("the settings", move || view.shows_settings.set(false))}
            </header>
            <p>"A change plans again."</p>
            <div class="setting" data-key="preset">
                {choice(
                    "Preset",
                    Preset::NAMES.iter().map(|name| (*name).into()).collect(),
                    preset,
                    set_preset,
                )}
                <small>
                    "The paper's rules; real equipment in 17.7–19.7 GHz alone; or a whole \
                     network on its own channels."
                </small>
            </div>
            {groups
                .map(|(index, specs)| view! { <Group specs is_open=index == 0 /> })
                .collect_view()}
        </aside>
    }
}

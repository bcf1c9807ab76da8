//! The settings form, made from their declarations.

use super::widgets::{button, choice, close, field, switch};
use crate::state::App;
use leptos::prelude::*;
use skyhop_formats::import::Typed;
use skyhop_planner::settings::{Input, Preset, SPECS, Spec};

/// An angle such as `101 W`, as the number that the setting takes.
fn in_degrees(spec: &Spec, text: &str) -> Option<String> {
    let kind = match spec.unit {
        "° north" => Typed::LatitudeDeg,
        "° east" => Typed::LongitudeDeg,
        _ => return None,
    };
    Some(kind.parse(text).ok()?.to_string())
}

/// One setting's control. `commit` says whether the value was taken.
pub fn control(
    spec: &'static Spec,
    value: Signal<String>,
    commit: impl Fn(&str) -> bool + 'static,
) -> impl IntoView {
    let label = if spec.unit.is_empty() {
        spec.label.to_owned()
    } else {
        format!("{} ({})", spec.label, spec.unit)
    };
    let input = match spec.input {
        Input::Switch => switch(label, Signal::derive(move || value.get() == "on"), move |is_on| commit(if is_on { "on" } else { "off" })),
        Input::Choice(names) => choice(label, names.iter().map(|name| (*name).into()).collect(), value, commit),
        // A long list gets a line for each entry.
        Input::Text if value.read_untracked().contains(';') => view! {
            <label class="stack">{label}
                <textarea rows="10" spellcheck="false" prop:value=move || value.get().replace("; ", "\n") on:change=move |event| _ = commit(&event_target_value(&event))></textarea>
            </label>
        }
        .into_any(),
        Input::Number | Input::OptionalNumber | Input::Text => field(label, value, move |text| commit(&in_degrees(spec, text).unwrap_or_else(|| text.into()))),
    };
    view! { <div class="setting" data-key=spec.key>{input}<small>{spec.help}</small></div> }
}

pub fn panel(app: App) -> impl IntoView {
    let setting = move |spec: &'static Spec| {
        let value = Memo::new(move |_| spec.value_in(&app.scenario.read().settings));
        control(spec, value.into(), move |text| app.set_setting(spec.key, text))
    };
    let group = move |(index, specs): (usize, &'static [Spec])| {
        let changed = move || match app
            .scenario
            .read()
            .settings
            .changes()
            .filter(|(spec, _)| spec.group == specs[0].group)
            .count()
        {
            0 => String::new(),
            count => format!("{count} changed"),
        };
        view! { <details open=index == 0><summary>{specs[0].group}" "<small>{changed}</small></summary>{specs.iter().map(setting).collect_view()}</details> }
    };
    let preset = Signal::derive(move || app.scenario.read().settings.preset().name().to_owned());
    let set_preset = move |name: &str| name.parse().is_ok_and(|preset| app.set_preset(preset));
    view! {
        <aside class="card panel settings" aria-label="Settings">
            <header><h2>"Settings"</h2>{button("Reset", move || app.reset_settings())}{close("the settings", move || app.view.shows_settings.set(false))}</header>
            <p>"A change plans again."</p>
            <div class="setting" data-key="preset">
                {choice("Preset", Preset::NAMES.iter().map(|name| (*name).into()).collect(), preset, set_preset)}
                <small>"The paper's rules; real equipment in 17.7–19.7 GHz alone; or a whole network on its own channels."</small>
            </div>
            {SPECS.chunk_by(|a, b| a.group == b.group).enumerate().map(group).collect_view()}
        </aside>
    }
}

//! One setting's control, made from its declaration.

use crate::widgets::{choice, field, switch};
use leptos::prelude::*;
use skyhop_formats::import::Typed;
use skyhop_planner::settings::{Input, Spec, with_labels};

/// An angle such as `101 W`, as the number that the setting takes.
fn in_degrees(spec: &Spec, text: &str) -> Option<String> {
    let kind = match spec.unit {
        "° north" => Typed::LatitudeDeg,
        "° east" => Typed::LongitudeDeg,
        _ => return None,
    };
    Some(kind.parse(text).ok()?.to_string())
}

/// `commit` says whether the value was taken.
pub fn setting_control(
    spec: &'static Spec,
    value: Signal<String>,
    commit: Box<dyn Fn(&str) -> bool>,
) -> AnyView {
    let label = if spec.unit.is_empty() {
        spec.label.to_owned()
    } else {
        format!("{} ({})", spec.label, spec.unit)
    };
    let input = match spec.input {
        Input::Switch => switch(label, Signal::derive(move || value.get() == "on"), move |is_on| {
            commit(if is_on { "on" } else { "off" })
        }),
        Input::Choice(names) => {
            choice(label, names.iter().map(|name| (*name).into()).collect(), value, commit)
        }
        // A long list gets a line for each entry.
        Input::Text if value.read_untracked().contains(';') => {
            let change = move |event: web_sys::Event| _ = commit(&event_target_value(&event));
            let text = move || value.get().replace("; ", "\n");
            view! {
                <label class="stack">
                    {label}
                    <textarea
                        rows="10"
                        spellcheck="false"
                        prop:value=text
                        on:change=change
                    ></textarea>
                </label>
            }
            .into_any()
        }
        Input::Number | Input::OptionalNumber | Input::Text => field(label, value, move |text| {
            commit(&in_degrees(spec, text).unwrap_or_else(|| text.into()))
        }),
    };
    view! {
        <div class="setting" data-key=spec.key>
            {input}
            <small>{with_labels(spec.help)}</small>
        </div>
    }
    .into_any()
}

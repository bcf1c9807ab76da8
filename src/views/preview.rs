//! How a file was understood, and the place to correct it.

use super::settings::control;
use super::widgets::{button, choice, field, lines, switch};
use crate::charts::thumbnail;
use crate::state::{App, Preview};
use leptos::prelude::*;
use skyhop_formats::import::{Column, meaning_names};
use skyhop_planner::settings::{Preset, Settings, Spec};
use skyhop_planner::{Draft, Faults, Scenario};
use std::collections::BTreeSet;

fn column_row(app: App, index: usize, column: &Column) -> impl IntoView + use<> {
    let change = move |event: web_sys::Event| {
        let (number, name) = ((index + 1).to_string(), event_target_value(&event));
        app.correct_import(|preview| {
            preview.options.columns.retain(|(other, _)| *other != number);
            preview.options.columns.push((number, name));
            Ok(())
        });
    };
    let held = column.meaning.clone().unwrap_or_else(|| "ignore".into());
    let group = |(title, names): (&'static str, Vec<String>)| {
        view! { <optgroup label=title>{names.into_iter().map(|name| view! { <option>{name}</option> }).collect_view()}</optgroup> }
    };
    let options = meaning_names().into_iter().map(group).collect_view();
    view! {
        <tr>
            <th scope="row">{column.header.clone()}</th>
            <td>
                <select aria-label=format!("Meaning of column {}", column.header) on:change=change>
                    <option value=held.clone()>{held.clone()}</option>
                    {column.meaning.is_some().then_some(view! { <option value="ignore">"ignore"</option> })}
                    {options}
                </select>
            </td>
            <td>{column.samples.join(" · ")}</td>
        </tr>
    }
}

pub fn panel(app: App, preview: Preview) -> impl IntoView {
    let (import, is_sound) = (preview.import.clone(), preview.faults.0.is_empty());
    let correct = move |change: &dyn Fn(&mut Preview) -> Result<(), Faults>| {
        app.correct_import(change);
        true
    };
    let text = |value: &Option<String>| Signal::stored(value.clone().unwrap_or_default());
    let filled = |text: &str| Some(text.trim().to_owned()).filter(|text| !text.is_empty());
    let keys: BTreeSet<&str> =
        preview.faults.0.iter().filter_map(|fault| fault.setting.as_deref()).collect();
    let setting = |spec: &'static Spec| {
        control(spec, Signal::stored(spec.value_in(&preview.settings)), move |text| {
            correct(&|preview| preview.settings.set(spec.key, text))
        })
    };
    let sheets = (import.sheets.len() > 1).then(|| {
        choice(
            "Sheet",
            import.sheets.clone(),
            Signal::stored(import.sheets[0].clone()),
            move |name| {
                correct(&|preview| {
                    (preview.options.sheet, preview.options.columns) =
                        (Some(name.into()), Vec::new());
                    Ok(())
                })
            },
        )
    });
    let area = field(
        "Only this area (south,west,north,east)",
        Signal::stored(preview.area.clone()),
        move |text| {
            correct(&|preview| {
                (preview.options.area, preview.area) =
                    (filled(text).map(|text| text.parse()).transpose()?, text.into());
                Ok(())
            })
        },
    );
    let encoding =
        field("Encoding, if letters look wrong", text(&preview.options.encoding), move |text| {
            correct(&|preview| {
                preview.options.encoding = filled(text);
                Ok(())
            })
        });
    let skip = switch(
        "Leave faulty rows out",
        Signal::stored(preview.options.skip_bad_rows),
        move |is_on| {
            correct(&|preview| {
                preview.options.skip_bad_rows = is_on;
                Ok(())
            })
        },
    );
    // The map needs only the places, whatever the satellite settings make of the dishes.
    let mut network = import.network.whole();
    network.stations.iter_mut().for_each(|station| station.dish = None);
    let settings = Settings::new(if import.network.set_aside.is_empty() {
        Preset::Paper
    } else {
        Preset::Operator
    });
    let map = Scenario::new(Draft { network, settings, ..Draft::default() })
        .ok()
        .filter(|scenario| !scenario.network.stations.is_empty());
    let faults = preview.faults.0.iter().map(|fault| fault.message.clone());
    view! {
        <section class="card panel preview" aria-label="Import preview">
            <header>
                <h2>{if is_sound { format!("Check how {} was read", preview.name) } else { format!("{} cannot be planned yet", preview.name) }}</h2>
                {is_sound.then(|| view! { <button class="primary" on:click=move |_| app.preview.set(None)>"Use this import"</button> })}
                {button("Discard", move || app.discard_import())}
            </header>
            {(!is_sound).then(|| view! { <div class="message error" role="alert">{lines(faults)}</div> })}
            {keys.into_iter().filter_map(Spec::find).map(setting).collect_view()}
            <div class="columns">
                <div>{lines(import.account())}{sheets}{area}{encoding}{skip}</div>
                {(!import.columns.is_empty()).then(|| view! {
                    <div class="scroll short" tabindex="0" role="group" aria-label="Columns">
                        <table>
                            <thead><tr><th scope="col">"Column"</th><th scope="col">"Read as"</th><th scope="col">"First values"</th></tr></thead>
                            <tbody>{import.columns.iter().enumerate().map(|(index, column)| column_row(app, index, column)).collect_view()}</tbody>
                        </table>
                    </div>
                })}
                {map.map(|scenario| thumbnail(app, scenario))}
            </div>
        </section>
    }
}

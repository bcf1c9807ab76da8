//! The preview's table of columns, with a menu for what each holds.

use crate::platform::files::download;
use crate::state::{Importer, use_store};
use crate::widgets::button;
use leptos::prelude::*;
use skyhop_formats::import::{Column, Import, Mapping, meaning_label, meaning_names};
use std::sync::Arc;

const NOT_USED: &str = "Not used, kept as text";

fn option(name: &str, label: &str) -> AnyView {
    view! { <option value=name.to_owned()>{label.to_owned()}</option> }.into_any()
}

/// `groups` has each group's title, and the name and the label of its choices.
fn row(
    importer: &'static Importer,
    index: usize,
    column: &Column,
    groups: &[(&'static str, Vec<(String, String)>)],
) -> AnyView {
    let change = move |event: web_sys::Event| {
        let number = (index + 1).to_string();
        importer.correct_import(|preview| {
            preview.options.columns.retain(|(other, _)| *other != number);
            preview.options.columns.push((number, event_target_value(&event)));
            Ok(())
        });
    };
    let held = column.meaning.as_ref().map(|name| option(name, &meaning_label(name)));
    let group = |(title, choices): &(&'static str, Vec<(String, String)>)| {
        let options = choices.iter().map(|(name, label)| option(name, label)).collect_view();
        view! { <optgroup label=*title>{options}</optgroup> }
    };
    view! {
        <tr>
            <th scope="row">{column.header.clone()}</th>
            <td>
                <select aria-label=format!("Meaning of column {}", column.header) on:change=change>
                    {held}
                    {option("ignore", NOT_USED)}
                    {groups.iter().map(group).collect_view()}
                </select>
            </td>
            <td title=column.samples.join(" · ")>{column.samples.join(" · ")}</td>
        </tr>
    }
    .into_any()
}

fn mapping_buttons(importer: &'static Importer, import: &Arc<Import>) -> AnyView {
    let [remembered, downloaded] = [import.clone(), import.clone()];
    let save =
        move || download("skyhop-mapping.json", Mapping::to_text(&downloaded.mappings).as_bytes());
    view! {
        <div class="row">
            {button(
                "Remember this mapping",
                move || importer.remember_mappings(&remembered.mappings),
            )} {button("Download it", save)}
            {button("Forget it", move || importer.forget_mappings())}
        </div>
    }
    .into_any()
}

#[component]
pub(super) fn Columns(import: Arc<Import>) -> impl IntoView {
    let importer: &Importer = use_store();
    let labelled = |names: Vec<String>| {
        names.into_iter().map(|name| (name.clone(), meaning_label(&name))).collect()
    };
    let groups: Vec<_> =
        meaning_names().into_iter().map(|(title, names)| (title, labelled(names))).collect();
    let rows = import
        .columns
        .iter()
        .enumerate()
        .map(|(index, column)| row(importer, index, column, &groups));
    view! {
        <div class="panel flush">
            <div class="scroll short" tabindex="0" role="group" aria-label="Columns">
                <table>
                    <thead>
                        <tr>
                            <th scope="col">"Column"</th>
                            <th scope="col">"Read as"</th>
                            <th scope="col">"First values"</th>
                        </tr>
                    </thead>
                    <tbody>{rows.collect_view()}</tbody>
                </table>
            </div>
            {(!import.mappings.is_empty()).then(|| mapping_buttons(importer, &import))}
        </div>
    }
    .into_any()
}

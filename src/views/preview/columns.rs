//! The preview's table of columns, with a menu for what each holds.

use super::parts::Correct;
use crate::platform::files::download;
use crate::state::{Importer, use_store};
use crate::widgets::button;
use leptos::prelude::*;
use skyhop_formats::import::{Column, Import, Mapping, meaning_label};
use std::rc::Rc;
use std::sync::Arc;

/// What a column can be mapped to, and what a choice does.
pub(super) struct Menu {
    /// In groups, each with its title.
    pub names: Vec<(&'static str, Vec<String>)>,
    /// The label of a column that is not read.
    pub unused: &'static str,
    pub correct: Correct,
    /// Forgets the saved mapping.
    pub forget: Rc<dyn Fn()>,
}

fn option(name: &str, label: &str) -> AnyView {
    view! { <option value=name.to_owned()>{label.to_owned()}</option> }.into_any()
}

/// `groups` has each group's title, and the name and the label of its choices.
fn row(
    menu: &Menu,
    index: usize,
    column: &Column,
    groups: &[(&'static str, Vec<(String, String)>)],
) -> AnyView {
    let correct = menu.correct.clone();
    let change = move |event: web_sys::Event| {
        let number = (index + 1).to_string();
        correct(&|options| {
            options.columns.retain(|(other, _)| *other != number);
            options.columns.push((number.clone(), event_target_value(&event)));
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
                    {option("ignore", menu.unused)}
                    {groups.iter().map(group).collect_view()}
                </select>
            </td>
            <td title=column.samples.join(" · ")>{column.samples.join(" · ")}</td>
        </tr>
    }
    .into_any()
}

fn mapping_buttons(import: &Arc<Import>, forget: Rc<dyn Fn()>) -> AnyView {
    let importer: &Importer = use_store();
    let [remembered, downloaded] = [import.clone(), import.clone()];
    let save =
        move || download("skyhop-mapping.json", Mapping::to_text(&downloaded.mappings).as_bytes());
    view! {
        <div class="row">
            {button(
                "Remember this mapping",
                move || importer.remember_mappings(&remembered.mappings),
            )} {button("Download it", save)} {button("Forget it", move || forget())}
        </div>
    }
    .into_any()
}

#[component]
pub(super) fn Columns(import: Arc<Import>, menu: Menu) -> impl IntoView {
    let labelled = |names: Vec<String>| {
        names.into_iter().map(|name| (name.clone(), meaning_label(&name))).collect()
    };
    let groups: Vec<_> =
        menu.names.iter().cloned().map(|(title, names)| (title, labelled(names))).collect();
    let rows =
        import.columns.iter().enumerate().map(|(index, column)| row(&menu, index, column, &groups));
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
            {(!import.mappings.is_empty()).then(|| mapping_buttons(&import, menu.forget.clone()))}
        </div>
    }
    .into_any()
}

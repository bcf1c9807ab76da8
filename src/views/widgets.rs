//! Small controls that many views use.

use leptos::prelude::*;
use skyhop_formats::export::{Cell, Table};
use skyhop_planner::sort;
use web_sys::HtmlInputElement;

const ROWS_A_PAGE: usize = 50;

pub fn toggle(
    name: &'static str,
    is_on: impl Fn() -> bool + Send + Sync + 'static,
    press: impl Fn() + 'static,
) -> AnyView {
    view! { <button aria-pressed=move || is_on().to_string() on:click=move |_| press()>{name}</button> }.into_any()
}

pub fn button(name: impl Into<String>, press: impl Fn() + 'static) -> AnyView {
    view! { <button type="button" on:click=move |_| press()>{name.into()}</button> }.into_any()
}

pub fn close(what: &str, press: impl Fn() + 'static) -> AnyView {
    view! { <button class="quiet" aria-label=format!("Close {what}") on:click=move |_| press()>"✕"</button> }.into_any()
}

pub fn lines(lines: impl IntoIterator<Item = String>) -> AnyView {
    let items: Vec<_> = lines.into_iter().map(|line| view! { <li>{line}</li> }).collect();
    (!items.is_empty()).then(|| view! { <ul class="lines" tabindex="0">{items}</ul> }).into_any()
}

/// A labelled text box. `commit` says whether it took the value; if not, the box goes back.
pub fn field(
    label: impl Into<String>,
    value: Signal<String>,
    commit: impl Fn(&str) -> bool + 'static,
) -> AnyView {
    let change = move |event: web_sys::Event| {
        let input: HtmlInputElement = event_target(&event);
        if !commit(&input.value()) {
            input.set_value(&value.get_untracked());
        }
    };
    // With nothing typed since the last change, undo is the project's and not the box's.
    let key = move |event: web_sys::KeyboardEvent| {
        let is_undo = (event.ctrl_key() || event.meta_key())
            && ["z", "Z", "y"].contains(&event.key().as_str());
        if is_undo && event_target_value(&event) == value.get_untracked() {
            event.prevent_default();
        }
    };
    view! { <label class="field"><span>{label.into()}</span><input prop:value=value spellcheck="false" on:change=change on:keydown=key /></label> }.into_any()
}

pub fn switch(
    label: impl Into<String>,
    is_on: Signal<bool>,
    commit: impl Fn(bool) -> bool + 'static,
) -> AnyView {
    let change = move |event: web_sys::Event| {
        let input: HtmlInputElement = event_target(&event);
        if !commit(input.checked()) {
            input.set_checked(is_on.get_untracked());
        }
    };
    view! { <label class="field"><span>{label.into()}</span><input type="checkbox" prop:checked=is_on on:change=change /></label> }.into_any()
}

pub fn choice(
    label: impl Into<String>,
    names: Vec<String>,
    value: Signal<String>,
    commit: impl Fn(&str) -> bool + 'static,
) -> AnyView {
    let change = move |event: web_sys::Event| {
        let select: web_sys::HtmlSelectElement = event_target(&event);
        if !commit(&select.value()) {
            select.set_value(&value.get_untracked());
        }
    };
    let option = |name: String| {
        let own = name.clone();
        view! { <option value=name.clone() prop:selected=move || value.get() == own>{name.clone()}</option> }
    };
    let label = label.into();
    view! { <label class="field"><span>{label.clone()}</span><select aria-label=label on:change=change>{names.into_iter().map(option).collect_view()}</select></label> }.into_any()
}

fn ordered(table: &Table, sort: Option<(usize, bool)>) -> Vec<usize> {
    let mut order: Vec<usize> = (0..table.rows.len()).collect();
    if let Some((column, is_descending)) = sort {
        sort::by(&mut order, |&a, &b| {
            match (table.rows[a].get(column), table.rows[b].get(column)) {
                (Some(Cell::Text(a)), Some(Cell::Text(b))) => a.cmp(b),
                (a, b) => a
                    .and_then(Cell::number)
                    .unwrap_or(f64::MIN)
                    .total_cmp(&b.and_then(Cell::number).unwrap_or(f64::MIN)),
            }
        });
        if is_descending {
            order.reverse();
        }
    }
    order
}

/// Sortable and paged. With `picked`, each row's first cell is a button that reports the row's index.
pub fn data_table(
    table: impl Fn() -> Table + Send + Sync + 'static,
    picked: Option<Callback<usize>>,
) -> AnyView {
    let (table, sort, page) =
        (Memo::new(move |_| table()), RwSignal::new(None), RwSignal::new(0_usize));
    let order = Memo::new(move |_| ordered(&table.read(), sort.get()));
    let columns = Memo::new(move |_| {
        table.with(|table| {
            table
                .columns
                .iter()
                .enumerate()
                .map(|(column, title)| (title.clone(), table.is_numeric(column)))
                .collect::<Vec<_>>()
        })
    });
    let pages = Memo::new(move |_| order.read().len().div_ceil(ROWS_A_PAGE).max(1));
    let at = move || page.get().min(pages.get() - 1);

    let heading = move |(column, (title, is_numeric)): (usize, (String, bool))| {
        let direction = move || {
            sort.get()
                .filter(|(sorted, _)| *sorted == column)
                .map(|(_, is_descending)| if is_descending { "descending" } else { "ascending" })
        };
        let press =
            move |_| sort.update(|sort| *sort = Some((column, *sort == Some((column, false)))));
        view! { <th scope="col" class:n=is_numeric aria-sort=direction><button on:click=press>{title}</button></th> }
    };
    let rows = move || {
        let (table, columns) = (table.read(), columns.read());
        let row = |&index: &usize| {
            let cell = |(column, (cell, (_, is_numeric))): (usize, (&Cell, &(String, bool)))| {
                let content = match picked.filter(|_| column == 0) {
                    Some(picked) => view! { <button class="link" on:click=move |_| picked.run(index)>{cell.to_string()}</button> }.into_any(),
                    None => cell.to_string().into_any(),
                };
                view! { <td class:n=*is_numeric>{content}</td> }
            };
            view! { <tr>{table.rows[index].iter().zip(columns.iter()).enumerate().map(cell).collect_view()}</tr> }
        };
        order.read().iter().skip(at() * ROWS_A_PAGE).take(ROWS_A_PAGE).map(row).collect_view()
    };
    let title = move || table.read().title.clone();
    view! {
        <div class="scroll" tabindex="0" role="group" aria-label=title>
            <table aria-label=title>
                <thead><tr>{move || columns.get().into_iter().enumerate().map(heading).collect_view()}</tr></thead>
                <tbody>{rows}</tbody>
            </table>
        </div>
        <p class="pager" hidden=move || pages.get() == 1>
            {button("Previous", move || page.set(at().saturating_sub(1)))}
            <span>{move || format!("Page {} of {}, {} rows", at() + 1, pages.get(), order.read().len())}</span>
            {button("Next", move || page.set((at() + 1).min(pages.get() - 1)))}
        </p>
    }
    .into_any()
}

/// A table under its title, in a card. It hides while it has no rows.
pub fn table_card(
    table: impl Fn() -> Option<Table> + Send + Sync + 'static,
    picked: Option<Callback<usize>>,
) -> AnyView {
    let table = Memo::new(move |_| table().unwrap_or_default());
    let has_rows = Memo::new(move |_| !table.read().rows.is_empty());
    let card = move || view! { <section class="card panel"><h2>{move || table.read().title.clone()}</h2>{data_table(move || table.get(), picked)}</section> };
    (move || has_rows.get().then(card)).into_any()
}

//! Tables that can be sorted, searched and paged.

use super::controls::button;
use leptos::prelude::*;
use skyhop_formats::export::{Cell, Table};
use skyhop_planner::sort;
use std::cmp::Ordering;

const ROWS_A_PAGE: usize = 50;
/// A shorter table is taken in at a glance.
const SEARCHED_FROM_ROWS: usize = 12;

/// With one, each row's first cell is a button that reports the row's index.
pub type Picked = Option<Callback<usize>>;

#[derive(Clone, Copy, PartialEq)]
struct Sort {
    column: usize,
    is_descending: bool,
}

fn compare(a: Option<&Cell>, b: Option<&Cell>) -> Ordering {
    let number = |cell: Option<&Cell>| cell.and_then(Cell::number).unwrap_or(f64::MIN);
    match (a, b) {
        (Some(Cell::Text(a)), Some(Cell::Text(b))) => a.cmp(b),
        _ => number(a).total_cmp(&number(b)),
    }
}

/// The rows that hold each word of `wanted`, in order.
pub fn rows_holding(table: &Table, wanted: &str) -> Vec<usize> {
    let wanted = wanted.to_lowercase();
    let is_wanted = |&row: &usize| {
        let text = || {
            String::from_iter(table.rows[row].iter().map(|cell| format!("{cell} "))).to_lowercase()
        };
        wanted.split_whitespace().all(|word| text().contains(word))
    };
    (0..table.rows.len()).filter(is_wanted).collect()
}

fn listed(table: &Table, wanted: &str, sort: Option<Sort>) -> Vec<usize> {
    let mut rows = rows_holding(table, wanted);
    if let Some(Sort { column, is_descending }) = sort {
        sort::by(&mut rows, |&a, &b| compare(table.rows[a].get(column), table.rows[b].get(column)));
        if is_descending {
            rows.reverse();
        }
    }
    rows
}

fn heading(
    column: usize,
    title: String,
    is_numeric: bool,
    sort: RwSignal<Option<Sort>>,
) -> impl IntoView {
    let own = move || sort.get().filter(|sort| sort.column == column);
    let direction =
        move || own().map(|sort| if sort.is_descending { "descending" } else { "ascending" });
    let press = move |_| {
        sort.set(Some(Sort {
            column,
            is_descending: untrack(own).is_some_and(|sort| !sort.is_descending),
        }))
    };
    view! {
        <th scope="col" class:n=is_numeric aria-sort=direction>
            <button on:click=press>{title}</button>
        </th>
    }
}

fn row(
    index: usize,
    cells: &[Cell],
    columns: &[(String, bool)],
    picked: Picked,
) -> impl IntoView + use<> {
    let cell = |(column, (cell, (_, is_numeric))): (usize, (&Cell, &(String, bool)))| {
        let content = match picked.filter(|_| column == 0) {
            Some(picked) => view! {
                <button class="link" on:click=move |_| picked.run(index)>
                    {cell.to_string()}
                </button>
            }
            .into_any(),
            None => cell.to_string().into_any(),
        };
        view! { <td class:n=*is_numeric>{content}</td> }
    };
    view! { <tr>{cells.iter().zip(columns).enumerate().map(cell).collect_view()}</tr> }
}

fn searched(table: Memo<Table>, wanted: Signal<String>, picked: Picked) -> AnyView {
    let sort = RwSignal::new(None);
    let order = Memo::new(move |_| listed(&table.read(), &wanted.read(), sort.get()));
    // Each title, and whether its column holds numbers.
    let columns = Memo::new(move |_| {
        let table = table.read();
        Vec::from_iter(
            table
                .columns
                .iter()
                .enumerate()
                .map(|(column, title)| (title.clone(), table.is_numeric(column))),
        )
    });
    let pages = Memo::new(move |_| order.read().len().div_ceil(ROWS_A_PAGE).max(1));
    let page = RwSignal::new(0_usize);
    let at = move || page.get().min(pages.get() - 1);

    let headings = move || {
        let all = columns.get().into_iter().enumerate();
        all.map(|(column, (title, is_numeric))| heading(column, title, is_numeric, sort))
            .collect_view()
    };
    let rows = move || {
        // Each memo before those derived from it, or Leptos can miss its change.
        let (table, order) = (table.read(), order.read());
        let on_page = order.iter().skip(at() * ROWS_A_PAGE).take(ROWS_A_PAGE);
        on_page.map(|&index| row(index, &table.rows[index], &columns.read(), picked)).collect_view()
    };
    let place = move || {
        let count = order.read().len();
        format!("Page {} of {}, {count} rows", at() + 1, pages.get())
    };
    let title = move || table.read().title.clone();
    view! {
        <div class="scroll" tabindex="0" role="group" aria-label=title>
            <table aria-label=title>
                <thead>
                    <tr>{headings}</tr>
                </thead>
                <tbody>{rows}</tbody>
            </table>
        </div>
        <p hidden=move || {
            !order.read().is_empty() || wanted.read().is_empty()
        }>"No row holds that."</p>
        <p class="pager" hidden=move || pages.get() == 1>
            {button("Previous", move || page.set(at().saturating_sub(1)))}
            <span>{place}</span>
            {button("Next", move || page.set((at() + 1).min(pages.get() - 1)))}
        </p>
    }
    .into_any()
}

pub fn data_table(table: Memo<Table>, picked: Picked) -> AnyView {
    searched(table, Signal::stored(String::new()), picked)
}

/// A table under its title, in a card. It hides while it has no rows.
pub fn table_card(
    table: impl Fn() -> Option<Table> + Send + Sync + 'static,
    picked: Picked,
) -> AnyView {
    searched_card(Box::new(table), picked, RwSignal::default())
}

/// The same, where `wanted` holds what is typed into its search box.
pub fn searched_card(
    table: Box<dyn Fn() -> Option<Table> + Send + Sync>,
    picked: Picked,
    wanted: RwSignal<String>,
) -> AnyView {
    let table = Memo::new(move |_| table().unwrap_or_default());
    let has_rows = Memo::new(move |_| !table.read().rows.is_empty());

    let card = move || {
        let is_short = move || {
            wanted.read().is_empty()
                && table
                    .with(|own| own.rows.len() < SEARCHED_FROM_ROWS || own.columns[0] == "Figure")
        };
        view! {
            <section class="card panel">
                <header>
                    <h2>{move || table.read().title.clone()}</h2>
                    <input
                        type="search"
                        placeholder="Search"
                        hidden=is_short
                        prop:value=wanted
                        aria-label=move || format!("Search in {}", table.read().title)
                        on:input=move |event| wanted.set(event_target_value(&event))
                    />
                </header>
                {searched(table, wanted.into(), picked)}
            </section>
        }
    };
    (move || has_rows.get().then(card)).into_any()
}

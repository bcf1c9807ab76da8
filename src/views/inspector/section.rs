//! A table of the inspection, under its title.

use crate::state::{Figures, Inspecting, Shown, use_store};
use crate::widgets::{Picked, data_table};
use leptos::prelude::*;
use skyhop_formats::export::Table;
use skyhop_planner::score::Inspection;

/// It hides while it has no rows.
pub(super) fn section(make: fn(&Shown, &Inspection) -> Table, picked: Picked) -> AnyView {
    let shown = use_store::<Figures>().shown;
    let inspection = use_store::<Inspecting>().inspection;
    let table = Memo::new(move |_| {
        inspection.get().map(|own| make(&shown.read(), &own)).unwrap_or_default()
    });
    let has_rows = Memo::new(move |_| !table.read().rows.is_empty());
    let titled = move || {
        view! {
            <h3>{table.read_untracked().title.clone()}</h3>
            {data_table(table, picked)}
        }
    };
    (move || has_rows.get().then(titled)).into_any()
}

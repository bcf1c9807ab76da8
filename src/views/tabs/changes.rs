//! What a plan changes, and what that gains.

use crate::state::{Exporter, Figures, Selection, Shown, View, use_store};
use crate::views::parts::band_card;
use crate::widgets::{button, plot};
use leptos::prelude::*;
use skyhop_charts::plot::savings;
use skyhop_formats::export::{Format, tables};

#[component]
pub(super) fn Changes() -> impl IntoView {
    let shown = use_store::<Figures>().shown;
    let view: &View = use_store();
    let exporter: &Exporter = use_store();
    let rows = |Shown { scenario, solution }: &Shown| {
        Some((
            tables::changes(scenario, solution),
            tables::changed_links(solution).iter().map(|own| own.link).collect(),
        ))
    };
    let sentence = move || {
        let Shown { scenario, solution } = &*shown.get();
        if solution.changes.links.is_empty() {
            Some("This is the plan in use.".into())
        } else {
            solution.gain(scenario).map(|gain| gain.to_string())
        }
    };
    let has_curve = Memo::new(move |_| shown.read().solution.record.savings.len() > 1);
    let curve = move |theme: &_| savings(&shown.read().solution, theme);
    view! {
        <p class="card panel row">
            {button("Download the change list", move || exporter.export(Format::ChangesCsv))}
            <span>{sentence}</span>
        </p>
        {move || has_curve.get().then(|| plot("Spectrum against the hops retuned", curve, None))}
        {band_card(rows, Some(Callback::new(move |(_, link)| view.inspect(Selection::Link(link)))))}
    }
}

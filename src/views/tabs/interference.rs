//! Each receiver's I/N against the criterion.

use crate::state::{Exporter, Figures, use_store};
use crate::views::parts::band_card;
use crate::widgets::button;
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::{ScorerAnswer, ScorerJob};
use skyhop_formats::export::{Format, tables};

#[component]
pub(super) fn Interference() -> impl IntoView {
    let figures: &Figures = use_store();
    let exporter: &Exporter = use_store();
    let rows = RwSignal::new(None);
    Effect::new(move || {
        let Some(shown) = figures.settled() else { return };
        let answer = figures.ask(ScorerJob::Interferers(shown.solution.score.plan()));
        spawn_local(async move {
            if let Some(ScorerAnswer::Interferers(interferers)) = answer.await {
                let score = &shown.solution.score;
                let on_air = (0..interferers.len())
                    .filter(|&receiver| score.of_receiver(receiver).is_some());
                rows.try_set(Some((
                    tables::interference(&shown.scenario, score, &interferers),
                    on_air.collect(),
                )));
            }
        });
    });
    view! {
        <p class="card panel row">
            {button(
                "Download the interference report",
                move || exporter.export(Format::InterferenceCsv),
            )}
            <small>
                "The criterion is under Settings, Terrestrial radios. Degradation is how far \
                 interference raises the receiver's threshold."
            </small>
        </p>
        {band_card(move |_| rows.get(), None)}
    }
}

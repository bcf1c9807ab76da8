//! Where the dishes should go.

use crate::state::{Figures, Messages, Siter, Work, use_store};
use crate::views::parts::SatelliteChoice;
use crate::widgets::{plot, table_card};
use leptos::prelude::*;
use skyhop_formats::export::tables;

#[component]
pub(super) fn DishSites() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let is_settled = use_store::<Figures>().is_settled;
    let siter: &Siter = use_store();
    let messages: &Messages = use_store();
    let count =
        RwSignal::new(scenario.read_untracked().network.dish_stations().len().max(1).to_string());
    let site = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let text = count.get_untracked();
        messages
            .or_refuse(
                "Number of dishes",
                &text,
                text.trim().parse().map_err(|_| "a whole number".into()),
            )
            .inspect(|&count| siter.site(count));
    };
    let take = Some(Callback::new(move |point| siter.take_point(point)));
    let curve = move |theme: &_| {
        let siting = siter.siting.get().unwrap_or_default();
        let dishes = scenario.read().network.dish_stations();
        skyhop_charts::plot::siting(
            &siting,
            siting.curve.iter().position(|point| point.stations == dishes),
            theme,
        )
    };
    let has_curve = Memo::new(move |_| siter.siting.read().is_some());
    view! {
        <section class="card panel">
            <h2>"Where to put the dishes"</h2>
            <form class="row" on:submit=site>
                <label class="stack">
                    "Number of dishes"
                    <input
                        size="6"
                        prop:value=count
                        on:input=move |event| count.set(event_target_value(&event))
                    />
                </label>
                <button disabled=move || !is_settled.get()>"Site the dishes"</button>
            </form>
            <small>
                "They take the place of the network's own, where they save most on average over \
                 the failures of one hop. Then it is planned again."
            </small>
            <SatelliteChoice />
        </section>
        {move || has_curve.get().then(|| plot("Loss against the number of dishes", curve, take))}
        {table_card(
            move || Some(tables::siting(&scenario.read().network, siter.siting.read().as_ref()?)),
            take,
        )}
    }
}

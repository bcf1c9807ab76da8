//! Choosing a radio or antennas for all the hops that the table of links lists.

use crate::state::{Editor, Work, use_store};
use crate::views::parts::FilePicker;
use crate::widgets::confirmed_choice;
use leptos::prelude::*;
use skyhop_planner::Scenario;
use skyhop_planner::edit::{Choice, Edit};
use skyhop_planner::wording::counted;

const UNCHOSEN: &str = "Choose…";

#[component]
fn Choices(links: Signal<Vec<usize>>) -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let editor: &Editor = use_store();
    let offer = move |label,
                      names: fn(&Scenario, &[usize]) -> Vec<String>,
                      choice: fn(Option<String>) -> Choice| {
        let names = Signal::derive(move || names(&scenario.read(), &links.read()));
        confirmed_choice(label, names, Memo::new(|_| UNCHOSEN.to_owned()), move |name| {
            editor.apply(Edit::Equip(links.get_untracked(), choice(Some(name.into()))))
        })
    };
    let scope = move || {
        let (scenario, links) = (scenario.read(), links.read());
        let count = scenario.hops().count_where(|link| links.binary_search(&link).is_ok());
        format!(
            "This is for the {} in the table below. Narrow it by the band, the filter or a search.",
            counted(count, "hop")
        )
    };
    view! {
        <p>{scope}</p>
        <div class="row roomy">
            {offer("Radio for these hops", Scenario::radio_names, Choice::Radio)}
            {offer("Antennas for these hops", Scenario::antenna_names, Choice::Antennas)}
            <FilePicker name="Add a table of equipment" />
        </div>
        <small>
            "Generic equipment has typical figures, and is no maker's product. Where a hop had \
             none, the choice corrects today's record. In place of another radio, antenna or \
             stated gain, it is work for a crew."
        </small>
    }
}

/// `links` are in order, and are read only while it is unfolded.
#[component]
pub(super) fn Equipping(links: Signal<Vec<usize>>) -> impl IntoView {
    let is_open = RwSignal::new(false);
    let follow = move |event: web_sys::Event| {
        is_open.set(event_target::<web_sys::Element>(&event).has_attribute("open"))
    };
    view! {
        <details on:toggle=follow>
            <summary>"Choose radios and antennas"</summary>
            {move || is_open.get().then(|| view! { <Choices links /> })}
        </details>
    }
}

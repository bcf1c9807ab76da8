//! Errors and notes, above the plan.

use super::parts::NamedTerrain;
use crate::state::{Exporter, Message, Messages, Offer, use_store};
use crate::widgets::{button, close, lines};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_formats::project::Project;

#[component]
pub fn MessageList() -> impl IntoView {
    let messages: &Messages = use_store();
    let exporter: &Exporter = use_store();
    let offered = move |offer: Offer| match offer {
        Offer::ProjectFile(project) => button("Download the project file", move || {
            exporter.download_project(Project::clone(&project))
        }),
        Offer::SavedData(id) => button("Download the saved data", move || {
            spawn_local(exporter.download_saved(id.clone()))
        }),
        Offer::Reload => button("Reload", || _ = window().location().reload()),
    };
    let card = move |message: Message| {
        let title = message.title.clone();
        view! {
            <div
                class="card panel message"
                class:error=message.is_error
                role=if message.is_error { "alert" } else { "status" }
            >
                <header>
                    <strong>{message.title}</strong>
                    {message.offer.map(offered)}
                    {close("the message", move || messages.dismiss(&title))}
                </header>
                {lines(message.lines)}
            </div>
        }
    };
    view! {
        <NamedTerrain />
        <div class="messages">
            {move || messages.list.get().into_iter().map(card).collect_view()}
        </div>
    }
}

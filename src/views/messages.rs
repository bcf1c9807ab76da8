//! Errors and notes, above the plan.

use super::widgets::{button, close, lines};
use crate::state::{App, Message, Offer};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_formats::project::Project;

pub fn messages(app: App) -> impl IntoView {
    let message = move |message: Message| {
        let offer = message.offer.map(|offer| match offer {
            Offer::ProjectFile(project) => button("Download the project file", move || {
                spawn_local(app.download_project(Project::clone(&project)))
            }),
            Offer::SavedData(id) => button("Download the saved data", move || {
                spawn_local(app.download_saved(id.clone()))
            }),
            Offer::Reload => button("Reload", || _ = window().location().reload()),
        });
        let title = message.title.clone();
        view! {
            <div class="card panel message" class:error=message.is_error role=if message.is_error { "alert" } else { "status" }>
                <header><strong>{message.title}</strong>{offer}{close("the message", move || app.dismiss(&title))}</header>
                {lines(message.lines)}
            </div>
        }
    };
    view! { <div class="messages">{move || app.messages.get().into_iter().map(message).collect_view()}</div> }
}

//! The open project's name, and the others that this browser holds.

use super::widgets::{button, field};
use crate::platform::store::{self, Entry};
use crate::state::App;
use leptos::prelude::*;
use leptos::task::spawn_local;

fn saved_at(entry: &Entry) -> String {
    js_sys::Date::new(&entry.saved_at_ms.into())
        .to_locale_string("en-GB", &Default::default())
        .into()
}

pub fn list(app: App, done: impl Fn() + Copy + Send + Sync + 'static) -> impl IntoView {
    let saved = RwSignal::new(None);
    let reload = move || {
        spawn_local(async move {
            _ = saved.try_set(Some(store::list().await.map_err(|error| error.to_string())))
        })
    };
    Effect::new(move || {
        app.save_status();
        reload();
    });
    let row = move |entry: Entry| {
        let is_open = app.saved_id().as_ref() == Some(&entry.id);
        let (when, id, is_sure) =
            (saved_at(&entry), StoredValue::new(entry.id), RwSignal::new(false));
        let open = move || {
            spawn_local(app.open_saved(id.get_value()));
            done();
        };
        let delete = move |_| {
            if is_sure.get_untracked() {
                let id = id.get_value();
                spawn_local(async move {
                    app.delete_saved(&id).await;
                    reload();
                });
            }
            is_sure.set(true);
        };
        view! {
            <li class="row">
                {button(entry.name, open)}<small>{when}{is_open.then_some(", open now")}</small>
                <button class="quiet" on:click=delete>{move || if is_sure.get() { "Delete for good?" } else { "Delete" }}</button>
            </li>
        }
    };
    move || {
        Some(match saved.get()? {
            Ok(entries) if entries.is_empty() => view! { <p>"Nothing yet. Whatever you open or change is saved in this browser."</p> }.into_any(),
            Ok(entries) => view! { <ul class="plain">{entries.into_iter().map(row).collect_view()}</ul> }.into_any(),
            Err(reason) => view! { <p>{format!("The browser's store is blocked: {reason}")}</p> }.into_any(),
        })
    }
}

pub fn name(app: App) -> AnyView {
    let name = Signal::derive(move || app.scenario.read().name.clone());
    field("This project's name", name, move |name| {
        app.edit(|draft| draft.name = name.trim().into())
    })
}

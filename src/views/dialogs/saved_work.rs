//! The open project's name, and the others that this browser holds.

use crate::platform::store::{self, Entry};
use crate::state::{Editor, Keeper, Opener, Work, use_store};
use crate::widgets::{button, field};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_planner::edit::Edit;

fn saved_at(entry: &Entry) -> String {
    js_sys::Date::new(&entry.saved_at_ms.into())
        .to_locale_string("en-GB", &Default::default())
        .into()
}

#[component]
pub(super) fn SavedWork(done: Callback<()>) -> impl IntoView {
    let keeper: &Keeper = use_store();
    let opener: &Opener = use_store();
    let saved = RwSignal::new(None);
    let reload = move || {
        spawn_local(async move {
            _ = saved.try_set(Some(store::list().await.map_err(|error| error.to_string())))
        })
    };
    Effect::new(move || {
        keeper.save_status();
        reload();
    });
    let row = move |entry: Entry| {
        let is_open = keeper.saved_id().as_ref() == Some(&entry.id);
        let when = saved_at(&entry);
        let id = StoredValue::new(entry.id);
        let is_sure = RwSignal::new(false);
        let open = move || {
            spawn_local(opener.open_saved(id.get_value()));
            done.run(());
        };
        let delete = move |_| {
            if is_sure.get_untracked() {
                let id = id.get_value();
                spawn_local(async move {
                    keeper.delete_saved(&id).await;
                    reload();
                });
            }
            is_sure.set(true);
        };
        view! {
            <li class="row">
                {button(entry.name, open)}<small>{when}{is_open.then_some(", open now")}</small>
                <button class="quiet" on:click=delete>
                    {move || if is_sure.get() { "Delete for good?" } else { "Delete" }}
                </button>
            </li>
        }
    };
    let list = move || {
        Some(match saved.get()? {
            Ok(entries) if entries.is_empty() => view! { <p>"Nothing yet. Whatever you open or change is saved in this browser."</p> }.into_any(),
            Ok(entries) => view! { <ul class="plain">{entries.into_iter().map(row).collect_view()}</ul> }.into_any(),
            Err(reason) => view! { <p>{format!("The browser's store is blocked: {reason}")}</p> }.into_any(),
        })
    };
    view! {
        {list}
        <p class="brief-storage">
            "Safari drops this after seven days without a visit. Download the project file to keep it."
        </p>
    }
}

#[component]
pub(super) fn ProjectName() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let editor: &Editor = use_store();
    let name = Signal::derive(move || scenario.read().name.clone());
    field("This project's name", name, move |name| editor.apply(Edit::Rename(name.into())))
}

//! The dialog that is open.

use super::downloads::Downloads;
use super::saved_work::{ProjectName, SavedWork};
use super::share::Share;
use super::start::Start;
use crate::maps::StreetsConsent;
use crate::state::{Dialog, View, use_store};
use crate::views::parts::TerrainFetch;
use crate::views::teaching::Learn;
use crate::widgets::close;
use leptos::prelude::*;

#[component]
fn Frame(dialog: Dialog) -> impl IntoView {
    let open = use_store::<View>().dialog;
    let node = NodeRef::<leptos::html::Dialog>::new();
    node.on_load(|dialog| _ = dialog.show_modal());
    // Closing it, and not removing it, gives the keyboard's focus back.
    let done = Callback::new(move |()| _ = node.get_untracked().map(|dialog| dialog.close()));
    let (title, body) = match dialog {
        Dialog::Start => ("Examples and saved work", view! { <Start done /> }.into_any()),
        Dialog::Saved => (
            "Saved work",
            view! {
                <ProjectName />
                <SavedWork done />
            }
            .into_any(),
        ),
        Dialog::Learn => ("Learn", view! { <Learn done /> }.into_any()),
        Dialog::Share => ("Share this plan", Share().into_any()),
        Dialog::Download => ("Download", Downloads().into_any()),
        Dialog::Streets => ("A street map under the network", StreetsConsent().into_any()),
        Dialog::Terrain => ("Terrain for this network", TerrainFetch().into_any()),
    };
    view! {
        <dialog
            node_ref=node
            class="card panel"
            aria-label=title
            on:close=move |_: web_sys::Event| open.set(None)
        >
            <header>
                <h2>{title}</h2>
                {close("the dialog", move || done.run(()))}
            </header>
            {body}
        </dialog>
    }
}

#[component]
pub fn Dialogs() -> impl IntoView {
    let view: &View = use_store();
    let open = Memo::new(move |_| view.dialog.get());
    move || open.get().map(|dialog| view! { <Frame dialog /> })
}

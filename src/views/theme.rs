//! Light or dark: the system's choice, unless the user has made another.

use crate::platform::preferences;
use crate::state::App;
use gloo::events::EventListener;
use leptos::prelude::*;
use web_sys::MediaQueryList;

fn system_query() -> Option<MediaQueryList> {
    window().match_media("(prefers-color-scheme: dark)").ok().flatten()
}

fn is_system_dark() -> bool {
    system_query().is_some_and(|query| query.matches())
}

pub fn follow(app: App) {
    let update =
        move || app.view.is_dark.set(preferences::is_dark().unwrap_or_else(is_system_dark));
    update();
    if let Some(query) = system_query() {
        EventListener::new(&query, "change", move |_| update()).forget();
    }
    Effect::new(move || {
        let name = if app.view.is_dark.get() { "dark" } else { "light" };
        _ = document().document_element().map(|root| root.set_attribute("data-theme", name));
    });
}

pub fn switch(app: App) {
    let is_dark = !app.view.is_dark.get_untracked();
    app.view.is_dark.set(is_dark);
    preferences::set_dark(Some(is_dark).filter(|&is_dark| is_dark != is_system_dark()));
}

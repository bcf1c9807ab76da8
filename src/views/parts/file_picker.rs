//! A button that opens files of any kind.

use crate::platform::files;
use crate::state::{Importer, use_store};
use leptos::prelude::*;

#[component]
pub fn FilePicker(name: &'static str) -> impl IntoView {
    let importer: &Importer = use_store();
    let change = move |event: web_sys::Event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        importer.open_files(files::listed(input.files()));
        // So that the same file can be chosen again.
        input.set_value("");
    };
    view! { <label class="button picker">{name}<input type="file" multiple on:change=change /></label> }
}

//! What the whole window answers to: drops, pastes, shortcuts, links and leaving.

use super::{dialogs, editors, toolbar};
use crate::state::{App, Offer};
use gloo::events::{EventListener, EventListenerOptions};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

fn is_typing(event: &web_sys::Event) -> bool {
    event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok()).is_some_and(
        |target| target.matches("input:not([type=checkbox]), textarea").unwrap_or(false),
    )
}

pub fn listen(app: App) {
    let on = |name: &'static str, heard: fn(App, &web_sys::Event)| {
        EventListener::new_with_options(
            &window(),
            name,
            EventListenerOptions::enable_prevent_default(),
            move |event| heard(app, event),
        )
        .forget();
    };
    on("dragover", |_, event| event.prevent_default());
    on("drop", |app, event| {
        event.prevent_default();
        app.open_files(toolbar::listed_files(
            event
                .unchecked_ref::<web_sys::DragEvent>()
                .data_transfer()
                .and_then(|data| data.files()),
        ));
    });
    on("paste", |app, event| {
        let text = event
            .unchecked_ref::<web_sys::ClipboardEvent>()
            .clipboard_data()
            .and_then(|data| data.get_data("text/plain").ok());
        text.filter(|text| !is_typing(event) && text.trim().contains(['\n', '\r']))
            .inspect(|text| dialogs::open_pasted(app, text));
    });
    on("keydown", |app, event| {
        let key: &web_sys::KeyboardEvent = event.unchecked_ref();
        let name = js_sys::Reflect::get(key, &"key".into())
            .ok()
            .and_then(|name| name.as_string())
            .unwrap_or_default();
        match (name.to_lowercase().as_str(), key.ctrl_key() || key.meta_key(), key.shift_key()) {
            _ if is_typing(event) => {}
            ("z", true, false) => app.undo(),
            ("z", true, true) | ("y", true, _) => app.redo(),
            ("delete", ..) => _ = editors::selected(app).map(|selection| app.delete(selection)),
            ("escape", ..) => {
                app.view.select(None);
                app.view.is_presenting.set(false);
            }
            _ => {}
        }
    });
    on("hashchange", |app, _| {
        if app.open_fragment() {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    });
    on("fullscreenchange", |app, _| {
        app.view.is_presenting.update(|is_on| *is_on &= document().fullscreen_element().is_some())
    });
    on("skyhop-updated", |app, _| {
        app.note(
            "A new version of Skyhop is ready",
            "Your work is saved, and will be there after a reload.",
            Some(Offer::Reload),
        )
    });
    on("beforeunload", |app, event| {
        if app.has_unsaved_work() {
            event.prevent_default();
        }
    });
    on("pagehide", |app, _| app.note_place());
}

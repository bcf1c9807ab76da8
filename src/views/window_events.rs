//! What the whole window answers to: drops, pastes, shortcuts, links and leaving.

use super::{dialogs, editors, inspector, toolbar};
use crate::state::{App, Offer, Tool};
use gloo::events::{EventListener, EventListenerOptions};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

fn is_typing(event: &web_sys::Event) -> bool {
    event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok()).is_some_and(
        |target| target.matches("input:not([type=checkbox]), textarea").unwrap_or(false),
    )
}

fn shortcut(app: App, event: &web_sys::KeyboardEvent) {
    // Autofill sends this event without a key.
    let key = js_sys::Reflect::get(event, &"key".into()).ok().and_then(|key| key.as_string());
    let key = key.unwrap_or_default().to_lowercase();
    // A box keeps its keys unless it has declined one. A map or a matrix keeps only those that it used.
    let is_free =
        if is_typing(event) { event.default_prevented() } else { !event.default_prevented() };
    let is_stepping = app.view.step.get_untracked().is_some();
    let step = |steps: isize| {
        event.prevent_default();
        app.step_by(steps);
    };
    match (key.as_str(), event.ctrl_key() || event.meta_key(), event.shift_key()) {
        _ if document().query_selector("dialog[open]").is_ok_and(|open| open.is_some()) => {}
        ("escape", ..) => escape(app),
        _ if !is_free => {}
        ("z", true, false) => app.undo(),
        ("z", true, true) | ("y", true, _) => app.redo(),
        ("delete", ..) if !is_stepping => {
            _ = editors::selected(app).map(|selection| editors::delete(app, selection))
        }
        ("pagedown" | "arrowright", false, _) if is_stepping && !event.alt_key() => step(1),
        ("pageup" | "arrowleft", false, _) if is_stepping && !event.alt_key() => step(-1),
        _ => {}
    }
}

fn escape(app: App) {
    if app.view.is_presenting.get_untracked() {
        return app.view.is_presenting.set(false);
    }
    app.view.tool.set(Tool::Select);
    if app.view.selection.get_untracked().is_some() {
        inspector::dismiss(app);
    }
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
    on("keydown", |app, event| shortcut(app, event.unchecked_ref()));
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

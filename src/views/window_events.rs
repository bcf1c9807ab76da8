//! What the whole window answers to: drops, pastes, shortcuts, links and leaving.

use crate::platform::{files, focus};
use crate::state::{
    Editor, History, Importer, Keeper, Look, Messages, Offer, Opener, Stepping, Tool, View, Work,
    use_store,
};
use gloo::events::{EventListener, EventListenerOptions};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Event, KeyboardEvent};

fn on(name: &'static str, heard: impl Fn(&Event) + 'static) {
    EventListener::new_with_options(
        &window(),
        name,
        EventListenerOptions::enable_prevent_default(),
        heard,
    )
    .forget();
}

fn is_typing(event: &Event) -> bool {
    event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok()).is_some_and(
        |target| target.matches("input:not([type=checkbox]), textarea").unwrap_or(false),
    )
}

fn listen_to_keys() {
    let work: &Work = use_store();
    let view: &View = use_store();
    let history: &History = use_store();
    let editor: &Editor = use_store();
    let stepping: &Stepping = use_store();
    let is_presenting = use_store::<Look>().is_presenting;
    let escape = move || {
        if is_presenting.get_untracked() {
            return is_presenting.set(false);
        }
        view.tool.set(Tool::Select);
        if view.selection.get_untracked().is_some() {
            view.select(None);
            focus::back();
        }
    };
    on("keydown", move |event| {
        let event: &KeyboardEvent = event.unchecked_ref();
        // Autofill sends this event without a key.
        let key = js_sys::Reflect::get(event, &"key".into()).ok().and_then(|key| key.as_string());
        // A box keeps its keys unless it has declined one. A map or a matrix keeps only those that it used.
        let is_free = is_typing(event) == event.default_prevented();
        let is_stepping = view.step.get_untracked().is_some();
        let step = |steps: isize| {
            event.prevent_default();
            stepping.step_by(steps);
        };
        match (
            key.unwrap_or_default().to_lowercase().as_str(),
            event.ctrl_key() || event.meta_key(),
            event.shift_key(),
        ) {
            _ if document().query_selector("dialog[open]").is_ok_and(|open| open.is_some()) => {}
            ("escape", ..) => escape(),
            _ if !is_free => {}
            ("z", true, false) => history.undo(),
            ("z", true, true) | ("y", true, _) => history.redo(),
            ("delete", ..) if !is_stepping => {
                _ = untrack(|| work.selected()).inspect(|&selection| editor.delete(selection))
            }
            ("pagedown" | "arrowright", false, _) if is_stepping && !event.alt_key() => step(1),
            ("pageup" | "arrowleft", false, _) if is_stepping && !event.alt_key() => step(-1),
            _ => {}
        }
    });
    on("fullscreenchange", move |_| {
        is_presenting.update(|is_on| *is_on &= document().fullscreen_element().is_some())
    });
}

fn listen_to_files() {
    let importer: &Importer = use_store();
    on("dragover", Event::prevent_default);
    on("drop", move |event| {
        event.prevent_default();
        importer.open_files(files::listed(
            event.unchecked_ref::<DragEvent>().data_transfer().and_then(|data| data.files()),
        ));
    });
    on("paste", move |event| {
        let text = event
            .unchecked_ref::<ClipboardEvent>()
            .clipboard_data()
            .and_then(|data| data.get_data("text/plain").ok());
        text.filter(|text| !is_typing(event) && text.trim().contains(['\n', '\r']))
            .inspect(|text| importer.open_pasted(text));
    });
}

pub fn listen() {
    let opener: &Opener = use_store();
    let keeper: &Keeper = use_store();
    let messages: &Messages = use_store();
    listen_to_keys();
    listen_to_files();
    on("hashchange", move |_| {
        if opener.open_fragment() {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    });
    on("skyhop-updated", move |_| {
        messages.note(
            "A new version of Skyhop is ready",
            "Your work is saved, and will be there after a reload.",
            Some(Offer::Reload),
        )
    });
    on("beforeunload", move |event| {
        if keeper.has_unsaved_work() {
            event.prevent_default();
        }
    });
    on("pagehide", move |_| keeper.note_place());
}

//! Moving the keyboard's focus, once the page has been drawn.

use gloo::utils::document;
use leptos::prelude::request_animation_frame;
use std::cell::RefCell;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

thread_local! {
    /// The control that opened the inspector.
    static OPENER: RefCell<Option<Element>> = const { RefCell::new(None) };
}

/// On a busy machine the next frame comes late. A user who has moved on by then keeps their place.
fn give(find: impl FnOnce() -> Option<Element> + 'static) {
    let before = document().active_element();
    request_animation_frame(move || {
        let now = document().active_element();
        let is_lost = now == document().body().map(Element::from);
        if now == before || is_lost {
            _ = find().map(|found| found.unchecked_into::<HtmlElement>().focus());
        }
    });
}

pub fn to(id: &'static str) {
    give(move || document().get_element_by_id(id));
}

/// Like [`to`], and [`back`] then returns to where the focus is now.
pub fn visit(id: &'static str) {
    OPENER.set(document().active_element());
    to(id);
}

/// To the control that [`visit`] left, or else to the map.
pub fn back() {
    give(|| {
        OPENER
            .take()
            .filter(|opener| opener.is_connected())
            .or_else(|| document().query_selector("canvas.map").ok()?)
    });
}

/// Scrolls no further than it takes to show the element.
pub fn reveal(id: &'static str) {
    request_animation_frame(move || {
        let options = web_sys::ScrollIntoViewOptions::new();
        options.set_block(web_sys::ScrollLogicalPosition::Nearest);
        _ = document()
            .get_element_by_id(id)
            .map(|element| element.scroll_into_view_with_scroll_into_view_options(&options));
    });
}

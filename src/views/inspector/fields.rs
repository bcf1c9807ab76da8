//! The boxes that the editors of a hop and of a station are made of.

use crate::state::{Editor, Messages, use_store};
use crate::widgets::{field, switch};
use leptos::prelude::*;
use skyhop_formats::import::Typed;
use skyhop_planner::edit::{Edit, Intent};

/// A box's label, and what it takes.
pub(super) type About = (&'static str, Typed);
pub(super) type Reader = Box<dyn Fn() -> Option<f64> + Send + Sync>;

/// A box for a number that may be left empty.
pub(super) fn optional(
    (label, kind): About,
    read: Reader,
    write: Box<dyn Fn(Option<f64>) -> bool>,
) -> AnyView {
    let messages: &Messages = use_store();
    let value = Signal::derive(move || read().map_or_else(String::new, |value| value.to_string()));
    field(label, value, move |text| match text.trim() {
        "" => write(None),
        _ => messages
            .or_refuse(label, text, kind.parse(text))
            .is_some_and(|value| write(Some(value))),
    })
}

pub(super) fn required(
    about @ (label, _): About,
    read: Reader,
    write: Box<dyn Fn(f64) -> bool>,
) -> AnyView {
    let messages: &Messages = use_store();
    optional(
        about,
        read,
        Box::new(move |value| {
            messages.or_refuse(label, "", value.ok_or("a number".into())).is_some_and(&write)
        }),
    )
}

/// A box with a word in its corner, such as "assumed".
pub(super) fn marked(field: AnyView, mark: Signal<Option<&'static str>>) -> AnyView {
    view! {
        <div class="marked">
            {field} {move || mark.get().map(|word| view! { <small>{word}</small> })}
        </div>
    }
    .into_any()
}

/// Makes an editor's edits, as corrections of the record while its switch says so.
#[derive(Clone, Copy)]
pub(super) struct Scribe {
    editor: &'static Editor,
    is_correcting: RwSignal<bool>,
}

impl Scribe {
    pub fn new() -> Self {
        Self { editor: use_store(), is_correcting: RwSignal::new(false) }
    }

    pub fn apply(self, edit: Edit) -> bool {
        let is_correcting = self.is_correcting.get_untracked();
        self.editor.apply(if is_correcting { edit.meant_as(Intent::Correction) } else { edit })
    }

    /// Only what is on air has a record to correct.
    pub fn switch(self, is_on_air: Memo<bool>) -> AnyView {
        let Self { is_correcting, .. } = self;
        let shown = move || {
            let turn = move |is_on| {
                is_correcting.set(is_on);
                true
            };
            view! {
                {switch("Correct the record: it is so today", is_correcting.into(), turn)}
                <small class="caption">
                    "Otherwise a new figure is work for a crew, unless it replaces an assumed one."
                </small>
            }
        };
        (move || is_on_air.get().then(shown)).into_any()
    }
}

//! What the page has to tell the user.

use super::context::provide;
use leptos::prelude::*;
use skyhop_formats::project::Project;
use skyhop_planner::settings::{Spec, with_labels};
use skyhop_planner::{Fault, Faults};
use std::sync::Arc;

#[derive(Clone, PartialEq)]
pub struct Message {
    pub title: String,
    pub lines: Vec<String>,
    pub is_error: bool,
    pub offer: Option<Offer>,
}

/// The button on a message.
#[derive(Clone, PartialEq)]
pub enum Offer {
    /// Work that the store would not take. Another project may be open by now.
    ProjectFile(Arc<Project>),
    SavedData(String),
    Reload,
}

#[derive(Default)]
pub struct Messages {
    pub list: RwSignal<Vec<Message>>,
    /// What the files worker is at.
    pub activity: RwSignal<Option<String>>,
}

/// The fault, and where to find the setting that could mend it.
fn with_remedy(fault: Fault) -> String {
    let message = with_labels(&fault.message);
    match fault.setting.as_deref().and_then(Spec::find) {
        Some(spec) => format!("{message}. See Settings, {}: {}.", spec.group, spec.label),
        None => message,
    }
}

impl Messages {
    pub(super) fn provide() {
        provide(Self::default());
    }

    pub(super) fn tell(&self, message: Message) {
        self.dismiss(&message.title);
        self.list.write().push(message);
    }

    pub fn dismiss(&self, title: &str) {
        self.list.write().retain(|message| message.title != title);
    }

    pub fn note(&self, title: &str, line: impl AsRef<str>, offer: Option<Offer>) {
        self.tell(Message {
            title: title.into(),
            lines: vec![with_labels(line.as_ref())],
            is_error: false,
            offer,
        });
    }

    pub fn refuse(&self, title: &str, faults: impl Into<Faults>, offer: Option<Offer>) {
        let lines = faults.into().0.into_iter().map(with_remedy).collect();
        self.tell(Message { title: title.into(), lines, is_error: true, offer });
    }

    pub fn refuse_change(&self, faults: impl Into<Faults>) {
        self.refuse("That change was not made", faults, None);
    }

    /// What was read from a box, or `None` once the user has been told what was expected.
    pub fn or_refuse<T>(&self, label: &str, text: &str, read: Result<T, String>) -> Option<T> {
        read.map_err(|expected| {
            self.refuse_change(format!("{label}: found \"{text}\"; expected {expected}"))
        })
        .ok()
    }

    /// Errors with nothing to offer are about the last action, and go when the next succeeds.
    pub(super) fn clear_errors(&self) {
        self.list.write().retain(|message| !message.is_error || message.offer.is_some());
    }

    /// Notes with nothing to offer are about the network as it was.
    pub(super) fn clear_notes(&self) {
        self.list.write().retain(|message| message.is_error || message.offer.is_some());
    }
}

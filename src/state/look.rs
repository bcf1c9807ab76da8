//! Light or dark, and whether the page is on a projector.

use super::context::provide;
use crate::platform::{preferences, screen};
use gloo::events::EventListener;
use leptos::prelude::*;
use skyhop_charts::Theme;

#[derive(Default)]
pub struct Look {
    /// The system's choice, unless the user has made another.
    pub is_dark: RwSignal<bool>,
    pub is_presenting: RwSignal<bool>,
}

fn is_system_dark() -> bool {
    screen::darkness().is_some_and(|query| query.matches())
}

impl Look {
    pub(super) fn provide() {
        let look = provide(Self::default());
        let update =
            move || look.is_dark.set(preferences::is_dark().unwrap_or_else(is_system_dark));
        update();
        if let Some(query) = screen::darkness() {
            EventListener::new(&query, "change", move |_| update()).forget();
        }
        Effect::new(move || {
            let name = if look.is_dark.get() { "dark" } else { "light" };
            _ = document().document_element().map(|root| root.set_attribute("data-theme", name));
        });
    }

    pub fn theme(&self) -> Theme {
        if self.is_dark.get() { Theme::DARK } else { Theme::LIGHT }
    }

    pub fn switch_theme(&self) {
        let is_dark = !self.is_dark.get_untracked();
        self.is_dark.set(is_dark);
        preferences::set_dark(Some(is_dark).filter(|&is_dark| is_dark != is_system_dark()));
    }

    pub fn switch_presenting(&self) {
        self.is_presenting.update(|is_on| *is_on ^= true);
        if self.is_presenting.get_untracked() {
            document().document_element().map(|root| root.request_fullscreen());
        } else if document().fullscreen_element().is_some() {
            document().exit_fullscreen();
        }
    }
}

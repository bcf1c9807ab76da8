//! How a store reaches those who use it. Each lives as long as the page, so a plain reference will do.

use leptos::prelude::{expect_context, provide_context};

pub(super) fn provide<T: Sync + 'static>(store: T) -> &'static T {
    let store: &'static T = Box::leak(Box::new(store));
    provide_context(store);
    store
}

/// For the body of a component, and not for an event's handler.
pub fn use_store<T: Sync + 'static>() -> &'static T {
    expect_context()
}

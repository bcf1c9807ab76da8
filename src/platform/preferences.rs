//! Small things that the browser remembers. No work is lost if it refuses.

use gloo::utils::window;
use skyhop_formats::import::Mapping;
use std::collections::BTreeMap;

const THEME: &str = "skyhop.theme";
const OPEN: &str = "skyhop.open";
const MAPPINGS: &str = "skyhop.mappings";
const VIEW: &str = "skyhop.view";

/// The user's own choice, if it differs from the system's.
pub fn is_dark() -> Option<bool> {
    Some(window().local_storage().ok()??.get_item(THEME).ok()?? == "dark")
}

pub fn set_dark(is_dark: Option<bool>) {
    if let Ok(Some(storage)) = window().local_storage() {
        _ = match is_dark {
            Some(is_dark) => storage.set_item(THEME, if is_dark { "dark" } else { "light" }),
            None => storage.remove_item(THEME),
        };
    }
}

/// What the user has said that the columns of earlier files hold.
pub fn mappings() -> Vec<Mapping> {
    let stored = window()
        .local_storage()
        .ok()
        .flatten()
        .and_then(|storage| storage.get_item(MAPPINGS).ok()?);
    stored.and_then(|text| Mapping::from_text(&text).ok()).unwrap_or_default()
}

/// Says whether the browser took them.
pub fn set_mappings(mappings: &[Mapping]) -> bool {
    let storage = window().local_storage().ok().flatten();
    storage.is_some_and(|storage| storage.set_item(MAPPINGS, &Mapping::to_text(mappings)).is_ok())
}

/// The saved project that this tab had open, and its view.
pub fn place() -> Option<(String, BTreeMap<String, String>)> {
    let storage = window().session_storage().ok()??;
    let (id, view) = (storage.get_item(OPEN).ok()??, storage.get_item(VIEW).ok()?);
    let entries = view.iter().flat_map(|view| view.lines()).filter_map(|line| line.split_once('='));
    Some((id, entries.map(|(key, value)| (key.into(), value.into())).collect()))
}

pub fn set_place(id: &str, view: &BTreeMap<String, String>) {
    if let Ok(Some(storage)) = window().session_storage() {
        let lines: Vec<_> = view.iter().map(|(key, value)| format!("{key}={value}")).collect();
        _ = storage.set_item(OPEN, id).and_then(|()| storage.set_item(VIEW, &lines.join("\n")));
    }
}

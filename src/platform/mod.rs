//! The browser's services: workers, the store, downloads.

pub mod address;
pub mod focus;
pub mod preferences;
pub mod store;
pub mod workers;

use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{Blob, HtmlAnchorElement, Url};

pub fn blob_of(bytes: &[u8]) -> Option<Blob> {
    Blob::new_with_u8_array_sequence(&js_sys::Array::of1(&js_sys::Uint8Array::from(bytes))).ok()
}

pub fn download(name: &str, bytes: &[u8]) {
    blob_of(bytes).inspect(|blob| download_blob(name, blob));
}

pub fn download_blob(name: &str, blob: &Blob) {
    const KEPT_MS: u32 = 60_000;
    if let (Ok(url), Ok(anchor)) =
        (Url::create_object_url_with_blob(blob), document().create_element("a"))
    {
        let anchor: HtmlAnchorElement = anchor.unchecked_into();
        anchor.set_href(&url);
        anchor.set_download(name);
        anchor.click();
        gloo::timers::callback::Timeout::new(KEPT_MS, move || _ = Url::revoke_object_url(&url))
            .forget();
    }
}

/// A project's name as the start of a file's.
pub fn file_stem(name: &str) -> String {
    let words: Vec<&str> = name
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(6)
        .collect();
    if words.is_empty() { "skyhop".into() } else { words.join("-").to_lowercase() }
}

/// Whether `style/narrow.css` is in force.
pub fn is_narrow() -> bool {
    gloo::utils::window()
        .match_media("(max-width: 900px)")
        .ok()
        .flatten()
        .is_some_and(|query| query.matches())
}

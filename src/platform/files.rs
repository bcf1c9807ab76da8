//! Files on their way in and out.

use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{Blob, FileList, HtmlAnchorElement, Url};

/// Names and contents.
pub type Files = Vec<(String, Blob)>;

pub fn listed(files: Option<FileList>) -> Files {
    let files = files
        .into_iter()
        .flat_map(|files| (0..files.length()).filter_map(move |index| files.get(index)));
    files.map(|file| (file.name(), file.into())).collect()
}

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

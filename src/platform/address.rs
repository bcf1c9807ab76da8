//! The page's address.

use gloo::utils::window;
use wasm_bindgen::JsValue;

/// Everything before the `#`.
pub fn base() -> String {
    let href = window().location().href().unwrap_or_default();
    href.split('#').next().unwrap_or_default().into()
}

/// Everything after the `#`.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default().trim_start_matches('#').into()
}

/// It adds no step to the browser's history, and opens nothing.
pub fn set_fragment(wanted: &str) {
    if let (Ok(history), true) = (window().history(), fragment() != wanted) {
        let url = if wanted.is_empty() { base() } else { format!("{}#{wanted}", base()) };
        _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&url));
    }
}

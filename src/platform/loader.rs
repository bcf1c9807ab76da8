//! What `web/boot.js` does for the page. It knows where this build keeps its files.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = skyhop, js_name = startWorker)]
    pub fn start_worker(name: &str) -> web_sys::Worker;

    /// Opens the browser's print dialog on an HTML document.
    #[wasm_bindgen(js_namespace = skyhop)]
    pub fn print(html: &str);

    #[wasm_bindgen(js_namespace = skyhop, js_name = readBytes, catch)]
    async fn read_bytes(name: &str) -> Result<JsValue, JsValue>;
}

/// One of the build's own files. `None` if it cannot be had just now.
pub async fn read(name: &str) -> Option<Vec<u8>> {
    Some(js_sys::Uint8Array::new(&read_bytes(name).await.ok()?).to_vec())
}

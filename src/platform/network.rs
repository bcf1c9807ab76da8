//! Requests to other hosts. None is made but at the user's word.

use futures::future::{Either, select};
use gloo::timers::future::TimeoutFuture;
use gloo::utils::window;
use std::pin::pin;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortController, RequestCredentials, RequestInit, Response};

const PATIENCE_MS: u32 = 30_000;

pub enum Miss {
    /// The host answered that it has no such file.
    Absent,
    /// It is out of reach, too slow or at fault. Another try may do.
    Failed,
}

/// Breaks its request off when it is dropped.
struct Request(AbortController);

impl Drop for Request {
    fn drop(&mut self) {
        self.0.abort();
    }
}

async fn body(url: &str, request: &Request) -> Option<Result<Vec<u8>, Miss>> {
    let options = RequestInit::new();
    options.set_signal(Some(&request.0.signal()));
    options.set_credentials(RequestCredentials::Omit);
    let response: Response = JsFuture::from(window().fetch_with_str_and_init(url, &options))
        .await
        .ok()?
        .unchecked_into();
    match response.status() {
        200 => Some(Ok(js_sys::Uint8Array::new(
            &JsFuture::from(response.array_buffer().ok()?).await.ok()?,
        )
        .to_vec())),
        // A bucket that may not be listed answers 403 for a file that it lacks.
        204 | 403 | 404 | 410 => Some(Err(Miss::Absent)),
        _ => None,
    }
}

/// Dropping the future stops the request.
pub async fn fetch(url: &str) -> Result<Vec<u8>, Miss> {
    let request = Request(AbortController::new().map_err(|_| Miss::Failed)?);
    match select(pin!(body(url, &request)), TimeoutFuture::new(PATIENCE_MS)).await {
        Either::Left((Some(outcome), _)) => outcome,
        _ => Err(Miss::Failed),
    }
}

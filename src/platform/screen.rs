//! What the user's screen is like.

use web_sys::MediaQueryList;

fn query(text: &str) -> Option<MediaQueryList> {
    gloo::utils::window().match_media(text).ok().flatten()
}

/// Whether `style/narrow.css` is in force.
pub fn is_narrow() -> bool {
    query("(max-width: 900px)").is_some_and(|query| query.matches())
}

/// It matches while the system is set to dark.
pub fn darkness() -> Option<MediaQueryList> {
    query("(prefers-color-scheme: dark)")
}

//! The Skyhop page. It holds state and draws; the radio arithmetic happens in its workers.
//!
//! Each folder uses only those before it: `platform`, `state`, `widgets`, `maps`, `views`.

mod maps;
mod platform;
mod state;
mod views;
mod widgets;

fn main() {
    console_error_panic_hook::set_once();
    leptos::mount::mount_to_body(|| {
        state::start();
        views::Page()
    });
}

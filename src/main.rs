//! The Skyhop page. It holds state and draws; all radio arithmetic happens in its workers.

mod charts;
mod platform;
mod state;
mod views;

fn main() {
    console_error_panic_hook::set_once();
    leptos::mount::mount_to_body(|| views::page(state::App::start()));
}

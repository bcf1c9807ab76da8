//! One of the headline's figures.

use leptos::prelude::*;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Tile {
    pub label: &'static str,
    /// Beside the label, in red.
    pub warning: Option<String>,
    pub figure: String,
    pub unit: String,
    /// The line under the figure.
    pub detail: String,
}

#[component]
pub(super) fn TileButton(tile: Memo<Tile>, press: Callback<()>) -> impl IntoView {
    view! {
        <button class="card tile" on:click=move |_| press.run(())>
            <span class="label">
                {move || tile.read().label}
                {move || {
                    tile.get().warning.map(|words| view! { <span class="warning">{words}</span> })
                }}
            </span>
            <strong>{move || tile.get().figure}<small>{move || tile.get().unit}</small></strong>
            <span>{move || tile.get().detail}</span>
        </button>
    }
}

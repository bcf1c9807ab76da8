//! What the maps on the page share.

use super::gestures::{Gestures, ZOOM_STEP};
use super::paint::paint;
use super::{Surface, theme};
use crate::state::App;
use leptos::prelude::*;
use skyhop_charts::Size;
use skyhop_charts::map::{Camera, Emphasis, Lens, Mark, Style, Topology, whole_network};
use skyhop_planner::{Plan, Scenario};
use skyhop_propagation::terrain::Terrain;

/// A presentation's type grows with the map.
pub(super) fn style(app: App, lens: &Lens) -> Style {
    let grown = (lens.size[0].min(lens.size[1]) / 460.0).clamp(1.0, 1.7);
    Style {
        theme: theme(app),
        by_sinr: app.view.by_sinr.get(),
        magnify: if app.view.is_presenting.get() { grown } else { 1.0 },
    }
}

/// A surface with its lens, which follows `camera` or else `fit`.
pub(super) fn map_surface(
    camera: RwSignal<Option<Camera>>,
    fit: impl Fn(Size) -> Camera + Copy + Send + Sync + 'static,
    marks: impl Fn(&Lens) -> Vec<Mark> + 'static,
) -> (Surface, Signal<Lens>) {
    let lens = move |size: Size| camera.get().unwrap_or_else(|| fit(size)).lens(size);
    let surface = Surface::new(move |canvas, size, ratio| {
        _ = paint(canvas, &marks(&lens(size)), size, ratio)
    });
    (surface, Signal::derive(move || lens(surface.size.get())))
}

pub(super) fn zoom_buttons(
    gestures: Gestures,
    what: &'static str,
    whole: &'static str,
) -> impl IntoView {
    view! {
        <button aria-label=format!("Zoom in on the {what}") on:click=move |_| gestures.zoom(ZOOM_STEP, None)>"+"</button>
        <button aria-label=format!("Zoom out of the {what}") on:click=move |_| gestures.zoom(1.0 / ZOOM_STEP, None)>"−"</button>
        <button on:click=move |_| gestures.camera.set(None)>{whole}</button>
    }
}

/// A small map of a network that is being imported.
pub fn thumbnail(app: App, scenario: Scenario) -> impl IntoView {
    let drawn = Topology::new(&scenario, &Plan::in_use(&scenario).links, None);
    let surface = Surface::new(move |canvas, size, ratio| {
        let (lens, style) = (
            whole_network(&drawn.scenario.network, size).lens(size),
            Style { theme: theme(app), by_sinr: false, magnify: 0.8 },
        );
        _ = paint(
            canvas,
            &drawn.draw(&lens, &Terrain::default(), &Emphasis::default(), &style),
            size,
            ratio,
        );
    });
    view! { <div class="surface"><canvas node_ref=surface.node role="img" aria-label="Map of the imported stations" /></div> }
}

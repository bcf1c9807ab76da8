//! A small map of a network that is being imported.

use crate::state::{Basemap, Look, use_store};
use crate::widgets::{Surface, paint};
use leptos::prelude::*;
use skyhop_charts::map::{Emphasis, Style, Topology, whole_network};
use skyhop_planner::{Plan, Scenario};
use skyhop_propagation::terrain::Terrain;

#[component]
pub fn Thumbnail(scenario: Scenario) -> impl IntoView {
    let look: &Look = use_store();
    let basemap: &Basemap = use_store();
    let drawn = Topology::new(&scenario, &Plan::in_use(&scenario).links, None);
    let surface = Surface::new();
    surface.keep_drawn(Box::new(move |canvas, size, ratio| {
        let lens = whole_network(&scenario.network, size).lens(size);
        let style = Style { theme: look.theme(), by_sinr: false, magnify: 0.8 };
        let marks = drawn.clone().with_atlas(basemap.atlas.get()).draw(
            &lens,
            &Terrain::default(),
            &Emphasis::default(),
            &style,
        );
        paint(canvas, &marks, size, ratio);
    }));
    view! {
        <div class="surface">
            <canvas node_ref=surface.node role="img" aria-label="Map of the imported stations" />
        </div>
    }
}

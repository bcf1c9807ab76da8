//! The beam footprint on the page.

use super::figure;
use super::gestures::Gestures;
use super::maps::{map_surface, style, zoom_buttons};
use crate::state::App;
use leptos::prelude::*;
use skyhop_charts::map::{Footprint, Lens, Point, Topology, to_svg, whole_network};
use skyhop_formats::export::tables;

pub fn footprint(app: App, drawn: Memo<Topology>) -> impl IntoView {
    let marks = move |lens: &Lens| Footprint::new(&drawn.read()).draw(lens, &style(app, lens));
    let fit = move |size| {
        Footprint::new(&drawn.read())
            .camera(size)
            .unwrap_or_else(|| whole_network(&app.scenario.read().network, size))
    };
    let (surface, lens) = map_surface(app.view.beam_camera, fit, marks);
    let is_on_centre = move |at: Point| {
        let centre = Footprint::new(&drawn.read_untracked())
            .centre()
            .map(|centre| lens.get_untracked().point(centre.at_altitude(0.0)));
        centre.filter(|centre| (centre[0] - at[0]).hypot(centre[1] - at[1]) < 12.0).map(|_| 0)
    };
    let gestures = Gestures {
        camera: app.view.beam_camera,
        lens,
        grab: Callback::new(is_on_centre),
        drag: Callback::new(move |(_, centre)| app.drag_beam(centre)),
        release: Callback::new(move |()| app.end_drag()),
        click: Callback::new(|_| {}),
    };
    let label = move || {
        format!(
            "Beam footprint of the satellite at {}° east, with its neighbours and the stations",
            app.scenario.read().settings.satellite_lon_deg
        )
    };
    let to_network = move |_| {
        app.view.beam_camera.set(Some(whole_network(
            &app.scenario.read_untracked().network,
            surface.size.get_untracked(),
        )))
    };
    let body = view! {
        <div class="surface">
            {gestures.canvas(surface, label)}
            <span class="zoom upright">{zoom_buttons(gestures, "footprint", "Beam")}<button on:click=to_network>"Network"</button></span>
        </div>
        <p class="legend">"Blue: this beam. Orange: its neighbours at −3 dB. Drag + to aim."</p>
    };
    let downloads = surface
        .downloads("Beam footprint", move |size| untrack(|| to_svg(&marks(&lens.get()), size)));
    figure("Beam footprint", downloads.into_any(), body.into_any(), move || {
        app.shown.with(|shown| tables::dishes(&shown.scenario, &shown.solution.score))
    })
}

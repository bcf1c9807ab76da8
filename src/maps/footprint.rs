//! The beam footprint on the page.

use super::canvas::MapCanvas;
use crate::state::{Dragger, Figures, View, Work, use_store};
use crate::widgets::{Gestures, figure};
use leptos::prelude::*;
use skyhop_charts::map::{Footprint, Point, Topology, whole_network};
use skyhop_formats::export::tables;
use std::rc::Rc;

const GRIP_PX: f64 = 12.0;

#[component]
pub fn FootprintMap(drawn: Memo<Topology>) -> impl IntoView {
    let work: &Work = use_store();
    let figures: &Figures = use_store();
    let dragger: &Dragger = use_store();
    let camera = use_store::<View>().beam_camera;
    let network = move |size| whole_network(&work.scenario.read().network, size);
    let map = MapCanvas::new(
        camera,
        Callback::new(move |size| {
            Footprint::new(&drawn.read()).camera(size).unwrap_or_else(|| network(size))
        }),
    );
    let print =
        map.draw(Rc::new(move |lens, style, _| Footprint::new(&drawn.read()).draw(lens, style)));
    let MapCanvas { surface, lens, .. } = map;
    let grab = move |at: Point| {
        let centre = lens
            .get_untracked()
            .point(Footprint::new(&drawn.read_untracked()).centre()?.at_altitude(0.0));
        ((centre[0] - at[0]).hypot(centre[1] - at[1]) < GRIP_PX).then_some(0)
    };
    let gestures = Gestures {
        grab: Callback::new(grab),
        drag: Callback::new(move |(_, centre)| dragger.drag_beam(centre)),
        release: Callback::new(move |()| dragger.release()),
        ..Gestures::panning(camera, lens)
    };
    let label = Signal::derive(move || {
        let lon_deg = work.scenario.read().settings.satellite_lon_deg;
        format!(
            "Beam footprint of the satellite at {lon_deg}° east, with its neighbours and the stations"
        )
    });
    let to_network = move |_| camera.set(Some(untrack(|| network(surface.size.get()))));
    let body = view! {
        <div class="surface">
            {gestures.canvas(surface, label)}
            <span class="zoom upright">
                {gestures.zoom_buttons("footprint", "Beam")}
                <button on:click=to_network>"Network"</button>
            </span>
        </div>
        <p class="legend">"Blue: this beam. Orange: others, −3 dB. Drag + to aim."</p>
    };
    let table =
        move || figures.shown.with(|shown| tables::dishes(&shown.scenario, &shown.solution.score));
    figure("Beam footprint", ().into_any(), body.into_any(), print, Box::new(table))
}

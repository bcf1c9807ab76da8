//! Two plans side by side, under one camera and on one scale of SINR.

use super::canvas::MapCanvas;
use super::legend::sinr_scale;
use crate::state::{Basemap, Figures, Look, Shown, Work, use_store};
use crate::widgets::{Gestures, figure};
use leptos::prelude::*;
use skyhop_charts::map::{Emphasis, Style, Topology, whole_network};
use skyhop_formats::export::tables;
use std::rc::Rc;
use std::sync::Arc;

#[component]
pub fn ComparedMaps(pinned: Signal<Arc<Shown>>) -> impl IntoView {
    let work: &Work = use_store();
    let look: &Look = use_store();
    let basemap: &Basemap = use_store();
    let both = [pinned, use_store::<Figures>().shown.into()];
    let drawn = Memo::new(move |_| {
        let [mut first, mut second] = both.map(|shown| {
            let Shown { scenario, solution } = &*shown.get();
            Topology::new(scenario, &solution.score.plan().links, Some(&solution.score))
                .of_band(work.band())
                .with_atlas(basemap.atlas.get())
        });
        first.share_scale(&mut second);
        [first, second]
    });
    let camera = RwSignal::new(None);
    let fit = Callback::new(move |size| {
        let mut network = drawn.read()[0].scenario.network.clone();
        network.stations.extend(drawn.read()[1].scenario.network.stations.iter().cloned());
        whole_network(&network, size)
    });
    let side = move |side: usize, title: &'static str| {
        let map = MapCanvas::new(camera, fit);
        let print = map.draw(Rc::new(move |lens, style, _| {
            drawn.read()[side].draw(
                lens,
                &work.terrain.read(),
                &Emphasis::default(),
                &Style { by_sinr: true, ..*style },
            )
        }));
        let gestures = Gestures::panning(camera, map.lens);
        let body = view! {
            <div class="surface">
                {gestures.canvas(map.surface, Signal::stored(title.to_owned()))}
                <span class="group zoom">
                    {gestures.zoom_buttons(&title.to_lowercase(), "Whole")}
                </span>
            </div>
            <div class="legend">{move || sinr_scale(&drawn.read()[side], &look.theme())}</div>
        };
        let table =
            move || both[side].with(|shown| tables::links(&shown.scenario, &shown.solution.score));
        figure(title, ().into_any(), body.into_any(), print, Box::new(table))
    };
    view! {
        <div class="columns compared">
            {side(0, "Pinned plan, by SINR")}{side(1, "This plan, by SINR")}
        </div>
    }
}

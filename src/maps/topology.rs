//! The network on the page.

use super::canvas::{MapCanvas, Medium};
use super::legend::Legend;
use super::places::PlaceSearch;
use super::streets::Streets;
use super::tools::{Hands, Hint, IncidentButtons, ToolButtons};
use crate::state::{
    Aid, Basemap, Colouring, Dialog, Figures, Incidents, Inspecting, Selection, Stepping, View,
    Work, use_store,
};
use crate::widgets::{figure, toggle};
use leptos::prelude::*;
use skyhop_charts::map::{Emphasis, Lens, Mark, Topology, TrafficLayer, whole_network};
use skyhop_formats::export::tables;
use skyhop_planner::wording::counted;
use std::rc::Rc;

const RAYS: usize = 3;

/// The network under its plan or, in the step-through, under what is placed so far.
pub fn planned_topology() -> Memo<Topology> {
    let work: &Work = use_store();
    let figures: &Figures = use_store();
    let stepping: &Stepping = use_store();
    let basemap: &Basemap = use_store();
    Memo::new(move |_| {
        let scenario = work.scenario.get();
        let shown = figures.shown.get();
        let score = Some(&shown.solution.score)
            .filter(|score| score.links.len() == scenario.network.links.len());
        let plan = work
            .project
            .read()
            .plan
            .clone()
            .or(score.map(|score| score.plan()))
            .unwrap_or_default();
        let whole = match stepping.step() {
            Some(step) => Topology::new(&scenario, &step.plan().links, None),
            None => Topology::new(&scenario, &plan.links, score),
        };
        whole.of_band(work.band()).with_atlas(basemap.atlas.get())
    })
}

/// With the traffic, where the view calls for it.
fn with_traffic(planned: Memo<Topology>) -> Memo<Topology> {
    let view: &View = use_store();
    let figures: &Figures = use_store();
    let incidents: &Incidents = use_store();
    let layer = move || {
        let is_on = incidents.is_on.get();
        (view.step.get().is_none() && (is_on || view.colouring.get() == Colouring::Load))
            .then_some(())?;
        let layer = TrafficLayer::new(&figures.shown.read().solution.traffic.as_ref()?.flow);
        Some(match incidents.aftermath.get().filter(|_| is_on) {
            // The storm keeps up with the pointer, and its figures follow.
            Some(aftermath) => layer.during(&aftermath).under(view.incident.read().storm),
            None => layer,
        })
    };
    Memo::new(move |_| planned.get().with_traffic(layer()))
}

fn emphasis() -> Memo<Emphasis> {
    let work: &Work = use_store();
    let view: &View = use_store();
    let stepping: &Stepping = use_store();
    let inspection = use_store::<Inspecting>().inspection;
    Memo::new(move |_| {
        if let Some(step) = stepping.step() {
            return Emphasis { links: step.placed(), ..Emphasis::default() };
        }
        let mut emphasis = view.emphasis.get();
        let network = &work.scenario.get().network;
        let victim = work.selected().map(|selection| match selection {
            Selection::Link(link) => {
                emphasis.links.push(link);
                network.links[link].rx.station
            }
            Selection::Station(station) => {
                emphasis.stations.push(station);
                station
            }
        });
        if let Some((victim, inspection)) = victim.zip(inspection.get()) {
            emphasis.rays = inspection
                .interferers
                .iter()
                .take(RAYS)
                .map(|source| (source.link, victim, source.i_over_n_db))
                .collect();
        }
        if view.current_lesson().is_some_and(|(_, lesson)| lesson.aid == Aid::DishAim) {
            emphasis.stations = network.dish_stations();
        }
        emphasis
    })
}

/// Moves the map to a link or a station that is selected out of its view.
fn reveal_the_selection(lens: Signal<Lens>) {
    let work: &Work = use_store();
    let view: &View = use_store();
    // The inspector takes some of the map's width when it opens.
    let size = Memo::new(move |_| lens.read().size);
    let selection = Memo::new(move |_| work.selected());
    Effect::new(move || {
        let network = &work.scenario.read_untracked().network;
        let stations = match selection.get().filter(|_| size.get()[0] > 0.0) {
            Some(Selection::Link(link)) => {
                vec![network.links[link].tx.station, network.links[link].rx.station]
            }
            Some(Selection::Station(station)) => vec![station],
            None => return,
        };
        let places =
            Vec::from_iter(stations.into_iter().map(|station| network.stations[station].place()));
        lens.get_untracked().revealing(&places).inspect(|&camera| view.camera.set(Some(camera)));
    });
}

/// `more_buttons` go in its caption.
#[component]
pub fn TopologyMap(planned: Memo<Topology>, more_buttons: AnyView) -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let figures: &Figures = use_store();
    let streets = use_store::<Basemap>().streets;
    let drawn = with_traffic(planned);
    let emphasis = emphasis();
    let map = MapCanvas::new(
        view.camera,
        Callback::new(move |size| whole_network(&work.scenario.read().network, size)),
    );
    let lens = map.lens;
    reveal_the_selection(lens);
    let hands = Hands::new(drawn, lens);
    let is_over_streets = RwSignal::new(false);
    let on_screen =
        Memo::new(move |_| is_over_streets.get().then(|| drawn.get().over_streets(true)));
    let print = map.draw(Rc::new(move |lens, style, medium| {
        let draw = |topology: &Topology| {
            topology.draw(lens, &work.terrain.read(), &emphasis.read(), style)
        };
        let mut marks = on_screen
            .read()
            .as_ref()
            .filter(|_| medium == Medium::Screen)
            .map_or_else(|| draw(&drawn.read()), draw);
        marks.extend(hands.stretched.get().and_then(|(from, to)| {
            let from = work.scenario.read().network.stations.get(from)?.place();
            let segments = vec![[from, to].map(|place| lens.point(place.at_altitude(0.0)))];
            Some(Mark::Segments { segments, colour: style.theme.accent, width: 2.0, dashed: true })
        }));
        marks
    }));
    let label = Signal::derive(move || {
        let network = &work.scenario.read().network;
        let [stations, links] =
            [counted(network.stations.len(), "station"), counted(network.links.len(), "link")];
        format!("Topology: {stations} and {links}. The Links and Stations tables hold the same.")
    });
    let switch_streets = move || {
        if streets.try_update(Option::take).flatten().is_none() {
            view.dialog.set(Some(Dialog::Streets));
        }
    };
    let gestures = hands.gestures();
    let body = view! {
        <div class="surface" id="topology">
            {move || {
                streets
                    .get()
                    .map(|address| view! { <Streets address lens is_showing=is_over_streets /> })
            }}
            {gestures.canvas(map.surface, label)}
            <IncidentButtons />
            <span class="group zoom">
                {gestures.zoom_buttons("topology", "Fit")}
                {toggle("Streets", move || streets.read().is_some(), switch_streets)}
            </span>
            <Hint />
        </div>
        <div class="legend">
            <Legend drawn />
            <PlaceSearch lens />
        </div>
    };
    let table =
        move || figures.shown.with(|shown| tables::links(&shown.scenario, &shown.solution.score));
    figure(
        "Topology",
        view! {
            <ToolButtons />
            {more_buttons}
        }
        .into_any(),
        body.into_any(),
        print,
        Box::new(table),
    )
}

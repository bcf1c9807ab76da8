//! What a click or a drag on the topology does, and the buttons that choose it.

use crate::state::{
    Colouring, Dragger, Editor, Incidents, Selection, Stepping, Tool, View, Work, use_store,
};
use crate::widgets::{Gestures, button, toggle};
use leptos::prelude::*;
use skyhop_charts::map::{Hit, Lens, Point, Topology};
use skyhop_propagation::geometry::LatLon;

/// In a denser network every press lands on a station, so one must be selected before it moves.
const MOST_LOOSE_STATIONS: usize = 300;
/// What is held when it is no station.
const STORM: usize = usize::MAX;
const STORM_GRIP_PX: f64 = 26.0;

#[derive(Clone, Copy)]
pub(super) struct Hands {
    /// A hop that is being dragged out: its first station, and where the pointer is.
    pub stretched: RwSignal<Option<(usize, LatLon)>>,
    drawn: Memo<Topology>,
    lens: Signal<Lens>,
    work: &'static Work,
    view: &'static View,
    editor: &'static Editor,
    dragger: &'static Dragger,
    incidents: &'static Incidents,
}

impl Hands {
    pub fn new(drawn: Memo<Topology>, lens: Signal<Lens>) -> Self {
        Self {
            stretched: RwSignal::default(),
            drawn,
            lens,
            work: use_store(),
            view: use_store(),
            editor: use_store(),
            dragger: use_store(),
            incidents: use_store(),
        }
    }

    pub fn gestures(self) -> Gestures {
        Gestures {
            camera: self.view.camera,
            lens: self.lens,
            grab: Callback::new(move |at| untrack(|| self.grab(at))),
            drag: Callback::new(move |(held, place)| untrack(|| self.drag(held, place))),
            release: Callback::new(move |()| untrack(|| self.release())),
            click: Callback::new(move |at| untrack(|| self.click(at))),
        }
    }

    fn hit(&self, at: Point) -> Option<Hit> {
        self.drawn.read().hit(&self.lens.get(), at)
    }

    fn grab(&self, at: Point) -> Option<usize> {
        let storm = self.view.incident.read().storm.filter(|_| self.incidents.is_on.get());
        let centre = storm.map(|storm| self.lens.get().point(storm.centre().at_altitude(0.0)));
        if centre.is_some_and(|[x, y]| (x - at[0]).hypot(y - at[1]) < STORM_GRIP_PX) {
            return Some(STORM);
        }
        let Some(Hit::Station(station)) = self.hit(at) else { return None };
        let is_loose = self.work.scenario.read().network.stations.len() <= MOST_LOOSE_STATIONS
            || self.view.selection.get() == Some(Selection::Station(station));
        match self.view.tool.get() {
            Tool::Fail => None,
            Tool::DrawHop => Some(station),
            _ => is_loose.then_some(station),
        }
    }

    fn drag(&self, held: usize, place: LatLon) {
        match (held, self.view.tool.get()) {
            (STORM, _) => self.incidents.drag_storm(place),
            (station, Tool::DrawHop) => self.stretched.set(Some((station, place))),
            (station, _) => self.dragger.drag_station(station, place),
        }
    }

    fn release(&self) {
        self.dragger.release();
        self.incidents.release_storm();
        let Some((from, place)) = self.stretched.try_update(Option::take).flatten() else { return };
        match self.hit(self.lens.get().point(place.at_altitude(0.0))) {
            Some(Hit::Station(to)) if to != from => _ = self.editor.add_hop(from, to),
            _ => {}
        }
        self.view.select(None);
    }

    fn click(&self, at: Point) {
        let view = self.view;
        let hit = self.hit(at).map(|hit| match hit {
            Hit::Station(station) => Selection::Station(station),
            Hit::Link(link) => Selection::Link(link),
        });
        match (view.tool.get(), hit, self.work.selected()) {
            (Tool::Fail, hit, _) => _ = hit.inspect(|&what| self.incidents.switch(what)),
            (Tool::AddStation, None | Some(Selection::Link(_)), _) => {
                let lens = self.lens.get();
                view.camera.set(Some(lens.camera));
                lens.place(at).inspect(|&place| _ = self.editor.add_station("", place));
            }
            (Tool::DrawHop, Some(Selection::Station(to)), Some(Selection::Station(from)))
                if from != to =>
            {
                self.editor.add_hop(from, to);
                view.select(None);
            }
            (Tool::DrawHop, Some(Selection::Link(_)), _) => view.select(None),
            _ => view.select(hit),
        }
    }
}

#[component]
pub(super) fn Hint() -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let stepping: &Stepping = use_store();
    let incidents: &Incidents = use_store();
    let hint = Memo::new(move |_| {
        let stations = work.scenario.read().network.stations.len();
        let has_new_links =
            work.project.read().plan.as_ref().is_some_and(|plan| plan.links.contains(&None));
        match (view.tool.get(), view.selection.get()) {
            _ if stepping.step().is_some() => "The links that this step has placed are lit.",
            _ if stations == 0 => {
                "Type your town in the box below. Then click the map to add a station."
            }
            (Tool::Fail, _) => "Click a hop or a station to fail it, and again to restore it.",
            (Tool::AddStation, _) => "Click the map where the station stands.",
            (Tool::DrawHop, Some(Selection::Station(_))) => "Now click the other end.",
            (Tool::DrawHop, _) if has_new_links => {
                "Draw more, then press Plan to give the dashed links carriers."
            }
            (Tool::DrawHop, _) => "Drag from one station to another, or click both.",
            _ if incidents.is_on.get() && view.incident.read().storm.is_some() => {
                "Drag the storm by its centre."
            }
            _ if has_new_links => "Press Plan to give the dashed links carriers.",
            _ if view.current_lesson().is_some() => {
                "Click a link or the dish for its reasons, and to retune it."
            }
            _ if stations > MOST_LOOSE_STATIONS => {
                "Click a link for its reasons. Select a station, then drag it."
            }
            _ => "Click a link for its reasons. Drag a station to move it.",
        }
    });
    view! { <p class="hint">{hint}</p> }
}

#[component]
pub(super) fn ToolButtons() -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let incidents: &Incidents = use_store();
    let tool = move |tool: Tool, name| {
        let choose = move || {
            view.tool.set(tool);
            view.select(None);
        };
        toggle(name, move || view.tool.get() == tool, choose)
    };
    let has_traffic = Memo::new(move |_| work.scenario.read().has_traffic());
    let shown = Memo::new(move |_| match view.colouring.get() {
        _ if incidents.is_on.get() => Colouring::Load,
        Colouring::Load if !has_traffic.get() => Colouring::Carrier,
        colouring => colouring,
    });
    let colouring = move |colouring: Colouring, name| {
        let choose = move || {
            view.colouring.set(colouring);
            // Only the loads can show a failure or a storm.
            if colouring != Colouring::Load && incidents.is_on.get_untracked() {
                incidents.restore();
            }
        };
        toggle(name, move || shown.get() == colouring, choose)
    };
    view! {
        <span class="group" role="group" aria-label="Map tool">
            {tool(Tool::Select, "Select")}
            {tool(Tool::AddStation, "Add station")}
            {tool(Tool::DrawHop, "Draw hop")}
        </span>
        <span class="group" role="group" aria-label="Colour links by">
            {colouring(Colouring::Carrier, "Carrier")}
            {colouring(Colouring::Sinr, "SINR")}
            {move || has_traffic.get().then(|| colouring(Colouring::Load, "Load"))}
        </span>
    }
}

/// They show only where there is traffic to lose.
#[component]
pub(super) fn IncidentButtons() -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let incidents: &Incidents = use_store();
    let is_offered = Memo::new(move |_| {
        let is_taught = view.lesson.get().is_none()
            || view.colouring.get() == Colouring::Load
            || incidents.is_on.get();
        work.scenario.read().has_traffic() && view.step.get().is_none() && is_taught
    });
    let has_storm = Memo::new(move |_| view.incident.read().storm.is_some());
    let is_failing = move || view.tool.get() == Tool::Fail;
    let fail = move || {
        if untrack(is_failing) { view.tool.set(Tool::Select) } else { incidents.fail_a_hop() }
    };
    let storm =
        move |_| if has_storm.get_untracked() { incidents.play() } else { incidents.start_storm() };
    let storm_name = move || match (has_storm.get(), incidents.playing.get()) {
        (false, _) => "Start a storm",
        (true, None) => "Let it cross",
        (true, Some(_)) => "Stop the storm",
    };
    let buttons = move || {
        view! {
            <span class="incident-buttons">
                {toggle("Fail a hop", is_failing, fail)}
                <button
                    disabled=move || has_storm.get() && incidents.crossing.read().is_none()
                    on:click=storm
                >
                    {storm_name}
                </button>
                {move || {
                    incidents.is_on.get().then(|| button("Restore", move || incidents.restore()))
                }}
            </span>
        }
    };
    move || is_offered.get().then(buttons)
}

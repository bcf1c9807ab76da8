//! The network on the page, and the tools that edit it.

use super::gestures::Gestures;
use super::maps::{map_surface, style, zoom_buttons};
use super::{figure, ramp, theme};
use crate::state::{App, Selection, Tool};
use crate::views::{band_choice, field, toggle, typed_place};
use leptos::prelude::*;
use skyhop_charts::fixed;
use skyhop_charts::map::{
    Camera, Emphasis, Hit, Lens, Mark, Point, Topology, to_svg, whole_network,
};
use skyhop_formats::export::tables;
use skyhop_planner::wording::counted;
use skyhop_propagation::geometry::LatLon;

/// In a denser network every press lands on a station, so one must be selected before it moves.
const MOST_LOOSE_STATIONS: usize = 300;
const MOST_IN_LEGEND: usize = 16;

fn emphasis(app: App) -> Emphasis {
    if let Some(step) = app.step() {
        return Emphasis { links: step.placed(), ..Emphasis::default() };
    }
    let (mut emphasis, scenario) = (app.view.emphasis.get(), app.scenario.get());
    let victim = match app.view.selection.get() {
        Some(Selection::Link(link)) => {
            emphasis.links.push(link);
            scenario.network.links.get(link).map(|link| link.rx.station)
        }
        Some(Selection::Station(station)) => {
            emphasis.stations.push(station);
            Some(station)
        }
        None => None,
    };
    if let Some((victim, inspection)) = victim.zip(app.inspection.get()) {
        emphasis.rays = inspection
            .interferers
            .iter()
            .take(3)
            .map(|source| (source.link, victim, source.i_over_n_db))
            .collect();
    }
    emphasis
}

fn click(app: App, hit: Option<Hit>, lens: &Lens, at: Point) {
    match (app.view.tool.get_untracked(), hit, app.view.selection.get_untracked()) {
        (Tool::AddStation, None | Some(Hit::Link(_)), _) => {
            app.view.camera.set(Some(lens.camera));
            lens.place(at).inspect(|&place| _ = app.add_station("", place));
        }
        (Tool::DrawHop, Some(Hit::Station(to)), Some(Selection::Station(from)))
            if from != to && from < app.scenario.read_untracked().network.stations.len() =>
        {
            app.add_hop(from, to);
            app.view.select(None);
        }
        (_, Some(Hit::Station(station)), _) => app.view.select(Some(Selection::Station(station))),
        (Tool::Select, Some(Hit::Link(link)), _) => app.view.select(Some(Selection::Link(link))),
        _ => app.view.select(None),
    }
}

fn hint(app: App) -> &'static str {
    let stations = app.scenario.read().network.stations.len();
    let has_new_links =
        app.project.read().plan.as_ref().is_some_and(|plan| plan.links.contains(&None));
    match (app.view.tool.get(), app.view.selection.get()) {
        _ if app.step().is_some() => "The links that this step has placed are lit.",
        _ if stations == 0 => {
            "Type your place under Map centre, or zoom out to the coasts. Then add a station."
        }
        (Tool::AddStation, _) => "Click the map where the station stands.",
        (Tool::DrawHop, Some(Selection::Station(_))) => "Now click the other end.",
        (Tool::DrawHop, _) if has_new_links => {
            "Draw more, then press Plan to give the dashed links carriers."
        }
        (Tool::DrawHop, _) => "Drag from one station to another, or click both.",
        (Tool::Select, _) if has_new_links => "Press Plan to give the dashed links carriers.",
        (Tool::Select, _) if app.lesson().is_some() => {
            "Click a link or the dish for its reasons, and to retune it."
        }
        (Tool::Select, _) if stations > MOST_LOOSE_STATIONS => {
            "Click a link for its reasons. Select a station, then drag it."
        }
        (Tool::Select, _) => "Click a link for its reasons. Drag a station to move it.",
    }
}

/// Says where the map is, and takes it elsewhere.
fn centre_box(app: App, lens: Signal<Lens>) -> AnyView {
    let centre = Signal::derive(move || {
        let LatLon { lat_deg, lon_deg } = lens.read().camera.centre;
        format!("{lat_deg:.4}, {lon_deg:.4}")
    });
    field("Map centre", centre, move |text| {
        let camera = typed_place(app, "Map centre", text)
            .map(|centre| Camera { centre, ..lens.get_untracked().camera });
        camera.inspect(|&camera| app.view.camera.set(Some(camera))).is_some()
    })
}

pub fn topology(app: App, drawn: Memo<Topology>) -> impl IntoView {
    let terrain = Memo::new(move |_| app.project.with(|project| project.terrain.clone()));
    // A hop that is being dragged out: its first station, and where the pointer is.
    let stretched = RwSignal::new(None::<(usize, LatLon)>);
    let marks = move |lens: &Lens| {
        let mut marks = drawn.read().draw(lens, &terrain.read(), &emphasis(app), &style(app, lens));
        marks.extend(stretched.get().and_then(|(from, to)| {
            let from = app.scenario.read().network.stations.get(from)?.place();
            let segments = vec![[from, to].map(|place| lens.point(place.at_altitude(0.0)))];
            Some(Mark::Segments { segments, colour: theme(app).accent, width: 2.0, dashed: true })
        }));
        marks
    };
    let (surface, lens) = map_surface(
        app.view.camera,
        move |size| whole_network(&app.scenario.read().network, size),
        marks,
    );
    let hit = move |at: Point| drawn.read_untracked().hit(&lens.get_untracked(), at);
    let is_drawing = move || app.view.tool.get_untracked() == Tool::DrawHop;
    let is_loose = move |station: usize| {
        app.scenario.read_untracked().network.stations.len() <= MOST_LOOSE_STATIONS
            || app.view.selection.get_untracked() == Some(Selection::Station(station))
    };
    let gestures = Gestures {
        camera: app.view.camera,
        lens,
        grab: Callback::new(move |at| match hit(at) {
            Some(Hit::Station(station)) if is_drawing() || is_loose(station) => Some(station),
            _ => None,
        }),
        drag: Callback::new(move |(station, place)| match is_drawing() {
            true => stretched.set(Some((station, place))),
            false => app.drag_station(station, place),
        }),
        release: Callback::new(move |()| {
            app.end_drag();
            let Some((from, place)) = stretched.try_update(Option::take).flatten() else { return };
            match hit(lens.get_untracked().point(place.at_altitude(0.0))) {
                Some(Hit::Station(to)) if to != from => _ = app.add_hop(from, to),
                _ => {}
            }
            app.view.select(None);
        }),
        click: Callback::new(move |at| click(app, hit(at), &lens.get_untracked(), at)),
    };
    let label = move || {
        let network = &app.scenario.read().network;
        format!(
            "Topology: {} and {}. The Links and Stations tables hold the same.",
            counted(network.stations.len(), "station"),
            counted(network.links.len(), "link")
        )
    };
    let tool = move |tool: Tool, name: &'static str| {
        toggle(
            name,
            move || app.view.tool.get() == tool,
            move || {
                app.view.tool.set(tool);
                app.view.select(None);
            },
        )
    };
    let buttons = view! {
        <span class="group" role="group" aria-label="Map tool">{tool(Tool::Select, "Select")}{tool(Tool::AddStation, "Add station")}{tool(Tool::DrawHop, "Draw hop")}</span>
        <span class="group" role="group" aria-label="Colour links by">
            {toggle("Carrier", move || !app.view.by_sinr.get(), move || app.view.by_sinr.set(false))}
            {toggle("SINR", move || app.view.by_sinr.get(), move || app.view.by_sinr.set(true))}
        </span>
        {band_choice(app)}
        {surface.downloads("Topology", move |size| untrack(|| to_svg(&marks(&lens.get()), size)))}
    };
    let body = view! {
        <div class="surface" id="topology">
            {gestures.canvas(surface, label)}
            <span class="group zoom">{zoom_buttons(gestures, "topology", "Fit")}</span>
            <p class="hint">{move || hint(app)}</p>
        </div>
        <div class="legend">{move || legend(app, &drawn.read())}<span><i class="dish"></i>"dish"</span>{centre_box(app, lens)}</div>
    };
    figure("Topology", buttons.into_any(), body.into_any(), move || {
        app.shown.with(|shown| tables::links(&shown.scenario, &shown.solution.score))
    })
}

fn legend(app: App, drawn: &Topology) -> AnyView {
    let (theme, numbering) = (theme(app), &drawn.numbering);
    if let (true, Some([low_db, high_db])) = (app.view.by_sinr.get(), drawn.sinr_range_db) {
        return view! { <span>{format!("SINR {} dB", fixed(low_db, 1))}{ramp(&theme)}{format!("{} dB", fixed(high_db, 1))}</span> }.into_any();
    }
    let chip = |&freq_mhz: &f64| {
        let colour = numbering.colour(&theme, freq_mhz);
        view! { <span><b style=format!("background:{colour};color:{}", colour.ink())>{numbering.number(freq_mhz)}</b>{freq_mhz.to_string()}</span> }
    };
    let plan = drawn.scenario.bands().all().iter().find(|plan| Some(plan.band()) == app.band());
    let mut in_use = numbering.in_use_mhz().to_vec();
    in_use.retain(|&freq_mhz| plan.is_none_or(|plan| plan.covers(freq_mhz)));
    let shown = in_use.len().min(MOST_IN_LEGEND);
    let end = match in_use.len() - shown {
        0 if shown == 0 => "No link is on air".to_owned(),
        0 => "MHz".into(),
        more => format!("MHz, and {more} more"),
    };
    view! { {in_use[..shown].iter().map(chip).collect_view()}<span>{end}</span> }.into_any()
}

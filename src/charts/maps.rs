//! The topology and the beam footprint on the page.

use super::gestures::{Gestures, ZOOM_STEP};
use super::paint::paint;
use super::{Surface, figure, theme};
use crate::state::{App, Selection, Tool};
use crate::views::{step_on_map, toggle};
use leptos::prelude::*;
use skyhop_charts::Size;
use skyhop_charts::map::{
    Camera, Emphasis, Footprint, Hit, Lens, Mark, Point, Style, Topology, to_svg, whole_network,
};
use skyhop_formats::export::tables;
use skyhop_planner::wording::counted;
use skyhop_planner::{Plan, Scenario};
use skyhop_propagation::terrain::Terrain;

/// In a denser network every press lands on a station, so one must be selected before it moves.
const MOST_LOOSE_STATIONS: usize = 300;
const MOST_IN_LEGEND: usize = 16;

fn style(app: App) -> Style {
    Style {
        theme: theme(app),
        by_sinr: app.view.by_sinr.get(),
        magnify: if app.view.is_presenting.get() { 1.5 } else { 1.0 },
    }
}

/// A surface with its lens, which follows `camera` or else `fit`.
fn map_surface(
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

fn zoom_buttons(gestures: Gestures, what: &'static str, whole: &'static str) -> impl IntoView {
    view! {
        <button aria-label=format!("Zoom in on the {what}") on:click=move |_| gestures.zoom(ZOOM_STEP, None)>"+"</button>
        <button aria-label=format!("Zoom out of the {what}") on:click=move |_| gestures.zoom(1.0 / ZOOM_STEP, None)>"−"</button>
        <button on:click=move |_| gestures.camera.set(None)>{whole}</button>
    }
}

fn emphasis(app: App) -> Emphasis {
    if let Some((_, lit)) = step_on_map(app) {
        return Emphasis { links: lit, ..Emphasis::default() };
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
            lens.place(at).inspect(|&place| app.add_station("", place));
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

pub fn topology(app: App, drawn: Memo<Topology>) -> impl IntoView {
    let terrain = Memo::new(move |_| app.project.with(|project| project.terrain.clone()));
    let marks =
        move |lens: &Lens| drawn.read().draw(lens, &terrain.read(), &emphasis(app), &style(app));
    let (surface, lens) = map_surface(
        app.view.camera,
        move |size| whole_network(&app.scenario.read().network, size),
        marks,
    );
    let hit = move |at: Point| drawn.read_untracked().hit(&lens.get_untracked(), at);
    let is_loose = move |station: usize| {
        app.scenario.read_untracked().network.stations.len() <= MOST_LOOSE_STATIONS
            || app.view.selection.get_untracked() == Some(Selection::Station(station))
    };
    let gestures = Gestures {
        camera: app.view.camera,
        lens,
        grab: Callback::new(move |at| {
            if let Some(Hit::Station(station)) = hit(at) {
                is_loose(station).then_some(station)
            } else {
                None
            }
        }),
        drag: Callback::new(move |(station, place)| app.drag_station(station, place)),
        release: Callback::new(move |()| app.end_drag()),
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
    let hint = move || match (app.view.tool.get(), app.view.selection.get()) {
        (Tool::Select, _) => "Click a link for its reasons. Drag a station to move it.",
        (Tool::AddStation, _) => "Click the map where the station stands.",
        (Tool::DrawHop, Some(Selection::Station(_))) => "Now click the other end.",
        (Tool::DrawHop, _) => "Click the station at one end.",
    };
    let buttons = view! {
        <span class="group" role="group" aria-label="Map tool">{tool(Tool::Select, "Select")}{tool(Tool::AddStation, "Add station")}{tool(Tool::DrawHop, "Draw hop")}</span>
        <span class="group" role="group" aria-label="Colour links by">
            {toggle("Carrier", move || !app.view.by_sinr.get(), move || app.view.by_sinr.set(false))}
            {toggle("SINR", move || app.view.by_sinr.get(), move || app.view.by_sinr.set(true))}
        </span>
        {surface.downloads("Topology", move |size| untrack(|| to_svg(&marks(&lens.get()), size)))}
    };
    let body = view! {
        <div class="surface">
            {gestures.canvas(surface, label)}
            <span class="group zoom">{zoom_buttons(gestures, "topology", "Fit")}</span>
            <p class="hint">{hint}</p>
        </div>
        <p class="legend">{move || legend(app, &drawn.read())}<span><i class="dish"></i>"dish"</span></p>
    };
    figure("Topology", buttons.into_any(), body.into_any(), move || {
        app.shown.with(|shown| tables::links(&shown.scenario, &shown.solution.score))
    })
}

fn legend(app: App, drawn: &Topology) -> AnyView {
    let (theme, numbering) = (theme(app), &drawn.numbering);
    if let (true, Some([low_db, high_db])) = (app.view.by_sinr.get(), drawn.sinr_range_db) {
        let stops =
            [0.0, 1.0, 2.0, 3.0].map(|third| theme.on_scale(third / 3.0).to_string()).join(",");
        let ramp = format!("background:linear-gradient(90deg,{stops})");
        return view! { <span>{format!("SINR {low_db:.1} dB")}<i class="ramp" style=ramp></i>{format!("{high_db:.1} dB")}</span> }.into_any();
    }
    let chip = |&freq_mhz: &f64| {
        let colour = numbering.colour(&theme, freq_mhz);
        view! { <span><b style=format!("background:{colour};color:{}", colour.ink())>{numbering.number(freq_mhz)}</b>{freq_mhz.to_string()}</span> }
    };
    let (in_use, shown) =
        (numbering.in_use_mhz(), numbering.in_use_mhz().len().min(MOST_IN_LEGEND));
    let end = match in_use.len() - shown {
        0 if shown == 0 => "No link is on air".to_owned(),
        0 => "MHz".into(),
        more => format!("MHz, and {more} more"),
    };
    view! { {in_use[..shown].iter().map(chip).collect_view()}<span>{end}</span> }.into_any()
}

pub fn footprint(app: App, drawn: Memo<Topology>) -> impl IntoView {
    let marks = move |lens: &Lens| Footprint::new(&drawn.read()).draw(lens, &style(app));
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
            <span class="group zoom">{zoom_buttons(gestures, "footprint", "Beam")}<button on:click=to_network>"Network"</button></span>
        </div>
        <p class="legend">"Blue: this beam. Orange: its neighbours at −3 dB. Drag + to aim."</p>
    };
    let downloads = surface
        .downloads("Beam footprint", move |size| untrack(|| to_svg(&marks(&lens.get()), size)));
    figure("Beam footprint", downloads.into_any(), body.into_any(), move || {
        app.shown.with(|shown| tables::dishes(&shown.scenario, &shown.solution.score))
    })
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

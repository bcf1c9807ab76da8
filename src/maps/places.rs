//! The box that says where the map is, and takes it to a station, a town or a pair of coordinates.

use crate::state::{Basemap, Messages, Selection, View, Work, use_store};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_charts::map::{Atlas, Camera, Lens, Town};
use skyhop_formats::import::Typed;
use skyhop_planner::network::Network;
use skyhop_propagation::geometry::LatLon;
use web_sys::{Event, HtmlInputElement};

const LABEL: &str = "Find a town, a station or a map centre";
const MOST_SUGGESTED: usize = 6;
const TOWN_SPAN_M: f64 = 30e3;
const STATION_SPAN_M: f64 = 10e3;

/// In lower case and without accents, as the atlas has its names.
fn plain(text: &str) -> String {
    if text.is_ascii() {
        return text.trim().to_lowercase();
    }
    let parted = String::from(js_sys::JsString::from(text.trim()).normalize("NFD"));
    parted.replace(|letter| ('\u{300}'..='\u{36f}').contains(&letter), "").to_lowercase()
}

/// The stations whose names hold `wanted`, each with whether that is its whole name.
fn stations_like(network: &Network, wanted: &str) -> Vec<(usize, bool)> {
    let names = network.stations.iter().map(|own| plain(&own.name)).enumerate();
    names
        .filter(|(_, name)| !wanted.is_empty() && name.contains(wanted))
        .map(|(station, name)| (station, name == wanted))
        .collect()
}

/// Its coordinates tell it from others of its name.
fn in_full(town: &Town) -> String {
    format!("{}, {} ({}, {})", town.name, town.country, town.place.lat_deg, town.place.lon_deg)
}

enum Found {
    Station(usize),
    Town(LatLon),
}

/// A whole name goes before a part of one, and a station before a town.
fn find(text: &str, network: &Network, atlas: Option<&Atlas>) -> Option<Found> {
    let wanted = plain(text);
    let stations = stations_like(network, &wanted);
    let named = stations.iter().find(|(_, is_whole)| *is_whole).map(|own| Found::Station(own.0));
    let suggested =
        text.strip_suffix(')').and_then(|own| Typed::place(own.rsplit_once('(')?.1).ok());
    let town = atlas.and_then(|atlas| atlas.towns_named(&wanted).next());
    let whole_town =
        town.filter(|town| wanted.starts_with(&plain(&town.name))).map(|town| town.place);
    let partly = stations.first().map(|own| Found::Station(own.0));
    named
        .or(suggested.or(whole_town).map(Found::Town))
        .or(partly)
        .or(town.map(|town| Found::Town(town.place)))
}

#[component]
pub(super) fn PlaceSearch(lens: Signal<Lens>) -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let basemap: &Basemap = use_store();
    let messages: &Messages = use_store();
    let centre = Memo::new(move |_| {
        let LatLon { lat_deg, lon_deg } = lens.read().camera.centre;
        format!("{lat_deg:.4}, {lon_deg:.4}")
    });
    let typed = RwSignal::new(String::new());
    let suggestions = move || {
        let wanted = plain(&typed.read());
        let network = &work.scenario.read_untracked().network;
        let stations = stations_like(network, &wanted)
            .into_iter()
            .map(|(station, _)| network.stations[station].name.clone());
        let atlas = basemap.atlas.get();
        let towns = atlas.iter().flat_map(|atlas| atlas.towns_named(&wanted)).map(in_full);
        let names: Vec<String> =
            stations.take(MOST_SUGGESTED).chain(towns.take(MOST_SUGGESTED)).collect();
        names.into_iter().map(|name| view! { <option value=name></option> }).collect_view()
    };
    let search = move |text: String, camera: Camera| async move {
        let atlas = basemap.load().await;
        let network = &work.scenario.get_untracked().network;
        match find(&text, network, atlas.as_ref()) {
            Some(Found::Town(centre)) => {
                view.camera.set(Some(Camera { centre, span_m: TOWN_SPAN_M }))
            }
            Some(Found::Station(station)) => {
                view.camera.set(Some(Camera {
                    centre: network.stations[station].place(),
                    span_m: camera.span_m.min(STATION_SPAN_M),
                }));
                view.select(Some(Selection::Station(station)));
            }
            None => {
                let towns = if atlas.is_some() {
                    "nor a town of 20,000 people or more"
                } else {
                    "and the towns cannot be loaded just now"
                };
                let line = format!(
                    "\"{text}\" is no station, {towns}. Try its local spelling, a town nearby, \
                     or coordinates such as 60.19, 24.94"
                );
                messages.refuse("That place was not found", line, None);
            }
        }
    };
    let change = move |event: Event| {
        let input: HtmlInputElement = event_target(&event);
        let text = input.value().trim().to_owned();
        let camera = lens.get_untracked().camera;
        input.set_value(&centre.get_untracked());
        messages.dismiss("That place was not found");
        match Typed::place(&text) {
            Ok(centre) => view.camera.set(Some(Camera { centre, ..camera })),
            Err(_) if text.is_empty() => {}
            Err(_) => spawn_local(search(text, camera)),
        }
    };
    let focus = move |event: web_sys::FocusEvent| {
        event_target::<HtmlInputElement>(&event).select();
        spawn_local(async move { _ = basemap.load().await });
    };
    view! {
        <label class="field" title=LABEL>
            <span>"Find a town"</span>
            <input
                aria-label=LABEL
                list="places"
                spellcheck="false"
                autocomplete="off"
                prop:value=centre
                on:change=change
                on:focus=focus
                on:input=move |event| typed.set(event_target_value(&event))
            />
        </label>
        <datalist id="places">{suggestions}</datalist>
    }
}

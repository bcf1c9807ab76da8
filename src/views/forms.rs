//! Adding to the network and aiming the beam, by keyboard.

use super::widgets::field;
use crate::state::App;
use leptos::prelude::*;
use skyhop_formats::import::Typed;
use skyhop_propagation::geometry::LatLon;

fn or_refuse<T>(app: App, label: &str, text: &str, read: Result<T, String>) -> Option<T> {
    read.map_err(|expected| {
        app.refuse_change(format!("{label}: found \"{text}\"; expected {expected}"))
    })
    .ok()
}

pub fn typed(app: App, label: &str, kind: Typed, text: &str) -> Option<f64> {
    or_refuse(app, label, text, kind.parse(text))
}

pub fn typed_place(app: App, label: &str, text: &str) -> Option<LatLon> {
    or_refuse(app, label, text, Typed::place(text))
}

/// A row of boxes with a button. `submit` says whether it took what was typed, which is then cleared.
fn form<const N: usize>(
    labels: [&'static str; N],
    action: &'static str,
    submit: impl Fn([String; N]) -> bool + 'static,
) -> impl IntoView {
    let texts = labels.map(|_| RwSignal::new(String::new()));
    let boxes = labels.into_iter().zip(texts).map(|(label, text)| {
        view! { <label class="stack">{label}<input prop:value=text on:input=move |event| text.set(event_target_value(&event)) /></label> }
    });
    let send = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        if submit(texts.map(|text| text.get_untracked())) {
            texts.iter().for_each(|text| text.set(String::new()));
        }
    };
    view! { <form class="row" aria-label=action on:submit=send>{boxes.collect_view()}<button>{action}</button></form> }
}

pub fn new_station(app: App) -> impl IntoView {
    form(
        ["New station's name", "Its latitude", "Its longitude"],
        "Add the station",
        move |[name, lat, lon]| {
            let place = typed(app, "Latitude", Typed::LatitudeDeg, &lat).and_then(|lat_deg| {
                Some(LatLon::new(lat_deg, typed(app, "Longitude", Typed::LongitudeDeg, &lon)?))
            });
            place.inspect(|&place| app.view.keep_in_sight(place));
            place.is_some_and(|place| app.add_station(&name, place))
        },
    )
}

fn station_named(app: App, name: &str) -> Result<usize, String> {
    let (scenario, wanted) = (app.scenario.get_untracked(), name.trim().to_lowercase());
    let stations = &scenario.network.stations;
    let mut found = (0..stations.len()).filter(|&own| stations[own].name.to_lowercase() == wanted);
    match (found.next(), found.next()) {
        (Some(station), None) => Ok(station),
        (None, _) => Err(format!("No station is named \"{name}\"")),
        _ => Err(format!(
            "Several stations are named \"{name}\"; rename one, or draw the hop on the map"
        )),
    }
}

pub fn new_hop(app: App) -> impl IntoView {
    form(["From station", "To station"], "Add the hop", move |[from, to]| {
        let ends = station_named(app, &from).and_then(|from| Ok((from, station_named(app, &to)?)));
        ends.map_err(|reason| app.refuse_change(reason))
            .is_ok_and(|(from, to)| app.add_hop(from, to))
    })
}

pub fn beam_centre(app: App) -> impl IntoView {
    let centre = Signal::derive(move || {
        let centre = app.scenario.read().settings.beam_centre();
        centre.map_or_else(String::new, |centre| format!("{}, {}", centre.lat_deg, centre.lon_deg))
    });
    let aim = move |text: &str| match text.trim() {
        "" => app.aim_beam(None),
        _ => typed_place(app, "Beam centre", text).is_some_and(|centre| app.aim_beam(Some(centre))),
    };
    view! { <div class="row">{field("Beam centre (latitude, longitude)", centre, aim)}<small>"Left empty, the beam follows the dishes."</small></div> }
}

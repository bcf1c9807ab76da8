//! Adding to the network and aiming the beam, by keyboard.

use crate::state::{Editor, Messages, View, Work, use_store};
use crate::widgets::{field, form};
use leptos::prelude::*;
use skyhop_formats::import::Typed;
use skyhop_planner::edit::Edit;
use skyhop_planner::network::Network;
use skyhop_propagation::geometry::LatLon;

#[component]
pub(super) fn NewStation() -> impl IntoView {
    let view: &View = use_store();
    let editor: &Editor = use_store();
    let messages: &Messages = use_store();
    let place = move |lat: &str, lon: &str| {
        let lat_deg = messages.or_refuse("Latitude", lat, Typed::LatitudeDeg.parse(lat))?;
        Some(LatLon::new(
            lat_deg,
            messages.or_refuse("Longitude", lon, Typed::LongitudeDeg.parse(lon))?,
        ))
    };
    form(
        &["New station's name", "Its latitude", "Its longitude"],
        "Add the station",
        move |texts| {
            place(&texts[1], &texts[2])
                .inspect(|&place| view.keep_in_sight(place))
                .is_some_and(|place| editor.add_station(&texts[0], place))
        },
    )
}

fn station_named(network: &Network, name: &str) -> Result<usize, String> {
    let wanted = name.trim().to_lowercase();
    let mut found = (0..network.stations.len())
        .filter(|&own| network.stations[own].name.to_lowercase() == wanted);
    match (found.next(), found.next()) {
        (Some(station), None) => Ok(station),
        (None, _) => Err(format!("No station is named \"{name}\"")),
        _ => Err(format!(
            "Several stations are named \"{name}\"; rename one, or draw the hop on the map"
        )),
    }
}

#[component]
pub(super) fn NewHop() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let editor: &Editor = use_store();
    let messages: &Messages = use_store();
    form(&["From station", "To station"], "Add the hop", move |names| {
        let network = &scenario.get_untracked().network;
        let ends = station_named(network, &names[0])
            .and_then(|from| Ok((from, station_named(network, &names[1])?)));
        ends.map_err(|reason| messages.refuse_change(reason))
            .is_ok_and(|(from, to)| editor.add_hop(from, to))
    })
}

#[component]
pub(super) fn BeamCentre() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let editor: &Editor = use_store();
    let messages: &Messages = use_store();
    let centre = Signal::derive(move || {
        let centre = scenario.read().settings.beam_centre();
        centre.map_or_else(String::new, |centre| format!("{}, {}", centre.lat_deg, centre.lon_deg))
    });
    let aim = move |text: &str| match text.trim() {
        "" => editor.apply(Edit::AimBeam(None)),
        _ => messages
            .or_refuse("Beam centre", text, Typed::place(text))
            .is_some_and(|centre| editor.apply(Edit::AimBeam(Some(centre)))),
    };
    view! {
        <div class="row">
            {field("Beam centre (latitude, longitude)", centre, aim)}
            <small>"Left empty, the beam follows the dishes."</small>
        </div>
    }
}

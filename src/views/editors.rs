//! The fields that change a station or a link.

use super::widgets::{button, field, switch};
use crate::state::{App, Selection};
use leptos::prelude::*;
use skyhop_planner::Draft;
use skyhop_planner::network::{Link, Station};
use skyhop_propagation::geometry::LatLon;

/// The selection, if it still exists.
pub fn selected(app: App) -> Option<Selection> {
    let network = &app.scenario.read().network;
    app.view.selection.get().filter(|selection| match *selection {
        Selection::Station(station) => station < network.stations.len(),
        Selection::Link(link) => link < network.links.len(),
    })
}

fn parse(app: App, label: &str, text: &str) -> Option<f64> {
    let value = text
        .trim()
        .replace('−', "-")
        .replace(',', ".")
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite());
    if value.is_none() {
        app.refuse(
            "That change was not made",
            format!("{label} is \"{text}\"; expected a number"),
            None,
        );
    }
    value
}

/// `write` gets `None` for an empty box, where `may_be_empty`.
fn number(
    app: App,
    label: &'static str,
    may_be_empty: bool,
    read: impl Fn(&Draft) -> Option<f64> + Send + Sync + 'static,
    write: impl Fn(&mut Draft, Option<f64>) + 'static,
) -> AnyView {
    let value = Signal::derive(move || {
        read(&app.scenario.read()).map_or_else(String::new, |value| value.to_string())
    });
    field(label, value, move |text| match text.trim() {
        "" if may_be_empty => app.edit(|draft| write(draft, None)),
        _ => {
            parse(app, label, text).is_some_and(|value| app.edit(|draft| write(draft, Some(value))))
        }
    })
}

pub fn station(app: App, index: usize) -> impl IntoView {
    let own = move |label, read: fn(&Station) -> f64, write: fn(&mut Station, f64)| {
        number(
            app,
            label,
            false,
            move |draft| draft.network.stations.get(index).map(read),
            move |draft, value| {
                write(&mut draft.network.stations[index], value.unwrap_or_default())
            },
        )
    };
    let name = Signal::derive(move || {
        app.scenario
            .read()
            .network
            .stations
            .get(index)
            .map(|station| station.name.clone())
            .unwrap_or_default()
    });
    let has_dish = Signal::derive(move || {
        app.scenario
            .read()
            .network
            .stations
            .get(index)
            .is_some_and(|station| station.dish.is_some())
    });
    let set_height = move |draft: &mut Draft, height_m: Option<f64>| {
        let (network, height_m) = (&mut draft.network, height_m.unwrap_or_default());
        network.stations[index].mast_m = height_m;
        network
            .links
            .iter_mut()
            .flat_map(|link| [&mut link.tx, &mut link.rx])
            .filter(|end| end.station == index)
            .for_each(|end| end.height_m = height_m);
    };
    view! {
        {field("Name", name, move |name| app.edit(|draft| draft.network.stations[index].name = name.trim().into()))}
        {own("Latitude (° north)", |station| station.lat_deg, |station, value| station.lat_deg = value)}
        {own("Longitude (° east)", |station| station.lon_deg, |station, value| station.lon_deg = value)}
        {number(app, "Ground (m above sea; empty: terrain)", true, move |draft| draft.network.stations.get(index)?.ground_m, move |draft, value| draft.network.stations[index].ground_m = value)}
        {number(app, "All antennas here (m above ground)", false, move |draft| Some(draft.network.stations.get(index)?.mast_m), set_height)}
        {switch("Satellite dish", has_dish, move |has_dish| app.set_dish(index, has_dish))}
        <p>{button("Delete the station and its hops", move || app.delete(Selection::Station(index)))}</p>
    }
}

pub fn link(app: App, index: usize) -> impl IntoView {
    let own = move |label, read: fn(&Link) -> f64, write: fn(&mut Link, f64)| {
        number(
            app,
            label,
            false,
            move |draft| draft.network.links.get(index).map(read),
            move |draft, value| write(&mut draft.network.links[index], value.unwrap_or_default()),
        )
    };
    let is_locked = Signal::derive(move || {
        app.scenario.read().network.links.get(index).is_some_and(|link| link.locked)
    });
    let width = move |draft: &Draft| draft.network.links.get(index)?.bandwidth_mhz;
    view! {
        {switch("Locked on its carrier", is_locked, move |is_locked| app.set_locked(Some(index), is_locked))}
        {own("Power (dBW)", |link| link.power_dbw, |link, value| link.power_dbw = value)}
        {own("Transmitting antenna (m above ground)", |link| link.tx.height_m, |link, value| link.tx.height_m = value)}
        {own("Transmitting gain (dBi)", |link| link.tx.gain_dbi, |link, value| link.tx.gain_dbi = value)}
        {own("Receiving antenna (m above ground)", |link| link.rx.height_m, |link, value| link.rx.height_m = value)}
        {own("Receiving gain (dBi)", |link| link.rx.gain_dbi, |link, value| link.rx.gain_dbi = value)}
        {move || (app.scenario.read_untracked().settings.own_widths && !is_locked.get()).then(|| {
            number(app, "Own width at the next plan (MHz)", true, width, move |draft, value| draft.network.links[index].bandwidth_mhz = value)
        })}
        <p>{button("Delete the hop", move || app.delete(Selection::Link(index)))}</p>
    }
}

/// A row of boxes with a button, which hands on what was typed.
fn form<const N: usize>(
    labels: [&'static str; N],
    action: &'static str,
    submit: impl Fn([String; N]) + 'static,
) -> impl IntoView {
    let texts = labels.map(|_| RwSignal::new(String::new()));
    let boxes = labels.into_iter().zip(texts).map(|(label, text)| view! { <label class="stack">{label}<input on:input=move |event| text.set(event_target_value(&event)) /></label> });
    let send = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        submit(texts.map(|text| text.get_untracked()));
    };
    view! { <form class="row" aria-label=action on:submit=send>{boxes.collect_view()}<button>{action}</button></form> }
}

pub fn new_station(app: App) -> impl IntoView {
    form(
        ["New station's name", "Its latitude", "Its longitude"],
        "Add the station",
        move |[name, lat, lon]| {
            if let Some((lat_deg, lon_deg)) = parse(app, "The latitude", &lat)
                .and_then(|lat_deg| Some((lat_deg, parse(app, "The longitude", &lon)?)))
            {
                app.add_station(&name, LatLon::new(lat_deg, lon_deg));
            }
        },
    )
}

pub fn new_hop(app: App) -> impl IntoView {
    let find = move |name: &str| {
        let scenario = app.scenario.get_untracked();
        let stations = scenario.network.stations.iter().enumerate();
        match stations
            .filter(|(_, station)| station.name.to_lowercase() == name.trim().to_lowercase())
            .collect::<Vec<_>>()[..]
        {
            [(index, _)] => Ok(index),
            [] => Err(format!("No station is named \"{name}\"")),
            _ => Err(format!(
                "Several stations are named \"{name}\"; rename one, or draw the hop on the map"
            )),
        }
    };
    form(["From station", "To station"], "Add the hop", move |[from, to]| {
        match find(&from).and_then(|from| Ok((from, find(&to)?))) {
            Ok((from, to)) => _ = app.add_hop(from, to),
            Err(reason) => app.refuse("That change was not made", reason, None),
        }
    })
}

//! The fields that change a station.

use super::fields::{About, Reader, Scribe, marked, optional, required};
use crate::state::{Editor, Selection, View, Work, use_store};
use crate::widgets::{button, field, switch};
use leptos::prelude::*;
use skyhop_formats::import::Typed;
use skyhop_planner::edit::{Edit, StationEdit};
use skyhop_planner::network::{Gateway, Station};
use skyhop_propagation::geometry::LatLon;

#[component]
pub(super) fn StationEditor(index: usize) -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let view: &View = use_store();
    let editor: &Editor = use_store();
    let scribe = Scribe::new();
    let station = Memo::new(move |_| scenario.read().network.stations.get(index).cloned());
    let read = move |part: fn(&Station) -> Option<f64>| -> Reader {
        Box::new(move || part(station.read().as_ref()?))
    };
    let has = move |part: fn(&Station) -> bool| {
        Memo::new(move |_| station.read().as_ref().is_some_and(part))
    };
    let assumed = move |part: fn(&Station) -> bool| {
        let is_assumed = has(part);
        Signal::derive(move || is_assumed.get().then_some("assumed"))
    };
    let edit = move |edit: StationEdit| scribe.apply(Edit::Station(index, edit));
    let angle = move |about: About, part, moved: fn(LatLon, f64) -> LatLon| {
        let write = move |angle_deg: f64| {
            station.get_untracked().is_some_and(|station| {
                let place = moved(station.place(), angle_deg);
                let is_moved = edit(StationEdit::Move(place));
                view.keep_in_sight(if is_moved { place } else { station.place() });
                is_moved
            })
        };
        required(about, read(part), Box::new(write))
    };
    let name =
        Signal::derive(move || station.get().map(|station| station.name).unwrap_or_default());
    let is_gateway = has(|station| station.gateway.is_some());
    let capacity = move || {
        optional(
            ("Its capacity (Mbit/s; empty: no limit)", Typed::RateMbps),
            read(|station| station.gateway?.capacity_mbps),
            Box::new(move |mbps| edit(StationEdit::Gateway(Some(Gateway::new(mbps))))),
        )
    };
    let is_on_air = Memo::new(move |_| {
        let scenario = scenario.read();
        scenario.network.links.iter().enumerate().any(|(link, ends)| {
            [ends.tx.station, ends.rx.station].contains(&index)
                && scenario.today().carrier_in_use(link).is_some()
        })
    });
    let ground = optional(
        ("Ground (m above sea; empty: terrain)", Typed::HeightM),
        read(|station| station.ground_m),
        Box::new(move |ground_m| edit(StationEdit::GroundM(ground_m))),
    );
    let mast = required(
        ("All antennas here (m above ground)", Typed::HeightM),
        read(|station| Some(station.mast_m)),
        Box::new(move |height_m| edit(StationEdit::MastM(height_m))),
    );
    let fields = [
        field("Name", name, move |name| edit(StationEdit::Rename(name.into()))),
        angle(
            ("Latitude (° north)", Typed::LatitudeDeg),
            |station| Some(station.lat_deg),
            |place, lat_deg| LatLon { lat_deg, ..place },
        ),
        angle(
            ("Longitude (° east)", Typed::LongitudeDeg),
            |station| Some(station.lon_deg),
            |place, lon_deg| LatLon { lon_deg, ..place },
        ),
        marked(ground, assumed(|station| station.is_ground_assumed)),
        marked(mast, assumed(|station| station.is_mast_assumed)),
        scribe.switch(is_on_air),
        switch("Satellite dish", has(|station| station.dish.is_some()).into(), move |has_dish| {
            edit(StationEdit::Dish(has_dish))
        }),
        switch("Gateway to the core", is_gateway.into(), move |is_on| {
            edit(StationEdit::Gateway(is_on.then(Gateway::default)))
        }),
        (move || is_gateway.get().then(capacity)).into_any(),
        optional(
            ("Demand (Mbit/s; empty: the usual)", Typed::RateMbps),
            read(|station| station.demand_mbps),
            Box::new(move |mbps| edit(StationEdit::DemandMbps(mbps))),
        ),
    ];
    view! {
        {Vec::from(fields)}
        <p>
            {button(
                "Delete the station and its hops",
                move || editor.delete(Selection::Station(index)),
            )}
        </p>
    }
}

//! Every station, and the forms that add to them.

use super::forms::{BeamCentre, NewHop, NewStation};
use crate::state::{Selection, View, Work, use_store};
use crate::views::parts::SatelliteChoice;
use crate::widgets::table_card;
use leptos::prelude::*;
use skyhop_formats::export::{Cell, Table};
use skyhop_planner::network::Station;
use skyhop_propagation::terrain::Terrain;

const COLUMNS: [&str; 8] = [
    "Name",
    "Latitude (°)",
    "Longitude (°)",
    "Ground (m above sea)",
    "Ground is",
    "Mast (m above ground)",
    "Mast is",
    "Dish",
];

fn row(station: &Station, terrain: &Terrain) -> Vec<Cell> {
    let (ground, source) = match (station.ground_m, station.ground_over(terrain)) {
        (Some(ground_m), _) if station.is_ground_assumed => (Cell::exact(ground_m), "assumed"),
        (Some(ground_m), _) => (Cell::exact(ground_m), "given"),
        (None, Some(ground_m)) => (Cell::rounded(ground_m, 1), "terrain"),
        (None, None) => (Cell::exact(0.0), "unknown"),
    };
    let [lat, lon, mast] = [station.lat_deg, station.lon_deg, station.mast_m].map(Cell::exact);
    vec![
        Cell::text(&station.name),
        lat,
        lon,
        ground,
        Cell::text(source),
        mast,
        Cell::text(if station.is_mast_assumed { "assumed" } else { "given" }),
        Cell::text(station.dish.map_or("", |_| "yes")),
    ]
}

#[component]
pub(super) fn Stations() -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let table = move || {
        let terrain = work.terrain.read();
        Some(Table::new(
            "Stations",
            COLUMNS,
            work.scenario.read().network.stations.iter().map(|own| row(own, &terrain)),
        ))
    };
    view! {
        <div class="card panel">
            <NewStation />
            <NewHop />
            <BeamCentre />
            <SatelliteChoice />
        </div>
        {table_card(
            table,
            Some(Callback::new(move |station| view.inspect(Selection::Station(station)))),
        )}
    }
}

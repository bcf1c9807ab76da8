//! The satellites that the network can see.

use crate::state::{Editor, Work, use_store};
use crate::widgets::choice;
use leptos::prelude::*;
use skyhop_planner::network::Station;
use skyhop_planner::satellites;

/// Of a larger network only so many stations are asked. Validation still asks every dish.
const MOST_PLACES: usize = 300;

#[component]
pub fn SatelliteChoice() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let editor: &Editor = use_store();
    // Each with its longitude. The one that is set comes first.
    let offered = Memo::new(move |_| {
        let scenario = scenario.read();
        let stations = &scenario.network.stations;
        let places = Vec::from_iter(
            stations.iter().step_by(1 + stations.len() / MOST_PLACES).map(Station::place),
        );
        let lon_deg = scenario.settings.satellite_lon_deg;
        let named = |name: String, elevation_deg: f64| match elevation_deg > 0.0 {
            true => format!("{name}, {elevation_deg:.0}° up"),
            false => format!("{name}, below the horizon"),
        };
        let in_sight = satellites::in_sight(&places).into_iter().filter(|_| !places.is_empty());
        let mut all = Vec::from_iter(
            in_sight.map(|own| (own.lon_deg, named(own.to_string(), own.elevation_deg))),
        );
        let own = all.iter().position(|own| own.0 == lon_deg).map(|at| all.remove(at));
        all.insert(
            0,
            own.unwrap_or_else(|| {
                (
                    lon_deg,
                    named(
                        format!("One at {lon_deg}° east"),
                        satellites::elevation_deg(lon_deg, &places),
                    ),
                )
            }),
        );
        all
    });
    let choose = move |name: &str| {
        let found = offered.get_untracked().into_iter().find(|own| own.1 == name);
        found.is_some_and(|(lon_deg, _)| {
            editor.set_setting("satellite.longitude_deg", &lon_deg.to_string())
        })
    };
    let control = move || {
        let names = Vec::from_iter(offered.get().into_iter().map(|own| own.1));
        choice("Satellites in sight", names.clone(), Signal::stored(names[0].clone()), choose)
    };
    view! {
        <div class="row roomy">
            {control}
            <small>
                "That one is in sight says nothing of its beams. Its power and gain are under Settings."
            </small>
        </div>
    }
}

//! What has gone wrong, whom it touches, and the storm's crossing.

use crate::state::{Editor, Figures, Incidents, Messages, Selection, View, Work, use_store};
use crate::widgets::{button, close, field, plot};
use leptos::prelude::*;
use skyhop_charts::plot::crossing;
use skyhop_formats::import::Typed;
use skyhop_planner::Storm;
use skyhop_planner::network::Network;
use skyhop_planner::score::{Aftermath, Crossing, Fate};
use skyhop_planner::wording::{counted, listed};
use skyhop_propagation::geometry::wrap_deg;

const FATES: [(Fate, &str); 4] = [
    (Fate::Stranded, "Stranded"),
    (Fate::Rescued, "Rescued by the satellite"),
    (Fate::Slowed, "Slowed"),
    (Fate::Rerouted, "Rerouted"),
];

/// Each heading that has anyone under it.
fn accounts(network: &Network, aftermath: &Aftermath) -> Vec<(&'static str, String)> {
    let stations = || network.stations.iter().zip(&aftermath.fates);
    let mut accounts = Vec::from(FATES.map(|(fate, title)| {
        (title, listed(stations().filter(|own| *own.1 == fate).map(|own| &own.0.name)))
    }));
    if aftermath.incident.storm.is_some() {
        let dead = aftermath.stepped_down.iter().filter(|own| own.1.is_none()).count();
        let deepest_db = aftermath.fades_db.iter().copied().fold(0.0, f64::max);
        let links = match (aftermath.stepped_down.len(), dead) {
            (0, _) => "no link".into(),
            (count, 0) => counted(count, "link"),
            (count, _) => {
                format!("{}, {dead} of them under the lowest modulation", counted(count, "link"))
            }
        };
        accounts.push(("Stepped down", format!("{links}. The deepest fade is {deepest_db:.1} dB")));
    }
    accounts.retain(|own| !own.1.is_empty());
    accounts
}

/// The time at which the crossing passes `storm`. `None` off its way.
fn time_min(crossing: &Crossing, storm: Storm) -> Option<f64> {
    let [first, last] = [crossing.moments.first()?, crossing.moments.last()?];
    let east_deg = |own: Storm| wrap_deg(own.centre().lon_deg - first.storm.centre().lon_deg);
    let share = east_deg(storm) / east_deg(last.storm);
    (storm.centre().lat_deg == first.storm.centre().lat_deg && (0.0..=1.0).contains(&share))
        .then_some(share * last.time_min)
}

#[component]
fn StormControls() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let incident = use_store::<View>().incident;
    let incidents: &Incidents = use_store();
    let editor: &Editor = use_store();
    let messages: &Messages = use_store();
    let of_storm = move |text: fn(Storm) -> String| {
        Signal::derive(move || incident.read().storm.map(text).unwrap_or_default())
    };
    let set_peak = move |text: &str| {
        let peak_mm_h =
            text.trim().trim_end_matches("mm/h").trim().parse().map_err(|_| "a number".to_owned());
        messages
            .or_refuse("Rain at the centre", text, peak_mm_h)
            .is_some_and(|peak_mm_h| incidents.set_peak(peak_mm_h))
    };
    let set_centre = move |text: &str| {
        messages
            .or_refuse("Storm's centre", text, Typed::place(text))
            .is_some_and(|centre| incidents.move_storm(centre))
    };
    let radius = Signal::derive(move || scenario.read().settings.storm_radius_km.to_string());
    view! {
        <div class="storm-fields">
            {field("Rain (mm/h)", of_storm(|own| own.peak_mm_h().to_string()), set_peak)}
            {field(
                "Radius (km)",
                radius,
                move |text| editor.set_setting_in_place("storm.radius_km", text),
            )}
            {field(
                "Storm's place",
                of_storm(|own| format!("{}, {}", own.centre().lat_deg, own.centre().lon_deg)),
                set_centre,
            )}
        </div>
        <small>
            "The storm is a scenario, and claims no probability. Carriers stay as planned."
        </small>
    }
}

#[component]
pub fn IncidentCard() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let incident = use_store::<View>().incident;
    let shown = use_store::<Figures>().shown;
    let incidents: &Incidents = use_store();
    let failed = Memo::new(move |_| {
        let incident = incident.read();
        let network = &scenario.read().network;
        let hops = incident
            .failed_links
            .iter()
            .filter(|&&link| link < network.links.len())
            .map(|&link| (Selection::Link(link), network.hop_name(link)));
        let stations = incident.failed_stations.iter().filter_map(|&own| {
            Some((Selection::Station(own), network.stations.get(own)?.name.clone()))
        });
        Vec::from_iter(hops.chain(stations))
    });
    let has_storm = Memo::new(move |_| incident.read().storm.is_some());
    let title = move || match (has_storm.get(), listed(failed.get().into_iter().map(|own| own.1))) {
        (true, names) if names.is_empty() => "A storm".into(),
        (true, names) => format!("A storm, and down: {names}"),
        (false, names) => format!("Down: {names}"),
    };
    let restorers = move || {
        let several =
            Some(failed.get()).filter(|all| all.len() + usize::from(has_storm.get()) > 1)?;
        let restorer = |(what, name): (Selection, String)| {
            button(format!("Restore {name}"), move || incidents.switch(what))
        };
        Some(view! { <p class="row">{several.into_iter().map(restorer).collect_view()}</p> })
    };
    let accounts = Memo::new(move |_| {
        incidents
            .aftermath
            .get()
            .map(|own| accounts(&shown.read().scenario.network, &own))
            .unwrap_or_default()
    });
    let account = |(title, names): (&'static str, String)| {
        view! {
            <p>
                <strong>{title}": "</strong>
                {names}
                "."
            </p>
        }
    };
    let over_time = move |theme: &_| {
        let Some(way) = incidents.crossing.get() else { return Default::default() };
        let now = incidents
            .aftermath
            .get()
            .and_then(|own| Some((time_min(&way, own.incident.storm?)?, own.flow.delivered_mbps)));
        crossing(&way, now, theme)
    };
    view! {
        {move || {
            has_storm
                .get()
                .then(|| {
                    view! {
                        <div class="crossing">
                            {plot("Traffic as the storm crosses", over_time, None)}
                        </div>
                    }
                })
        }}
        <section class="card panel incident" aria-label="Incident">
            <header>
                <h2>{title}</h2>
                {close("the incident", move || incidents.restore())}
            </header>
            {move || has_storm.get().then(StormControls)}
            {move || accounts.get().into_iter().map(account).collect_view()}
            {restorers}
        </section>
    }
}

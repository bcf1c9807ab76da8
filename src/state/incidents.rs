//! Failures and a storm. They belong to the view: the plan stays as it is, and only its traffic follows.

use super::context::{provide, use_store};
use super::figures::Figures;
use super::messages::Messages;
use super::view::{Selection, Tool, View};
use super::work::Work;
use gloo::timers::future::TimeoutFuture;
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::{ScorerAnswer, ScorerJob};
use skyhop_planner::network::Network;
use skyhop_planner::score::{Aftermath, Crossing, Failure, Incident};
use skyhop_planner::{Scenario, Storm};
use skyhop_propagation::geometry::{LatLon, wrap_deg};
use std::sync::Arc;

/// A heavy thunderstorm's core.
const FIRST_PEAK_MM_H: f64 = 100.0;
const CROSSING_MS: f64 = 14_000.0;
const FRAME_MS: u32 = 16;

pub struct Incidents {
    /// Whether anything has gone wrong with a network that has traffic.
    pub is_on: Memo<bool>,
    pub aftermath: RwSignal<Option<Arc<Aftermath>>>,
    /// Along the storm's parallel.
    pub crossing: RwSignal<Option<Arc<Crossing>>>,
    /// The number of the crossing that is being played.
    pub playing: RwSignal<Option<u32>>,
    plays: StoredValue<u32>,
    is_held: RwSignal<bool>,
    is_asking: StoredValue<bool>,
    work: &'static Work,
    figures: &'static Figures,
    view: &'static View,
    messages: &'static Messages,
}

fn switch(list: &mut Vec<usize>, own: usize, is_same: impl Fn(usize) -> bool) {
    let before = list.len();
    list.retain(|&other| !is_same(other));
    if list.len() == before {
        list.push(own);
    }
}

fn ends(network: &Network, link: usize) -> Option<[usize; 2]> {
    let own = network.links.get(link)?;
    Some([own.tx.station.min(own.rx.station), own.tx.station.max(own.rx.station)])
}

/// A share link may name links that the network does not have.
fn are_one_hop(scenario: &Scenario, link: usize, other: usize) -> bool {
    link < scenario.network.links.len() && scenario.hops().of(link).links.contains(&other)
}

/// To about 10 m, which keeps a link short.
fn storm_at(centre: LatLon, peak_mm_h: f64) -> Result<Storm, String> {
    let [lat_deg, lon_deg] =
        [centre.lat_deg, wrap_deg(centre.lon_deg)].map(|deg| (deg * 1e4).round() / 1e4);
    Storm::new(LatLon::new(lat_deg, lon_deg), peak_mm_h)
}

impl Incidents {
    pub(super) fn provide() {
        let work: &Work = use_store();
        let view: &View = use_store();
        let has_traffic = Memo::new(move |_| work.scenario.read().has_traffic());
        let incidents = provide(Self {
            is_on: Memo::new(move |_| {
                has_traffic.get() && view.step.get().is_none() && !view.incident.read().is_empty()
            }),
            aftermath: RwSignal::default(),
            crossing: RwSignal::default(),
            playing: RwSignal::default(),
            plays: StoredValue::default(),
            is_held: RwSignal::default(),
            is_asking: StoredValue::default(),
            work,
            view,
            figures: use_store(),
            messages: use_store(),
        });
        Effect::new(move || incidents.follow());
        // Moving along its parallel leaves a storm's crossing as it is.
        let track = Memo::new(move |_| {
            let incident = view.incident.get();
            let storm =
                incident.storm.filter(|_| incidents.is_on.get() && !incidents.is_held.get())?;
            Some((
                storm.centre().lat_deg,
                storm.peak_mm_h(),
                incident.failed_links,
                incident.failed_stations,
            ))
        });
        Effect::new(move || incidents.fetch_crossing(track.read().is_some()));
        Effect::new(move || {
            work.opened.track();
            incidents.playing.set(None);
        });
    }

    fn follow(&'static self) {
        self.view.incident.track();
        self.figures.shown.track();
        // While the figures are being worked out, the last aftermath stays if it still fits.
        let links = self.work.scenario.read().network.links.len();
        self.aftermath.maybe_update(|held| {
            held.take_if(|held| !self.is_on.get_untracked() || held.is_down.len() != links)
                .is_some()
        });
        if self.is_on.get() && self.figures.is_settled.get() && !self.is_asking.get_value() {
            self.is_asking.set_value(true);
            spawn_local(async move {
                while self.catch_up().await == Some(false) {}
                self.is_asking.set_value(false);
            });
        }
    }

    /// One question at a time, always about the newest state. Says whether that is still the newest.
    async fn catch_up(&'static self) -> Option<bool> {
        let state = || {
            untrack(|| {
                Some((
                    self.figures.settled().filter(|_| self.is_on.get())?,
                    self.view.incident.get(),
                ))
            })
        };
        let (shown, incident) = state()?;
        let epoch = self.figures.epoch.get_value();
        let answer = self
            .figures
            .ask(ScorerJob::Aftermath(shown.solution.score.plan(), incident.clone()))
            .await;
        let (shown_now, incident_now) = state()?;
        if let Some(ScorerAnswer::Aftermath(aftermath)) = answer {
            self.aftermath.set(Some(Arc::from(aftermath)));
        }
        Some(
            Arc::ptr_eq(&shown, &shown_now)
                && incident == incident_now
                && epoch == self.figures.epoch.get_value(),
        )
    }

    fn fetch_crossing(&'static self, is_wanted: bool) {
        let incident = self.view.incident.get_untracked();
        if incident.storm.is_none() {
            self.crossing.set(None);
        }
        let Some(shown) = self.figures.settled().filter(|_| is_wanted) else { return };
        let answer = self.figures.ask(ScorerJob::Crossing(shown.solution.score.plan(), incident));
        spawn_local(async move {
            if let Some(ScorerAnswer::Crossing(crossing)) = answer.await {
                self.crossing.set(Some(Arc::new(crossing)));
            }
        });
    }

    pub fn has_failed(&self, what: Selection) -> bool {
        let incident = self.view.incident.read();
        let scenario = self.work.scenario.read();
        match what {
            Selection::Link(link) => {
                incident.failed_links.iter().any(|&other| are_one_hop(&scenario, link, other))
            }
            Selection::Station(station) => incident.failed_stations.contains(&station),
        }
    }

    /// Fails a hop or a station, or restores one that has failed.
    pub fn switch(&self, what: Selection) {
        let scenario = self.work.scenario.get_untracked();
        self.view.incident.update(|incident| match what {
            Selection::Link(link) => switch(&mut incident.failed_links, link, |other| {
                are_one_hop(&scenario, link, other)
            }),
            Selection::Station(station) => {
                switch(&mut incident.failed_stations, station, |other| other == station)
            }
        });
    }

    /// Fails that link's hop and nothing else, and lets a click on the map fail more.
    pub fn fail_only(&self, link: usize) {
        self.view.incident.update(|incident| {
            incident.failed_links = vec![link];
            incident.failed_stations.clear();
        });
        self.view.select(None);
        self.view.tool.set(Tool::Fail);
    }

    /// The hop whose loss the satellite makes up most for, or else the costliest.
    fn telling_hop(&self) -> Option<usize> {
        let shown = self.figures.shown.get_untracked();
        let traffic = shown.solution.traffic.as_ref()?;
        let merit = |own: &&Failure| {
            (
                (own.unserved_without_satellite_mbps - own.unserved_mbps).round() as i64,
                own.unserved_mbps as i64,
            )
        };
        traffic.failures.iter().rev().max_by_key(merit).map(|own| own.link)
    }

    pub fn fail_a_hop(&self) {
        match self
            .telling_hop()
            .filter(|_| self.view.incident.read_untracked().failed_links.is_empty())
        {
            Some(link) => self.fail_only(link),
            None => self.view.tool.set(Tool::Fail),
        }
    }

    /// Over the middle of the hop that carries most.
    pub fn start_storm(&self) {
        let shown = self.figures.shown.get_untracked();
        let network = &shown.scenario.network;
        let loads = shown.solution.traffic.iter().flat_map(|own| own.flow.links.iter().enumerate());
        let busiest = loads
            .max_by(|a, b| a.1.carried_mbps.total_cmp(&b.1.carried_mbps))
            .and_then(|(link, _)| ends(network, link));
        let places = busiest
            .unwrap_or_default()
            .into_iter()
            .filter_map(|station| Some(network.stations.get(station)?.place()));
        LatLon::mean(places).inspect(|&centre| _ = self.set_storm(centre, FIRST_PEAK_MM_H));
        self.view.select(None);
    }

    fn storm(&self) -> Option<Storm> {
        self.view.incident.read_untracked().storm
    }

    fn set_storm(&self, centre: LatLon, peak_mm_h: f64) -> bool {
        let storm =
            storm_at(centre, peak_mm_h).map_err(|reason| self.messages.refuse_change(reason));
        storm.map(|storm| self.view.incident.write().storm = Some(storm)).is_ok()
    }

    pub fn set_peak(&self, peak_mm_h: f64) -> bool {
        self.storm().is_some_and(|storm| self.set_storm(storm.centre(), peak_mm_h))
    }

    pub fn move_storm(&self, centre: LatLon) -> bool {
        self.storm().is_some_and(|storm| self.set_storm(centre, storm.peak_mm_h()))
    }

    pub fn drag_storm(&self, centre: LatLon) {
        self.playing.maybe_update(|playing| playing.take().is_some());
        self.is_held.maybe_update(|is_held| !std::mem::replace(is_held, true));
        self.move_storm(centre);
    }

    pub fn release_storm(&self) {
        self.is_held.set(false);
    }

    /// The storm goes over from the west, and then stands where it stood. A second call stops it.
    pub fn play(&'static self) {
        let crossing =
            self.crossing.get_untracked().filter(|_| self.playing.get_untracked().is_none());
        let way = crossing.and_then(|own| {
            Some(
                [own.moments.first()?, own.moments.last()?]
                    .map(|moment| moment.storm.centre().lon_deg),
            )
        });
        let Some(([west_deg, east_deg], storm)) = way.zip(self.storm()) else {
            return self.playing.set(None);
        };
        self.plays.update_value(|plays| *plays += 1);
        let own = Some(self.plays.get_value());
        self.playing.set(own);
        spawn_local(async move {
            let start_ms = js_sys::Date::now();
            while self.playing.get_untracked() == own {
                let share = (js_sys::Date::now() - start_ms) / CROSSING_MS;
                if share >= 1.0 {
                    self.playing.set(None);
                    self.move_storm(storm.centre());
                } else {
                    self.move_storm(LatLon::new(
                        storm.centre().lat_deg,
                        west_deg + share * (east_deg - west_deg).rem_euclid(360.0),
                    ));
                }
                TimeoutFuture::new(FRAME_MS).await;
            }
        });
    }

    pub fn restore(&self) {
        self.playing.set(None);
        self.view.incident.set(Incident::default());
        self.view.tool.set(Tool::Select);
    }
}

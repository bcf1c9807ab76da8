//! What is on screen, apart from the plan. Most of it travels in links and project files.

use super::context::provide;
use super::lessons::{LESSONS, Lesson};
use leptos::prelude::*;
use skyhop_charts::map::{Camera, Emphasis};
use skyhop_formats::project::NAMED_TERRAIN;
use skyhop_planner::Band;
use skyhop_planner::score::Incident;
use skyhop_propagation::geometry::LatLon;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    Station(usize),
    Link(usize),
}

/// What a click on the map does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tool {
    #[default]
    Select,
    AddStation,
    DrawHop,
    Fail,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Summary,
    Links,
    Stations,
    Traffic,
    Changes,
    Violations,
    Interference,
    Evidence,
    TradeOffs,
    Compare,
    Terrain,
}

impl Tab {
    /// With the name that links store, and the title.
    pub const ALL: [(Tab, &str, &str); 11] = [
        (Self::Summary, "summary", "Summary"),
        (Self::Links, "links", "Links"),
        (Self::Stations, "stations", "Stations"),
        (Self::Traffic, "traffic", "Traffic"),
        (Self::Changes, "changes", "Changes"),
        (Self::Violations, "violations", "Violations"),
        (Self::Interference, "interference", "Interference"),
        (Self::Evidence, "evidence", "Evidence"),
        (Self::TradeOffs, "trade-offs", "Trade-offs"),
        (Self::Compare, "compare", "Compare"),
        (Self::Terrain, "terrain", "Terrain and antennas"),
    ];
}

/// What the links' colours stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Colouring {
    #[default]
    Carrier,
    Sinr,
    Load,
}

/// The chart that fills a presentation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Staged {
    #[default]
    Topology,
    Footprint,
    Convergence,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Dialog {
    Start,
    Saved,
    Learn,
    Share,
    Download,
    Streets,
    Terrain,
}

#[derive(Default)]
pub struct View {
    pub tab: RwSignal<Tab>,
    pub selection: RwSignal<Option<Selection>>,
    /// `None` fits the whole network, or the whole beam.
    pub camera: RwSignal<Option<Camera>>,
    pub beam_camera: RwSignal<Option<Camera>>,
    pub colouring: RwSignal<Colouring>,
    /// Read it through `Work::band`, which knows whether the network has it.
    pub band: RwSignal<Option<Band>>,
    /// The place in the step-through, while it is open.
    pub step: RwSignal<Option<usize>>,
    pub lesson: RwSignal<Option<usize>>,
    /// The failures and the storm that the traffic is shown under.
    pub incident: RwSignal<Incident>,
    /// The terrain that a link has named, until it is fetched or declined.
    pub named_terrain: RwSignal<Option<String>>,
    pub tool: RwSignal<Tool>,
    /// A violation or a ring that has been clicked.
    pub emphasis: RwSignal<Emphasis>,
    pub staged: RwSignal<Staged>,
    pub shows_settings: RwSignal<bool>,
    pub dialog: RwSignal<Option<Dialog>>,
}

fn joined(numbers: &[usize]) -> Option<String> {
    (!numbers.is_empty()).then(|| Vec::from_iter(numbers.iter().map(usize::to_string)).join(","))
}

impl View {
    pub(super) fn provide() {
        provide(Self::default());
    }

    pub(super) fn stored(&self) -> BTreeMap<String, String> {
        let tab = Tab::ALL.iter().skip(1).find(|(tab, ..)| *tab == self.tab.get_untracked());
        let (station, link) = match self.selection.get_untracked() {
            Some(Selection::Station(station)) => (Some(station), None),
            Some(Selection::Link(link)) => (None, Some(link)),
            None => (None, None),
        };
        let colour = match self.colouring.get_untracked() {
            Colouring::Carrier => None,
            Colouring::Sinr => Some("sinr".into()),
            Colouring::Load => Some("load".into()),
        };
        let number = |number: Option<usize>| number.map(|own| own.to_string());
        let incident = self.incident.get_untracked();
        let entries = [
            ("tab", tab.map(|(_, name, _)| (*name).into())),
            ("station", number(station)),
            ("link", number(link)),
            ("map", self.camera.get_untracked().map(|camera| camera.to_string())),
            ("beam", self.beam_camera.get_untracked().map(|camera| camera.to_string())),
            ("colour", colour),
            ("band", self.band.get_untracked().map(|band| band.ghz().to_string())),
            ("step", number(self.step.get_untracked())),
            ("lesson", number(self.lesson.get_untracked())),
            ("failed", joined(&incident.failed_links)),
            ("down", joined(&incident.failed_stations)),
            ("storm", incident.storm.map(|storm| storm.to_string())),
            (NAMED_TERRAIN, self.named_terrain.get_untracked()),
        ];
        entries.into_iter().filter_map(|(key, value)| Some((key.into(), value?))).collect()
    }

    /// It fails where the storm is no storm. All else is restored even so.
    pub(super) fn restore(&self, stored: &BTreeMap<String, String>) -> Result<(), String> {
        let text = |key: &str| stored.get(key).map_or("", String::as_str);
        let number = |key: &str| text(key).parse().ok();
        let numbers = |key: &str| text(key).split(',').filter_map(|own| own.parse().ok()).collect();
        let tab = Tab::ALL.iter().find(|(_, name, _)| *name == text("tab"));
        self.tab.set(tab.map_or(Tab::Summary, |(tab, ..)| *tab));
        self.selection
            .set(number("link").map(Selection::Link).or(number("station").map(Selection::Station)));
        self.camera.set(text("map").parse().ok());
        self.beam_camera.set(text("beam").parse().ok());
        self.colouring.set(match text("colour") {
            "sinr" => Colouring::Sinr,
            "load" => Colouring::Load,
            _ => Colouring::Carrier,
        });
        self.band.set(text("band").parse().ok().and_then(Band::named_ghz));
        self.step.set(number("step"));
        self.lesson.set(number("lesson"));
        self.named_terrain.set(stored.get(NAMED_TERRAIN).cloned());
        self.tool.set(Tool::Select);
        self.emphasis.set(Emphasis::default());

        let storm = stored.get("storm").map(|text| text.parse()).transpose();
        let mut incident = Incident::default();
        incident.failed_links = numbers("failed");
        incident.failed_stations = numbers("down");
        incident.storm = storm.clone().unwrap_or_default();
        self.incident.set(incident);
        storm.map(drop)
    }

    /// The one under way, with its place in the list.
    pub fn current_lesson(&self) -> Option<(usize, &'static Lesson)> {
        self.lesson.get().and_then(|index| Some((index, LESSONS.get(index)?)))
    }

    /// Fits the whole network again if `place` is off the map.
    pub fn keep_in_sight(&self, place: LatLon) {
        let is_far = |camera: &mut Camera| {
            (camera.centre.at_altitude(0.0) - place.at_altitude(0.0)).length() > camera.span_m / 2.0
        };
        self.camera.maybe_update(|camera| camera.take_if(is_far).is_some());
    }

    pub fn select(&self, selection: Option<Selection>) {
        self.selection.set(selection);
        self.emphasis.set(Emphasis::default());
    }

    /// Opens the inspector from a table, and takes the keyboard there.
    pub fn inspect(&self, selection: Selection) {
        self.step.set(None);
        self.select(Some(selection));
        crate::platform::focus::visit("inspector");
    }
}

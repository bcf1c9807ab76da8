//! What is on screen, apart from the plan. Most of it travels in links and project files.

use leptos::prelude::*;
use skyhop_charts::map::{Camera, Emphasis};
use skyhop_planner::Band;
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
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Summary,
    Links,
    Stations,
    Changes,
    Violations,
    Interference,
    TradeOffs,
    Compare,
    Terrain,
}

impl Tab {
    /// With the name that links store, and the title.
    pub const ALL: [(Tab, &str, &str); 9] = [
        (Self::Summary, "summary", "Summary"),
        (Self::Links, "links", "Links"),
        (Self::Stations, "stations", "Stations"),
        (Self::Changes, "changes", "Changes"),
        (Self::Violations, "violations", "Violations"),
        (Self::Interference, "interference", "Interference"),
        (Self::TradeOffs, "trade-offs", "Trade-offs"),
        (Self::Compare, "compare", "Compare"),
        (Self::Terrain, "terrain", "Terrain and antennas"),
    ];
}

#[derive(Clone, Copy)]
pub struct View {
    pub tab: RwSignal<Tab>,
    pub selection: RwSignal<Option<Selection>>,
    /// `None` fits the whole network, or the whole beam.
    pub camera: RwSignal<Option<Camera>>,
    pub beam_camera: RwSignal<Option<Camera>>,
    pub by_sinr: RwSignal<bool>,
    /// Read it through `App::band`, which knows whether the network has it.
    pub band: RwSignal<Option<Band>>,
    /// The place in the step-through, while it is open.
    pub step: RwSignal<Option<usize>>,
    pub lesson: RwSignal<Option<usize>>,
    pub is_presenting: RwSignal<bool>,
    pub tool: RwSignal<Tool>,
    /// A violation or a ring that has been clicked.
    pub emphasis: RwSignal<Emphasis>,
    pub shows_settings: RwSignal<bool>,
    pub is_dark: RwSignal<bool>,
}

impl View {
    pub(super) fn new() -> Self {
        Self {
            tab: RwSignal::default(),
            selection: RwSignal::default(),
            camera: RwSignal::default(),
            beam_camera: RwSignal::default(),
            by_sinr: RwSignal::default(),
            band: RwSignal::default(),
            step: RwSignal::default(),
            lesson: RwSignal::default(),
            is_presenting: RwSignal::default(),
            tool: RwSignal::default(),
            emphasis: RwSignal::default(),
            shows_settings: RwSignal::default(),
            is_dark: RwSignal::default(),
        }
    }

    pub(super) fn stored(self) -> BTreeMap<String, String> {
        let tab = Tab::ALL.iter().skip(1).find(|(tab, ..)| *tab == self.tab.get_untracked());
        let selection = self.selection.get_untracked().map(|selection| match selection {
            Selection::Station(station) => ("station", station.to_string()),
            Selection::Link(link) => ("link", link.to_string()),
        });
        let entries = [
            tab.map(|(_, name, _)| ("tab", (*name).into())),
            selection,
            self.camera.get_untracked().map(|camera| ("map", camera.to_string())),
            self.beam_camera.get_untracked().map(|camera| ("beam", camera.to_string())),
            self.by_sinr.get_untracked().then(|| ("colour", "sinr".into())),
            self.band.get_untracked().map(|band| ("band", band.ghz().to_string())),
            self.step.get_untracked().map(|step| ("step", step.to_string())),
            self.lesson.get_untracked().map(|lesson| ("lesson", lesson.to_string())),
        ];
        entries.into_iter().flatten().map(|(key, value)| (key.into(), value)).collect()
    }

    pub(super) fn restore(self, stored: &BTreeMap<String, String>) {
        let text = |key: &str| stored.get(key).map_or("", String::as_str);
        let number = |key: &str| text(key).parse().ok();
        self.tab.set(
            Tab::ALL
                .iter()
                .find(|(_, name, _)| *name == text("tab"))
                .map_or(Tab::Summary, |(tab, ..)| *tab),
        );
        self.selection
            .set(number("link").map(Selection::Link).or(number("station").map(Selection::Station)));
        self.camera.set(text("map").parse().ok());
        self.beam_camera.set(text("beam").parse().ok());
        self.by_sinr.set(text("colour") == "sinr");
        self.band.set(text("band").parse().ok().and_then(Band::named_ghz));
        self.step.set(number("step"));
        self.lesson.set(number("lesson"));
        self.tool.set(Tool::Select);
        self.emphasis.set(Emphasis::default());
    }

    /// Fits the whole network again if `place` is off the map.
    pub fn keep_in_sight(self, place: LatLon) {
        let is_far = |camera: &mut Camera| {
            (camera.centre.at_altitude(0.0) - place.at_altitude(0.0)).length() > camera.span_m / 2.0
        };
        self.camera.maybe_update(|camera| camera.take_if(is_far).is_some());
    }

    pub fn select(self, selection: Option<Selection>) {
        self.selection.set(selection);
        self.emphasis.set(Emphasis::default());
    }
}

//! The project that is open.

use super::context::{provide, use_store};
use super::view::{Selection, View};
use leptos::prelude::*;
use skyhop_charts::map::{Camera, Emphasis};
use skyhop_formats::project::Project;
use skyhop_planner::edit::UndoStack;
use skyhop_planner::{Band, Scenario};
use skyhop_propagation::terrain::Terrain;

pub struct Work {
    pub project: ReadSignal<Project>,
    write: WriteSignal<Project>,
    /// The project's own, for views that a new plan leaves alone. [`Work::update`] keeps them.
    /// They are no memos: Leptos can miss a memo's change for a view that first reads one derived from it.
    pub scenario: RwSignal<Scenario>,
    pub terrain: RwSignal<Terrain>,
    /// Its earlier states, and those that were undone.
    pub undo_stack: RwSignal<UndoStack<Project>>,
    /// Counts the projects that have been opened.
    pub(super) opened: RwSignal<u32>,
    view: &'static View,
}

impl Work {
    pub(super) fn provide() {
        let (project, write) = signal(Project::default());
        provide(Self {
            project,
            write,
            scenario: RwSignal::new(project.read_untracked().scenario.clone()),
            terrain: RwSignal::default(),
            undo_stack: RwSignal::default(),
            opened: RwSignal::default(),
            view: use_store(),
        });
    }

    pub(super) fn update(&self, change: impl FnOnce(&mut Project)) {
        self.write.update(change);
        self.keep_parts();
    }

    fn keep_parts(&self) {
        let project = self.project.read_untracked();
        if *self.scenario.read_untracked() != project.scenario {
            self.scenario.set(project.scenario.clone());
        }
        if *self.terrain.read_untracked() != project.terrain {
            self.terrain.set(project.terrain.clone());
        }
    }

    /// With what is on screen.
    pub fn whole(&self) -> Project {
        let mut project = self.project.get_untracked();
        project.view = self.view.stored();
        project
    }

    /// The one band that the maps, the tables and the spectrum chart show, or `None` for all.
    pub fn band(&self) -> Option<Band> {
        let scenario = self.scenario.read();
        let plans = scenario.bands().all();
        let is_there = |&band: &Band| plans.len() > 1 && plans.iter().any(|own| own.band() == band);
        self.view.band.get().filter(is_there)
    }

    /// The selection, if it still exists.
    pub fn selected(&self) -> Option<Selection> {
        let network = &self.scenario.read().network;
        self.view.selection.get().filter(|selection| match *selection {
            Selection::Station(station) => station < network.stations.len(),
            Selection::Link(link) => link < network.links.len(),
        })
    }

    /// Picks links and stations out on the map, and brings them into view.
    pub fn point_at(&self, links: &[usize], stations: &[usize]) {
        let network = &self.scenario.get_untracked().network;
        let ends = links
            .iter()
            .filter_map(|&link| network.links.get(link))
            .flat_map(|link| [link.tx.station, link.rx.station]);
        let places: Vec<_> = ends
            .chain(stations.iter().copied())
            .filter_map(|station| Some(network.stations.get(station)?.place()))
            .collect();
        self.view.select(None);
        self.view.emphasis.set(Emphasis {
            links: links.to_vec(),
            stations: stations.to_vec(),
            rays: Vec::new(),
        });
        self.view.camera.set(Camera::around(&places, [330.0; 2]));
        window().scroll_to_with_x_and_y(0.0, 0.0);
    }
}

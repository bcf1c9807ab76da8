//! The page's state. Views read its signals and call its methods.
//!
//! [`App::project`] is what the user has made. [`App::shown`] is its score, and arrives a moment later.

mod dragging;
mod editing;
mod exporting;
mod history;
mod importing;
mod lessons;
mod opening;
mod planning;
mod saving;
mod stepping;
mod tuning;
mod view;

pub use importing::Preview;
pub use lessons::{LESSONS, Lesson, after_fees_mbps};
pub use planning::Run;
pub use saving::SaveStatus;
pub use stepping::Step;
pub use view::{Selection, Tab, Tool, View};

use leptos::prelude::*;
use skyhop_app::StudyPoint;
use skyhop_formats::project::Project;
use skyhop_planner::score::Inspection;
use skyhop_planner::settings::Spec;
use skyhop_planner::solvers::Trace;
use skyhop_planner::{Band, Fault, Faults, Scenario, Solution};
use std::sync::Arc;

/// A scenario and the figures that belong to it.
#[derive(Default, PartialEq)]
pub struct Shown {
    pub scenario: Scenario,
    pub solution: Solution,
}

#[derive(Clone, PartialEq)]
pub struct Message {
    pub title: String,
    pub lines: Vec<String>,
    pub is_error: bool,
    pub offer: Option<Offer>,
}

/// The button on a message.
#[derive(Clone, PartialEq)]
pub enum Offer {
    /// Work that the store would not take. Another project may be open by now.
    ProjectFile(Arc<Project>),
    SavedData(String),
    Reload,
}

#[derive(Clone, Copy)]
pub struct App {
    pub project: RwSignal<Project>,
    pub scenario: Memo<Scenario>,
    pub shown: RwSignal<Arc<Shown>>,
    /// Whether `shown` is the finished score of `project`.
    pub is_settled: RwSignal<bool>,
    pub run: RwSignal<Option<Run>>,
    pub studies: RwSignal<Vec<StudyPoint>>,
    pub trace: RwSignal<Option<Result<Arc<Trace>, String>>>,
    /// The figures of the links that the step-through has put on air so far.
    pub stepped: RwSignal<Option<Arc<Shown>>>,
    pub inspection: RwSignal<Option<Arc<Inspection>>>,
    pub preview: RwSignal<Option<Preview>>,
    pub messages: RwSignal<Vec<Message>>,
    /// What the files worker is at.
    pub activity: RwSignal<Option<String>>,
    pub undone: RwSignal<Vec<Project>>,
    pub done: RwSignal<Vec<Project>>,
    pub view: View,
    /// Counts the changes, so that an answer to an older question can be dropped.
    epoch: StoredValue<u64>,
    drag: StoredValue<dragging::Drag>,
    slot: RwSignal<saving::Slot>,
    slots_saving: StoredValue<u32>,
    /// The fragment of the example or lesson that the project began as.
    built_in: StoredValue<Option<String>>,
}

/// The fault, and where to find the setting that could mend it.
fn with_remedy(fault: Fault) -> String {
    match fault.setting.as_deref().and_then(Spec::find) {
        Some(spec) => format!("{}. See Settings, {}: {}.", fault.message, spec.group, spec.label),
        None => fault.message,
    }
}

impl App {
    pub fn start() -> Self {
        let project = RwSignal::new(Project::default());
        let app = Self {
            project,
            scenario: Memo::new(move |_| project.with(|project| project.scenario.clone())),
            shown: RwSignal::default(),
            is_settled: RwSignal::default(),
            run: RwSignal::default(),
            studies: RwSignal::default(),
            trace: RwSignal::default(),
            stepped: RwSignal::default(),
            inspection: RwSignal::default(),
            preview: RwSignal::default(),
            messages: RwSignal::default(),
            activity: RwSignal::default(),
            undone: RwSignal::default(),
            done: RwSignal::default(),
            view: View::new(),
            epoch: StoredValue::new(0),
            drag: StoredValue::default(),
            slot: RwSignal::default(),
            slots_saving: StoredValue::new(0),
            built_in: StoredValue::default(),
        };
        app.follow_the_selection();
        app.follow_the_steps();
        leptos::task::spawn_local(app.open_first());
        app
    }

    /// The one band that the maps, the tables and the spectrum chart show, or `None` for all.
    pub fn band(self) -> Option<Band> {
        let scenario = self.scenario.read();
        let plans = scenario.bands().all();
        let is_there = |&band: &Band| plans.len() > 1 && plans.iter().any(|own| own.band() == band);
        self.view.band.get().filter(is_there)
    }

    fn tell(self, message: Message) {
        self.dismiss(&message.title);
        self.messages.write().push(message);
    }

    pub fn dismiss(self, title: &str) {
        self.messages.write().retain(|message| message.title != title);
    }

    pub fn note(self, title: &str, line: impl Into<String>, offer: Option<Offer>) {
        self.tell(Message {
            title: title.into(),
            lines: vec![line.into()],
            is_error: false,
            offer,
        });
    }

    pub fn refuse(self, title: &str, faults: impl Into<Faults>, offer: Option<Offer>) {
        self.tell(Message {
            title: title.into(),
            lines: faults.into().0.into_iter().map(with_remedy).collect(),
            is_error: true,
            offer,
        });
    }

    /// Errors with nothing to offer are about the last action, and go when the next succeeds.
    fn clear_errors(self) {
        self.messages.update(|messages| {
            messages.retain(|message| !message.is_error || message.offer.is_some())
        });
    }
}

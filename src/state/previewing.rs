//! An import that is still open to correction.

use super::context::provide;
use super::saving::Slot;
use leptos::prelude::*;
use skyhop_formats::import::{Import, ImportOptions};
use skyhop_formats::project::Project;
use skyhop_planner::Faults;
use skyhop_planner::edit::UndoStack;
use skyhop_planner::settings::Settings;
use std::sync::Arc;

#[derive(Clone)]
pub struct Preview {
    pub name: String,
    pub import: Arc<Import>,
    pub options: ImportOptions,
    /// The area as it was typed.
    pub area: String,
    /// Those of the open project, with any changes that this file needs.
    pub settings: Settings,
    /// The import's own, or those of the network under these settings.
    pub faults: Faults,
    /// The work to go back to, once the import has taken its place.
    pub(super) before: Option<Arc<Before>>,
}

pub(super) struct Before {
    pub project: Project,
    pub slot: Slot,
    pub undo_stack: UndoStack<Project>,
}

impl Preview {
    /// Whether this reading of the file is the project on screen.
    pub(super) fn is_in_place(&self) -> bool {
        self.before.is_some() && self.faults.0.is_empty()
    }
}

#[derive(Default)]
pub struct Previewing {
    pub preview: RwSignal<Option<Preview>>,
}

impl Previewing {
    pub(super) fn provide() {
        provide(Self::default());
    }

    /// An edit takes the import as it is, since a later correction would read the file afresh.
    pub(super) fn accept(&self) {
        if self.preview.read_untracked().as_ref().is_some_and(|preview| preview.before.is_some()) {
            self.preview.set(None);
        }
    }
}

//! Saving as the work happens. An example or a link is saved only once it is changed, and always as
//! a project of its own, so opening one never overwrites anything.

use super::context::{provide, use_store};
use super::messages::{Messages, Offer};
use super::view::View;
use super::work::Work;
use crate::platform::store::{self, Entry, TerrainChange};
use crate::platform::workers::written;
use crate::platform::{address, preferences};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::FileRequest;
use skyhop_formats::project::Project;
use skyhop_planner::{Faults, Scenario};
use skyhop_propagation::terrain::Terrain;
use std::sync::Arc;

const NOT_SAVED: &str = "Your work is not being saved";

/// A project's place in the store. Its writes go on after another project has been opened.
#[derive(Clone, Default)]
pub struct Slot(ArcRwSignal<Keeping>);

#[derive(Default)]
struct Keeping {
    held: Held,
    status: SaveStatus,
    /// What the store is to hold once the write under way is done.
    wanted: Option<Wanted>,
}

/// What the store holds.
#[derive(Clone, Default)]
struct Held {
    id: Option<String>,
    revision: u32,
    terrain: Terrain,
}

enum Wanted {
    Project(Box<Project>),
    Nothing,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum SaveStatus {
    /// An example or a link, as it came.
    #[default]
    NotKept,
    Saving,
    Saved,
    Failed,
}

impl Slot {
    pub(super) fn holding(id: String, revision: u32, terrain: Terrain) -> Self {
        let held = Held { id: Some(id), revision, terrain };
        Self(ArcRwSignal::new(Keeping { held, status: SaveStatus::Saved, wanted: None }))
    }
}

pub struct Keeper {
    pub(super) slot: RwSignal<Slot>,
    slots_saving: StoredValue<u32>,
    work: &'static Work,
    view: &'static View,
    messages: &'static Messages,
}

impl Keeper {
    pub(super) fn provide() {
        provide(Self {
            slot: RwSignal::default(),
            slots_saving: StoredValue::new(0),
            work: use_store(),
            view: use_store(),
            messages: use_store(),
        });
    }

    pub fn save_status(&'static self) -> SaveStatus {
        self.slot.get().0.read().status
    }

    /// The open project's id in the store.
    pub fn saved_id(&'static self) -> Option<String> {
        self.slot.get_untracked().0.read_untracked().held.id.clone()
    }

    /// Whether the open project is the user's, and no example or link as it came.
    pub fn is_kept(&'static self) -> bool {
        untrack(|| self.save_status()) != SaveStatus::NotKept
    }

    /// Whether closing the page now would lose something.
    pub fn has_unsaved_work(&'static self) -> bool {
        self.slots_saving.get_value() > 0 || untrack(|| self.save_status()) == SaveStatus::Failed
    }

    pub(super) fn save(&'static self) {
        address::set_fragment("");
        self.want(self.slot.get_untracked(), Wanted::Project(Box::new(self.work.whole())));
    }

    pub(super) fn discard(&'static self, slot: Slot) {
        self.want(slot, Wanted::Nothing);
    }

    /// The open project stays on screen, and is saved anew when it is next changed.
    pub async fn delete_saved(&'static self, id: &str) {
        match store::delete(id).await {
            Ok(()) if self.saved_id().as_deref() == Some(id) => self.slot.set(Slot::default()),
            Ok(()) => {}
            Err(error) => {
                self.messages.refuse("The saved work was not deleted", error.to_string(), None)
            }
        }
    }

    /// Notes the view for a reload of this tab. Saving it with the project would make a mere look
    /// count as a change to other tabs.
    pub fn note_place(&'static self) {
        if let Some(id) = self.saved_id() {
            preferences::set_place(&id, &self.view.stored());
        }
    }

    /// One write at a time. Of the changes made meanwhile, the newest goes into the next.
    fn want(&'static self, Slot(keeping): Slot, wanted: Wanted) {
        keeping.write().wanted = Some(wanted);
        let before = std::mem::replace(&mut keeping.write().status, SaveStatus::Saving);
        if before == SaveStatus::Saving {
            return;
        }
        self.slots_saving.update_value(|count| *count += 1);
        spawn_local(async move {
            let mut status = before;
            while let Some(wanted) = keeping.try_update(|keeping| keeping.wanted.take()).flatten() {
                let mut held = keeping.read_untracked().held.clone();
                status = self.carry_out(wanted, &mut held, status).await;
                keeping.write().held = held;
            }
            keeping.write().status = status;
            self.slots_saving.update_value(|count| *count -= 1);
            self.note_place();
        });
    }

    async fn carry_out(
        &'static self,
        wanted: Wanted,
        held: &mut Held,
        before: SaveStatus,
    ) -> SaveStatus {
        let Wanted::Project(project) = wanted else {
            if let Some(id) = std::mem::take(held).id {
                self.delete_saved(&id).await;
            }
            return SaveStatus::NotKept;
        };
        if let Err(reason) = self.write(Project::clone(&project), held).await {
            let line = format!(
                "The browser's store is full or blocked ({reason}). Download the project file \
                 to keep {}.",
                project.scenario.name
            );
            self.messages.refuse(NOT_SAVED, line, Some(Offer::ProjectFile(Arc::from(project))));
            return SaveStatus::Failed;
        }
        if before == SaveStatus::Failed {
            self.messages.dismiss(NOT_SAVED);
        }
        SaveStatus::Saved
    }

    async fn write(&'static self, mut project: Project, held: &mut Held) -> Result<(), Faults> {
        let terrain = std::mem::take(&mut project.terrain);
        loop {
            let change = match (terrain == held.terrain, terrain.is_empty()) {
                (true, _) => TerrainChange::Keep,
                (false, true) => TerrainChange::Remove,
                (false, false) => {
                    let mut holder = Project::default();
                    holder.terrain = terrain.clone();
                    TerrainChange::Write(written(FileRequest::Pack(Box::new(holder))).await?)
                }
            };
            let now_ms = js_sys::Date::now();
            let new_id = || format!("{now_ms}-{}", (js_sys::Math::random() * 1e9) as u32);
            let entry = Entry {
                id: held.id.clone().unwrap_or_else(new_id),
                name: project.scenario.name.clone(),
                saved_at_ms: now_ms,
                revision: held.revision + 1,
            };
            if store::save(&entry, &project.to_file(), &change).await? {
                *held = Held { id: Some(entry.id), revision: entry.revision, terrain };
                return Ok(());
            }
            self.messages.note(
                "This project was changed in another tab",
                "Nothing is overwritten: this tab now saves a copy. Click the project's name to \
                 see both.",
                None,
            );
            let name = format!("{} (copy)", project.scenario.name);
            let renamed = |scenario: &Scenario| scenario.edited(|draft| draft.name = name.clone());
            if std::mem::take(held).id == self.saved_id() {
                let scenario = renamed(&self.work.scenario.get_untracked())?;
                self.work.update(|own| own.scenario = scenario);
            }
            project.scenario = renamed(&project.scenario)?;
        }
    }
}

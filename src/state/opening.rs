//! Opening examples, lessons, links and saved work.

use super::saving::Slot;
use super::{App, Offer, lessons};
use crate::platform::workers::{SCORER, ask_files};
use crate::platform::{address, blob_of, preferences, store};
use leptos::prelude::*;
use skyhop_app::{FileReply, FileRequest};
use skyhop_formats::examples;
use skyhop_formats::project::{Project, is_share_link};
use skyhop_planner::Faults;
use skyhop_propagation::terrain::Terrain;

async fn unpacked_terrain(bytes: Option<Vec<u8>>) -> Result<Terrain, Faults> {
    let Some(bytes) = bytes else { return Ok(Terrain::default()) };
    let request = FileRequest::Read { names: vec!["terrain".into()], options: Default::default() };
    match ask_files(request, js_sys::Array::of1(&blob_of(&bytes).into()).into()).await? {
        FileReply::Project(project) => Ok(project.terrain),
        _ => Err("Its terrain is damaged".to_owned().into()),
    }
}

async fn read_saved(id: &str) -> Result<(Project, Slot), Faults> {
    let saved = store::load(id).await.map_err(|error| error.to_string())?;
    let saved = saved.ok_or_else(|| "It is no longer there".to_owned())?;
    let mut project = Project::from_file(&saved.project)?;
    project.terrain = unpacked_terrain(saved.terrain).await?;
    if let Some((_, view)) = preferences::place().filter(|(last_id, _)| last_id == id) {
        project.view = view;
    }
    let slot = Slot::holding(id.into(), saved.revision, project.terrain.clone());
    Ok((project, slot))
}

impl App {
    /// The link in the address, or else this tab's project, or the last one saved, or the example.
    pub(super) async fn open_first(self) {
        if self.open_fragment() {
            return;
        }
        let saved = store::list().await.unwrap_or_else(|error| {
            let line =
                format!("Saved work cannot be listed, and new work may not be saved ({error}).");
            self.note("The browser's store is blocked", line, None);
            Vec::new()
        });
        let own = preferences::place().map(|(id, _)| id);
        let entry = saved.iter().find(|entry| Some(&entry.id) == own.as_ref()).or(saved.first());
        // The user may have dropped a file meanwhile.
        let is_untouched = || self.epoch.get_value() == 0;
        let mut messages = self.messages.get_untracked();
        if let Some(entry) = entry.filter(|_| is_untouched()) {
            self.open_saved(entry.id.clone()).await;
        }
        if is_untouched() {
            messages = self.messages.get_untracked();
            self.open_link(&format!("example-{}", examples::EXAMPLES[0].key));
        }
        // Opening clears the messages, and those of a link or a store that failed must stay.
        messages.into_iter().for_each(|message| self.tell(message));
    }

    /// Says whether the address held something that opened.
    pub fn open_fragment(self) -> bool {
        let fragment = address::fragment();
        !fragment.is_empty() && self.open_link(&fragment)
    }

    /// Opens a lesson or an example, even the one that is open.
    pub fn go_to(self, fragment: &str) {
        address::set_fragment(fragment);
        self.open_link(fragment);
    }

    /// The fragment of the example or lesson on screen, while it is unchanged and at its start.
    pub fn short_fragment(self) -> Option<String> {
        let start =
            self.project.read_untracked().view.get("step").and_then(|step| step.parse().ok());
        self.built_in
            .get_value()
            .filter(|_| !self.is_kept() && self.view.step.get_untracked() == start)
    }

    fn open_link(self, fragment: &str) -> bool {
        let opened = match fragment.split_once('-') {
            _ if is_share_link(fragment) => Project::from_link(fragment),
            Some(("lesson", number)) => lessons::open(number),
            Some(("example", key)) => examples::open(key),
            _ => Err("It is cut short, or no Skyhop link. Ask for it again".to_owned().into()),
        };
        let opened = opened.map(|project| {
            self.open(project, Slot::default());
            self.built_in.set_value((!is_share_link(fragment)).then(|| fragment.into()));
        });
        opened.map_err(|faults| self.refuse("The link cannot be opened", faults, None)).is_ok()
    }

    pub async fn open_saved(self, id: String) {
        match read_saved(&id).await {
            Ok((project, slot)) => self.open(project, slot),
            Err(faults) => self.refuse(
                "Saved work cannot be read, and is left as it is",
                faults,
                Some(Offer::SavedData(id)),
            ),
        }
    }

    /// Opens a project that is the user's own from the start.
    pub fn open_and_save(self, project: Project) {
        self.open(project, Slot::default());
        self.save();
    }

    pub(super) fn open(self, project: Project, slot: Slot) {
        SCORER.with(|pool| pool.stop_busy());
        self.slot.set(slot);
        self.built_in.set_value(None);
        if self.is_kept() {
            address::set_fragment("");
        }
        self.view.restore(&project.view);
        self.note_place();
        self.done.set(Vec::new());
        self.undone.set(Vec::new());
        self.preview.set(None);
        self.inspection.set(None);
        self.forget_answers();
        self.clear_errors();
        self.project.set(project);
        self.refresh();
    }
}

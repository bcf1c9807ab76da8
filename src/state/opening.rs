//! Opening examples, lessons, links and saved work.

use super::context::{provide, use_store};
use super::figures::Figures;
use super::lessons;
use super::messages::{Messages, Offer};
use super::planning::Planning;
use super::previewing::Previewing;
use super::saving::{Keeper, Slot};
use super::view::View;
use super::work::Work;
use crate::platform::files::blob_of;
use crate::platform::workers::{self, ask_files};
use crate::platform::{address, preferences, store};
use leptos::prelude::*;
use skyhop_app::{FileReply, FileRequest, ScorerJob};
use skyhop_formats::examples::{self, EXAMPLES};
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

/// An example plans powers as new work does. It keeps its rain, on which its storms' figures rest.
fn as_new_work(mut example: Project) -> Result<Project, Faults> {
    let settings = example.scenario.settings.clone().with("power.changes", "needed")?;
    example.scenario = example.scenario.edited(|draft| draft.settings = settings)?;
    Ok(example)
}

pub struct Opener {
    /// The fragment of the example or lesson that the project began as.
    built_in: StoredValue<Option<String>>,
    work: &'static Work,
    figures: &'static Figures,
    planning: &'static Planning,
    keeper: &'static Keeper,
    previewing: &'static Previewing,
    view: &'static View,
    messages: &'static Messages,
}

impl Opener {
    pub(super) fn provide() {
        let opener = provide(Self {
            built_in: StoredValue::default(),
            work: use_store(),
            figures: use_store(),
            planning: use_store(),
            keeper: use_store(),
            previewing: use_store(),
            view: use_store(),
            messages: use_store(),
        });
        leptos::task::spawn_local(opener.open_first());
    }

    /// The link in the address, or else this tab's project, or the last one saved, or the example.
    async fn open_first(&self) {
        if self.open_fragment() {
            return;
        }
        let saved = store::list().await.unwrap_or_else(|error| {
            let line =
                format!("Saved work cannot be listed, and new work may not be saved ({error}).");
            self.messages.note("The browser's store is blocked", line, None);
            Vec::new()
        });
        let own = preferences::place().map(|(id, _)| id);
        let entry = saved.iter().find(|entry| Some(&entry.id) == own.as_ref()).or(saved.first());
        // The user may have dropped a file meanwhile.
        let is_untouched = || self.figures.epoch.get_value() == 0;
        let mut messages = self.messages.list.get_untracked();
        if let Some(entry) = entry.filter(|_| is_untouched()) {
            self.open_saved(entry.id.clone()).await;
        }
        if is_untouched() {
            messages = self.messages.list.get_untracked();
            self.open_link(&format!("example-{}", EXAMPLES[0].key));
        }
        // Opening clears the messages, and those of a link or a store that failed must stay.
        messages.into_iter().for_each(|message| self.messages.tell(message));
    }

    /// Says whether the address held something that opened.
    pub fn open_fragment(&self) -> bool {
        let fragment = address::fragment();
        !fragment.is_empty() && self.open_link(&fragment)
    }

    /// Opens a lesson or an example, even the one that is open.
    pub fn go_to(&self, fragment: &str) {
        address::set_fragment(fragment);
        self.open_link(fragment);
    }

    /// The fragment of the example or lesson on screen, while it is unchanged and at its start.
    pub fn short_fragment(&self) -> Option<String> {
        let start = self.work.project.get_untracked().view;
        let now = self.view.stored();
        let is_at_start = ["step", "failed", "down", "storm"]
            .into_iter()
            .all(|key| start.get(key) == now.get(key));
        self.built_in.get_value().filter(|_| !self.keeper.is_kept() && is_at_start)
    }

    fn open_link(&self, fragment: &str) -> bool {
        let opened = match fragment.split_once('-') {
            _ if is_share_link(fragment) => Project::from_link(fragment),
            Some(("lesson", number)) => lessons::open(number),
            Some(("example", key)) if key == EXAMPLES[0].key => {
                examples::opening().and_then(as_new_work)
            }
            Some(("example", key)) => examples::open(key).and_then(as_new_work),
            _ => Err("It is cut short, or no Skyhop link. Ask for it again".to_owned().into()),
        };
        let opened = opened.map(|project| {
            self.open(project, Slot::default());
            self.built_in.set_value((!is_share_link(fragment)).then(|| fragment.into()));
        });
        opened
            .map_err(|faults| self.messages.refuse("The link cannot be opened", faults, None))
            .is_ok()
    }

    pub async fn open_saved(&self, id: String) {
        match read_saved(&id).await {
            Ok((project, slot)) => self.open(project, slot),
            Err(faults) => self.messages.refuse(
                "Saved work cannot be read, and is left as it is",
                faults,
                Some(Offer::SavedData(id)),
            ),
        }
    }

    /// Opens a project that is the user's own from the start.
    pub fn open_and_save(&self, project: Project) {
        self.open(project, Slot::default());
        self.keeper.save();
    }

    pub(super) fn open(&self, project: Project, slot: Slot) {
        workers::stop_busy::<ScorerJob>();
        self.keeper.slot.set(slot);
        self.built_in.set_value(None);
        if self.keeper.is_kept() {
            address::set_fragment("");
        }
        self.messages.clear_errors();
        if let Err(reason) = self.view.restore(&project.view) {
            self.messages.refuse("The storm is left out", reason, None);
        }
        self.keeper.note_place();
        self.work.undo_stack.set(Default::default());
        self.previewing.preview.set(None);
        self.figures.forget_answers();
        self.work.update(|own| *own = project);
        self.work.opened.update(|count| *count += 1);
        self.planning.refresh();
    }
}

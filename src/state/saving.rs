//! Opening and saving. An example or a link is saved only once it is changed, and always as a
//! project of its own, so opening one never overwrites anything.

use super::{App, Offer, lessons};
use crate::platform::store::{self, Entry, TerrainChange};
use crate::platform::workers::{SCORER, ask_files};
use crate::platform::{blob_of, download, file_stem};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::{FileReply, FileRequest};
use skyhop_charts::map;
use skyhop_formats::examples;
use skyhop_formats::export::Format;
use skyhop_formats::project::{Project, is_share_link};
use skyhop_planner::Faults;
use skyhop_propagation::terrain::Terrain;
use wasm_bindgen::JsValue;

/// In the tab's own storage, the project that it has open.
const OPEN_KEY: &str = "skyhop.open";

/// Where the open project is kept.
#[derive(Clone, Default)]
pub struct Slot {
    /// `None` until the first save.
    id: Option<String>,
    revision: u32,
    terrain: Terrain,
    /// Counts the projects opened, so that a late save cannot claim the slot of the next.
    opened: u32,
    is_kept: bool,
    is_saving: bool,
    is_stale: bool,
}

impl Slot {
    pub(super) fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }
}

fn tab_storage() -> Option<web_sys::Storage> {
    window().session_storage().ok().flatten()
}

fn drop_fragment() {
    if let (Ok(history), Ok(href)) = (window().history(), window().location().href()) {
        _ = history.replace_state_with_url(&JsValue::NULL, "", href.split('#').next());
    }
}

async fn packed(project: Project) -> Result<Vec<u8>, Faults> {
    match ask_files(FileRequest::Pack(Box::new(project)), JsValue::NULL).await? {
        FileReply::Bytes(bytes) => Ok(bytes),
        _ => Err(Faults::default()),
    }
}

async fn unpacked_terrain(bytes: Option<Vec<u8>>) -> Result<Terrain, Faults> {
    let Some(bytes) = bytes else { return Ok(Terrain::default()) };
    match ask_files(
        FileRequest::Read { name: "terrain".into(), options: Default::default() },
        blob_of(&bytes).into(),
    )
    .await?
    {
        FileReply::Project(project) => Ok(project.terrain),
        _ => Err("Its terrain is damaged".to_owned().into()),
    }
}

impl App {
    /// The link in the address, or else this tab's project, or the last one saved, or the example.
    pub(super) async fn open_first(self) {
        if self.open_fragment() {
            return;
        }
        let own = tab_storage().and_then(|storage| storage.get_item(OPEN_KEY).ok().flatten());
        let saved = store::list().await.unwrap_or_default();
        let entry = saved.iter().find(|entry| Some(&entry.id) == own.as_ref()).or(saved.first());
        let is_untouched = || self.slot.with_value(|slot| slot.opened == 0);
        if let (Some(entry), true) = (entry, is_untouched()) {
            self.open_saved(entry.id.clone()).await;
        }
        if is_untouched() {
            let messages = self.messages.get_untracked();
            examples::open(examples::EXAMPLES[0].key)
                .map(|project| self.open(project, Slot::default()))
                .ok();
            self.messages.set(messages);
        }
    }

    /// Says whether the address held something to open.
    pub fn open_fragment(self) -> bool {
        let fragment = window().location().hash().unwrap_or_default();
        let opened = match fragment.trim_start_matches('#').split_once('-') {
            _ if is_share_link(&fragment) => Project::from_link(&fragment),
            Some(("lesson", number)) => lessons::open(number),
            Some(("example", key)) => examples::open(key),
            _ => return false,
        };
        opened
            .map(|project| self.open(project, Slot::default()))
            .map_err(|faults| self.refuse("The link cannot be opened", faults, None))
            .is_ok()
    }

    pub fn open_example(self, key: &str) {
        match examples::open(key) {
            Ok(project) => self.open(project, Slot::default()),
            Err(faults) => self.refuse("The example cannot be opened", faults, None),
        }
        _ = window().history().map(|history| {
            history.replace_state_with_url(&JsValue::NULL, "", Some(&format!("#example-{key}")))
        });
    }

    pub async fn open_saved(self, id: String) {
        let read = async {
            let saved = store::load(&id)
                .await
                .map_err(|error| error.to_string())?
                .ok_or_else(|| "It is no longer there".to_owned())?;
            let mut project = Project::from_file(&saved.project)?;
            project.terrain = unpacked_terrain(saved.terrain).await?;
            Ok::<_, Faults>((project, saved.revision))
        };
        match read.await {
            Ok((project, revision)) => {
                let slot = Slot {
                    id: Some(id),
                    revision,
                    terrain: project.terrain.clone(),
                    is_kept: true,
                    ..Slot::default()
                };
                self.open(project, slot);
            }
            Err(faults) => self.refuse(
                "Saved work cannot be read, and is left as it is",
                faults,
                Some(Offer::SavedData(id)),
            ),
        }
    }

    pub(super) fn open(self, project: Project, slot: Slot) {
        SCORER.with(|pool| pool.stop_busy());
        if slot.is_kept {
            drop_fragment();
        }
        slot.id.as_ref().zip(tab_storage()).map(|(id, storage)| storage.set_item(OPEN_KEY, id));
        self.is_saved.set(slot.id.is_some());
        self.slot.update_value(|held| {
            *held = Slot { opened: held.opened + 1, is_saving: false, ..slot }
        });
        self.view.restore(&project.view);
        self.done.set(Vec::new());
        self.undone.set(Vec::new());
        self.preview.set(None);
        self.inspection.set(None);
        self.forget_answers();
        self.clear_errors();
        self.project.set(project);
        self.refresh();
    }

    /// Opens a project that is the user's own from the start.
    pub fn open_and_save(self, project: Project) {
        self.open(project, Slot::default());
        self.save();
    }

    pub(super) fn save_if_kept(self) {
        if self.slot.with_value(|slot| slot.is_kept) {
            self.save();
        }
    }

    /// One write at a time. Changes made meanwhile go into the next.
    pub(super) fn save(self) {
        drop_fragment();
        self.is_saved.set(false);
        let before = self.slot.get_value();
        self.slot.update_value(|slot| {
            (slot.is_kept, slot.is_stale, slot.is_saving) = (true, true, true)
        });
        let is_same = move || self.slot.with_value(|slot| slot.opened == before.opened);
        if before.is_saving {
            return;
        }
        spawn_local(async move {
            let mut outcome = Ok(());
            while is_same()
                && self
                    .slot
                    .try_update_value(|slot| std::mem::take(&mut slot.is_stale))
                    .unwrap_or(false)
            {
                outcome = self.write(self.slot.get_value()).await;
            }
            if is_same() {
                self.slot.update_value(|slot| slot.is_saving = false);
                self.is_saved.set(outcome.is_ok());
            }
            if let Err(reason) = outcome {
                let line = format!(
                    "The browser's store is full or blocked ({reason}). Download the project file to keep your work."
                );
                self.refuse("Your work is not being saved", line, Some(Offer::ProjectFile));
            }
        });
    }

    async fn write(self, mut slot: Slot) -> Result<(), Faults> {
        let mut project = self.whole_project();
        let terrain = std::mem::take(&mut project.terrain);
        loop {
            let change = match (terrain == slot.terrain, terrain.is_empty()) {
                (true, _) => TerrainChange::Keep,
                (false, true) => TerrainChange::Remove,
                (false, false) => {
                    let mut holder = Project::default();
                    holder.terrain = terrain.clone();
                    TerrainChange::Write(packed(holder).await?)
                }
            };
            let now_ms = js_sys::Date::now();
            let id = slot
                .id
                .clone()
                .unwrap_or_else(|| format!("{now_ms}-{}", (js_sys::Math::random() * 1e9) as u32));
            let entry = Entry {
                id,
                name: project.scenario.name.clone(),
                saved_at_ms: now_ms,
                revision: slot.revision + 1,
            };
            if store::save(&entry, &project.to_file(), &change).await? {
                if self.slot.with_value(|held| held.opened == slot.opened) {
                    tab_storage().map(|storage| storage.set_item(OPEN_KEY, &entry.id));
                    self.slot.update_value(|held| {
                        (held.id, held.revision, held.terrain) =
                            (Some(entry.id), entry.revision, terrain)
                    });
                }
                return Ok(());
            }
            self.note(
                "This project was changed in another tab",
                "Both versions are kept. This tab now saves a copy; see Saved work.",
                None,
            );
            slot = Slot { opened: slot.opened, ..Slot::default() };
        }
    }

    /// With what is on screen.
    pub fn whole_project(self) -> Project {
        let mut project = self.project.get_untracked();
        project.view = self.view.stored();
        project
    }

    pub async fn export(self, format: Format) {
        const REPORT_MAP: [f64; 2] = [1000.0, 640.0];
        let (project, shown) = (self.whole_project(), self.shown.get_untracked());
        let name = file_stem(&project.scenario.name) + format.ending();
        let request = if format == Format::Project {
            FileRequest::Pack(Box::new(project))
        } else {
            let score = &shown.solution.score;
            let draw = || {
                let (lens, style) = (
                    map::whole_network(&shown.scenario.network, REPORT_MAP).lens(REPORT_MAP),
                    map::Style { theme: skyhop_charts::Theme::LIGHT, by_sinr: false, magnify: 1.0 },
                );
                map::to_svg(
                    &map::Topology::new(&shown.scenario, &score.plan().links, Some(score)).draw(
                        &lens,
                        &project.terrain,
                        &Default::default(),
                        &style,
                    ),
                    REPORT_MAP,
                )
            };
            let map_svg = if format == Format::Report { draw() } else { String::new() };
            FileRequest::Export {
                format,
                project: Box::new(project),
                solution: Box::new(shown.solution.clone()),
                map_svg,
            }
        };
        self.activity.set(Some(format!("Writing {name}…")));
        match ask_files(request, JsValue::NULL).await {
            Ok(FileReply::Bytes(bytes)) => download(&name, &bytes),
            other => {
                self.refuse("The file could not be written", other.err().unwrap_or_default(), None)
            }
        }
        self.activity.set(None);
    }

    /// The stored bytes as they are, readable or not.
    pub async fn download_saved(self, id: String) {
        match store::load(&id).await {
            Ok(Some(saved)) => {
                download("saved-work.skyhop", &saved.project);
                saved.terrain.inspect(|terrain| download("saved-terrain.skyhop", terrain));
            }
            _ => self.refuse(
                "The saved work cannot be reached",
                "The browser's store is blocked, or the work has been deleted.".to_owned(),
                None,
            ),
        }
    }
}

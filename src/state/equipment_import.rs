//! Tables of radios and antennas that are chosen, dropped or pasted.
//!
//! A table in Skyhop's own words is taken at once. Any other waits in its preview, and the project
//! stays as it is until the user takes it.

use super::context::{provide, use_store};
use super::editing::Editor;
use super::messages::Messages;
use crate::platform::files::Files;
use crate::platform::preferences;
use crate::platform::workers::ask_files;
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::{FileReply, FileRequest};
use skyhop_formats::import::{Import, ImportOptions, Mapping};
use skyhop_planner::Faults;
use skyhop_planner::edit::Edit;
use std::cell::RefCell;
use std::sync::Arc;

thread_local! {
    /// The files under preview, which are read again after each correction.
    static PREVIEWED: RefCell<Files> = const { RefCell::new(Vec::new()) };
}

/// A table of equipment that waits for the user. A file of the same name takes its place.
#[derive(Clone)]
pub struct EquipmentPreview {
    pub name: String,
    pub import: Arc<Import>,
    pub options: ImportOptions,
}

/// Has the worker read one file, or a table of links with its list of sites.
pub(super) async fn ask_to_read(
    files: &Files,
    options: ImportOptions,
    messages: &Messages,
) -> Result<FileReply, Faults> {
    let names: Vec<String> = files.iter().map(|(name, _)| name.clone()).collect();
    let blobs: js_sys::Array = files.iter().map(|(_, blob)| blob).collect();
    messages.activity.set(Some(format!("Reading {}…", names.join(" and "))));
    let options = ImportOptions { mappings: preferences::mappings(), ..options };
    let reply = ask_files(FileRequest::Read { names, options }, blobs.into()).await;
    messages.activity.set(None);
    reply
}

pub struct EquipmentImporter {
    pub previews: RwSignal<Vec<EquipmentPreview>>,
    editor: &'static Editor,
    messages: &'static Messages,
}

impl EquipmentImporter {
    pub(super) fn provide() {
        provide(Self { previews: RwSignal::default(), editor: use_store(), messages: use_store() });
    }

    /// `files` are what gave `import`.
    pub(super) fn take(&self, files: Files, import: Import, options: ImportOptions) {
        let Some(file) = files.into_iter().next() else { return };
        let name = file.0.clone();
        self.discard(&name);
        if import.needs_preview() || !self.add(&import) {
            PREVIEWED.with_borrow_mut(|files| files.push(file));
            self.previews.write().push(EquipmentPreview {
                name,
                import: Arc::new(import),
                options,
            });
        }
    }

    /// Reads a file as equipment, whatever it was taken for.
    pub(super) fn read_as_equipment(&'static self, files: Files) {
        spawn_local(async move {
            let options = ImportOptions { as_equipment: true, ..ImportOptions::default() };
            if let Some(import) = self.read(&files, &options).await {
                self.take(files, import, options);
            }
        });
    }

    /// Reads a file under preview again.
    pub fn correct(&'static self, name: &str, correct: impl FnOnce(&mut ImportOptions)) {
        let is_it = |preview: &&mut EquipmentPreview| preview.name == name;
        let options = self.previews.try_update_untracked(|previews| {
            let options = &mut previews.iter_mut().find(is_it)?.options;
            options.as_equipment = true;
            correct(options);
            Some(options.clone())
        });
        let Some(options) = options.flatten() else { return };
        let mut files = PREVIEWED.with_borrow(Clone::clone);
        files.retain(|(other, _)| other == name);
        let name = name.to_owned();
        spawn_local(async move {
            let Some(import) = self.read(&files, &options).await else { return };
            // A later correction has its own reading on the way.
            let is_current = |preview: &&mut EquipmentPreview| {
                preview.name == name && preview.options == options
            };
            if let Some(preview) = self.previews.write().iter_mut().find(is_current) {
                preview.import = Arc::new(import);
            }
        });
    }

    /// Reads a file under preview as if its columns had never been mapped.
    pub fn forget_mappings(&'static self, preview: &EquipmentPreview) {
        preferences::set_mappings(&Mapping::without(
            preferences::mappings(),
            &preview.import.mappings,
        ));
        self.correct(&preview.name, |options| options.columns.clear());
    }

    pub fn accept(&self, preview: &EquipmentPreview) {
        if self.add(&preview.import) {
            self.discard(&preview.name);
        }
    }

    pub fn discard(&self, name: &str) {
        PREVIEWED.with_borrow_mut(|files| files.retain(|(other, _)| other != name));
        self.previews.write().retain(|preview| preview.name != name);
    }

    async fn read(&self, files: &Files, options: &ImportOptions) -> Option<Import> {
        match ask_to_read(files, options.clone(), self.messages).await {
            Ok(FileReply::Equipment(import)) => Some(*import),
            other => {
                let faults = other.err().unwrap_or_else(|| "It holds no table".to_owned().into());
                self.messages.refuse("The equipment cannot be read", faults, None);
                None
            }
        }
    }

    /// One step that can be undone. Says whether it was taken.
    fn add(&self, import: &Import) -> bool {
        let is_added = self.editor.apply(Edit::AddEquipment(import.equipment.clone()));
        if is_added {
            let line = format!(
                "The project has taken {}. Links that name them use them.",
                import.counts()
            );
            self.messages.note("Equipment added", line, None);
        }
        is_added
    }
}

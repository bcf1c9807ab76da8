//! Files that are chosen, dropped or pasted.
//!
//! A sound network is planned at once. If anything was guessed, the preview stays open over it
//! until the user keeps it or goes back; a faulty one leaves the plan on screen alone.

use super::context::{provide, use_store};
use super::editing::Editor;
use super::equipment_import::{EquipmentImporter, ask_to_read};
use super::history::History;
use super::messages::Messages;
use super::opening::Opener;
use super::previewing::{Before, Preview, Previewing};
use super::saving::{Keeper, Slot};
use super::view::View;
use super::work::Work;
use crate::platform::files::{Files, blob_of};
use crate::platform::preferences;

use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::FileReply;
use skyhop_formats::import::{Import, ImportOptions, Mapping};
use skyhop_formats::project::Project;
use skyhop_planner::bands::needs_operator;
use skyhop_planner::network::{Network, Station};
use skyhop_planner::settings::{Objective, Preset, Settings};
use skyhop_planner::sort;
use skyhop_planner::{Draft, Faults, Scenario};
use skyhop_propagation::terrain::Sample;
use std::cell::RefCell;
use std::sync::Arc;

thread_local! {
    /// The last that gave a network: one file, or a table of links and its list of sites.
    /// They are read again after each correction.
    static PREVIEWED: RefCell<Files> = const { RefCell::new(Vec::new()) };
}

/// A user's settings carry over to their next file, but the beam's aim only to the same network.
fn carried_over(open: &Scenario, network: &Network) -> Settings {
    let mut settings = open.settings.clone();
    let sample = &open.network.stations[..open.network.stations.len().min(100)];
    let is_known = |station: &Station| sample.iter().any(|own| own.place() == station.place());
    if !network.stations.iter().any(is_known) {
        _ = settings.aim_beam(None);
        // A map's rain was read at the other network's centre. It stays, but as a figure that was entered.
        _ = settings.set("rain.map_mm_h", "");
    }
    // Settings that go by traffic would refuse a network that has none.
    if !(Draft { network: network.clone(), settings: settings.clone(), ..Draft::default() })
        .has_traffic()
    {
        let usual = Settings::new(settings.preset());
        _ = settings.set("traffic.floors", "off");
        if settings.objective == Objective::Traffic {
            _ = settings.set("objective", usual.objective.name());
        }
    }
    settings
}

pub struct Importer {
    preview: RwSignal<Option<Preview>>,
    work: &'static Work,
    keeper: &'static Keeper,
    history: &'static History,
    editor: &'static Editor,
    equipment: &'static EquipmentImporter,
    opener: &'static Opener,
    view: &'static View,
    messages: &'static Messages,
}

impl Importer {
    pub(super) fn provide() {
        provide(Self {
            preview: use_store::<Previewing>().preview,
            work: use_store(),
            keeper: use_store(),
            history: use_store(),
            editor: use_store(),
            equipment: use_store(),
            opener: use_store(),
            view: use_store(),
            messages: use_store(),
        });
    }

    pub fn open_pasted(&'static self, text: &str) {
        self.open_files(Vec::from_iter(
            blob_of(text.as_bytes()).map(|blob| ("Pasted cells".to_owned(), blob)),
        ));
    }

    /// Mappings go first, and terrain and equipment last, so that each applies to a network chosen with it.
    pub fn open_files(&'static self, mut files: Files) {
        self.messages.clear_errors();
        sort::by_key(&mut files, |(name, _)| {
            let ends_in = |endings: &[&str]| {
                endings.iter().any(|ending| name.to_lowercase().ends_with(ending))
            };
            (
                ends_in(&[
                    ".hgt", ".hgt.zip", ".hgt.gz", ".tif", ".tiff", ".adf", ".msi", "r001.txt",
                    "h0.txt",
                ]),
                !ends_in(&[".json"]),
            )
        });
        spawn_local(async move {
            let mut tables = Vec::new();
            for file in files {
                let files = vec![file];
                let equipment = self.read(files.clone(), ImportOptions::default(), None).await;
                tables.extend(equipment.map(|import| (files, import)));
            }
            for (files, import) in tables {
                self.equipment.take(files, import, ImportOptions::default());
            }
        });
    }

    /// Reads the file under preview again.
    pub fn correct_import(&'static self, correct: impl FnOnce(&mut Preview) -> Result<(), Faults>) {
        let Some(mut preview) = self.preview.get_untracked() else { return };
        if preview.is_in_place() {
            preview.settings = self.work.scenario.read_untracked().settings.clone();
        }
        match correct(&mut preview) {
            Ok(()) => {
                self.preview.update_untracked(|held| *held = Some(preview.clone()));
                spawn_local(async move {
                    let files = PREVIEWED.with_borrow(Clone::clone);
                    let Preview { options, settings, .. } = preview;
                    // The user may have chosen a sheet of equipment.
                    if let Some(import) =
                        self.read(files.clone(), options.clone(), Some(settings)).await
                    {
                        self.equipment.take(files, import, options);
                    }
                });
            }
            Err(faults) => self.messages.refuse("That correction was not made", faults, None),
        }
    }

    /// Closes the preview of a table that was taken for a network.
    pub fn read_previewed_as_equipment(&'static self) {
        self.discard_import();
        self.equipment.read_as_equipment(PREVIEWED.take());
    }

    /// For the next file that has the same header.
    pub fn remember_mappings(&'static self, mappings: &[Mapping]) {
        if preferences::set_mappings(&Mapping::merged(preferences::mappings(), mappings)) {
            self.messages.note(
                "Mapping remembered",
                "It is used for each file that has the same header.",
                None,
            );
        } else {
            self.messages.refuse(
                "The mapping was not remembered",
                "The browser refuses to store it".to_owned(),
                None,
            );
        }
    }

    /// Reads the file under preview as if its columns had never been mapped.
    pub fn forget_mappings(&'static self) {
        self.correct_import(|preview| {
            preferences::set_mappings(&Mapping::without(
                preferences::mappings(),
                &preview.import.mappings,
            ));
            preview.options.columns.clear();
            preview.options.crs = None;
            Ok(())
        });
    }

    /// A table that names its sites goes with the list of sites that was opened just before or after it.
    fn goes_with_last_file(&'static self, import: &Import) -> bool {
        let lists_sites =
            |network: &Network| network.whole().links.is_empty() && !network.stations.is_empty();
        let previewed = self.preview.get_untracked().map(|preview| preview.import);
        let is_single = PREVIEWED.with_borrow(Vec::len) == 1;
        is_single
            && match previewed {
                Some(last) if last.lacks_sites => {
                    !import.lacks_sites && import.network.whole().links.is_empty()
                }
                Some(last) => import.lacks_sites && last.network.whole().links.is_empty(),
                None => {
                    import.lacks_sites && lists_sites(&self.work.scenario.read_untracked().network)
                }
            }
    }

    async fn ask_to_read(
        &'static self,
        files: &Files,
        options: &ImportOptions,
    ) -> Result<FileReply, Faults> {
        let equipment = self.work.scenario.read_untracked().equipment.clone();
        ask_to_read(files, ImportOptions { equipment, ..options.clone() }, self.messages).await
    }

    /// `settings` are given when a preview is corrected. Equipment is handed back, and all else is taken.
    async fn read(
        &'static self,
        mut files: Files,
        options: ImportOptions,
        settings: Option<Settings>,
    ) -> Option<Import> {
        let mut reply = self.ask_to_read(&files, &options).await;
        if let (Ok(FileReply::Network(import)), None) = (&reply, &settings)
            && self.goes_with_last_file(import)
        {
            // The links go first, and name the project.
            let at = usize::from(import.lacks_sites);
            files.splice(at..at, PREVIEWED.with_borrow(Clone::clone));
            self.discard_import();
            reply = self.ask_to_read(&files, &options).await;
        }
        let name = files.first().map(|(name, _)| name.clone()).unwrap_or_default();
        match reply {
            Ok(FileReply::Network(import)) => {
                PREVIEWED.set(files);
                self.take_network(name, *import, options, settings);
            }
            Ok(FileReply::Equipment(import)) => return Some(*import),
            Ok(FileReply::Mappings(mappings)) => self.remember_mappings(&mappings),
            Ok(FileReply::Climate(map)) => {
                let mut sentence = String::new();
                if self.editor.replan_with(|draft| map.apply(draft).map(|said| sentence = said)) {
                    self.messages.note("The climate is set", sentence, None);
                }
            }
            Ok(FileReply::Project(project)) => self.opener.open_and_save(*project),
            Ok(FileReply::Terrain(rasters)) => {
                self.history.change(|project| {
                    project.terrain = skyhop_formats::terrain::extended(&project.terrain, rasters)?;
                    project.plan = None;
                    Ok(())
                });
            }
            Ok(FileReply::Antenna(antenna)) => {
                self.editor.replan_with(|draft| {
                    draft.antennas.retain(|other| other.model != antenna.model);
                    draft.antennas.push(antenna);
                    draft.settings.set("terrestrial.pattern", "vendor")
                });
            }
            other => self.messages.refuse(
                &format!("{name} cannot be opened"),
                other.err().unwrap_or_default(),
                None,
            ),
        }
        None
    }

    fn take_network(
        &'static self,
        name: String,
        import: Import,
        options: ImportOptions,
        settings: Option<Settings>,
    ) {
        let is_correction = settings.is_some();
        let (before, area) = self
            .preview
            .get_untracked()
            .filter(|_| is_correction)
            .map(|preview| (preview.before, preview.area))
            .unwrap_or_default();
        let open = self.work.project.get_untracked();
        // An example's settings are its own, and so are a lesson's.
        let settings = settings.unwrap_or_else(|| {
            if self.keeper.is_kept() && self.view.lesson.get_untracked().is_none() {
                carried_over(&open.scenario, &import.network).for_new_work()
            } else {
                Settings::default().for_new_work()
            }
        });
        let stem = name.rsplit_once('.').map_or(name.as_str(), |(stem, _)| stem).to_owned();
        let antennas = open.scenario.antennas.clone();
        let mut equipment = open.scenario.equipment.clone();
        equipment.merge(import.equipment.clone());
        let mut draft = Draft {
            name: stem,
            network: import.network.clone(),
            settings,
            antennas,
            equipment,
            climate: open.scenario.climate.clone(),
            ..Draft::default()
        };
        let reason = needs_operator(&draft).filter(|_| draft.settings.preset() != Preset::Operator);
        // After a correction the rules are the user's own choice, unless the file never opened.
        let reason = reason.filter(|_| before.is_none());
        if reason.is_some() {
            draft.settings = draft.settings.with_preset(Preset::Operator);
        }
        let settings = draft.settings.clone();
        let mut faults = import.faults.clone();
        if settings.all_bands {
            faults.0.extend(import.other_band_faults.0.iter().cloned());
        }
        let scenario = faults.into_result().and_then(|()| Scenario::new(draft));

        let mut preview = Preview {
            name,
            options,
            area,
            settings,
            faults: scenario.clone().err().unwrap_or_default(),
            before,
            import: Arc::new(import),
        };
        if let Ok(scenario) = scenario {
            // A correction takes the place of the first reading, in the store too.
            let slot = if preview.before.is_some() {
                self.keeper.slot.get_untracked()
            } else {
                Slot::default()
            };
            preview.before.get_or_insert_with(|| {
                Arc::new(Before {
                    project: self.work.whole(),
                    slot: self.keeper.slot.get_untracked(),
                    undo_stack: self.work.undo_stack.get_untracked(),
                })
            });
            let mut project = Project::new(scenario);
            let touches =
                |station: &Station| open.terrain.sample(station.place()) != Sample::Outside;
            if project.scenario.network.stations.iter().any(touches) {
                project.terrain = open.terrain.clone();
            }
            self.opener.open(project, slot);
            self.keeper.save();
            if let Some(reason) = reason {
                self.messages.note(
                    "Opened under Operator rules",
                    format!("The network {reason}."),
                    None,
                );
            }
        }
        self.preview.set(
            (is_correction || preview.import.needs_preview() || !preview.faults.0.is_empty())
                .then_some(preview),
        );
    }

    /// Closes the preview and goes back to the work that was open before.
    pub fn discard_import(&'static self) {
        if let Some(before) =
            self.preview.try_update(Option::take).flatten().and_then(|preview| preview.before)
        {
            self.keeper.discard(self.keeper.slot.get_untracked());
            self.opener.open(before.project.clone(), before.slot.clone());
            self.work.undo_stack.set(before.undo_stack.clone());
        }
    }
}

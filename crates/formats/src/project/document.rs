//! Versions 2 and 3 of the project format. Stations and links are named columns, and one that holds
//! only defaults is left out. Version 3 adds keys and columns to version 2, and changes none, so one
//! reader serves both: what version 2 lacks takes its default, and validation pairs its links.
//! `docs/file-formats.md` names the fields.

use super::contents::Project;
use super::equipment::StoredEquipment;
use super::links::Links;
use super::parts::{FORMAT, StoredAntenna, StoredWork};
use super::stations::Stations;
use crate::error::ProjectError;
use serde::{Deserialize, Serialize};
use skyhop_planner::climate::MapExcerpt;
use skyhop_planner::network::Network;
use skyhop_planner::settings::{Preset, SPECS, Settings, Spec};
use skyhop_planner::{Draft, Scenario};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub(super) struct Document {
    format: String,
    version: u32,
    /// What a later release added, and a reader must not pass over.
    needs: Vec<String>,
    name: String,
    preset: String,
    /// Each that differs from the preset `paper`. So the other presets may change, and this will not.
    settings: BTreeMap<String, String>,
    stations: Stations,
    links: Links,
    antennas: Vec<StoredAntenna>,
    work: StoredWork,
    /// A plan that was pinned on another scenario, as a project of its own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pinned: Option<Box<Document>>,
    // The keys from here on came with version 3.
    #[serde(default, skip_serializing_if = "StoredEquipment::is_empty")]
    equipment: StoredEquipment,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    today: Option<Today>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    climate: Vec<ExcerptRow>,
}

/// Of one of ITU's maps: the key of its setting, its rows from pole to pole, and its samples around
/// the network, each with the number of its cell.
#[derive(Serialize, Deserialize)]
struct ExcerptRow(String, u32, Vec<(u32, f32)>);

/// The network as it stands, where the project's own is a proposal.
#[derive(Serialize, Deserialize)]
struct Today {
    stations: Stations,
    links: Links,
}

/// They correct wrong results, so a project from before version 3 has its own preset's values.
const CORRECTIONS: [&str; 2] = ["rules.power_limits", "rules.xpif_db"];

/// The value of a setting that a document leaves out: that of the preset `paper`, but for the corrections.
fn unstated_value(spec: &Spec, preset: Preset, version: u32) -> &'static str {
    let is_corrected = version < 3 && CORRECTIONS.contains(&spec.key);
    spec.default_in(if is_corrected { preset } else { Preset::Paper })
}

/// Each setting that a document of that version has to state, with its value.
pub(super) fn changed_settings(
    settings: &Settings,
    version: u32,
) -> impl Iterator<Item = (&'static str, String)> {
    let values = SPECS.iter().map(|spec| (spec, spec.value_in(settings)));
    let changes = values
        .filter(move |(spec, value)| value != unstated_value(spec, settings.preset(), version));
    changes.map(|(spec, value)| (spec.key, value))
}

fn network(stations: &Stations, links: &Links) -> Result<Network, ProjectError> {
    Ok(Network { stations: stations.restore()?, links: links.restore()?, ..Network::default() })
}

impl Document {
    /// `version` is 3, or 2 where that holds the project.
    pub fn new(project: &Project, version: u32) -> Self {
        let scenario = &project.scenario;
        let network = scenario.network.whole();
        let links = Links::of(&network.links);
        Self {
            format: FORMAT.into(),
            version,
            needs: Vec::new(),
            name: scenario.name.clone(),
            preset: scenario.settings.preset().name().into(),
            settings: changed_settings(&scenario.settings, version)
                .map(|(key, value)| (key.to_owned(), value))
                .collect(),
            stations: Stations::of(&network.stations),
            links: if version < 3 { links.without_hops() } else { links },
            antennas: scenario.antennas.iter().map(Into::into).collect(),
            work: project.into(),
            pinned: project.pinned_on.clone().map(|scenario| {
                let pinned = Project { plan: project.pinned.clone(), ..Project::new(scenario) };
                Box::new(Self::new(&pinned, version))
            }),
            equipment: (&scenario.equipment).into(),
            climate: scenario
                .climate
                .iter()
                .map(|map| ExcerptRow(map.key().into(), map.rows(), map.samples().into()))
                .collect(),
            today: scenario.today.as_ref().map(|today| Today {
                stations: Stations::of(&today.stations),
                links: Links::of(&today.links),
            }),
        }
    }

    fn settings(&self) -> Result<Settings, ProjectError> {
        let preset = self.preset.parse().map_err(|expected| ProjectError::Preset { expected })?;
        let mut settings = Settings::new(preset);
        for spec in SPECS {
            let stored = self.settings.get(spec.key).map(String::as_str);
            settings.set(spec.key, stored.unwrap_or(unstated_value(spec, preset, self.version)))?;
        }
        Ok(settings)
    }
}

impl TryFrom<Document> for Project {
    type Error = ProjectError;

    fn try_from(document: Document) -> Result<Self, ProjectError> {
        let unknown_key = document.settings.keys().find(|key| Spec::find(key).is_none());
        if let Some(feature) = document.needs.first().or(unknown_key) {
            return Err(ProjectError::NewerFeature { feature: feature.clone() });
        }
        let settings = document.settings()?;
        let antennas = document.antennas.into_iter().map(StoredAntenna::restore);
        let today = document.today.map(|today| network(&today.stations, &today.links));
        let excerpt = |ExcerptRow(key, rows, samples)| {
            MapExcerpt::new(&key, rows, samples).map_err(ProjectError::Climate)
        };
        let scenario = Scenario::new(Draft {
            name: document.name,
            network: network(&document.stations, &document.links)?,
            settings,
            antennas: antennas.collect::<Result<_, _>>()?,
            equipment: document.equipment.restore()?,
            today: today.transpose()?.map(Arc::new),
            climate: document.climate.into_iter().map(excerpt).collect::<Result<_, _>>()?,
        })?;
        let mut project = document.work.restore(scenario)?;
        if let Some(pinned) = document.pinned {
            let Project { scenario, plan, .. } = (*pinned).try_into()?;
            project.pinned_on = Some(scenario);
            project.pinned = plan;
        }
        Ok(project)
    }
}

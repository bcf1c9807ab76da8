//! From the files and flags of a job to a project.

use crate::args::{Aim, Job, Search};
use crate::error::{FileProblem, JobError};
use crate::input::{read, read_equipment, read_network, refusal_of, refuse};
use crate::refusal::Refusal;
use skyhop_formats::import::{Import, ImportOptions};
use skyhop_formats::project::Project;
use skyhop_formats::{Content, terrain};
use skyhop_planner::network::Network;
use skyhop_planner::settings::Settings;
use skyhop_planner::wording::{counted, listed};
use skyhop_planner::{Draft, Faults, Scenario, advice, satellites};

pub struct Loaded {
    pub project: Project,
    /// `None` where the file was a project.
    pub import: Option<Import>,
    pub notices: Vec<String>,
}

pub fn load(job: &Job, aim: Aim) -> Result<Loaded, Refusal> {
    let (equipment, equipment_notices) = read_equipment(job)?;
    let (mut project, import) = match read_network(job, &equipment)? {
        Content::Network(import) => (Project::default(), Some(import)),
        Content::Project(project) => (project, None),
        Content::Equipment(_) => return Err(refuse(&job.file, FileProblem::OnlyEquipment)),
        _ => return Err(refuse(&job.file, FileProblem::NoNetwork)),
    };
    let mut draft = Draft::clone(&project.scenario);
    draft.settings = settings(&draft.settings, job, aim.search.unwrap_or(&Search::default()))?;
    let mut notices = Vec::new();
    if let Some(import) = &import {
        let mut faults = import.faults.clone();
        faults.0.extend(
            import.other_band_faults.0.iter().filter(|_| draft.settings.all_bands).cloned(),
        );
        faults.into_result().map_err(|faults| refusal_of(import, faults, &job.file))?;
        notices = import.account();
        if !job.mapping.is_empty() && import.mappings.is_empty() {
            notices.push("No saved mapping has this file's header, so none is used.".into());
        }
        draft.name = job.file.file_stem().unwrap_or_default().to_string_lossy().into();
        draft.network = import.network.clone();
        draft.equipment = import.equipment.clone();
    }
    draft.equipment.merge(equipment);
    notices.extend(equipment_notices);
    draft.network = draft.network.whole();
    job.gateway.iter().try_for_each(|name| make_gateway(&mut draft.network, name))?;
    if aim.dishes.is_some() {
        draft.set_dishes(&[]);
    }
    draft.network = if draft.settings.all_bands {
        draft.network.whole()
    } else {
        draft.network.in_shared_band()
    };
    if draft.network.links.is_empty() {
        let problem = match draft.network.set_aside.is_empty() {
            true => FileProblem::NoLinks,
            false => FileProblem::AllSetAside,
        };
        let shown =
            import.as_ref().map(|import| refusal_of(import, Faults::default(), &job.file).notices);
        return Err(Refusal { notices: shown.unwrap_or_default(), ..refuse(&job.file, problem) });
    }
    notices.extend(add_terrain(job, &draft, &mut project)?);
    for path in &job.antenna {
        let Content::Antenna(antenna) = read(path, &ImportOptions::default())? else {
            return Err(refuse(path, FileProblem::NoPattern));
        };
        draft.antennas.push(antenna);
    }
    for path in &job.climate {
        let Content::Climate(map) = read(path, &ImportOptions::default())? else {
            return Err(refuse(path, FileProblem::NoClimate));
        };
        notices.push(map.apply(&mut draft)?);
    }
    if aim.dishes.is_some_and(|count| count > 0) {
        notices.extend(find_satellite(job, &mut draft)?);
    }
    let mut scenario = Scenario::new(draft)?;
    if job.ground_from_terrain {
        if project.terrain.is_empty() {
            return Err(JobError::NoTerrain.into());
        }
        let buried = counted(scenario.buried_stations(&project.terrain).len(), "buried station");
        notices.push(format!("The ground of {buried} is taken from the terrain."));
        scenario = scenario.unburied(&project.terrain)?;
    }
    if job.fit_gains {
        let (fitted, fit) = advice::fit_gains(&scenario, &project.terrain)?;
        notices.extend(fit.in_words(&fitted));
        scenario = fitted;
    }
    // What the solvers learnt holds only for the problem that they had.
    if scenario != project.scenario || !job.terrain.is_empty() {
        project.record = Default::default();
    }
    project.plan = project.plan.take().map(|own| own.carried_over(&project.scenario, &scenario));
    project.set_scenario(scenario);
    Ok(Loaded { project, import, notices })
}

fn make_gateway(network: &mut Network, name: &str) -> Result<(), JobError> {
    let mut named = network.stations.iter_mut().filter(|own| own.name == name.trim()).peekable();
    named.peek().ok_or_else(|| JobError::NoSuchStation { name: name.into() })?;
    named.for_each(|own| _ = own.gateway.get_or_insert_default());
    Ok(())
}

/// Takes a satellite that the network can see, unless the user has named one. Returns a notice if it does.
fn find_satellite(job: &Job, draft: &mut Draft) -> Result<Option<String>, Faults> {
    const KEY: &str = "satellite.longitude_deg";
    let places: Vec<_> = draft.network.stations.iter().map(|own| own.place()).collect();
    let before_deg = draft.settings.satellite_lon_deg;
    let is_named = job.changes.iter().any(|(key, _)| key == KEY);
    let Some(satellite) = satellites::in_place_of(before_deg, &places).filter(|_| !is_named) else {
        return Ok(None);
    };
    draft.settings.set(KEY, &satellite.lon_deg.to_string())?;
    Ok(Some(format!(
        "The satellite at {before_deg}° east is below the horizon, so the dishes point at {satellite}."
    )))
}

/// Returns a notice where the terrain does not cover the network.
fn add_terrain(job: &Job, draft: &Draft, project: &mut Project) -> Result<Option<String>, Refusal> {
    for path in &job.terrain {
        let Content::Terrain(rasters) = read(path, &ImportOptions::default())? else {
            return Err(refuse(path, FileProblem::NoTerrain));
        };
        project.terrain =
            terrain::with_rasters(&project.terrain, rasters).map_err(JobError::from)?;
    }
    let tiles = terrain::tiles_needed(&draft.network, &project.terrain).into_iter();
    let missing = listed(tiles.filter(|(_, is_covered)| !is_covered).map(|(tile, _)| tile.name()));
    let is_short = !project.terrain.is_empty() && !missing.is_empty();
    Ok(is_short
        .then(|| format!("The terrain does not cover the network in these tiles: {missing}.")))
}

fn settings(stored: &Settings, job: &Job, search: &Search) -> Result<Settings, Faults> {
    let preset = job
        .preset
        .as_deref()
        .map(str::parse)
        .transpose()?
        .filter(|&preset| preset != stored.preset());
    let mut settings = preset.map_or_else(|| stored.clone(), |preset| stored.with_preset(preset));
    let vendor = (!job.antenna.is_empty()).then(|| "vendor".to_owned());
    let flags = [
        ("terrestrial.pattern", &vendor),
        ("method", &search.method),
        ("objective", &search.objective),
        ("effort", &search.effort),
        ("seed", &search.seed),
    ];
    let flags = flags.into_iter().filter_map(|(key, value)| Some((key, value.as_ref()?)));
    let changes = flags.chain(job.changes.iter().map(|(key, value)| (key.as_str(), value)));
    Faults(
        changes
            .filter_map(|(key, value)| settings.set(key, value).err())
            .flat_map(|faults| faults.0)
            .collect(),
    )
    .into_result()?;
    Ok(settings)
}

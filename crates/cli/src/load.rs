//! From the files and flags of a job to a project.

use crate::args::{Job, Search};
use crate::refusal::Refusal;
use skyhop_formats::import::ImportOptions;
use skyhop_formats::project::Project;
use skyhop_formats::{Content, terrain};
use skyhop_planner::settings::Settings;
use skyhop_planner::wording::{counted, listed};
use skyhop_planner::{Draft, Faults, Scenario};
use std::path::Path;

const TABLE_HELP: &str = "--column HEADER=NAME says what a column holds, --skip-bad-rows leaves faulty rows out, and --area keeps a part of the network";
const REGISTER_HELP: &str = "--area SOUTH,WEST,NORTH,EAST keeps a part of the register";

/// Puts the file's name before each fault.
fn in_file(path: &Path, mut faults: Faults) -> Faults {
    faults
        .0
        .iter_mut()
        .for_each(|fault| fault.message = format!("{}: {}", path.display(), fault.message));
    faults
}

fn refuse(path: &Path, message: &str) -> Refusal {
    format!("{}: {message}", path.display()).into()
}

fn read(path: &Path, options: &ImportOptions) -> Result<Content, Faults> {
    let (name, unreadable) =
        (path.to_string_lossy(), |error: std::io::Error| Faults::from(error.to_string()));
    let content = if path.is_file() {
        std::fs::File::open(path)
            .map_err(unreadable)
            .and_then(|file| skyhop_formats::read(&name, std::io::BufReader::new(file), options))
    } else {
        // A pipe cannot be rewound, so it is read whole.
        let mut bytes = Vec::new();
        let piped = std::fs::File::open(path).map(|pipe| {
            std::io::Read::take(pipe, skyhop_formats::limits::TERRAIN_OR_PROJECT_BYTES + 1)
        });
        let piped = piped
            .and_then(|mut pipe| std::io::Read::read_to_end(&mut pipe, &mut bytes))
            .map_err(unreadable);
        piped.and_then(|_| skyhop_formats::read(&name, std::io::Cursor::new(bytes), options))
    };
    content.map_err(|faults| in_file(path, faults))
}

/// The project, and the notices of its import.
pub fn load(job: &Job, search: &Search) -> Result<(Project, Vec<String>), Refusal> {
    let options = ImportOptions {
        columns: job.columns.clone(),
        area: job.area,
        encoding: job.encoding.clone(),
        sheet: job.sheet.clone(),
        skip_bad_rows: job.skip_bad_rows,
    };
    let mut other_band_faults = Faults::default();
    let (mut project, mut draft, mut notices) = match read(&job.file, &options)? {
        Content::Network(import) => {
            let notices = import.account();
            let help = Some(if import.columns.is_empty() { REGISTER_HELP } else { TABLE_HELP });
            import
                .faults
                .into_result()
                .map_err(|faults| Refusal { faults: in_file(&job.file, faults), help })?;
            other_band_faults = import.other_band_faults;
            let name = job.file.file_stem().unwrap_or_default().to_string_lossy().into();
            (
                Project::default(),
                Draft { name, network: import.network, ..Draft::default() },
                notices,
            )
        }
        Content::Project(project) => (project.clone(), Draft::clone(&project.scenario), Vec::new()),
        _ => {
            return Err(refuse(
                &job.file,
                "It holds no network. Give terrain with --terrain and a pattern with --antenna",
            ));
        }
    };
    draft.settings = settings(&draft.settings, job, search)?;
    if draft.settings.all_bands {
        let refusal =
            |faults| Refusal { faults: in_file(&job.file, faults), help: Some(TABLE_HELP) };
        other_band_faults.into_result().map_err(refusal)?;
        draft.network = draft.network.whole();
    } else {
        draft.network = draft.network.in_shared_band();
    }
    if draft.network.links.is_empty() && !draft.network.set_aside.is_empty() {
        let message =
            "Every link is outside 17.7–19.7 GHz. Use --preset operator, which plans all bands";
        return Err(refuse(&job.file, message));
    }
    if draft.network.links.is_empty() {
        let message = "It holds stations but no links. Add a links_to column, or draw the hops on Skyhop's page";
        return Err(refuse(&job.file, message));
    }

    for path in &job.terrain {
        let Content::Terrain(rasters) = read(path, &ImportOptions::default())? else {
            return Err(refuse(path, "It is no terrain; expected an SRTM .hgt tile or a GeoTIFF"));
        };
        project.terrain = terrain::extended(&project.terrain, rasters)?;
    }
    let missing = terrain::tiles_needed(&draft.network, &project.terrain)
        .into_iter()
        .filter(|(_, is_covered)| !is_covered);
    let missing = listed(missing.map(|(tile, _)| tile.name()));
    if !project.terrain.is_empty() && !missing.is_empty() {
        notices.push(format!("The terrain does not cover the network in these tiles: {missing}."));
    }
    for path in &job.antenna {
        let Content::Antenna(antenna) = read(path, &ImportOptions::default())? else {
            return Err(refuse(path, "It is no antenna pattern in the NSMA format"));
        };
        draft.antennas.push(antenna);
    }
    let stored = std::mem::replace(&mut project.scenario, Scenario::new(draft)?);
    project.plan = project.plan.map(|plan| plan.carried_over(&stored, &project.scenario));
    if job.ground_from_terrain {
        if project.terrain.is_empty() {
            return Err("--ground-from-terrain needs terrain; give it with --terrain"
                .to_owned()
                .into());
        }
        let buried =
            counted(project.scenario.buried_stations(&project.terrain).len(), "buried station");
        notices.push(format!("The ground of {buried} is taken from the terrain."));
        project.scenario = project.scenario.unburied(&project.terrain)?;
    }
    Ok((project, notices))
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

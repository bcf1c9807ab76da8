//! Reading the files of a job, with each file's name before its faults.

use crate::args::Job;
use crate::error::{FileProblem, JobError};
use crate::refusal::Refusal;
use skyhop_formats::Content;
use skyhop_formats::import::{Import, ImportOptions, Mapping};
use skyhop_formats::limits::TERRAIN_OR_PROJECT_BYTES;
use skyhop_planner::Faults;
use skyhop_planner::equipment::Equipment;
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::Path;

pub const TABLE_HELP: &str = "--column HEADER=NAME says what a column holds, --crs names a map grid, --sites adds a list \
     of sites, --skip-bad-rows leaves faulty rows out, and --area keeps a part of the network";
const REGISTER_HELP: &str = "--area SOUTH,WEST,NORTH,EAST keeps a part of the register";

trait Source: Read + Seek {}
impl<T: Read + Seek> Source for T {}

pub fn in_file(path: &Path, mut faults: Faults) -> Faults {
    faults
        .0
        .iter_mut()
        .for_each(|fault| fault.message = format!("{}: {}", path.display(), fault.message));
    faults
}

pub fn refuse(path: &Path, problem: FileProblem) -> Refusal {
    JobError::File { path: path.into(), problem }.into()
}

fn open(path: &Path) -> Result<Box<dyn Source>, Refusal> {
    let unreadable = |error: std::io::Error| refuse(path, error.into());
    let file = std::fs::File::open(path).map_err(unreadable)?;
    if path.is_file() {
        return Ok(Box::new(BufReader::new(file)));
    }
    // A pipe cannot be rewound, so it is read whole.
    let mut bytes = Vec::new();
    file.take(TERRAIN_OR_PROJECT_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(Box::new(Cursor::new(bytes)))
}

pub fn read(path: &Path, options: &ImportOptions) -> Result<Content, Refusal> {
    skyhop_formats::read(&path.to_string_lossy(), open(path)?, options)
        .map_err(|faults| in_file(path, faults).into())
}

pub fn read_mappings(path: &Path) -> Result<Vec<Mapping>, Refusal> {
    match read(path, &ImportOptions::default())? {
        Content::Mappings(mappings) => Ok(mappings),
        _ => Err(refuse(path, FileProblem::NoMapping)),
    }
}

fn saved_mappings(job: &Job) -> Result<Vec<Mapping>, Refusal> {
    let mappings: Result<Vec<_>, _> = job.mapping.iter().map(|path| read_mappings(path)).collect();
    Ok(mappings?.concat())
}

/// The job's tables of equipment, a later one over an earlier, with the account of each.
pub fn read_equipment(job: &Job) -> Result<(Equipment, Vec<String>), Refusal> {
    let (mut equipment, mut notices) = (Equipment::default(), Vec::new());
    for path in &job.equipment {
        let options = ImportOptions {
            as_equipment: true,
            skip_bad_rows: job.skip_bad_rows,
            hidden_rows: job.hidden_rows,
            mappings: saved_mappings(job)?,
            ..ImportOptions::default()
        };
        let Content::Equipment(import) = read(path, &options)? else {
            return Err(refuse(path, FileProblem::NoEquipment));
        };
        import
            .faults
            .clone()
            .into_result()
            .map_err(|faults| Refusal { help: None, ..refusal_of(&import, faults, path) })?;
        notices.extend(import.account().iter().map(|line| format!("{}: {line}", path.display())));
        equipment.merge(import.equipment);
    }
    Ok((equipment, notices))
}

/// The job's own file, with its list of sites if it has one.
pub fn read_network(job: &Job, equipment: &Equipment) -> Result<Content, Refusal> {
    let options = ImportOptions {
        columns: job.columns.clone(),
        area: job.area,
        encoding: job.encoding.clone(),
        sheet: job.sheet.clone(),
        skip_bad_rows: job.skip_bad_rows,
        crs: job.crs.clone(),
        hidden_rows: job.hidden_rows,
        both_ways: job.both_ways,
        mappings: saved_mappings(job)?,
        as_equipment: false,
        equipment: equipment.clone(),
    };
    let Some(sites) = &job.sites else { return read(&job.file, &options) };
    let names = [&job.file, sites].map(|path| path.to_string_lossy());
    let files = [(&*names[0], open(&job.file)?), (&*names[1], open(sites)?)];
    let import = skyhop_formats::read_together(files, &options)
        .map_err(|faults| in_file(&job.file, faults))?;
    Ok(Content::Network(import))
}

/// It shows how the columns were read, since that is the usual cause.
pub fn refusal_of(import: &Import, faults: Faults, path: &Path) -> Refusal {
    let meanings = import.columns.iter().map(|column| {
        format!(
            "\"{}\" {}",
            column.header,
            column.meaning.as_ref().map_or("not used".into(), |name| format!("as {name}"))
        )
    });
    let columns = (!import.columns.is_empty())
        .then(|| format!("Columns were read: {}.", Vec::from_iter(meanings).join(", ")));
    let left_out = import.left_out.iter().map(ToString::to_string);
    Refusal {
        faults: in_file(path, faults),
        help: Some(if columns.is_some() { TABLE_HELP } else { REGISTER_HELP }),
        notices: columns.into_iter().chain(left_out).collect(),
    }
}

//! Writing files so that none is lost: not an input, and not an earlier output.

use crate::args::{Aim, Job};
use crate::input::read_mappings;
use crate::load::Loaded;
use crate::refusal::Refusal;
use skyhop_formats::export::Format;
use skyhop_formats::import::{Import, Mapping};
use skyhop_planner::network::Link;
use std::io::Write;
use std::path::Path;

/// Writes beside the target and then renames, so that a failure leaves the target as it was.
pub fn write(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    let old = std::fs::metadata(path).ok();
    let is_dangling_link = old.is_none() && path.is_symlink();
    if is_dangling_link || old.as_ref().is_some_and(|old| !old.is_file()) {
        // A pipe or a device cannot be replaced, and holds nothing to lose.
        return std::fs::write(path, bytes);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(std::io::Error::other("the file is read-only"));
    }
    let target = std::path::absolute(path.canonicalize().as_deref().unwrap_or(path))?;
    let create = |temporary: &Path| std::fs::File::create_new(temporary);
    let mut file = tempfile::Builder::new()
        .prefix(".skyhop-")
        .make_in(target.parent().unwrap_or(&target), create)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(&target).map(drop).map_err(|failure| failure.error)
}

fn is_same_file(path: &Path, other: &Path) -> bool {
    path.is_file()
        && path.canonicalize().is_ok_and(|own| other.canonicalize().is_ok_and(|other| own == other))
}

/// Refuses to write over an input, unless the output holds all that the input does.
pub fn protect_inputs(job: &Job, loaded: &Loaded, aim: Aim) -> Result<(), Refusal> {
    for path in &job.out {
        let Some(input) = job.inputs().position(|input| is_same_file(path, input)) else {
            continue;
        };
        let network = &loaded.project.scenario.network;
        let loss = match (&loaded.import, Format::of_file(&path.to_string_lossy())) {
            _ if input > 0 => "all of it",
            _ if aim.dishes.is_some() => "its own dishes",
            (None, Some(Format::Project)) => continue,
            (Some(Import { is_held_by_export: true, .. }), Some(Format::Csv)) => {
                let is_retuned =
                    |link: &Link| aim.search.is_some() && link.freq_mhz.is_some() && !link.locked;
                if !network.set_aside.is_empty() {
                    "its links outside 17.7–19.7 GHz"
                } else if network.links.iter().any(is_retuned) {
                    "the carriers in use"
                } else {
                    continue;
                }
            }
            _ => "its layout, and whatever Skyhop did not read",
        };
        return Err(format!(
            "{}: this is an input, and writing over it would lose {loss}. Choose another name",
            path.display()
        )
        .into());
    }
    Ok(())
}

/// Adds the import's corrections to those that the file has.
pub fn save_mapping(path: &Path, loaded: &Loaded) -> Result<(), Refusal> {
    let mappings = loaded.import.as_ref().map_or(&[][..], |import| &import.mappings);
    if mappings.is_empty() {
        return Err(
            "--save-mapping has nothing to save; say what the columns hold with --column or --crs"
                .to_owned()
                .into(),
        );
    }
    let saved = if path.is_file() { read_mappings(path)? } else { Vec::new() };
    let text = Mapping::to_text(&Mapping::merged(saved, mappings));
    write(path, text.as_bytes()).map_err(|error| format!("{}: {error}", path.display()).into())
}

//! Short ways to read, plan and write.

use skyhop_formats::export::{Format, Subject};
use skyhop_formats::import::{Import, ImportOptions};
use skyhop_formats::project::Project;
use skyhop_formats::{Content, read};
use skyhop_planner::network::{Link, Network};
use skyhop_planner::settings::Settings;
use skyhop_planner::{Draft, Faults, Model, Scenario, Solution};
use std::io::Cursor;

pub fn open(name: &str, bytes: impl AsRef<[u8]>) -> Result<Content, Faults> {
    read(name, Cursor::new(bytes.as_ref()), &ImportOptions::default())
}

#[track_caller]
pub fn import_with(bytes: impl AsRef<[u8]>, options: &ImportOptions) -> Import {
    match read("table", Cursor::new(bytes.as_ref()), options) {
        Ok(Content::Network(import)) => import,
        other => panic!("expected a network, found {other:?}"),
    }
}

#[track_caller]
pub fn import(bytes: impl AsRef<[u8]>) -> Import {
    import_with(bytes, &ImportOptions::default())
}

/// The network of a file that has no faults.
#[track_caller]
pub fn network(bytes: impl AsRef<[u8]>) -> Network {
    let import = import(&bytes);
    assert!(
        import.faults.0.is_empty(),
        "{}\n{}",
        import.faults,
        String::from_utf8_lossy(bytes.as_ref())
    );
    import.network
}

pub fn mapping(columns: &[(&str, &str)]) -> ImportOptions {
    let columns = columns.iter().map(|&(header, name)| (header.into(), name.into())).collect();
    ImportOptions { columns, ..ImportOptions::default() }
}

/// Why a file cannot be used, whether it was refused outright or has faults.
#[track_caller]
pub fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> String {
    match open(name, bytes) {
        Err(faults) => faults.to_string(),
        Ok(Content::Network(import)) if !import.faults.0.is_empty() => import.faults.to_string(),
        Ok(_) => panic!("{name} was accepted"),
    }
}

#[track_caller]
pub fn assert_says(text: &str, part: &str) {
    assert!(text.contains(part), "expected \"{part}\" in:\n{text}");
}

#[track_caller]
pub fn assert_notes(import: &Import, part: &str) {
    assert_says(&import.account().join("\n"), part);
}

pub fn scenario(network: Network, settings: Settings) -> Scenario {
    Scenario::new(Draft { name: "Test".into(), network, settings, ..Draft::default() }).unwrap()
}

pub fn planned(project: &Project) -> (Model, Solution) {
    let model = Model::new(&project.scenario, &project.terrain);
    (model.clone(), skyhop_planner::solve(model, &|_, _| {}))
}

pub fn export(model: &Model, solution: &Solution, format: Format) -> Vec<u8> {
    Subject { model, solution, map_svg: "" }.write(format).unwrap()
}

/// Each link of every band, as "Mill → Quay 17755 V".
pub fn described(network: &Network) -> Vec<String> {
    let network = network.whole();
    let describe = |(index, link): (usize, &Link)| {
        let freq = link.freq_mhz.map(|mhz| format!(" {mhz}"));
        let polarization = link.polarization.map(|own| format!(" {own}"));
        network.link_name(index) + &freq.unwrap_or_default() + &polarization.unwrap_or_default()
    };
    network.links.iter().enumerate().map(describe).collect()
}

/// The links of a file that has no faults.
#[track_caller]
pub fn links(bytes: impl AsRef<[u8]>) -> Vec<String> {
    described(&network(bytes))
}

/// A file that another program wrote; `make.py` beside it says how.
pub fn foreign(name: &str) -> Vec<u8> {
    skyhop_testkit::read(
        &skyhop_testkit::repo_path("crates/formats/tests/fixtures/foreign").join(name),
    )
}

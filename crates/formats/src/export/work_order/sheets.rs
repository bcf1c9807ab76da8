//! The work order as the sheets of a workbook.

use super::job::{HopJob, LinkJob, Setting};
use super::{preface, procedure};
use crate::export::changes::{steps, visits_in_words, work_in_words};
use crate::export::subject::{Extras, Subject};
use crate::export::table::{Cell, Table};

/// What is shown before and after, with its unit.
type Figure = (&'static str, &'static str, fn(&Setting) -> Cell);

const FIGURES: [Figure; 12] = [
    ("Frequency", " (MHz)", |setting| Cell::exact(setting.carrier.freq_mhz)),
    ("Width", " (MHz)", |setting| Cell::exact(setting.carrier.bandwidth_mhz)),
    ("Pol.", "", |setting| setting.carrier.polarization.map_or(Cell::Empty, Cell::text)),
    ("Power at the radio", " (dBm)", |setting| Cell::rounded(setting.power_dbm, 1)),
    ("ATPC", " (dB)", |setting| Cell::rounded(setting.atpc_db, 1)),
    ("Radio", "", |setting| setting.link.radio.as_ref().map_or(Cell::Empty, Cell::text)),
    ("Antenna", "", |setting| setting.link.tx_antenna.as_ref().map_or(Cell::Empty, Cell::text)),
    ("Gain", " (dBi)", |setting| Cell::rounded(setting.gain_dbi(setting.link.tx), 1)),
    ("Height", " (m)", |setting| Cell::rounded(setting.height_m(setting.link.tx), 1)),
    ("Predicted level", " (dBm)", |setting| Cell::rounded(setting.level_dbm, 1)),
    ("Modulation", "", |setting| setting.modulation.as_ref().map_or(Cell::Empty, Cell::text)),
    ("Rate at the target", " (Mbit/s)", |setting| Cell::rounded(setting.target_mbps, 0)),
];

fn link_columns() -> impl Iterator<Item = String> {
    let first = ["Step", "Hop id", "Link id", "From", "To", "Work", "Climb"];
    let both = FIGURES
        .into_iter()
        .flat_map(|(name, unit, _)| ["before", "after"].map(|when| format!("{name} {when}{unit}")));
    let last = [
        "Measured today (dBm)",
        "Level to expect (dBm)",
        "Change in level (dB)",
        "That level rests on",
        "Assumed",
        "Fitted",
        "Level read (dBm)",
    ];
    first.map(String::from).into_iter().chain(both).chain(last.map(String::from))
}

fn link_row(step: usize, hop: &HopJob, job: &LinkJob) -> Option<Vec<Cell>> {
    let latest = job.latest()?;
    let link = latest.link;
    let first = [
        Cell::exact(step as f64),
        Cell::text_or_empty(hop.id.clone()),
        link.link_id.as_ref().map_or(Cell::Empty, Cell::text),
        Cell::text(&latest.station(link.tx).name),
        Cell::text(&latest.station(link.rx).name),
        Cell::Text(if job.work.is_empty() { "none".into() } else { work_in_words(job.work) }),
        Cell::Text(visits_in_words(job.work)),
    ];
    let both = FIGURES.into_iter().flat_map(|(.., figure)| {
        [&job.before, &job.after].map(|setting| setting.as_ref().map_or(Cell::Empty, figure))
    });
    let expected = job.expected_level();
    let levels = [
        Cell::rounded(job.measured_dbm(), 1),
        Cell::rounded(expected.as_ref().map(|level| level.dbm), 1),
        Cell::rounded(job.level_change_db(), 1),
        expected.map_or(Cell::Empty, |level| Cell::text(level.basis.title())),
    ];
    let marks = latest.provenance.cells();
    Some(first.into_iter().chain(both).chain(levels).chain(marks).chain([Cell::Empty]).collect())
}

/// "Read first", "Steps" with a row for each hop, and "Links" with one for each of their links.
pub(in crate::export) fn sheets(subject: &Subject, extras: &Extras) -> [Table; 3] {
    let (scenario, solution) = (&subject.model.scenario, subject.solution);
    let heading = [("Network", scenario.name.clone()), ("Made by", extras.imprint())];
    let notes = preface::notes(subject).into_iter().map(|note| (note.label, note.text));
    let notes = heading
        .into_iter()
        .chain(notes)
        .map(|(label, text)| vec![Cell::text(label), Cell::Text(text)]);

    let mut step_table = steps(scenario, solution);
    step_table
        .columns
        .extend(["What to do", "How to go back", "Done by, and when"].map(String::from));
    let mut step_rows = step_table.rows.iter_mut();
    let mut link_rows = Vec::new();
    for (step, number) in solution.changes.steps.iter().zip(1..) {
        for (hop, row) in HopJob::all(subject, step).iter().zip(&mut step_rows) {
            let instructions = procedure::instructions(hop).join("\n");
            row.extend([
                Cell::Text(instructions),
                Cell::Text(procedure::way_back(hop)),
                Cell::Empty,
            ]);
            link_rows.extend(hop.links().filter_map(|job| link_row(number, hop, job)));
        }
    }
    [
        Table::new("Read first", ["Subject", "Work order"], notes),
        step_table,
        Table::new("Links", link_columns(), link_rows),
    ]
}

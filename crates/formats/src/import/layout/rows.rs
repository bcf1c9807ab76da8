//! Which rows hold data, and where each stands.

use crate::import::findings::{Findings, OUT_OF_BAND, Place};
use crate::import::grid::Row;
use crate::import::options::ImportOptions;
use crate::import::row::{Cells, Reader};
use crate::import::title::{HopEnd, Quantity};
use crate::import::value::number::number;
use skyhop_planner::limits::{ALL_BANDS_MHZ, BAND_MHZ};
use std::ops::RangeInclusive;

/// The places among the table's rows of those that have to be sound. The others are listed.
pub(crate) fn data_rows(
    reader: &Reader,
    options: &ImportOptions,
    findings: &mut Findings,
) -> Vec<usize> {
    let table = reader.table;
    for row in &table.title_rows {
        findings.leave_out(&table.place_of(row).label, "as a title above the header");
    }
    let mut is_data = |row: &Row| {
        let reason = match row.is_hidden && !options.hidden_rows {
            true => Some("as hidden in the workbook"),
            false => is_note(reader, row).then_some("as a note, a total or the header again"),
        };
        reason.inspect(|reason| findings.leave_out(&table.place_of(row).label, reason)).is_none()
    };
    (0..table.rows.len()).filter(|&index| is_data(&table.rows[index])).collect()
}

fn is_note(reader: &Reader, row: &Row) -> bool {
    let titles = &reader.table.titles;
    let first = row
        .cells
        .iter()
        .find(|cell| !cell.is_empty())
        .map_or_else(String::new, |cell| cell.to_lowercase());
    let is_comment = first.starts_with('#') && 2 * row.filled() < titles.len();
    let is_total = ["total", "totals", "grand total", "sum", "summe", "gesamt", "razem", "suma"]
        .contains(&first.trim_end_matches(':'));
    // A lone number is more likely a row that was cut short.
    let is_remark = row.filled() == 1 && number(&first).is_none();
    // A station may well be called "Total" or "#4", even one that has a row to itself.
    let has_place = || {
        let mut cells = Cells::new(reader, row);
        let mut is_placed = |end| {
            cells.peek(|cells| {
                cells.place(end).is_some()
                    || reader.columns.lacks_sites() && cells.has(Quantity::Name, end)
            })
        };
        let placed: Vec<bool> = reader.columns.ends().iter().map(|&end| is_placed(end)).collect();
        !placed.contains(&false) || placed[0] && cells.has(Quantity::Dish, HopEnd::First)
    };
    row.cells == *titles || (is_comment || is_total || is_remark) && !has_place()
}

/// `None` where every frequency of the row is outside all bands, so that its other cells do not matter.
pub(super) fn place_in_bands(reader: &Reader, row: &Row, findings: &mut Findings) -> Option<Place> {
    let place = reader.table.place_of(row);
    let mut cells = Cells::new(reader, row);
    let tunings =
        if cells.is_misshapen() { Vec::new() } else { cells.peek(Cells::tunings).concat() };
    let is_outside = |range: RangeInclusive<f64>| {
        !tunings.is_empty() && tunings.iter().all(|own| !range.contains(&own.freq_mhz))
    };
    if is_outside(ALL_BANDS_MHZ) {
        cells.tunings();
        findings.leave_out(&place.label, OUT_OF_BAND);
        return None;
    }
    Some(Place { is_in_other_band: is_outside(BAND_MHZ), ..place })
}

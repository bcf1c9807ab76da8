//! Tables with a row for each end of a hop, as regulators publish them.

use super::pairing::{Clues, Pairing};
use super::rows::place_in_bands;
use crate::error::RowProblem;
use crate::import::findings::{Findings, Place};
use crate::import::rates::share_among_carriers;
use crate::import::record::{Labels, LinkRecord, Radio, Record, Terminal, hop_fault};
use crate::import::row::{Cells, Reader, Tuning};
use crate::import::title::{HopEnd, Quantity};
use crate::import::value::carriers::{Polarized, polarization};
use crate::import::value::words::is_transmitter;
use skyhop_planner::Band;
use std::collections::BTreeMap;

const OWN: HopEnd = HopEnd::First;

struct EndRow {
    index: usize,
    place: Place,
    terminal: Terminal,
    sent: Vec<Tuning>,
    heard: Vec<Tuning>,
    is_transmitter: Option<bool>,
    /// Of what it receives.
    measured_dbm: Option<f64>,
}

/// A list of sites may have licences and azimuths too, so these count only if some rows pair up.
pub(super) fn is_by_end(reader: &Reader, rows: &[usize]) -> bool {
    let columns = reader.columns;
    let hears = columns.all(Quantity::Frequency).any(|(_, role)| role.end == Some(HopEnd::Second));
    let is_register = hears || columns.has(Quantity::Frequency) && columns.has(Quantity::Direction);
    let has_clues = columns.ids().next().is_some() || columns.has(Quantity::Azimuth);
    !columns.has(Quantity::LinksTo) && (is_register || has_clues && has_pairs(reader, rows))
}

fn has_pairs(reader: &Reader, rows: &[usize]) -> bool {
    let read = |&index: &usize| {
        Cells::new(reader, &reader.table.rows[index])
            .peek(|cells| end_row(cells, index, String::new().into()))
    };
    let (ends, clues): (Vec<EndRow>, Vec<Clues>) = rows.iter().filter_map(read).unzip();
    pair(reader, &ends, &clues).0.iter().any(Option::is_some)
}

pub(super) fn read(reader: &Reader, rows: &[usize], findings: &mut Findings) -> Vec<Record> {
    let read = |&index: &usize| {
        let row = &reader.table.rows[index];
        let place = place_in_bands(reader, row, findings)?;
        let mut cells = Cells::new(reader, row);
        let end = end_row(&mut cells, index, place.clone());
        let is_sound = cells.report(&place, findings);
        end.filter(|_| is_sound)
    };
    let (ends, clues): (Vec<EndRow>, Vec<Clues>) = rows.iter().filter_map(read).unzip();
    let (partners, telling_columns) = pair(reader, &ends, &clues);
    telling_columns.into_iter().for_each(|column| reader.mark_read(column));
    let mut records = Vec::new();
    for (at, (own, partner)) in ends.iter().zip(partners).enumerate() {
        let Some(partner) = partner else {
            findings.leave_out(&own.place.label, "as no other row is its far end");
            continue;
        };
        match hop_fault([&own.terminal, &ends[partner].terminal]) {
            Some(reason) if at < partner => {
                let other = ends[partner].place.label.clone();
                findings.bad_row(&own.place, RowProblem::WithRow { other, reason });
            }
            Some(_) => {}
            None => records
                .extend(links(reader, own, &ends[partner], findings).into_iter().map(Record::from)),
        }
    }
    records
}

fn end_row(cells: &mut Cells, index: usize, place: Place) -> Option<(EndRow, Clues)> {
    let is_transmitter = cells.word(cells.take(Quantity::Direction, OWN), is_transmitter, "T or R");
    let terminal = cells.terminal(OWN, is_transmitter != Some(false));
    let [mut sent, mut heard] = cells.tunings();
    match is_transmitter {
        Some(true) => heard.clear(),
        Some(false) if heard.is_empty() => heard = std::mem::take(&mut sent),
        Some(false) => sent.clear(),
        None => {}
    }
    let terminal = terminal?;
    let khz = |tunings: &[Tuning]| tunings.first().map(|own| (1e3 * own.freq_mhz).round() as u64);
    let polarized =
        cells.filled(Quantity::Polarization, OWN, 1).next().and_then(|own| polarization(own.cell));
    let clues = Clues {
        place: terminal.place,
        sends_khz: khz(&sent),
        hears_khz: khz(&heard),
        is_transmitter,
        band: sent.iter().chain(&heard).next().and_then(|own| Band::of(own.freq_mhz)),
        azimuth_deg: cells.peek(|cells| cells.azimuth_deg(OWN)),
        polarization: polarized
            .and_then(|own| if let Polarized::One(one) = own { Some(one) } else { None }),
    };
    let measured_dbm = cells.measured_dbm(OWN, 1);
    Some((EndRow { index, place, terminal, sent, heard, is_transmitter, measured_dbm }, clues))
}

/// Each row's partner, and the columns that told any.
fn pair(reader: &Reader, ends: &[EndRow], clues: &[Clues]) -> (Vec<Option<usize>>, Vec<usize>) {
    let mut pairing = Pairing::new(clues);
    let mut telling_columns = Vec::new();
    for column in reader.columns.ids() {
        let mut groups: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        for (at, end) in ends.iter().enumerate() {
            groups.entry(reader.table.rows[end.index].cell(column)).or_default().push(at);
        }
        groups.remove("");
        let paired_groups =
            groups.values().filter(|rows| rows.len() > 1 && pairing.by_id(rows)).count();
        telling_columns.extend((paired_groups > 0).then_some(column));
    }
    if pairing.by_azimuths() {
        telling_columns
            .extend(reader.columns.all(Quantity::Azimuth).map(|(column, _)| column).take(1));
    }
    pairing.by_frequencies(&Vec::from_iter(0..clues.len()));
    (pairing.partners, telling_columns)
}

/// What `sender` sends to `receiver`.
fn links(
    reader: &Reader,
    sender: &EndRow,
    receiver: &EndRow,
    findings: &mut Findings,
) -> Vec<LinkRecord> {
    if sender.is_transmitter == Some(false) {
        return Vec::new();
    }
    let tunings = if sender.sent.is_empty() { &receiver.heard } else { &sender.sent };
    let band = receiver.sent.first().and_then(|own| Band::of(own.freq_mhz));
    let mut cells = Cells::new(reader, &reader.table.rows[sender.index]);
    let mut radios = cells.radios(OWN, &sender.terminal, tunings, band);
    share_among_carriers(&mut radios);
    let is_duplex = sender.is_transmitter.is_none();
    let labels = Labels {
        duplex_row: is_duplex.then_some(sender.index.min(receiver.index)),
        ..cells.labels()
    };
    if !cells.report(&sender.place, findings) {
        return Vec::new();
    }
    let rows =
        [Some(sender.index), (receiver.is_transmitter == Some(false)).then_some(receiver.index)];
    let link = |radio| {
        let radio = Radio { measured_dbm: receiver.measured_dbm, ..radio };
        let ends = [&sender.terminal, &receiver.terminal];
        LinkRecord {
            rows,
            labels: labels.clone(),
            ..LinkRecord::new(sender.place.clone(), ends, radio)
        }
    };
    radios.into_iter().map(link).collect()
}

//! Tables with a row for each station, which may name the stations that it links to.

use super::sites::NameIndex;
use crate::error::RowProblem;
use crate::import::findings::{Findings, Place};
use crate::import::rates::share_among_carriers;
use crate::import::record::{
    Basis, Labels, LinkRecord, Radio, Record, Terminal, hop_fault, place_key,
};
use crate::import::row::{Cells, Reader, Tuning};
use crate::import::title::{HopEnd, Quantity};
use crate::import::value::number::is_blank;
use skyhop_planner::Band;
use std::collections::{BTreeMap, BTreeSet};

const OWN: HopEnd = HopEnd::First;

struct StationList<'a> {
    reader: &'a Reader<'a>,
    /// By row. A faulty row has none.
    stations: BTreeMap<usize, Terminal>,
    /// A station has a row for each of its hops, so that the rows' own columns are the hops'.
    has_row_per_hop: bool,
}

pub(super) fn read(reader: &Reader, rows: &[usize], findings: &mut Findings) -> Vec<Record> {
    let mut list = StationList { reader, stations: BTreeMap::new(), has_row_per_hop: false };
    for &row in rows {
        let mut cells = list.cells(row);
        let station = cells.terminal(OWN, true);
        if cells.report(&list.place(row), findings) {
            list.stations.extend(station.map(|own| (row, own)));
        }
    }
    let distinct: BTreeSet<_> =
        list.stations.values().map(|own| (&own.name, place_key(own.place))).collect();
    list.has_row_per_hop =
        distinct.len() < list.stations.len() && reader.columns.has(Quantity::LinksTo);
    for (&row, station) in list.stations.iter_mut().filter(|_| !list.has_row_per_hop) {
        station.site_row = Some(row);
    }
    let mut records: Vec<Record> = list.stations.values().cloned().map(Record::from).collect();

    let names = NameIndex::of(reader, rows);
    if names.is_empty() && reader.columns.has(Quantity::LinksTo) && !rows.is_empty() {
        findings.fault(
            "The stations have no names for links_to to refer to. Add or map a name column".into(),
        );
        return records;
    }
    let named: Vec<(usize, usize)> =
        rows.iter().flat_map(|&row| list.targets(row, &names, findings)).collect();
    let hops = list.hops(&named);
    let mut hop_counts: BTreeMap<usize, usize> = BTreeMap::new();
    hops.iter()
        .flat_map(|&(row, far_row)| [row, far_row])
        .for_each(|row| *hop_counts.entry(row).or_default() += 1);
    for (index, (row, far_row)) in hops.into_iter().enumerate() {
        let rows = [row, far_row];
        let has_one_hop = rows.map(|row| hop_counts[&row] == 1);
        records.extend(list.hop(index, rows, has_one_hop, findings).into_iter().map(Record::from));
    }
    records
}

impl<'a> StationList<'a> {
    fn cells(&self, row: usize) -> Cells<'a> {
        Cells::new(self.reader, &self.reader.table.rows[row])
    }

    fn place(&self, row: usize) -> Place {
        self.reader.table.place_of(&self.reader.table.rows[row])
    }

    /// The row, with a row of each station that it links to.
    fn targets(
        &self,
        row: usize,
        names: &NameIndex,
        findings: &mut Findings,
    ) -> Vec<(usize, usize)> {
        let Some(found) = self.cells(row).take(Quantity::LinksTo, OWN) else { return Vec::new() };
        let mut pairs = Vec::new();
        for target in split_names(found.cell, names) {
            let far_rows = names.rows_named(target);
            let places: BTreeSet<_> = far_rows
                .iter()
                .filter_map(|far| self.stations.get(far))
                .map(|own| place_key(own.place))
                .collect();
            let problem = match places.len() {
                _ if far_rows.is_empty() => "no station has that name",
                2.. => "stations at two places have that name; give each its own",
                _ => {
                    let far_row = far_rows.into_iter().find(|far| self.stations.contains_key(far));
                    pairs.extend(
                        far_row
                            .filter(|_| self.stations.contains_key(&row))
                            .map(|far_row| (row, far_row)),
                    );
                    continue;
                }
            };
            let column = self.reader.table.titles[found.column].clone();
            let reason = format!("found \"{target}\", but {problem}");
            findings.bad_row(&self.place(row), RowProblem::Conflict { column, reason });
        }
        pairs
    }

    /// Each hop once. Where the far station has a row that names this one, that row is the far end.
    fn hops(&self, named: &[(usize, usize)]) -> Vec<(usize, usize)> {
        let station =
            |row: usize| (&self.stations[&row].name, place_key(self.stations[&row].place));
        let mut waiting: BTreeMap<_, std::collections::VecDeque<usize>> = BTreeMap::new();
        let mut hops: Vec<(usize, usize)> = Vec::new();
        let mut seen = BTreeSet::new();
        for &(row, far_row) in named.iter().filter(|&&pair| seen.insert(pair)) {
            let (own, far) = (station(row), station(far_row));
            match waiting.get_mut(&(far, own)).and_then(|hops| hops.pop_front()) {
                Some(hop) => hops[hop].1 = row,
                None => {
                    waiting.entry((own, far)).or_default().push_back(hops.len());
                    hops.push((row, far_row));
                }
            }
        }
        hops
    }

    /// A row's ids and its measured level count only where it `has_one_hop` that they can be of.
    fn hop(
        &self,
        index: usize,
        rows: [usize; 2],
        has_one_hop: [bool; 2],
        findings: &mut Findings,
    ) -> Vec<LinkRecord> {
        let ends = rows.map(|row| &self.stations[&row]);
        let place = self.place(rows[0]);
        if let Some(reason) = hop_fault(ends) {
            findings.bad_row(&place, RowProblem::Unsound { reason });
            return Vec::new();
        }
        let mut cells = rows.map(|row| self.cells(row));
        let [sent, received] = cells[0].tunings();
        let answered: Vec<Tuning> =
            if received.is_empty() { cells[1].tunings()[0].clone() } else { received };
        let band = sent.first().and_then(|own| Band::of(own.freq_mhz));
        let mut radios = [
            cells[0].radios(OWN, ends[0], &sent, None),
            cells[1].radios(OWN, ends[1], &answered, band),
        ];
        // What either station requires holds in both directions.
        let greatest = |figure: fn(&Radio) -> Option<f64>| {
            radios.iter().flatten().filter_map(figure).reduce(f64::max)
        };
        let required_mbps =
            greatest(|radio| radio.required_mbps.filter(|_| !radio.has_rate_to_itself));
        let target_pct = greatest(|radio| radio.target_pct);
        let model = radios.iter().flatten().find_map(|radio| radio.model.clone());
        for (sent, receiver) in radios.iter_mut().zip([1, 0]) {
            let measured_dbm =
                has_one_hop[receiver].then(|| cells[receiver].measured_dbm(OWN, 1)).flatten();
            for radio in sent.iter_mut() {
                if !radio.has_rate_to_itself {
                    radio.required_mbps = required_mbps;
                }
                (radio.target_pct, radio.measured_dbm) = (target_pct, measured_dbm);
                radio.model = radio.model.take().or_else(|| model.clone());
            }
            share_among_carriers(sent);
        }
        let labelling =
            (0..2).find(|&end| has_one_hop[end] && cells[end].has(Quantity::LinksTo, OWN));
        let labels = labelling.map(|end| cells[end].labels()).unwrap_or_default();
        let labels = Labels { duplex_row: Some(index), ..labels };
        let faulty = cells
            .into_iter()
            .zip(rows)
            .filter_map(|(cells, row)| (!cells.report(&self.place(row), findings)).then_some(row));
        if faulty.count() > 0 {
            return Vec::new();
        }
        let links = radios.into_iter().enumerate().flat_map(|(sender, radios)| {
            let link = LinkRecord {
                labels: labels.clone(),
                ..LinkRecord::new(place.clone(), [ends[sender], ends[1 - sender]], Radio::default())
            };
            let rows = [self.has_row_per_hop.then_some(rows[sender]), None];
            radios.into_iter().map(move |radio| LinkRecord {
                radio: Radio { basis: Basis::Stated, ..radio },
                rows,
                ..link.clone()
            })
        });
        links.collect()
    }
}

/// Bars part the names. So do semicolons and commas, where no station's name holds them.
fn split_names<'a>(links_to: &'a str, names: &NameIndex) -> Vec<&'a str> {
    let split = |text: &'a str, marks: &[char]| {
        if names.has(text) { vec![text] } else { text.split(marks).collect() }
    };
    let parts = split(links_to, &['|']).into_iter().flat_map(|part| split(part, &[';', ',', '\n']));
    parts.map(str::trim).filter(|part| names.has(part) || !is_blank(part)).collect()
}

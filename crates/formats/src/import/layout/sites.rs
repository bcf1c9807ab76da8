//! A list of sites, in which the ends of a table's links are looked up.

use crate::error::RowProblem;
use crate::import::columns::Columns;
use crate::import::findings::{Findings, Place};
use crate::import::header::Table;
use crate::import::record::{Record, Terminal, place_key};
use crate::import::row::{Cells, Reader, TerminalDraft};
use crate::import::title::{HopEnd, Quantity};
use crate::import::value::words::folded_name;
use skyhop_propagation::geometry::LatLon;
use std::collections::{BTreeMap, BTreeSet};

/// Past this many rows with one name or place, the rest are not compared.
const MOST_COMPARED: usize = 50;

fn folded_names<'a>(table: &'a Table, columns: &'a Columns) -> impl Iterator<Item = String> + 'a {
    columns.all(Quantity::Name).flat_map(|(column, _)| table.cells(column)).map(folded_name)
}

/// Whether any end of the links has the name of one of the sites.
pub(crate) fn names_a_site(links: (&Table, &Columns), sites: (&Table, &Columns)) -> bool {
    let known: BTreeSet<String> = folded_names(sites.0, sites.1).collect();
    folded_names(links.0, links.1).any(|name| known.contains(&name))
}

/// A table's rows by each of their names and numbers.
#[derive(Default)]
pub(super) struct NameIndex {
    /// Each row with the name as it is spelled there.
    rows: BTreeMap<String, Vec<(usize, String)>>,
}

impl NameIndex {
    pub fn of(reader: &Reader, rows: &[usize]) -> Self {
        let mut index = Self::default();
        for &row in rows {
            for name in
                Cells::new(reader, &reader.table.rows[row]).filled(Quantity::Name, HopEnd::First, 1)
            {
                index.rows.entry(folded_name(name.cell)).or_default().push((row, name.cell.into()));
            }
        }
        index
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn has(&self, name: &str) -> bool {
        self.rows.contains_key(&folded_name(name))
    }

    /// Those that spell it alike go before those that differ in case or spacing.
    pub fn rows_named(&self, name: &str) -> Vec<usize> {
        let all = self.rows.get(&folded_name(name)).map_or(&[][..], Vec::as_slice);
        let has_exact = all.iter().take(MOST_COMPARED).any(|(_, own)| own == name);
        all.iter()
            .take(MOST_COMPARED)
            .filter(|(_, own)| !has_exact || own == name)
            .map(|(row, _)| *row)
            .collect()
    }
}

pub(super) struct Sites<'a> {
    reader: &'a Reader<'a>,
    names: NameIndex,
    places: BTreeMap<usize, LatLon>,
    by_place: BTreeMap<[u64; 2], usize>,
    unused: BTreeSet<usize>,
}

impl<'a> Sites<'a> {
    pub fn new(reader: &'a Reader<'a>, rows: &[usize]) -> Self {
        let place = |row: usize| {
            Cells::new(reader, &reader.table.rows[row]).peek(|cells| cells.place(HopEnd::First))
        };
        let places: BTreeMap<usize, LatLon> =
            rows.iter().filter_map(|&row| Some((row, place(row)?))).collect();
        Self {
            reader,
            names: NameIndex::of(reader, rows),
            by_place: places.iter().rev().map(|(&row, &place)| (place_key(place), row)).collect(),
            places,
            unused: rows.iter().copied().collect(),
        }
    }

    /// An end of the link in `cells`, with what its site's row adds.
    pub fn terminal(
        &mut self,
        cells: &mut Cells,
        end: HopEnd,
        sends: bool,
        findings: &mut Findings,
    ) -> Option<Terminal> {
        let mut draft = TerminalDraft::default();
        cells.fill(&mut draft, end, sends);
        let Some(row) = self.find(cells, end, draft.place) else { return cells.finish(draft) };
        self.unused.remove(&row);
        let mut site = Cells::new(self.reader, &self.reader.table.rows[row]);
        if site.has(Quantity::Name, HopEnd::First) {
            draft.forget_name();
        }
        site.fill(&mut draft, HopEnd::First, false);
        let is_sound = site.report(&self.place_of(row), findings);
        if !is_sound {
            let reason = format!("its site in {} is faulty", self.place_of(row).label);
            return cells.complain(RowProblem::Unsound { reason });
        }
        Some(Terminal { site_row: Some(row), ..cells.finish(draft)? })
    }

    fn place_of(&self, row: usize) -> Place {
        self.reader.table.place_of(&self.reader.table.rows[row])
    }

    fn find(&self, cells: &mut Cells, end: HopEnd, own_place: Option<LatLon>) -> Option<usize> {
        let names: Vec<_> = cells.filled(Quantity::Name, end, 1).collect();
        let rows = names
            .iter()
            .map(|name| self.names.rows_named(name.cell))
            .find(|rows| !rows.is_empty())
            .unwrap_or_default();
        if let Some(place) = own_place {
            let is_there = |row: &usize| self.places.get(row) == Some(&place);
            let unnamed = self.by_place.get(&place_key(place)).filter(|_| names.is_empty());
            return rows.into_iter().find(is_there).or(unnamed.copied());
        }
        let list = &self.reader.table.name;
        let Some(name) = names.first() else {
            let reason = format!("one end has no name to look for in {list}");
            return cells.complain(RowProblem::Unsound { reason });
        };
        match rows[..] {
            [] => cells.reject(name.column, &format!("the name of a site in {list}")),
            [first, ..]
                if rows.iter().all(|row| self.places.get(row) == self.places.get(&first)) =>
            {
                Some(first)
            }
            _ => cells.reject(name.column, &format!("a name that only one place in {list} has")),
        }
    }

    /// The sites that no link ends at. A faulty one stops nothing, since nothing needs it.
    pub fn unused(&self, findings: &mut Findings) -> Vec<Record> {
        let read = |&row: &usize| {
            let mut cells = Cells::new(self.reader, &self.reader.table.rows[row]);
            let terminal = cells.terminal(HopEnd::First, false);
            let mut own = Findings::default();
            let terminal = terminal.filter(|_| cells.report(&self.place_of(row), &mut own));
            if terminal.is_none() {
                findings
                    .leave_out(&self.place_of(row).label, "as a faulty site that no link ends at");
            }
            Some(Record::from(Terminal { site_row: Some(row), ..terminal? }))
        };
        self.unused.iter().filter_map(read).collect()
    }
}

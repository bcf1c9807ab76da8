//! Finding a row's cell for a quantity, and noting what is wrong with it.

use super::reader::Reader;
use crate::error::RowProblem;
use crate::import::columns::Role;
use crate::import::findings::{Findings, Place};
use crate::import::grid::{Row, Source};
use crate::import::title::{HopEnd, Quantity};
use crate::import::value::number::is_blank;
use crate::import::value::words::flag;

/// A filled cell.
#[derive(Clone, Copy)]
pub(crate) struct Found<'a> {
    pub column: usize,
    pub role: &'a Role,
    pub cell: &'a str,
}

pub(crate) struct Cells<'a> {
    pub(super) reader: &'a Reader<'a>,
    pub(super) row: &'a Row,
    problems: Vec<RowProblem>,
    remarks: Vec<String>,
    doubts: Vec<String>,
    /// A value is being looked at and not used, which leaves no trace.
    is_peeking: bool,
}

impl<'a> Cells<'a> {
    pub fn new(reader: &'a Reader<'a>, row: &'a Row) -> Self {
        Self {
            reader,
            row,
            problems: Vec::new(),
            remarks: Vec::new(),
            doubts: Vec::new(),
            is_peeking: false,
        }
    }

    pub fn peek<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let was_peeking = std::mem::replace(&mut self.is_peeking, true);
        let value = read(self);
        self.is_peeking = was_peeking;
        value
    }

    /// The filled cells of a quantity for one end and channel, the best first.
    pub fn filled(
        &self,
        quantity: Quantity,
        end: HopEnd,
        channel: u8,
    ) -> impl Iterator<Item = Found<'a>> + use<'a> {
        let row = self.row;
        let is_guarded = matches!(self.reader.table.source, Source::Delimiter(_));
        let is_text = matches!(quantity, Quantity::Name | Quantity::LinksTo) || quantity.is_id();
        let is_name = is_text
            || matches!(
                quantity,
                Quantity::RadioModel | Quantity::AntennaModel | Quantity::Modulation
            );
        let columns = self.reader.columns.of_end(quantity, end);
        let of_channel =
            columns.filter(move |(_, role)| role.channel.is_none_or(|own| own == channel));
        of_channel.filter_map(move |(column, role)| {
            let cell = row.cell(column);
            let cell = if is_name && is_guarded { crate::text::unguard(cell) } else { cell };
            let is_filled = if is_text { !cell.is_empty() } else { !is_blank(cell) };
            is_filled.then_some(Found { column, role, cell })
        })
    }

    /// The first of some cells, which then counts as read.
    pub(super) fn take_first(
        &self,
        mut cells: impl Iterator<Item = Found<'a>>,
    ) -> Option<Found<'a>> {
        let first = cells.next()?;
        self.mark_read(first.column);
        cells.for_each(|other| self.pass_over(other.column));
        Some(first)
    }

    pub fn take(&self, quantity: Quantity, end: HopEnd) -> Option<Found<'a>> {
        self.take_first(self.filled(quantity, end, 1))
    }

    /// The cell that [`Self::take`] gives, as it is.
    pub fn text(&self, quantity: Quantity, end: HopEnd) -> Option<String> {
        self.take(quantity, end).map(|found| found.cell.into())
    }

    /// The name of a radio or an antenna. One that is copied from a web page has no-break spaces.
    pub fn model(found: Found) -> String {
        found.cell.replace(|letter: char| letter.is_whitespace() && !letter.is_ascii(), " ")
    }

    pub fn has(&self, quantity: Quantity, end: HopEnd) -> bool {
        self.filled(quantity, end, 1).next().is_some()
    }

    pub(super) fn mark_read(&self, column: usize) {
        if !self.is_peeking {
            self.reader.mark_read(column);
        }
    }

    /// The column is then kept as text, though other cells of it are read.
    pub(super) fn pass_over(&self, column: usize) {
        if !self.is_peeking {
            self.reader.uses[column].is_passed_over.set(true);
        }
    }

    pub fn title(&self, column: usize) -> &'a str {
        &self.reader.table.titles[column]
    }

    pub fn complain<T>(&mut self, problem: RowProblem) -> Option<T> {
        if !self.is_peeking && !self.problems.contains(&problem) {
            self.problems.push(problem);
        }
        None
    }

    pub fn reject<T>(&mut self, column: usize, expected: &str) -> Option<T> {
        let found: String = self.row.cell(column).chars().take(60).collect();
        let (column, expected) = (self.title(column).into(), expected.into());
        self.complain(match found.is_empty() {
            true => RowProblem::Empty { column, expected },
            false => RowProblem::Value { column, found, expected },
        })
    }

    /// Rejects the cell that a quantity would be read from, filled or not.
    pub fn refuse<T>(&mut self, quantity: Quantity, expected: &str) -> Option<T> {
        let filled = self.filled(quantity, HopEnd::First, 1).next().map(|found| found.column);
        match filled.or(self.reader.columns.all(quantity).next().map(|(column, _)| column)) {
            Some(column) => self.reject(column, expected),
            None => self.complain(RowProblem::Empty {
                column: quantity.name().into(),
                expected: expected.into(),
            }),
        }
    }

    /// Of this row.
    pub fn remark(&mut self, remark: String) {
        self.remarks.extend((!self.is_peeking).then_some(remark));
    }

    pub fn doubt(&mut self, doubt: String) {
        self.doubts.extend((!self.is_peeking).then_some(doubt));
    }

    /// Of the whole table.
    pub(super) fn assume(&self, assumption: String) {
        self.reader.assumptions.borrow_mut().extend((!self.is_peeking).then_some(assumption));
    }

    /// Of the whole table. It stops the import.
    pub(super) fn ask<T>(&self, question: String) -> Option<T> {
        self.reader.open_questions.borrow_mut().extend((!self.is_peeking).then_some(question));
        None
    }

    /// A cell that holds one of a few words.
    pub fn word<T>(
        &mut self,
        found: Option<Found>,
        read: impl Fn(&str) -> Option<T>,
        expected: &str,
    ) -> Option<T> {
        let found = found?;
        read(found.cell).or_else(|| self.reject(found.column, expected))
    }

    pub(super) fn flag(&mut self, quantity: Quantity, end: HopEnd) -> Option<bool> {
        self.word(self.take(quantity, end), flag, "yes or no")
    }

    /// Whether the row's cells are not those of the header, so that none can be trusted.
    pub fn is_misshapen(&self) -> bool {
        let (found, expected) = (self.row.cells.len(), self.reader.table.titles.len());
        found > expected || found < expected && self.reader.table.source == Source::Spaces
    }

    /// Hands on what was noted, and says whether the row is sound.
    pub fn report(mut self, place: &Place, findings: &mut Findings) -> bool {
        if self.is_misshapen() {
            let (found, expected) = (self.row.cells.len(), self.reader.table.titles.len());
            let has_lists = self.reader.columns.has(Quantity::LinksTo);
            let advice = match found > expected {
                true if has_lists => {
                    "Put quotes around any value that holds the separator, and | between the \
                     stations that it links to"
                }
                true => "Put quotes around any value that holds the separator",
                false => "Between spaces, write - for an empty cell",
            };
            self.problems = vec![RowProblem::CellCount { found, expected, advice: advice.into() }];
        }
        self.problems.iter().for_each(|problem| findings.bad_row(place, problem.clone()));
        self.remarks.iter().for_each(|remark| findings.remark(&place.label, remark));
        self.doubts.iter().for_each(|doubt| findings.doubt(&place.label, doubt));
        self.problems.is_empty()
    }
}

//! A grid of text cells, from delimited text or from a workbook.

use crate::limits::{TABLE_BYTES, TABLE_CELLS, TABLE_COLUMNS, TABLE_ROWS, WORKBOOK_SHEETS};
use calamine::{DataRef, Reader, Xlsx};
use std::borrow::Cow;
use std::io::{BufReader, Read, Seek};

#[derive(Clone, Debug)]
pub(super) struct Row {
    /// As an editor or a spreadsheet counts, from 1.
    pub number: usize,
    /// Trimmed, with no empty ones at the end. Never all empty.
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

#[derive(Default)]
pub(super) struct Sheet {
    pub name: String,
    pub rows: Vec<Row>,
    /// `None` in a workbook.
    pub delimiter: Option<u8>,
}

/// What a file has taken so far, over all its sheets. A workbook can repeat one long text in any
/// number of cells, so its own size says little.
#[derive(Default)]
pub(super) struct Usage {
    sheets: usize,
    cells: usize,
    text_bytes: u64,
}

impl Usage {
    pub fn add_sheet(&mut self) -> Result<(), String> {
        self.sheets += 1;
        if self.sheets > WORKBOOK_SHEETS {
            return Err(format!("The workbook is over the limit of {WORKBOOK_SHEETS} sheets"));
        }
        Ok(())
    }
}

pub(super) fn trimmed(text: &str) -> &str {
    text.trim_matches(|letter: char| {
        letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}')
    })
}

impl Sheet {
    pub fn named(name: String) -> Self {
        Self { name, ..Self::default() }
    }

    /// Cells come row by row.
    pub fn put(
        &mut self,
        number: usize,
        column: usize,
        text: &str,
        usage: &mut Usage,
    ) -> Result<(), String> {
        usage.text_bytes += text.len() as u64;
        crate::limits::require_size("The text of the table", usage.text_bytes, 2 * TABLE_BYTES)?;
        let text = trimmed(text);
        if text.is_empty() {
            return Ok(());
        }
        if self.rows.last().is_none_or(|row| row.number != number) {
            self.rows.push(Row { number, cells: Vec::new() });
        }
        if column >= TABLE_COLUMNS || self.rows.len() > TABLE_ROWS || usage.cells > TABLE_CELLS {
            return Err(format!(
                "At row {number}, the table is over the limit of {TABLE_ROWS} rows, {TABLE_COLUMNS} columns or {TABLE_CELLS} cells"
            ));
        }
        if let Some(Row { cells, .. }) = self.rows.last_mut() {
            usage.cells += (column + 1).saturating_sub(cells.len());
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text.into();
        }
        Ok(())
    }

    pub fn from_text(text: &str, delimiter: u8) -> Result<Self, String> {
        let mut sheet = Self { delimiter: Some(delimiter), ..Self::default() };
        sheet.read_text(text, delimiter, usize::MAX).map(|()| sheet)
    }

    /// The first rows, as far as they can be read. A fault in them must not hide the right separator.
    pub fn top_of_text(text: &str, delimiter: u8, rows: usize) -> Self {
        let mut sheet = Self::default();
        _ = sheet.read_text(text, delimiter, rows);
        sheet
    }

    fn read_text(&mut self, text: &str, delimiter: u8, most_rows: usize) -> Result<(), String> {
        let text = &*without_spaces_before_quotes(text, delimiter.into());
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let (mut record, mut line, mut counted_to) = (csv::StringRecord::new(), 1, 0);
        let (bytes, mut usage) = (text.as_bytes(), Usage::default());
        while self.rows.len() < most_rows
            && reader
                .read_record(&mut record)
                .map_err(|error| format!("The table cannot be read: {error}"))?
        {
            // The reader's own count knows no lone CR, and stops short of the blank lines that it skips.
            let from = record.position().map_or(counted_to, |position| position.byte() as usize);
            let start = from
                + bytes[from..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
            line += (counted_to..start)
                .filter(|&at| {
                    bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
                })
                .count();
            counted_to = start;
            // A quote that is never closed would swallow the rest of the file as one cell.
            let raw = &text[start..(reader.position().byte() as usize).max(start)];
            let is_open = raw.matches('"').count() % 2 == 1;
            if is_open && record.iter().any(|cell| cell.trim().contains(['\r', '\n'])) {
                return Err(format!(
                    "Row {line}: a quotation mark opens a cell and is never closed"
                ));
            }
            for (column, cell) in record.iter().enumerate() {
                self.put(line, column, cell, &mut usage)?;
            }
        }
        Ok(())
    }

    pub fn from_workbook(file: impl Read + Seek, is_xlsx: bool) -> Result<Vec<Self>, String> {
        let file = BufReader::new(file);
        if is_xlsx { from_xlsx(file) } else { super::ods::read(file) }
    }
}

/// A space before an opening quote would hide it from the CSV reader.
fn without_spaces_before_quotes(text: &str, delimiter: char) -> Cow<'_, str> {
    if !text.contains(" \"") {
        return text.into();
    }
    let (mut kept, mut is_quoted) = (String::with_capacity(text.len()), false);
    for piece in text.split_inclusive('"') {
        let before = piece.strip_suffix('"').unwrap_or(piece).trim_end_matches(' ');
        let starts_cell =
            before.ends_with([delimiter, '\n', '\r']) || before.is_empty() && kept.is_empty();
        let opens = !is_quoted && starts_cell && piece.ends_with('"');
        kept.extend(if opens { [before, "\""] } else { [piece, ""] });
        // A doubled quote closes the cell and at once opens it again.
        is_quoted = opens || !is_quoted && piece == "\"";
    }
    kept.into()
}

pub(super) fn unreadable(error: impl std::fmt::Display) -> String {
    format!("The workbook cannot be read: {error}")
}

/// Cell by cell, since one stray cell far away would make a dense range huge.
fn from_xlsx(file: impl Read + Seek) -> Result<Vec<Sheet>, String> {
    let mut workbook = Xlsx::new(file).map_err(unreadable)?;
    let worksheets = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
    let names: Vec<String> = worksheets.map(|sheet| sheet.name.clone()).collect();
    let mut usage = Usage::default();
    let read = |name: String| {
        usage.add_sheet()?;
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(unreadable)?;
        let mut sheet = Sheet::named(name);
        while let Some(cell) = cells.next_cell().map_err(unreadable)? {
            let (row, column) = cell.get_position();
            let number = (row as usize).saturating_add(1);
            sheet.put(number, column as usize, &cell_text(cell.get_value()), &mut usage)?;
        }
        Ok(sheet)
    };
    names.into_iter().map(read).collect()
}

fn cell_text(cell: &DataRef) -> String {
    let shown = || calamine::Data::from(cell.clone()).to_string();
    match cell {
        DataRef::Float(value) => number_text(*value),
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => {
            format!("the date or time {}", shown())
        }
        _ => shown(),
    }
}

/// A fourth decimal keeps the point from passing for a thousands separator.
pub(super) fn number_text(value: f64) -> String {
    let text = value.to_string();
    if text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) {
        text + "0"
    } else {
        text
    }
}

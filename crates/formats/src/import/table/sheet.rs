//! A grid of text cells, from delimited text or from a workbook.

use crate::limits::{TABLE_CELLS, TABLE_COLUMNS, TABLE_ROWS};
use calamine::{Data, Ods, Reader, Xlsx};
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
    cells: usize,
}

impl Sheet {
    /// Cells come row by row.
    fn put(&mut self, number: usize, column: usize, text: &str) -> Result<(), String> {
        let text = text.trim_matches(|letter: char| {
            letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}')
        });
        if text.is_empty() {
            return Ok(());
        }
        if self.rows.last().is_none_or(|row| row.number != number) {
            self.rows.push(Row { number, cells: Vec::new() });
        }
        if column >= TABLE_COLUMNS || self.rows.len() > TABLE_ROWS || self.cells > TABLE_CELLS {
            return Err(format!(
                "The table is over the limit of {TABLE_ROWS} rows, {TABLE_COLUMNS} columns or {TABLE_CELLS} cells"
            ));
        }
        if let Some(Row { cells, .. }) = self.rows.last_mut() {
            self.cells += (column + 1).saturating_sub(cells.len());
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text.into();
        }
        Ok(())
    }

    /// Reads up to `most_rows` rows.
    pub fn from_text(text: &str, delimiter: u8, most_rows: usize) -> Result<Self, String> {
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let mut sheet = Self { delimiter: Some(delimiter), ..Self::default() };
        let (mut record, mut line, mut counted_to) = (csv::StringRecord::new(), 1, 0);
        let bytes = text.as_bytes();
        while sheet.rows.len() < most_rows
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
            for (column, cell) in record.iter().enumerate() {
                // A space before the opening quote hides it from the reader.
                let quoted = cell
                    .strip_prefix(' ')
                    .and_then(|cell| cell.trim().strip_prefix('"')?.strip_suffix('"'));
                sheet.put(line, column, quoted.unwrap_or(cell))?;
            }
        }
        Ok(sheet)
    }

    pub fn from_workbook(file: impl Read + Seek, is_xlsx: bool) -> Result<Vec<Self>, String> {
        let file = BufReader::new(file);
        if is_xlsx { from_xlsx(file) } else { from_ods(file) }
    }
}

fn unreadable(error: impl std::fmt::Display) -> String {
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
    let read = |name: String| {
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(unreadable)?;
        let mut sheet = Sheet { name, ..Sheet::default() };
        while let Some(cell) = cells.next_cell().map_err(unreadable)? {
            let (row, column) = cell.get_position();
            sheet.put(
                row as usize + 1,
                column as usize,
                &cell_text(&cell.get_value().clone().into()),
            )?;
        }
        Ok(sheet)
    };
    names.into_iter().map(read).collect()
}

fn from_ods(file: impl Read + Seek) -> Result<Vec<Sheet>, String> {
    let read = |(name, range): (String, calamine::Range<Data>)| {
        let (mut sheet, (top, left)) =
            (Sheet { name, ..Sheet::default() }, range.start().unwrap_or_default());
        for (row, column, cell) in range.used_cells() {
            sheet.put(top as usize + row + 1, left as usize + column, &cell_text(cell))?;
        }
        Ok(sheet)
    };
    Ods::new(file).map_err(unreadable)?.worksheets().into_iter().map(read).collect()
}

fn cell_text(cell: &Data) -> String {
    match cell {
        // A fourth decimal keeps the point from passing for a thousands separator.
        Data::Float(value)
            if value.fract() != 0.0
                && value.to_string().split('.').nth(1).is_some_and(|digits| digits.len() == 3) =>
        {
            format!("{value}0")
        }
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => {
            format!("the date or time {cell}")
        }
        _ => cell.to_string(),
    }
}

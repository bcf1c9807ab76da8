//! A grid of text cells, whatever kind of file it came from.

use crate::error::{ReadError, TableError};
use crate::limits::{TABLE_BYTES, TABLE_CELLS, TABLE_COLUMNS, TABLE_ROWS, WORKBOOK_SHEETS};
use std::ops::RangeInclusive;

#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// As an editor or a spreadsheet counts, from 1.
    pub number: usize,
    /// Trimmed, with no empty ones at the end. Never all empty.
    pub cells: Vec<String>,
    pub is_hidden: bool,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

/// What parted the cells.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Source {
    #[default]
    Workbook,
    Delimiter(u8),
    /// An empty cell leaves no trace, so each row has to be full.
    Spaces,
    /// Each row is a pin or a line on a map.
    Drawing,
}

#[derive(Default)]
pub(crate) struct Sheet {
    pub name: String,
    /// In order.
    pub rows: Vec<Row>,
    pub source: Source,
    pub is_hidden: bool,
}

/// Cells that a spreadsheet shows as one. Only the first holds the text.
pub(crate) struct Merge {
    /// Numbers, from 1.
    pub rows: RangeInclusive<usize>,
    pub columns: RangeInclusive<usize>,
}

/// What a file has taken so far, over all its sheets. A workbook can repeat one long text in any
/// number of cells, so its own size says little.
#[derive(Default)]
pub(crate) struct Usage {
    sheets: usize,
    cells: usize,
    text_bytes: u64,
}

impl Usage {
    pub fn add_sheet(&mut self) -> Result<(), ReadError> {
        self.sheets += 1;
        if self.sheets > WORKBOOK_SHEETS {
            return Err(TableError::TooManySheets.into());
        }
        Ok(())
    }

    fn write(&mut self, row: &mut Row, column: usize, text: &str) -> Result<(), ReadError> {
        if column >= TABLE_COLUMNS || self.cells > TABLE_CELLS {
            return Err(too_large(row.number));
        }
        self.cells += (column + 1).saturating_sub(row.cells.len()).max(1);
        row.cells.resize(row.cells.len().max(column + 1), String::new());
        row.cells[column] = text.into();
        Ok(())
    }

    fn add_text(&mut self, text: &str) -> Result<(), ReadError> {
        self.text_bytes += text.len() as u64;
        crate::error::require_size("The text of the table", self.text_bytes, 2 * TABLE_BYTES)
    }
}

fn too_large(row: usize) -> ReadError {
    TableError::TooLarge { row }.into()
}

pub(crate) fn trimmed(text: &str) -> &str {
    text.trim_matches(|letter: char| {
        letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}')
    })
}

impl Sheet {
    pub fn new(name: impl Into<String>, source: Source) -> Self {
        Self { name: name.into(), source, ..Self::default() }
    }

    /// Cells come row by row.
    pub fn put(
        &mut self,
        number: usize,
        column: usize,
        text: &str,
        usage: &mut Usage,
    ) -> Result<(), ReadError> {
        usage.add_text(text)?;
        let text = trimmed(text);
        if text.is_empty() {
            return Ok(());
        }
        if self.rows.last().is_none_or(|row| row.number != number) {
            self.rows.push(Row { number, cells: Vec::new(), is_hidden: false });
        }
        if self.rows.len() > TABLE_ROWS {
            return Err(too_large(number));
        }
        self.rows.last_mut().map_or(Ok(()), |row| usage.write(row, column, text))
    }

    fn numbered(&mut self, numbers: &RangeInclusive<usize>) -> &mut [Row] {
        let start = self.rows.partition_point(|row| row.number < *numbers.start());
        let count = self.rows[start..].partition_point(|row| row.number <= *numbers.end());
        &mut self.rows[start..start + count]
    }

    pub fn hide(&mut self, numbers: RangeInclusive<usize>) {
        self.numbered(&numbers).iter_mut().for_each(|row| row.is_hidden = true);
    }

    /// Gives each cell of a merge its text. A title or a note that has its row to itself stays one cell.
    pub fn fill(&mut self, merge: &Merge, usage: &mut Usage) -> Result<(), ReadError> {
        let rows = self.numbered(&merge.rows);
        let first =
            rows.first().filter(|row| row.number == *merge.rows.start() && row.filled() > 1);
        let text = first.map_or("", |row| row.cell(*merge.columns.start())).to_owned();
        for row in rows.iter_mut().take_while(|_| !text.is_empty()) {
            for column in merge.columns.clone().take_while(|&column| column < TABLE_COLUMNS) {
                usage.add_text(&text)?;
                usage.write(row, column, &text)?;
            }
        }
        Ok(())
    }
}

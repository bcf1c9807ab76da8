//! Text whose cells are parted by a delimiter or by spaces.

use super::sheet::{Sheet, Source, Usage};
use crate::error::{ReadError, TableError};
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Separator {
    Delimiter(u8),
    /// At least this many in a row.
    Spaces(usize),
}

impl Separator {
    pub fn read(self, text: &str) -> Result<Sheet, ReadError> {
        let (sheet, outcome) = self.read_rows(text, usize::MAX);
        outcome.map(|()| sheet)
    }

    /// The first rows, as far as they can be read. A fault in them must not hide the right separator.
    pub fn top(self, text: &str, rows: usize) -> Sheet {
        self.read_rows(text, rows).0
    }

    fn read_rows(self, text: &str, most_rows: usize) -> (Sheet, Result<(), ReadError>) {
        let mut sheet = Sheet::new("", Source::Spaces);
        let outcome = match self {
            Self::Delimiter(delimiter) => {
                sheet.source = Source::Delimiter(delimiter);
                read_delimited(&mut sheet, text, delimiter, most_rows)
            }
            Self::Spaces(least) => read_spaced(&mut sheet, text, least, most_rows),
        };
        (sheet, outcome)
    }
}

fn read_delimited(
    sheet: &mut Sheet,
    text: &str,
    delimiter: u8,
    most_rows: usize,
) -> Result<(), ReadError> {
    let text = &*without_spaces_before_quotes(text, delimiter.into());
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut record, mut line, mut counted_to) = (csv::StringRecord::new(), 1, 0);
    let (bytes, mut usage) = (text.as_bytes(), Usage::default());
    while sheet.rows.len() < most_rows
        && reader
            .read_record(&mut record)
            .map_err(|error| TableError::Syntax { reason: error.to_string() })?
    {
        // The reader's own count knows no lone CR, and stops short of the blank lines that it skips.
        let from = record.position().map_or(counted_to, |position| position.byte() as usize);
        let start =
            from + bytes[from..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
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
            return Err(TableError::OpenQuote { row: line }.into());
        }
        for (column, cell) in record.iter().enumerate() {
            sheet.put(line, column, cell, &mut usage)?;
        }
    }
    Ok(())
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

fn read_spaced(
    sheet: &mut Sheet,
    text: &str,
    least: usize,
    most_rows: usize,
) -> Result<(), ReadError> {
    let gap = " ".repeat(least);
    let mut usage = Usage::default();
    let lines = text.lines().flat_map(|line| line.split('\r'));
    for (number, line) in (1..).zip(lines) {
        if sheet.rows.len() >= most_rows {
            break;
        }
        // Plotting programs put a # before the header, and printed tables a rule under it.
        let line = line.strip_prefix("# ").filter(|_| sheet.rows.is_empty()).unwrap_or(line);
        let line = line.replace('\t', &gap);
        let mut rest =
            if line.chars().all(|letter| "-= ".contains(letter)) { "" } else { line.trim() };
        let mut column = 0;
        while !rest.is_empty() {
            let quoted = rest.strip_prefix('"').and_then(|inside| inside.split_once('"'));
            let (cell, after) = quoted.or(rest.split_once(&gap)).unwrap_or((rest, ""));
            sheet.put(number, column, cell, &mut usage)?;
            rest = after.trim_start();
            column += 1;
        }
    }
    Ok(())
}

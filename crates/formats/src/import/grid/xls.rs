//! Excel 97–2003 workbooks. calamine reads the values; number formats and hidden rows are read from
//! the records here, as [MS-XLS] §2.4 lays them out.

use super::sheet::{Merge, Sheet, Source, Usage};
use super::shown::{cell_text, unreadable};
use crate::error::{ReadError, TableError};
use crate::limits::TABLE_CELLS;
use calamine::{Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions};
use std::collections::BTreeMap;
use std::io::{Cursor, Read};

const FORMULA: u16 = 0x0006;
const END_OF_SHEET: u16 = 0x000A;
const SHEET: u16 = 0x0085;
const MANY_NUMBERS: u16 = 0x00BD;
const STYLE: u16 = 0x00E0;
const NUMBER: u16 = 0x0203;
const ROW: u16 = 0x0208;
const SHORT_NUMBER: u16 = 0x027E;
const FORMAT: u16 = 0x041E;

pub(crate) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, ReadError> {
    let stream = workbook_stream(bytes)?;
    let globals = Globals::read(&stream);
    let mut options = XlsOptions::default();
    options.max_cells = TABLE_CELLS;
    let mut workbook =
        Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            XlsError::Password => TableError::Protected.into(),
            other => unreadable(other),
        })?;
    let mut usage = Usage::default();
    let mut sheets = Vec::new();
    for (about, &start) in
        workbook.sheets_metadata().to_vec().into_iter().zip(&globals.sheet_starts)
    {
        usage.add_sheet()?;
        if about.typ != SheetType::WorkSheet {
            continue;
        }
        let looks = Looks::read(stream.get(start..).unwrap_or_default());
        let mut sheet = Sheet::new(&about.name, Source::Workbook);
        sheet.is_hidden = about.visible != SheetVisible::Visible;
        let range = workbook.worksheet_range(&about.name).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, cell) in range.used_cells() {
            let (row, column) = (row + top as usize, column + left as usize);
            let format =
                looks.styles.get(&(row, column)).map_or("", |&style| globals.format_of(style));
            sheet.put(row + 1, column, &cell_text(cell, format), &mut usage)?;
        }
        looks.hidden_rows.into_iter().for_each(|row| sheet.hide(row + 1..=row + 1));
        for area in workbook.merge_cells_by_sheet_name(&about.name).map_err(unreadable)? {
            let rows = area.start.0 as usize + 1..=area.end.0 as usize + 1;
            let columns = area.start.1 as usize..=area.end.1 as usize;
            sheet.fill(&Merge { rows, columns }, &mut usage)?;
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>, ReadError> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(unreadable)?;
    if file.exists("EncryptedPackage") {
        return Err(TableError::Protected.into());
    }
    let stream = file.open_stream("Workbook").map_err(|_| TableError::OldWorkbook)?;
    let mut records = Vec::new();
    stream.take(bytes.len() as u64).read_to_end(&mut records).map_err(unreadable)?;
    Ok(records)
}

fn word(data: &[u8], at: usize) -> Option<usize> {
    Some(u16::from_le_bytes(*data.get(at..)?.first_chunk()?).into())
}

/// The kind and the data of each record, up to the end of the sheet.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    let all = std::iter::from_fn(move || {
        let kind = word(stream, 0)? as u16;
        let (data, rest) = stream.get(4..)?.split_at_checked(word(stream, 2)?)?;
        stream = rest;
        Some((kind, data))
    });
    all.take_while(|&(kind, _)| kind != END_OF_SHEET)
}

/// What the workbook says before its sheets.
#[derive(Default)]
struct Globals {
    sheet_starts: Vec<usize>,
    formats: BTreeMap<usize, String>,
    /// The number of each style's format.
    styles: Vec<usize>,
}

impl Globals {
    fn read(stream: &[u8]) -> Self {
        let mut globals = Self::default();
        for (kind, data) in records(stream) {
            match kind {
                SHEET => globals
                    .sheet_starts
                    .extend(data.first_chunk().map(|&start| u32::from_le_bytes(start) as usize)),
                STYLE => globals.styles.extend(word(data, 2)),
                FORMAT => globals.formats.extend(word(data, 0).zip(format_text(data))),
                _ => {}
            }
        }
        globals
    }

    fn format_of(&self, style: usize) -> &str {
        self.styles
            .get(style)
            .and_then(|format| self.formats.get(format))
            .map_or("", String::as_str)
    }
}

/// UTF-16, or its low bytes alone where the flag is clear.
fn format_text(data: &[u8]) -> Option<String> {
    let (flags, text) = data.get(4..)?.split_first()?;
    Some(match flags & 1 {
        0 => text.iter().copied().map(char::from).collect(),
        _ => encoding_rs::UTF_16LE.decode(text).0.into_owned(),
    })
}

#[derive(Default)]
struct Looks {
    hidden_rows: Vec<usize>,
    /// Of the cells that hold numbers, by row and column.
    styles: BTreeMap<(usize, usize), usize>,
}

impl Looks {
    fn read(stream: &[u8]) -> Self {
        const HIDDEN: usize = 0x20;
        const BYTES_PER_NUMBER: usize = 6;
        let mut looks = Self::default();
        for (kind, data) in records(stream) {
            let Some((row, column)) = word(data, 0).zip(word(data, 2)) else { continue };
            match kind {
                ROW if word(data, 12).is_some_and(|flags| flags & HIDDEN != 0) => {
                    looks.hidden_rows.push(row)
                }
                NUMBER | SHORT_NUMBER | FORMULA => {
                    looks.styles.extend(word(data, 4).map(|style| ((row, column), style)))
                }
                MANY_NUMBERS => {
                    let styles =
                        data[4..].chunks_exact(BYTES_PER_NUMBER).filter_map(|cell| word(cell, 0));
                    looks.styles.extend((column..).map(|column| (row, column)).zip(styles));
                }
                _ => {}
            }
        }
        looks
    }
}

//! Excel workbooks. calamine reads the values; what it passes over is read from the XML here.

use super::sheet::{Merge, Sheet, Source, Usage};
use super::shown::{cell_text, unreadable};
use crate::error::ReadError;
use crate::unzip::entry_names;
use crate::xml::{attribute, for_each_tag};
use calamine::{Reader, SheetType, SheetVisible, Xlsx};
use quick_xml::events::Event;
use std::collections::BTreeMap;
use std::io::{BufReader, Cursor};
use zip::ZipArchive;

struct Zip<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// By name in lower case, with forward slashes.
    entries: BTreeMap<String, usize>,
}

pub(crate) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, ReadError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let names = entry_names(&mut archive).into_iter();
    let entries = names.map(|name| name.to_ascii_lowercase().replace('\\', "/")).zip(0..).collect();
    let mut zip = Zip { archive, entries };
    let parts = parts_by_sheet(&mut zip)?;
    let mut usage = Usage::default();
    let mut sheets = Vec::new();
    for about in workbook.sheets_metadata().to_vec() {
        if about.typ != SheetType::WorkSheet {
            continue;
        }
        usage.add_sheet()?;
        let mut sheet = Sheet::new(&about.name, Source::Workbook);
        sheet.is_hidden = about.visible != SheetVisible::Visible;
        // Cell by cell, since one stray cell far away would make a dense range huge.
        let mut cells = workbook.worksheet_cells_reader(&about.name).map_err(unreadable)?;
        let part = parts.get(&about.name).ok_or_else(|| unreadable("a sheet is missing"))?;
        let looks = Looks::read(&mut zip, part)?;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
            let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
            let (row, column) = cell.get_position();
            let position = ((row as usize).saturating_add(1), column as usize);
            let text = match looks.uncalculated.binary_search(&position) {
                Ok(_) => "#FORMULA (never calculated)".into(),
                Err(_) => cell_text(
                    &cell.get_value().clone().into(),
                    format.map_or("", |own| &own.format_code),
                ),
            };
            sheet.put(position.0, position.1, &text, &mut usage)?;
        }
        looks.hidden_rows.into_iter().for_each(|number| sheet.hide(number..=number));
        looks.merges.iter().try_for_each(|merge| sheet.fill(merge, &mut usage))?;
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn open<'a>(zip: &'a mut Zip, part: &str) -> Result<impl std::io::BufRead + 'a, ReadError> {
    let entry = zip.entries.get(&part.to_ascii_lowercase());
    let entry = *entry.ok_or_else(|| unreadable(format!("it lacks {part}")))?;
    Ok(BufReader::new(zip.archive.by_index(entry).map_err(unreadable)?))
}

/// The name of each sheet's part in the zip file.
fn parts_by_sheet(zip: &mut Zip) -> Result<BTreeMap<String, String>, ReadError> {
    let mut targets = BTreeMap::new();
    for_each_tag(open(zip, "xl/_rels/workbook.xml.rels")?, |tag| {
        targets.extend(attribute(tag, "Id").zip(attribute(tag, "Target")));
    })
    .map_err(unreadable)?;
    let mut parts = BTreeMap::new();
    for_each_tag(open(zip, "xl/workbook.xml")?, |tag| {
        let target = attribute(tag, "id").and_then(|id| targets.get(&id));
        let part = target.map(|target| {
            format!("xl/{}", target.trim_start_matches('/').trim_start_matches("xl/"))
        });
        parts.extend(attribute(tag, "name").zip(part));
    })
    .map_err(unreadable)?;
    Ok(parts)
}

/// How a sheet looks, apart from its values.
#[derive(Default)]
struct Looks {
    hidden_rows: Vec<usize>,
    merges: Vec<Merge>,
    /// The row number and column of each formula that was saved with no result, in order.
    uncalculated: Vec<(usize, usize)>,
}

impl Looks {
    fn read(zip: &mut Zip, part: &str) -> Result<Self, ReadError> {
        let mut xml = quick_xml::Reader::from_reader(open(zip, part)?);
        xml.config_mut().expand_empty_elements = true;
        let mut looks = Self::default();
        let mut buffer = Vec::new();
        let mut number = 0_usize;
        let mut cell = None;
        let mut is_in_value = false;
        loop {
            buffer.clear();
            match xml.read_event_into(&mut buffer).map_err(unreadable)? {
                Event::Start(tag) => {
                    is_in_value = tag.local_name().as_ref() == "v";
                    match tag.local_name().as_ref() {
                        "row" => {
                            let stated = attribute(&tag, "r").and_then(|text| text.parse().ok());
                            number = stated.unwrap_or(number.saturating_add(1));
                            let hidden = attribute(&tag, "hidden");
                            if matches!(hidden.as_deref(), Some("1" | "true")) {
                                looks.hidden_rows.push(number);
                            }
                        }
                        // A formula that gives text may well give none.
                        "c" if attribute(&tag, "t").as_deref() == Some("str") => cell = None,
                        "c" => cell = attribute(&tag, "r"),
                        "f" => looks.uncalculated.extend(cell.as_deref().and_then(position)),
                        "mergeCell" => {
                            looks.merges.extend(attribute(&tag, "ref").as_deref().and_then(merge))
                        }
                        _ => {}
                    }
                }
                Event::Text(_) if is_in_value && !looks.uncalculated.is_empty() => {
                    looks
                        .uncalculated
                        .pop_if(|last| Some(*last) == cell.as_deref().and_then(position));
                }
                Event::End(_) => is_in_value = false,
                Event::Eof => return Ok(looks),
                _ => {}
            }
        }
    }
}

/// "B7" is row 7 and column 1.
fn position(reference: &str) -> Option<(usize, usize)> {
    let (letters, digits) =
        reference.split_at(reference.find(|letter: char| letter.is_ascii_digit())?);
    let column = letters.chars().try_fold(0_usize, |sum, letter| {
        sum.checked_mul(26)?.checked_add(letter.to_digit(36)?.checked_sub(9)? as usize)
    });
    Some((digits.parse().ok()?, column?.checked_sub(1)?))
}

fn merge(range: &str) -> Option<Merge> {
    let (first, last) = range.split_once(':')?;
    let (top, left) = position(first)?;
    let (bottom, right) = position(last)?;
    Some(Merge { rows: top..=bottom, columns: left..=right })
}

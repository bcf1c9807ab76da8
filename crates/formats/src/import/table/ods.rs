//! OpenDocument spreadsheets, cell by cell.
//!
//! The format repeats rows and cells by count, so a few bytes can stand for a billion cells. A
//! reader that builds a dense range would run out of memory before any limit could be checked.

use super::sheet::{Sheet, Usage, number_text, unreadable};
use crate::limits::TABLE_COLUMNS;
use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use std::io::{BufRead, BufReader, Read, Seek};

type Xml<R> = quick_xml::Reader<R>;

/// A filled cell: its first column, how many columns it stands for, and its text.
type Run = (usize, usize, String);

pub(super) fn read(file: impl Read + Seek) -> Result<Vec<Sheet>, String> {
    let mut zip = zip::ZipArchive::new(file).map_err(unreadable)?;
    let mut xml = Xml::from_reader(BufReader::new(zip.by_name("content.xml").map_err(unreadable)?));
    xml.config_mut().expand_empty_elements = true;
    let (mut sheets, mut usage, mut buffer) = (Vec::<Sheet>::new(), Usage::default(), Vec::new());
    let mut next_row = 1_usize;
    loop {
        buffer.clear();
        match (xml.read_event_into(&mut buffer).map_err(unreadable)?, sheets.last_mut()) {
            (Event::Start(tag), _) if tag.name().0 == "table:table" => {
                usage.add_sheet()?;
                sheets.push(Sheet::named(attribute(&tag, "table:name").unwrap_or_default()));
                next_row = 1;
            }
            (Event::Start(tag), Some(sheet)) if tag.name().0 == "table:table-row" => {
                let end = next_row.saturating_add(count(&tag, "table:number-rows-repeated"));
                let runs = read_row(&mut xml)?;
                // Each pass fills a cell, so the limits end even the largest count soon.
                for number in (next_row..end).take_while(|_| !runs.is_empty()) {
                    for (first, repeats, text) in &runs {
                        for column in *first..first + repeats {
                            sheet.put(number, column, text, &mut usage)?;
                        }
                    }
                }
                next_row = end;
            }
            (Event::Eof, _) => return Ok(sheets),
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let attribute = tag.try_get_attribute(name).ok()??;
    Some(attribute.normalized_value(XmlVersion::Explicit1_0).ok()?.into_owned())
}

fn count(tag: &BytesStart, name: &str) -> usize {
    attribute(tag, name).map_or(1, |count| count.parse().unwrap_or(usize::MAX).max(1))
}

fn read_row(xml: &mut Xml<impl BufRead>) -> Result<Vec<Run>, String> {
    let (mut runs, mut column, mut buffer) = (Vec::new(), 0_usize, Vec::new());
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(tag) => {
                let repeats = count(&tag, "table:number-columns-repeated").min(TABLE_COLUMNS + 1);
                let shown = read_text(xml)?;
                let text = stored_value(&tag).unwrap_or(shown);
                // One cell past the limit is enough to be refused.
                if !super::sheet::trimmed(&text).is_empty() && runs.len() <= TABLE_COLUMNS {
                    runs.push((column, repeats, text));
                }
                column = (column + repeats).min(TABLE_COLUMNS);
            }
            Event::End(_) => return Ok(runs),
            Event::Eof => return Err(unreadable("it is cut short")),
            _ => {}
        }
    }
}

/// What a cell shows may be rounded, or in the words of its author's language.
fn stored_value(tag: &BytesStart) -> Option<String> {
    let moment =
        attribute(tag, "office:date-value").or_else(|| attribute(tag, "office:time-value"));
    attribute(tag, "office:value")
        .and_then(|value| value.parse().ok().map(number_text))
        .or_else(|| attribute(tag, "office:boolean-value"))
        .or(moment.map(|moment| format!("the date or time {moment}")))
}

/// The paragraphs of a cell, up to its end, without its comments and drawings.
fn read_text(xml: &mut Xml<impl BufRead>) -> Result<String, String> {
    const MOST_SPACES: usize = 16;
    let (mut text, mut buffer) = (String::new(), Vec::new());
    let (mut depth, mut in_paragraph) = (0_usize, false);
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(tag) => {
                if depth == 0 {
                    in_paragraph = tag.name().0 == "text:p";
                }
                depth += 1;
                match tag.name().0 {
                    _ if !in_paragraph => {}
                    "text:p" | "text:line-break" => text.push('\n'),
                    "text:tab" => text.push('\t'),
                    "text:s" => text += &" ".repeat(count(&tag, "text:c").min(MOST_SPACES)),
                    _ => {}
                }
            }
            Event::Text(part) if in_paragraph => text += &part.xml10_content(),
            Event::GeneralRef(entity) if in_paragraph => {
                text.extend(entity.resolve_char_ref().map_err(unreadable)?);
                text.extend(resolve_predefined_entity(&entity));
            }
            Event::End(_) if depth == 0 => return Ok(text),
            Event::End(_) => depth -= 1,
            Event::Eof => return Err(unreadable("it is cut short")),
            _ => {}
        }
    }
}

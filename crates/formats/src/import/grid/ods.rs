//! OpenDocument spreadsheets, cell by cell.
//!
//! The format repeats rows and cells by count, so a few bytes can stand for a billion cells. A
//! reader that builds a dense range would run out of memory before any limit could be checked.

use super::sheet::{Merge, Sheet, Source, Usage, trimmed};
use super::shown::{clock_text, shown_number, unreadable, with_affix};
use crate::error::ReadError;
use crate::limits::TABLE_COLUMNS;
use crate::xml::{attribute, text_of};
use quick_xml::events::{BytesStart, Event};
use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Cursor};

type Xml<R> = quick_xml::Reader<R>;

/// Cells side by side that hold one text.
struct Run {
    first_column: usize,
    repeats: usize,
    text: String,
    /// The rows and columns that a merge takes from here.
    span: [usize; 2],
}

pub(crate) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, ReadError> {
    let mut zip = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut xml = Xml::from_reader(BufReader::new(zip.by_name("content.xml").map_err(unreadable)?));
    xml.config_mut().expand_empty_elements = true;
    let mut sheets = Vec::new();
    let mut usage = Usage::default();
    let mut buffer = Vec::new();
    let mut style = None;
    let mut hidden_styles = BTreeSet::new();
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(tag) => match tag.name().0 {
                "style:style" => style = attribute(&tag, "name"),
                "style:table-properties"
                    if attribute(&tag, "display").as_deref() == Some("false") =>
                {
                    hidden_styles.extend(style.take());
                }
                "table:table" => {
                    usage.add_sheet()?;
                    let mut sheet =
                        Sheet::new(attribute(&tag, "name").unwrap_or_default(), Source::Workbook);
                    sheet.is_hidden = attribute(&tag, "style-name")
                        .is_some_and(|name| hidden_styles.contains(&name));
                    read_rows(&mut xml, &mut sheet, &mut usage)?;
                    sheets.push(sheet);
                }
                _ => {}
            },
            Event::Eof => return Ok(sheets),
            _ => {}
        }
    }
}

fn read_rows(
    xml: &mut Xml<impl BufRead>,
    sheet: &mut Sheet,
    usage: &mut Usage,
) -> Result<(), ReadError> {
    let mut buffer = Vec::new();
    let mut merges = Vec::new();
    let mut first = 1_usize;
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(tag) if tag.name().0 == "table:table-row" => {
                let end = first.saturating_add(count(&tag, "number-rows-repeated"));
                let runs = read_row(xml)?;
                // Each pass fills a cell, so the limits end even the largest count soon.
                for number in (first..end).take_while(|_| !runs.is_empty()) {
                    for run in &runs {
                        for column in run.first_column..run.first_column + run.repeats {
                            sheet.put(number, column, &run.text, usage)?;
                        }
                    }
                }
                merges.extend(runs.iter().filter(|run| run.span != [1, 1]).map(|run| Merge {
                    rows: first..=first.saturating_add(run.span[0] - 1),
                    columns: run.first_column..=run.first_column.saturating_add(run.span[1] - 1),
                }));
                if attribute(&tag, "visibility").is_some_and(|shown| shown != "visible") {
                    sheet.hide(first..=end - 1);
                }
                first = end;
            }
            Event::End(tag) if tag.name().0 == "table:table" => {
                return merges.iter().try_for_each(|merge| sheet.fill(merge, usage));
            }
            Event::Eof => return Err(unreadable("it is cut short")),
            _ => {}
        }
    }
}

fn count(tag: &BytesStart, name: &str) -> usize {
    attribute(tag, name).map_or(1, |count| count.parse().unwrap_or(usize::MAX).max(1))
}

fn read_row(xml: &mut Xml<impl BufRead>) -> Result<Vec<Run>, ReadError> {
    let mut runs = Vec::new();
    let mut column = 0_usize;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(tag) => {
                let repeats = count(&tag, "number-columns-repeated").min(TABLE_COLUMNS + 1);
                let shown = read_text(xml)?;
                let text = stored_value(&tag, trimmed(&shown)).unwrap_or(shown);
                // One cell past the limit is enough to be refused.
                if !trimmed(&text).is_empty() && runs.len() <= TABLE_COLUMNS {
                    let span = ["number-rows-spanned", "number-columns-spanned"]
                        .map(|name| count(&tag, name));
                    runs.push(Run { first_column: column, repeats, text, span });
                }
                column = (column + repeats).min(TABLE_COLUMNS);
            }
            Event::End(_) => return Ok(runs),
            Event::Eof => return Err(unreadable("it is cut short")),
            _ => {}
        }
    }
}

/// What a cell shows may be rounded, or in the words of its author's language. An error is stored as 0.
fn stored_value(tag: &BytesStart, shown: &str) -> Option<String> {
    if shown.starts_with("Err:") || shown.starts_with('#') && !shown.starts_with("##") {
        return None;
    }
    let literals =
        shown.replace(|letter: char| letter.is_ascii_digit() || ".,:+-−".contains(letter), "");
    let number = attribute(tag, "value").and_then(|value| value.parse().ok());
    let seconds = attribute(tag, "time-value").as_deref().and_then(duration_seconds);
    number
        .map(|value| shown_number(value, &literals, !shown.contains(['-', '−'])))
        .or(seconds.map(|seconds| with_affix(clock_text(seconds), &literals)))
        .or_else(|| attribute(tag, "boolean-value"))
        .or_else(|| attribute(tag, "date-value"))
}

/// Of a duration such as `PT60H11M24S`.
fn duration_seconds(duration: &str) -> Option<f64> {
    let (sign, clock) = duration.split_once("PT")?;
    let parts = clock.split(['H', 'M', 'S']).zip([3600.0, 60.0, 1.0]);
    let seconds: Option<f64> =
        parts.map(|(part, each)| Some(each * part.parse::<f64>().ok()?)).sum();
    seconds.map(|seconds| if sign == "-" { -seconds } else { seconds })
}

/// The paragraphs of a cell, up to its end, without its comments and drawings.
fn read_text(xml: &mut Xml<impl BufRead>) -> Result<String, ReadError> {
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
                    "text:s" => text += &" ".repeat(count(&tag, "c").min(MOST_SPACES)),
                    _ => {}
                }
            }
            Event::End(_) if depth == 0 => return Ok(text),
            Event::End(_) => depth -= 1,
            Event::Eof => return Err(unreadable("it is cut short")),
            other if in_paragraph => text += &text_of(&other).map_err(unreadable)?,
            _ => {}
        }
    }
}

//! Tables as people save them.

mod cells;
mod coordinate;
mod header;
mod layouts;
mod meaning;
mod ods;
mod pairs;
mod sheet;
mod typed;
mod values;

pub use meaning::meaning_names;
pub use typed::Typed;
pub(super) use values::{emission_width_mhz, plain};

use super::builder::Builder;
use super::{Import, ImportOptions};
use cells::Conventions;
use header::Header;
use meaning::Quantity;
use sheet::{Row, Sheet};
use skyhop_planner::Faults;
use skyhop_planner::wording::listed;
use std::io::{Read, Seek};

/// The separator is the one under which the header makes the most sense.
pub(crate) fn from_text(text: &str, options: &ImportOptions) -> Result<Import, Faults> {
    let fit = |&delimiter: &u8| {
        let top = Sheet::top_of_text(text, delimiter, header::ROWS_SEARCHED);
        header::find(&top, options).map(|(_, fit)| fit)
    };
    let delimiter = b"|;\t,".iter().copied().max_by_key(fit).unwrap_or(b',');
    from_sheet(Sheet::from_text(text, delimiter)?, options)
}

/// The sheet is the one that was asked for, or the first whose header makes the most sense.
pub(crate) fn from_workbook(
    file: impl Read + Seek,
    is_xlsx: bool,
    options: &ImportOptions,
) -> Result<Import, Faults> {
    let mut sheets = Sheet::from_workbook(file, is_xlsx)?;
    sheets.retain(|sheet| !sheet.rows.is_empty());
    sheets.sort_by_cached_key(|sheet| {
        (
            options.sheet.as_ref() != Some(&sheet.name),
            std::cmp::Reverse(header::find(sheet, options).map(|(_, fit)| fit)),
        )
    });
    let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    if let Some(wanted) = options.sheet.as_ref().filter(|wanted| !names.contains(wanted)) {
        return Err(format!(
            "The workbook has no sheet \"{wanted}\" with cells in it; it has {}",
            listed(&names)
        )
        .into());
    }
    let mut import = from_sheet(sheets.into_iter().next().unwrap_or_default(), options)?;
    if let ([read, others @ ..], None) = (&names[..], &options.sheet) {
        import.notices.extend(
            (!others.is_empty())
                .then(|| format!("The sheet \"{read}\" was read, and not {}.", listed(others))),
        );
    }
    Ok(Import { sheets: names, ..import })
}

fn from_sheet(mut sheet: Sheet, options: &ImportOptions) -> Result<Import, Faults> {
    let pair_notices = pairs::split(&mut sheet);
    let (at, _) = header::find(&sheet, options).ok_or_else(|| {
        "The file is empty; expected a header row and a row for each link or station".to_owned()
    })?;
    let mut builder = Builder::new(options);
    builder.notices.extend(pair_notices);
    let header = Header::new(&sheet, at, options, &mut builder);
    for row in &sheet.rows[..at] {
        builder.leave_out(&format!("row {}", row.number), "as a title above the header");
    }
    let (delimiter, rows) = (sheet.delimiter, &mut sheet.rows[header.first_row..]);

    // Where bars part both the cells and the names in links_to, the names spill over the row's end.
    let last = header.titles.len() - 1;
    if delimiter == Some(b'|')
        && header.columns(Quantity::LinksTo, None).any(|(column, _)| column == last)
    {
        for row in rows.iter_mut().filter(|row| row.cells.len() > last) {
            let names = row.cells.split_off(last).join("|");
            row.cells.push(names);
        }
    }

    let conventions = Conventions {
        decimal_sign: decimal_sign(&header, rows),
        is_guarded: delimiter.is_some(),
        assumptions: Default::default(),
        questions: Default::default(),
    };
    let mut reader = layouts::Reader { header: &header, conventions, builder: &mut builder };
    let layout = reader.read(rows);
    let Conventions { assumptions, questions, .. } = reader.conventions;
    builder.notices.extend(assumptions);
    questions.into_iter().for_each(|question| builder.fault(question));
    let mut import = Import { columns: header.describe(rows), ..builder.finish(layout) };
    let has_links = !(import.network.links.is_empty() && import.network.set_aside.is_empty());
    if !has_links && import.faults.0.is_empty() {
        import
            .notices
            .push("The file holds stations but no links, so the hops are yours to draw.".into());
    }
    Ok(import)
}

/// The commoner sign among the numbers in which it cannot be separating thousands.
fn decimal_sign(header: &Header, rows: &[Row]) -> Option<char> {
    let (mut points, mut commas) = (0, 0);
    for (column, meaning) in header.meanings.iter().enumerate() {
        let Some(quantity) = meaning.as_ref().map(|meaning| meaning.quantity) else { continue };
        let is_angle = matches!(quantity, Quantity::Latitude | Quantity::Longitude);
        for cell in rows.iter().map(|row| row.cell(column)).filter(|_| !quantity.units().is_empty())
        {
            let is_plain = || {
                is_angle || values::number(cell).is_some_and(|reading| reading.grouped.is_none())
            };
            match cell
                .rmatches(['.', ','])
                .next()
                .filter(|sign| cell.matches(sign).count() == 1 && is_plain())
            {
                Some(".") => points += 1,
                Some(_) => commas += 1,
                None => {}
            }
        }
    }
    (points + commas > 0).then_some(if commas > points { ',' } else { '.' })
}

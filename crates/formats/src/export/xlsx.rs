//! Tables as the sheets of a workbook. Text is stored as text, so no name can become a formula.

use super::error::ExportError;
use super::table::{Cell, Table};
use rust_xlsxwriter::{
    DocProperties, ExcelDateTime, Format, FormatAlign, Workbook, Worksheet, XlsxError,
};

const WIDEST_COLUMN_CHARS: usize = 60;
const ROWS_MEASURED: usize = 50;

/// Whom a workbook is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// Narrow columns, to be sorted and filtered.
    Data,
    /// Each text shows whole, and the sheets print one page wide.
    Reading,
}

fn width_chars(table: &Table, column: usize, layout: Layout) -> f64 {
    let is_measured = column == 0 || layout == Layout::Reading;
    let rows = table.rows.iter().take(if is_measured { ROWS_MEASURED } else { 0 });
    let cells = rows.filter_map(|row| row.get(column)).map(|cell| cell.to_string().chars().count());
    // The filter's button takes some of the width.
    let chars = cells.fold(table.columns[column].chars().count() + 2, usize::max);
    chars.clamp(10, WIDEST_COLUMN_CHARS) as f64 + 2.0
}

fn lay_out(sheet: &mut Worksheet, table: &Table, layout: Layout) -> Result<(), XlsxError> {
    let last_column = table.columns.len().saturating_sub(1) as u16;
    sheet.set_name(&table.title)?.set_freeze_panes(1, 0)?;
    sheet.autofilter(0, 0, table.rows.len() as u32, last_column)?;
    for (column, title) in (0..).zip(&table.columns) {
        sheet.write_string_with_format(0, column, title, &Format::new().set_bold())?;
        sheet.set_column_width(column, width_chars(table, column.into(), layout))?;
        if layout == Layout::Reading {
            let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
            sheet.set_column_format(column, &wrapped)?;
        }
    }
    if layout == Layout::Reading {
        sheet.set_landscape().set_print_fit_to_pages(1, 0).set_repeat_rows(0, 0)?;
    }
    Ok(())
}

fn fill(sheet: &mut Worksheet, table: &Table, layout: Layout) -> Result<(), ExportError> {
    lay_out(sheet, table, layout).map_err(|error| ExportError::Sheet {
        sheet: table.title.clone(),
        reason: error.to_string(),
    })?;
    for (row, cells) in (1..).zip(&table.rows) {
        for ((column, cell), title) in (0..).zip(cells).zip(&table.columns) {
            let written = match cell {
                Cell::Empty => continue,
                Cell::Number(value, _) => {
                    sheet.write_number(row, column, cell.to_string().parse().unwrap_or(*value))
                }
                Cell::Text(_) | Cell::Marked(..) => {
                    sheet.write_string(row, column, cell.to_string())
                }
            };
            written.map_err(|error| ExportError::Cell {
                sheet: table.title.clone(),
                row: row + 1,
                column: title.clone(),
                reason: error.to_string(),
            })?;
        }
    }
    Ok(())
}

/// Each table's title is the name of its sheet.
pub(super) fn write(sheets: &[Table], layout: Layout) -> Result<Vec<u8>, ExportError> {
    let refused = |error: XlsxError| ExportError::Workbook { reason: error.to_string() };
    let mut workbook = Workbook::new();
    // The clock's own time would make the same plan a different file each second.
    let created = ExcelDateTime::from_ymd(2000, 1, 1).map_err(refused)?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));
    sheets.iter().try_for_each(|table| fill(workbook.add_worksheet(), table, layout))?;
    workbook.save_to_buffer().map_err(refused)
}

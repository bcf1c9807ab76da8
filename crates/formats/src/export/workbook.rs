//! The workbook. Text is stored as text, so no name can become a formula.

use super::subject::Subject;
use super::table::{Cell, Table};
use super::{link_table, tables};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

const WIDEST_COLUMN_CHARS: usize = 60;

/// The verdict, and under it the figures of each plan.
fn summary(subject: &Subject) -> Table {
    let scenario = &subject.model.scenario;
    let solution = subject.solution;
    let mut table =
        tables::comparison(&tables::named_plans(&scenario.settings, solution, "This plan"));
    let basis = scenario.settings.fading.then(|| tables::availability_note(&scenario.settings));
    let sentences = [("Network", scenario.name.clone())]
        .into_iter()
        .chain(solution.conclusion(scenario).into_iter().map(|own| ("Verdict", own)))
        .chain(basis.into_iter().chain(solution.notices.clone()).map(|own| ("Note", own)));
    table
        .rows
        .splice(..0, sentences.map(|(label, text)| vec![Cell::text(label), Cell::Text(text)]));
    Table { title: "Summary".into(), ..table }
}

/// New sheets go after the first four, since scripts may count them.
fn sheets(subject: &Subject) -> Vec<Table> {
    let scenario = &subject.model.scenario;
    let solution = subject.solution;
    let mut sheets = vec![
        link_table::of(scenario, &solution.score),
        subject.interference(),
        tables::violations(&solution.score),
        Table { title: "Settings".into(), ..tables::settings(&scenario.settings) },
        summary(subject),
    ];
    let shortfalls = Table { title: "Shortfalls".into(), ..tables::shortfalls(scenario, solution) };
    let further = subject
        .changes()
        .into_iter()
        .chain([shortfalls])
        .chain(tables::of_traffic(&scenario.network, solution));
    sheets.extend(further.filter(|sheet| !sheet.rows.is_empty()));
    sheets
}

fn fill(sheet: &mut Worksheet, table: &Table) -> Result<(), XlsxError> {
    let last_column = table.columns.len().saturating_sub(1) as u16;
    sheet.set_name(&table.title)?.set_freeze_panes(1, 0)?.autofilter(
        0,
        0,
        table.rows.len() as u32,
        last_column,
    )?;
    for (column, title) in (0..).zip(&table.columns) {
        // The filter's button takes some of the width.
        let first_cells = table
            .rows
            .iter()
            .take(50)
            .filter_map(|row| row.get(usize::from(column)))
            .filter(|_| column == 0);
        let chars = first_cells
            .map(|cell| cell.to_string().chars().count())
            .fold(title.chars().count() + 2, usize::max);
        sheet.write_string_with_format(0, column, title, &Format::new().set_bold())?;
        sheet.set_column_width(column, chars.clamp(10, WIDEST_COLUMN_CHARS) as f64 + 2.0)?;
    }
    for (row, cells) in (1..).zip(&table.rows) {
        for (column, cell) in (0..).zip(cells) {
            match cell {
                Cell::Empty => continue,
                Cell::Number(value, _) => {
                    sheet.write_number(row, column, cell.to_string().parse().unwrap_or(*value))?
                }
                Cell::Text(_) | Cell::Marked(..) => {
                    sheet.write_string(row, column, cell.to_string())?
                }
            };
        }
    }
    Ok(())
}

pub(super) fn write(subject: &Subject) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    // The clock's own time would make the same plan a different file each second.
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));
    sheets(subject).iter().try_for_each(|table| fill(workbook.add_worksheet(), table))?;
    workbook.save_to_buffer()
}

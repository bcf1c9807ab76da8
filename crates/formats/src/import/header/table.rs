//! A grid whose header has been found.

use super::search::{best_row, figures, known_titles};
use super::{known, pairs, stack};
use crate::import::findings::Place;
use crate::import::grid::{Row, Sheet, Source};
use crate::import::options::ImportOptions;
use crate::import::title::{Meaning, Quantity};

#[derive(Default)]
pub(crate) struct Table {
    /// That of its sheet or its file.
    pub name: String,
    pub titles: Vec<String>,
    /// The number of the row that the header starts in, or of the first where there is none.
    pub header_row: usize,
    /// Those under the header.
    pub rows: Vec<Row>,
    /// Those above it.
    pub title_rows: Vec<Row>,
    pub source: Source,
    /// What was guessed about the header.
    pub notices: Vec<String>,
    /// Whether messages name it, since it is read with another.
    pub is_one_of_two: bool,
}

impl Table {
    /// `None` for an empty sheet.
    pub fn of(sheet: Sheet, options: &ImportOptions) -> Option<Self> {
        let best = match sheet.source {
            Source::Drawing => sheet.rows.first().map(|_| 0)?,
            _ => best_row(&sheet, options)?.0,
        };
        let Sheet { name, mut rows, source, .. } = sheet;
        let mut notices = Vec::new();
        let (header, mut titles) = if source == Source::Drawing {
            (0..1, rows[0].cells.clone())
        } else if let Some((register, titles)) = known::register(&rows[0]) {
            notices.push(format!("The table has no header row, and is read as {register}."));
            (0..0, titles)
        } else if is_data(&rows[best]) {
            notices.push("The table has no header row, so its columns go by their numbers.".into());
            let width = rows[best].cells.len();
            (best..best, (1..=width).map(|number| number.to_string()).collect())
        } else {
            stack::titles_around(&rows, best)
        };
        let header_row = rows[header.start].number;
        let mut data = rows.split_off(header.end);
        rows.truncate(header.start);
        notices.extend(pairs::split(&mut titles, &mut data));
        let mut table = Self {
            name,
            titles,
            header_row,
            rows: data,
            title_rows: rows,
            source,
            notices,
            is_one_of_two: false,
        };
        table.gather_spilled_names();
        Some(table)
    }

    /// Where bars part both the cells and the names in links_to, the names spill over the row's end.
    fn gather_spilled_names(&mut self) {
        let last = self.titles.len().saturating_sub(1);
        let is_list = |own: Meaning| {
            own.quantity == Quantity::LinksTo
                || own.quantity == Quantity::Name && own.marks.end.is_some()
        };
        let ends_in_list =
            self.titles.last().and_then(|title| Meaning::of(title)).is_some_and(is_list);
        if self.source == Source::Delimiter(b'|') && ends_in_list {
            for row in self.rows.iter_mut().filter(|row| row.cells.len() > last) {
                let names = row.cells.split_off(last).join("|");
                row.cells.push(names);
            }
        }
    }

    pub fn place_of(&self, row: &Row) -> Place {
        let label = match self.source {
            Source::Drawing => format!("feature {}", row.number),
            _ if self.is_one_of_two => format!("row {} of {}", row.number, self.name),
            _ => format!("row {}", row.number),
        };
        Place { label, number: row.number, is_in_other_band: false }
    }

    /// The cells of a column that are not empty.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        let is_data = move |cell: &&str| !cell.is_empty() && *cell != self.titles[column];
        self.rows.iter().map(move |row| row.cell(column)).filter(is_data)
    }
}

/// Numbers may be among a header's titles, but not outnumber those that Skyhop knows.
fn is_data(row: &Row) -> bool {
    let known = known_titles(row.cells.iter().filter(|cell| Meaning::of(cell).is_some()));
    figures(row) >= 2 && (known < 3 || figures(row) >= known)
}

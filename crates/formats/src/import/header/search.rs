//! Finding the header row, and the separator under which it makes sense.

use super::pairs::halves;
use crate::error::ReadError;
use crate::import::grid::{Row, Separator, Sheet};
use crate::import::options::ImportOptions;
use crate::import::title::Meaning;
use crate::import::value::coordinate::{Axis, degrees};
use crate::import::value::number::is_number;
use std::collections::BTreeMap;

/// Titles and notes may fill this many rows above the header.
const ROWS_SEARCHED: usize = 60;

/// How much a row looks like a header. The greater is the better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fit {
    known: usize,
    filled: usize,
}

/// How many cells are numbers or coordinates, which no title is.
pub(super) fn figures(row: &Row) -> usize {
    let is_coordinate = |cell: &str| Axis::BOTH.into_iter().any(|axis| degrees(cell, axis).is_ok());
    let is_figure = |cell: &&String| is_number(cell) || cell.len() > 5 && is_coordinate(cell);
    row.cells.iter().filter(is_figure).count()
}

/// A row of data may have "Y" in many cells, and a header has a title twice at most.
pub(super) fn known_titles<'a>(cells: impl Iterator<Item = &'a String>) -> usize {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    cells.for_each(|cell| *counts.entry(cell).or_default() += 1);
    counts.into_iter().map(|(title, count)| if title.len() > 1 { count.min(2) } else { 1 }).sum()
}

fn fit_of(row: &Row, options: &ImportOptions) -> Fit {
    let figures = figures(row);
    let is_title = |cell: &str| {
        Meaning::of(cell).is_some()
            || halves(cell).is_some()
            || figures == 0 && Meaning::of_equipment(cell).is_some()
    };
    let is_known =
        |cell: &&String| options.names_column(cell) || !is_number(cell) && is_title(cell);
    let known = known_titles(row.cells.iter().filter(is_known));
    // A row of data may hold names such as "Site 1" too.
    match figures {
        figures if figures > 0 && (known < 3 || known <= figures) => {
            Fit { known: 0, filled: row.filled().min(2) }
        }
        _ => Fit { known: if known > 1 { known } else { 0 }, filled: row.filled() },
    }
}

/// The place among the rows of the first that fits best.
pub(super) fn best_row(sheet: &Sheet, options: &ImportOptions) -> Option<(usize, Fit)> {
    let fits = sheet.rows.iter().take(ROWS_SEARCHED).map(|row| fit_of(row, options)).enumerate();
    fits.reduce(|best, next| if next.1 > best.1 { next } else { best })
}

pub(crate) fn fit(sheet: &Sheet, options: &ImportOptions) -> Fit {
    best_row(sheet, options).map_or_else(Fit::default, |(_, fit)| fit)
}

/// Spaces part the cells only where no delimiter makes sense, since titles are full of them.
pub(crate) fn read_text(text: &str, options: &ImportOptions) -> Result<Sheet, ReadError> {
    let top = |separator: Separator| separator.top(text, ROWS_SEARCHED);
    let delimiters = b"|;\t,".map(Separator::Delimiter);
    let fits = delimiters.into_iter().map(|separator| (separator, fit(&top(separator), options)));
    let (delimiter, best) =
        fits.max_by_key(|&(_, fit)| fit).unwrap_or((delimiters[0], Fit::default()));
    let makes_sense = |&separator: &Separator| {
        let sheet = top(separator);
        best_row(&sheet, options).is_some_and(|(at, fit)| {
            let is_regular =
                sheet.rows.get(at + 1).is_some_and(|next| next.filled() == sheet.rows[at].filled());
            is_regular && (fit.known > 0 || best.filled < 2 && fit.filled > 1)
        })
    };
    let mut spaces =
        [Separator::Spaces(2), Separator::Spaces(1)].into_iter().filter(|_| best.known == 0);
    spaces.find(makes_sense).unwrap_or(delimiter).read(text)
}

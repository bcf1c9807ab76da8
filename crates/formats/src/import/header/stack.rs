//! Headers over several rows: "Site A" above "Latitude", or "Height" above "(m)".

use super::search::figures;
use crate::import::grid::Row;
use crate::import::title::{Meaning, Quantity};
use crate::import::value::unit::Unit;
use std::collections::BTreeSet;
use std::ops::Range;

const MOST_ROWS: usize = 3;

/// The rows of the header around `best`, and their titles. More rows count only if they explain more.
pub(super) fn titles_around(rows: &[Row], best: usize) -> (Range<usize>, Vec<String>) {
    let spans = (best.saturating_sub(MOST_ROWS - 1)..=best)
        .rev()
        .flat_map(|top| (best + 1..=rows.len().min(top + MOST_ROWS)).map(move |end| top..end));
    let is_header =
        |span: &Range<usize>| span.clone().all(|at| at == best || figures(&rows[at]) == 0);
    let headers = spans.filter(is_header).map(|span| {
        let stacked = &rows[span.clone()];
        let titles = titles_of(stacked);
        // A cell that is merged downwards shows that the next row belongs to the header.
        let merged = stacked.windows(2).filter(|pair| shares_a_cell(&pair[0], &pair[1])).count();
        ((distinct_meanings(&titles), merged), span, titles)
    });
    let chosen = headers.reduce(|chosen, next| if next.0 > chosen.0 { next } else { chosen });
    let (_, mut span, mut titles) = chosen.unwrap_or_default();
    if let Some(units) = rows.get(span.end).filter(|row| is_of_units(row)) {
        titles.iter_mut().zip(&units.cells).for_each(|(title, unit)| add_unit(title, unit));
        span.end += 1;
    }
    (span, titles)
}

fn shares_a_cell(upper: &Row, lower: &Row) -> bool {
    upper.cells != lower.cells
        && upper
            .cells
            .iter()
            .zip(&lower.cells)
            .any(|(own, below)| own == below && Meaning::of(own).is_some())
}

fn distinct_meanings(titles: &[String]) -> usize {
    let meanings = titles.iter().filter_map(|title| Meaning::of(title));
    meanings.map(|own| (own.quantity, own.rank, own.marks)).collect::<BTreeSet<_>>().len()
}

fn titles_of(rows: &[Row]) -> Vec<String> {
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let blank = vec![String::new(); width];
    rows.iter().rev().fold(blank, |lower, upper| under(upper, &lower))
}

/// A group's title holds from its cell up to the next.
fn under(upper: &Row, lower: &[String]) -> Vec<String> {
    let mut group = "";
    let mut titles = Vec::new();
    for (column, own) in lower.iter().enumerate() {
        let above = upper.cell(column);
        group = if above.is_empty() { group } else { above };
        let is_repeated = lower.iter().filter(|other| *other == own).count() > 1;
        titles.push(match own.as_str() {
            "" => above.into(),
            _ if own == group || group.is_empty() => own.clone(),
            _ => joined(group, own, is_repeated, !above.is_empty()),
        });
    }
    titles
}

/// The group is left out where the lower title is clear without it, since a group may have ended.
fn joined(group: &str, own: &str, is_repeated: bool, is_right_under: bool) -> String {
    let both = format!("{group} {own}");
    let alone = Meaning::of(own);
    let is_unclear =
        alone.as_ref().is_none_or(|alone| alone.quantity == Quantity::Name && alone.rank > 0);
    let is_explained = Meaning::of(&both).is_some() && (is_repeated || is_unclear);
    let is_unknown = alone.is_none() && (is_repeated || is_right_under);
    // "Tower" over "Height" and "Receive" over "Power" change what the lower title says.
    let is_qualified = is_right_under && Meaning::of(&both).is_some();
    if is_explained || is_unknown || is_qualified { both } else { own.into() }
}

fn unit_of(cell: &str) -> Option<Unit> {
    Unit::named(cell.trim_matches(['(', ')', '[', ']']))
}

fn is_of_units(row: &Row) -> bool {
    let is_unit = |cell: &String| {
        ["", "°", "-", "$", "€", "£", "USD", "EUR", "GBP"].contains(&cell.as_str())
            || unit_of(cell).is_some()
    };
    row.cells.iter().all(is_unit)
}

fn add_unit(title: &mut String, cell: &str) {
    let stated = Meaning::of(title).and_then(|meaning| meaning.unit);
    if let Some(unit) = unit_of(cell).filter(|&unit| Some(unit) != stated) {
        *title = format!("{title} ({})", unit.symbol());
    }
}

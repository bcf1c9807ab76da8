//! Columns that hold a latitude and a longitude together.

use super::coordinate::split_pair;
use super::header::ROWS_SEARCHED;
use super::meaning::{Meaning, Quantity, words};
use super::sheet::Sheet;
use super::typed::Typed;

const NAMES: &str = "lat lon|lat long|lat lng|latitude longitude|latlon|latlong|latlng|gps coordinates|coordinates|coords|position|gps";

/// The titles of the two columns that this one stands for: "TX coordinates" gives "tx lat" and "tx lon".
fn halves(title: &str) -> Option<[String; 2]> {
    let phrase = format!(" {} ", words(title).join(" "));
    let name =
        NAMES.split('|').map(|name| format!(" {name} ")).find(|name| phrase.contains(name))?;
    let titles = [" lat ", " lon "].map(|half| phrase.replace(&name, half).trim().to_owned());
    Meaning::of(&titles[0]).is_some_and(|meaning| meaning.strange_unit.is_none()).then_some(titles)
}

/// Splits each such column in two, where the table has no latitudes of their own. Returns the notices.
pub(super) fn split(sheet: &mut Sheet) -> Vec<String> {
    let is_latitude = |title: &String| {
        halves(title).is_none()
            && Meaning::of(title).is_some_and(|own| own.quantity == Quantity::Latitude)
    };
    let top = &sheet.rows[..sheet.rows.len().min(ROWS_SEARCHED)];
    let titles_at = |at: usize, column: usize| {
        let holds_places = || top[at..].iter().any(|row| Typed::place(row.cell(column)).is_ok());
        halves(top[at].cell(column)).filter(|_| holds_places())
    };
    let pairs_at = |at: usize| -> Vec<_> {
        (0..top[at].cells.len())
            .filter_map(|column| Some((column, titles_at(at, column)?)))
            .collect()
    };
    let found = (0..top.len()).map(|at| (at, pairs_at(at))).find(|(_, pairs)| !pairs.is_empty());
    let Some((at, pairs)) =
        found.filter(|_| !top.iter().any(|row| row.cells.iter().any(is_latitude)))
    else {
        return Vec::new();
    };
    let mut notices = Vec::new();
    for (column, titles) in pairs.into_iter().rev() {
        let title = sheet.rows[at].cells[column].clone();
        notices
            .insert(0, format!("Column \"{title}\" is read as a latitude and then a longitude."));
        for row in sheet.rows[at..].iter_mut().filter(|row| row.cells.len() > column) {
            let cell = &row.cells[column];
            let pair = match split_pair(cell) {
                _ if *cell == title => titles.clone(),
                Some((lat, lon)) => [lat.into(), lon.into()],
                None => [cell.clone(), String::new()],
            };
            row.cells.splice(column..=column, pair);
        }
    }
    notices
}

//! Columns that hold a latitude and a longitude together.

use crate::import::grid::Row;
use crate::import::title::{Meaning, Quantity, words};
use crate::import::value::coordinate::split_pair;
use crate::import::value::typed::Typed;

const ROWS_TRIED: usize = 60;
const NAMES: &str = "lat lon|lat long|lat lng|latitude longitude|latlon|latlong|latlng|gps coordinates|coordinates|coords|position|gps|koordinaten|coordonnees|coordenadas|wspolrzedne";

/// The titles of the two columns that this one stands for: "TX coordinates" gives "tx lat" and "tx lon".
pub(super) fn halves(title: &str) -> Option<[String; 2]> {
    let phrase = format!(" {} ", words(title).join(" "));
    let name =
        NAMES.split('|').map(|name| format!(" {name} ")).find(|name| phrase.contains(name))?;
    let titles = [" lat ", " lon "].map(|half| phrase.replace(&name, half).trim().to_owned());
    Meaning::of(&titles[0]).is_some().then_some(titles)
}

/// Splits each such column in two, where the table has no latitudes of their own. Returns the notices.
pub(super) fn split(titles: &mut Vec<String>, rows: &mut [Row]) -> Vec<String> {
    let is_latitude = |title: &String| {
        halves(title).is_none()
            && Meaning::of(title).is_some_and(|own| own.quantity == Quantity::Latitude)
    };
    let mut notices = Vec::new();
    let has_latitudes = titles.iter().any(is_latitude);
    for column in (0..titles.len()).rev().filter(|_| !has_latitudes) {
        let holds_places =
            || rows.iter().take(ROWS_TRIED).any(|row| Typed::place(row.cell(column)).is_ok());
        let Some(halves) = halves(&titles[column]).filter(|_| holds_places()) else { continue };
        let title = titles[column].clone();
        notices
            .insert(0, format!("Column \"{title}\" is read as a latitude and then a longitude."));
        for row in rows.iter_mut().filter(|row| row.cells.len() > column) {
            let cell = &row.cells[column];
            let pair = match split_pair(cell) {
                _ if *cell == title => halves.clone(),
                Some((lat, lon)) => [lat.into(), lon.into()],
                None => [cell.clone(), String::new()],
            };
            row.cells.splice(column..=column, pair);
        }
        titles.splice(column..=column, halves);
    }
    notices
}

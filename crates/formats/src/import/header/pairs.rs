//! Columns that hold two values: a latitude and a longitude, or a figure for each end.

use crate::import::grid::Row;
use crate::import::title::{Meaning, Quantity, words};
use crate::import::value::coordinate::split_pair;
use crate::import::value::number::is_blank;
use crate::import::value::typed::Typed;

const ROWS_TRIED: usize = 60;
const LONGITUDE_FIRST: &str = "lon lat|long lat|lng lat|longitude latitude|lonlat|lnglat";
const NAMES: &str = "lat lon|lat long|lat lng|latitude longitude|latlon|latlong|latlng|gps coordinates|coordinates|coords|position|gps|koordinaten|coordonnees|coordenadas|wspolrzedne";

/// The titles of the two columns that this one stands for: "TX coordinates" gives "tx lat" and "tx lon".
pub(super) fn halves(title: &str) -> Option<[String; 2]> {
    let phrase = format!(" {} ", words(title).join(" "));
    let among = |names: &'static str| {
        names.split('|').map(|name| format!(" {name} ")).filter(|name| phrase.contains(name))
    };
    let is_reversed = among(LONGITUDE_FIRST).next().is_some();
    let names: Vec<String> = among(LONGITUDE_FIRST).chain(among(NAMES)).collect();
    let (name, others) = names.split_first()?;
    let titled = |half: &str| {
        let title = others
            .iter()
            .fold(phrase.replace(name, " # "), |title, other| title.replace(other, " "));
        title.replace('#', half).trim().to_owned()
    };
    let titles = if is_reversed { ["lon", "lat"] } else { ["lat", "lon"] }.map(titled);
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
        let Some(halves) = halves(&titles[column]) else { continue };
        let is_reversed =
            Meaning::of(&halves[0]).is_some_and(|own| own.quantity == Quantity::Longitude);
        let is_place = |cell: &str| {
            if is_reversed { split_pair(cell).is_some() } else { Typed::place(cell).is_ok() }
        };
        if rows.iter().take(ROWS_TRIED).any(|row| is_place(row.cell(column))) {
            let order = if is_reversed {
                "a longitude and then a latitude"
            } else {
                "a latitude and then a longitude"
            };
            notices.insert(0, format!("Column \"{}\" is read as {order}.", titles[column]));
            replace(titles, rows, column, halves, |cell| split_pair(cell).unwrap_or((cell, "")));
        }
    }
    split_ends(titles, rows);
    notices
}

/// "Gain A/B" with "39/34". A single figure holds for both.
fn split_ends(titles: &mut Vec<String>, rows: &mut [Row]) {
    for column in (0..titles.len()).rev() {
        let title = &titles[column];
        let Some(mark) = ["A/B", "A/Z"].into_iter().find(|mark| title.contains(mark)) else {
            continue;
        };
        let halves = ["A", "B"].map(|end| title.replace(mark, end));
        // Frequencies share a cell in more ways, which the row's reader knows.
        let is_measure =
            |own: Meaning| !own.quantity.units().is_empty() && own.quantity != Quantity::Frequency;
        if Meaning::of(&halves[0]).is_some_and(is_measure) {
            replace(titles, rows, column, halves, |cell| {
                cell.split_once('/').filter(|_| !is_blank(cell)).unwrap_or((cell, cell))
            });
        }
    }
}

fn replace(
    titles: &mut Vec<String>,
    rows: &mut [Row],
    column: usize,
    halves: [String; 2],
    split: impl Fn(&str) -> (&str, &str),
) {
    for row in rows.iter_mut().filter(|row| row.cells.len() > column) {
        let cell = &row.cells[column];
        let (first, second) = split(cell);
        let pair = if *cell == titles[column] {
            halves.clone()
        } else {
            [first, second].map(|own| own.trim().into())
        };
        row.cells.splice(column..=column, pair);
    }
    titles.splice(column..=column, halves);
}

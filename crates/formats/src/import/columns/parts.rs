//! The minutes, seconds and hemisphere of a coordinate, which stand after its degrees.

use crate::import::header::Table;
use crate::import::title::{Meaning, Quantity, tokens};
use crate::import::value::number::{is_blank, number};
use crate::import::value::words::is_among;

fn part_of(coordinate: &Meaning, place: usize) -> Option<Meaning> {
    let quantity = Quantity::parts_of(coordinate.quantity.axis()?)[place];
    let plain =
        Meaning { unit: None, strange_unit: None, sign: None, is_dms: false, ..coordinate.clone() };
    Some(Meaning { quantity, ..plain })
}

fn all_numbers(table: &Table, column: usize, holds: impl Fn(f64) -> bool) -> bool {
    let mut values = table.cells(column).filter(|cell| !is_blank(cell)).peekable();
    values.peek().is_some() && values.all(|cell| number(cell).is_some_and(|own| holds(own.value)))
}

/// After whole degrees, figures up to 60 are minutes and then seconds, if their titles add no more
/// to that of the degrees than a letter or a sign: "Lat A DD", "Lat A MM", "Lat A SS".
pub(super) fn attach_sixtieths(table: &Table, meanings: &mut [Option<Meaning>]) {
    // "Lat (N) S" reads as north-south.
    const ENDINGS: [(usize, &str); 2] = [(1, "m mm min site"), (2, "s ns ss sec site")];
    for column in 0..meanings.len() {
        let is_degrees = |own: &Meaning| own.quantity.is_coordinate() && own.rank == 0;
        let Some(degrees) = meanings[column].clone().filter(is_degrees) else { continue };
        let stem = tokens(&table.titles[column]);
        for (place, endings) in ENDINGS {
            let next = column + place;
            let goes_on = |title: &String| {
                tokens(title).iter().all(|token| stem.contains(token) || is_among(token, endings))
            };
            let is_part = table.titles.get(next).is_some_and(goes_on)
                && all_numbers(table, next - 1, |value| value.fract() == 0.0)
                && all_numbers(table, next, |value| (0.0..=60.0).contains(&value));
            if !is_part {
                break;
            }
            meanings[next] = part_of(&degrees, place);
        }
    }
}

/// "Min", "Sec" and "N/S" belong to the coordinate before them.
pub(super) fn attach_loose_parts(titles: &[String], meanings: &mut [Option<Meaning>]) {
    let mut coordinate: Option<Meaning> = None;
    for (title, meaning) in titles.iter().zip(meanings) {
        let loose = ["min", "sec", "hemisphere"].iter().position(|part| tokens(title) == [*part]);
        let part = coordinate.as_ref().and_then(|own| {
            let parts = Quantity::parts_of(own.quantity.axis()?);
            let is_bare =
                |held: &Meaning| held.quantity == parts[3] && held.marks == Default::default();
            let is_repeated = titles.iter().filter(|other| *other == title).count() > 1;
            let place =
                loose.or((is_repeated && meaning.as_ref().is_some_and(is_bare)).then_some(2))?;
            part_of(own, place + 1)
        });
        match part {
            Some(part) => *meaning = Some(part),
            None => coordinate = meaning.clone().filter(|own| own.quantity.axis().is_some()),
        }
    }
}

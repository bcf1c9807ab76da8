//! Finding a table's header row, and what each of its columns holds.

use super::meaning::{Meaning, Quantity, Side};
use super::sheet::{Row, Sheet};
use super::values::{Unit, number};
use crate::import::builder::Builder;
use crate::import::{Column, ImportOptions};
use skyhop_planner::wording::listed;

/// Titles and notes may fill this many rows above the header.
pub(super) const ROWS_SEARCHED: usize = 60;

/// The header's place among the rows, and how well it fits: known columns first, then filled ones.
pub(super) fn find(sheet: &Sheet, options: &ImportOptions) -> Option<(usize, (usize, usize))> {
    let is_known = |cell: &&String| {
        Meaning::of(cell).is_some()
            || options.columns.iter().any(|(header, _)| header.eq_ignore_ascii_case(cell))
    };
    let fit = |row: &Row| {
        // A row of data may hold names such as "Site 1" too, but no header is a number.
        let has_numbers = row
            .cells
            .iter()
            .any(|cell| number(cell).is_some_and(|reading| reading.unit.is_empty()));
        let known = row.cells.iter().filter(is_known).count();
        if has_numbers && known < 3 {
            (0, row.filled().min(2))
        } else {
            (if known > 1 { known } else { 0 }, row.filled())
        }
    };
    let fits = sheet.rows.iter().take(ROWS_SEARCHED).map(fit).enumerate();
    fits.reduce(|best, next| if next.1 > best.1 { next } else { best })
}

pub(super) struct Header {
    pub titles: Vec<String>,
    pub meanings: Vec<Option<Meaning>>,
    /// Where the rows of data start.
    pub first_row: usize,
}

impl Header {
    pub fn new(sheet: &Sheet, at: usize, options: &ImportOptions, builder: &mut Builder) -> Self {
        let (mut titles, mut first_row) = (sheet.rows[at].cells.clone(), at + 1);
        if titles
            .iter()
            .filter(|title| number(title).is_some_and(|reading| reading.unit.is_empty()))
            .count()
            >= 2
        {
            builder
                .notices
                .push("The table has no header row, so its columns go by their numbers.".into());
            (titles, first_row) =
                ((1..=titles.len()).map(|number| number.to_string()).collect(), at);
        }
        let unit_of = |cell: &str| Unit::named(cell.trim_matches(['(', ')', '[', ']']));
        let is_unit =
            |cell: &String| ["", "°", "-"].contains(&cell.as_str()) || unit_of(cell).is_some();
        if let Some(units) = sheet.rows.get(first_row).filter(|row| row.cells.iter().all(is_unit)) {
            for (title, unit) in titles.iter_mut().zip(&units.cells) {
                let (stated, unit) =
                    (Meaning::of(title).and_then(|meaning| meaning.unit), unit_of(unit));
                if let Some(unit) = unit.filter(|&unit| Some(unit) != stated) {
                    *title = format!("{title} ({})", unit.symbol());
                }
            }
            first_row += 1;
        }

        let mut header = Self {
            meanings: titles.iter().map(|title| Meaning::of(title)).collect(),
            titles,
            first_row,
        };
        header.number_ends_from_1();
        let mapped = header.apply(options, builder);
        header.drop_spares(&mapped);
        header.report(&mapped, builder);
        header
    }

    /// site_0 and site_1 become ends 1 and 2.
    fn number_ends_from_1(&mut self) {
        let is_from_0 =
            self.meanings.iter().flatten().any(|meaning| meaning.side == Some(Side::Numbered(0)));
        for meaning in self.meanings.iter_mut().filter(|_| is_from_0) {
            match meaning.as_mut().map(|meaning| &mut meaning.side) {
                Some(Some(Side::Numbered(2))) => *meaning = None,
                Some(Some(Side::Numbered(number))) => *number += 1,
                _ => {}
            }
        }
    }

    /// Applies the user's mapping, and says which columns it set.
    fn apply(&mut self, options: &ImportOptions, builder: &mut Builder) -> Vec<bool> {
        let mut mapped = vec![false; self.titles.len()];
        for (title, target) in &options.columns {
            let by_number = title
                .parse()
                .ok()
                .and_then(|number: usize| number.checked_sub(1))
                .filter(|&column| column < mapped.len());
            let column = by_number.or_else(|| {
                self.titles.iter().position(|own| own.to_lowercase() == title.trim().to_lowercase())
            });
            let meaning = Meaning::of(target).filter(|meaning| meaning.strange_unit.is_none());
            match column {
                None => builder.fault(format!(
                    "The table has no column \"{title}\" to map; it has {}",
                    self.titles.join(", ")
                )),
                Some(_) if meaning.is_none() && target != "ignore" => {
                    builder.fault(format!("Column \"{title}\" cannot be mapped to \"{target}\"; expected a name such as tx_lat or power_dbm, or ignore"));
                }
                Some(column) => (self.meanings[column], mapped[column]) = (meaning, true),
            }
        }
        mapped
    }

    /// Drops a doubtful column where a better one holds the same, and a link's own name.
    fn drop_spares(&mut self, mapped: &[bool]) {
        let all = self.meanings.clone();
        let doubt = |column: usize, meaning: &Meaning| {
            let lacks_unit = meaning.unit.is_none()
                && matches!(meaning.quantity, Quantity::Power | Quantity::Eirp);
            (!mapped[column], meaning.strange_unit.is_some() || meaning.is_last_resort, lacks_unit)
        };
        let role = |meaning: &Meaning| {
            let side =
                meaning.side.filter(|&side| side != Side::Tx || meaning.quantity.is_of_an_end());
            (
                if meaning.quantity == Quantity::Eirp { Quantity::Power } else { meaning.quantity },
                side,
            )
        };
        let has_ends = self.has_ends();
        for (column, held) in self.meanings.iter_mut().enumerate() {
            held.take_if(|meaning| {
                let is_outdone = all.iter().enumerate().any(|(rival, other)| {
                    other.as_ref().is_some_and(|other| {
                        role(other) == role(meaning) && doubt(rival, other) < doubt(column, meaning)
                    })
                });
                let is_of_a_station = matches!(
                    meaning.quantity,
                    Quantity::Name | Quantity::Latitude | Quantity::Longitude | Quantity::LinksTo
                );
                is_outdone || has_ends && meaning.side.is_none() && is_of_a_station
            });
        }
        // In a station list, "to" names the stations that it links to.
        for meaning in self.meanings.iter_mut().flatten().filter(|_| !has_ends) {
            if (meaning.quantity, meaning.side) == (Quantity::Name, Some(Side::Rx)) {
                meaning.quantity = Quantity::LinksTo;
            }
            meaning.side = None;
        }
    }

    fn report(&self, mapped: &[bool], builder: &mut Builder) {
        let (mut unused, mut guessed) = (Vec::new(), Vec::new());
        for (column, (title, meaning)) in self.titles.iter().zip(&self.meanings).enumerate() {
            match meaning {
                None if mapped[column] || title.is_empty() => {}
                None => unused.push(title),
                Some(Meaning { strange_unit: Some(unit), quantity, .. }) => builder.fault(format!(
                    "Column \"{title}\": \"{unit}\" is no known unit of {}; expected {}. Map the column, or ignore it",
                    quantity.name(),
                    quantity.units().iter().map(|unit| unit.symbol()).collect::<Vec<_>>().join(", ")
                )),
                Some(meaning) if !mapped[column] && meaning.quantity != Quantity::Result && !title.eq_ignore_ascii_case(&meaning.to_string()) => {
                    guessed.push(format!("\"{title}\" as {meaning}"));
                }
                Some(_) => {}
            }
        }
        if !guessed.is_empty() {
            builder.notices.push(format!("Columns were read: {}.", guessed.join(", ")));
        }
        for (column, meaning) in self.meanings.iter().enumerate() {
            let Some(Meaning { quantity, side, .. }) = *meaning else { continue };
            let first = self.columns(quantity, side).map(|(first, _)| first).next();
            if let Some(first) =
                first.filter(|&first| first != column && quantity != Quantity::Result)
            {
                builder.notices.push(format!(
                    "Columns {} and {} both hold {}, and the first that is filled counts.",
                    first + 1,
                    column + 1,
                    quantity.column_name(side)
                ));
            }
        }
        if !unused.is_empty() {
            builder.notices.push(format!("Columns not used: {}.", listed(unused)));
        }
    }

    /// Whether a row has two ends, as a link has, and not one place.
    pub fn has_ends(&self) -> bool {
        let is_coordinate = |meaning: &&Meaning| {
            matches!(meaning.quantity, Quantity::Latitude | Quantity::Longitude)
        };
        self.meanings.iter().flatten().filter(is_coordinate).any(|meaning| meaning.side.is_some())
    }

    /// The columns that hold a quantity for one side.
    pub fn columns(
        &self,
        quantity: Quantity,
        side: Option<Side>,
    ) -> impl Iterator<Item = (usize, &Meaning)> {
        let meanings = self
            .meanings
            .iter()
            .enumerate()
            .filter_map(|(column, meaning)| Some((column, meaning.as_ref()?)));
        meanings.filter(move |(_, meaning)| meaning.quantity == quantity && meaning.side == side)
    }

    pub fn has(&self, quantity: Quantity, side: Option<Side>) -> bool {
        self.columns(quantity, side).next().is_some()
    }

    pub fn describe(&self, rows: &[Row]) -> Vec<Column> {
        let column = |(column, (title, meaning)): (usize, (&String, &Option<Meaning>))| Column {
            header: title.clone(),
            meaning: meaning
                .as_ref()
                .filter(|meaning| meaning.quantity != Quantity::Result)
                .map(Meaning::to_string),
            samples: rows
                .iter()
                .take(3)
                .map(|row| row.cell(column).chars().take(40).collect())
                .collect(),
        };
        self.titles.iter().zip(&self.meanings).enumerate().map(column).collect()
    }
}

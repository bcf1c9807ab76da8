//! What a row stands for: one link, one hop, or one station.

use super::cells::{Cells, Conventions};
use super::coordinate::{Axis, degrees};
use super::header::Header;
use super::meaning::{Meaning, Quantity, Side};
use super::sheet::Row;
use crate::import::builder::{Builder, OUT_OF_BAND, RowEnd, RowRadio};
use skyhop_planner::limits::{ALL_BANDS_MHZ, BAND_MHZ};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

pub(super) struct Reader<'a, 'b> {
    pub header: &'a Header,
    pub conventions: Conventions,
    pub builder: &'a mut Builder<'b>,
}

fn place_of(row: &Row) -> String {
    format!("row {}", row.number)
}

impl Reader<'_, '_> {
    /// Reads the rows into the builder, and returns the layout's name.
    pub fn read(&mut self, rows: &[Row]) -> &'static str {
        let is_numbered = self.header.has(Quantity::Latitude, Some(Side::Numbered(1)))
            || self.header.has(Quantity::Longitude, Some(Side::Numbered(1)));
        let sides = match (self.header.has_ends(), is_numbered) {
            (false, _) => vec![None],
            (true, false) => vec![Some(Side::Tx), Some(Side::Rx)],
            (true, true) => vec![Some(Side::Numbered(1)), Some(Side::Numbered(2))],
        };
        if !self.has_coordinates(&sides) {
            return "a table";
        }
        let rows: Vec<&Row> = rows.iter().filter(|row| self.is_data(row, &sides)).collect();
        match sides[..] {
            [a, b] if is_numbered && self.is_by_hop(&rows) => {
                self.builder
                    .notices
                    .push("Each row is read as a hop, and gives a link in both directions.".into());
                rows.iter().for_each(|row| self.hop(row, [a, b]));
                "a row for each hop"
            }
            [a, b] => {
                rows.iter().for_each(|row| self.link(row, [a, b]));
                "a link table"
            }
            _ => self.stations(&rows),
        }
    }

    fn has_coordinates(&mut self, sides: &[Option<Side>]) -> bool {
        let needed = sides
            .iter()
            .flat_map(|&side| [(Quantity::Latitude, side), (Quantity::Longitude, side)]);
        let missing: Vec<String> = needed
            .filter(|&(quantity, side)| !self.header.has(quantity, side))
            .map(|(quantity, side)| quantity.column_name(side))
            .collect();
        if !missing.is_empty() {
            self.builder.fault(format!(
                "No column was found for {}. A link table needs tx_lat, tx_lon, rx_lat and rx_lon, and a station list lat and lon. \
                 Rename or map the columns; the header has: {}",
                missing.join(" and "),
                self.header.titles.join(", ").chars().take(400).collect::<String>()
            ));
        }
        missing.is_empty()
    }

    /// Notes, totals and repeated headers are left out. Anything fuller must be a sound row.
    fn is_data(&mut self, row: &Row, sides: &[Option<Side>]) -> bool {
        let cell = |quantity, side| {
            self.header.columns(quantity, side).next().map_or("", |(column, _)| row.cell(column))
        };
        let is_placed = |&side: &Option<Side>| {
            degrees(cell(Quantity::Latitude, side), Axis::Latitude).is_ok()
                && degrees(cell(Quantity::Longitude, side), Axis::Longitude).is_ok()
        };
        // A station may well be called "Total" or "#4", even one that has a row to itself.
        let has_place = || {
            sides.iter().all(is_placed)
                || is_placed(&sides[0]) && !cell(Quantity::Dish, sides[0]).is_empty()
        };
        let first = row
            .cells
            .iter()
            .find(|cell| !cell.is_empty())
            .map(|cell| cell.to_lowercase())
            .unwrap_or_default();
        let is_comment = first.starts_with('#') && 2 * row.filled() < self.header.titles.len();
        let is_total =
            ["total", "totals", "grand total", "sum"].contains(&first.trim_end_matches(':'));
        // A lone number is more likely a row that was cut short.
        let is_remark = row.filled() == 1 && super::values::number(&first).is_none();
        let is_note = row.cells == self.header.titles
            || (is_comment || is_total || is_remark) && !has_place();
        if is_note {
            self.builder.leave_out(&place_of(row), "as a note, a total or the header again");
        }
        !is_note
    }

    /// Reads a row with `read`. `None` if it had a problem, which the builder then knows.
    fn parse<T>(&mut self, row: &Row, read: impl FnOnce(&mut Cells) -> Option<T>) -> Option<T> {
        let mut cells = Cells::new(self.header, &mut self.conventions, row);
        let parsed = read(&mut cells);
        if row.cells.len() > self.header.titles.len() {
            let (found, expected) = (row.cells.len(), self.header.titles.len());
            let has_lists = self.header.has(Quantity::LinksTo, None);
            let bars = if has_lists { ", and | between the stations that it links to" } else { "" };
            cells.problems = vec![format!(
                ": it has {found} cells, but the header has {expected}. Put quotes around any value that holds the separator{bars}"
            )];
        }
        cells.problems.iter().for_each(|problem| self.builder.bad_row(&place_of(row), problem));
        cells.remarks.iter().for_each(|remark| self.builder.remark(&place_of(row), remark));
        parsed.filter(|_| cells.problems.is_empty())
    }

    /// Whether every frequency of the row is outside all bands, so that its other cells do not matter.
    /// The builder learns whether the row is outside the shared band.
    fn leaves_bands(&mut self, row: &Row, senders: &[Option<Side>]) -> bool {
        let mut cells = Cells::new(self.header, &mut self.conventions, row);
        let mut is_outside = |range: RangeInclusive<f64>| {
            let is_sent_outside =
                |&side| cells.frequency_mhz(side).is_some_and(|mhz| !range.contains(&mhz));
            row.cells.len() <= self.header.titles.len() && senders.iter().all(is_sent_outside)
        };
        self.builder.is_in_other_band = is_outside(BAND_MHZ);
        let leaves = is_outside(ALL_BANDS_MHZ);
        if leaves {
            self.builder.leave_out(&place_of(row), OUT_OF_BAND);
        }
        leaves
    }

    /// Ends with no direction make a hop, unless the table shows that it lists each direction.
    fn is_by_hop(&self, rows: &[&Row]) -> bool {
        let radio = [Quantity::Power, Quantity::Eirp, Quantity::Frequency];
        if radio.into_iter().any(|quantity| self.header.has(quantity, Some(Side::Numbered(2)))) {
            return true;
        }
        let end = |row: &Row, number: u8| {
            [Quantity::Latitude, Quantity::Longitude].map(|quantity| {
                self.header
                    .columns(quantity, Some(Side::Numbered(number)))
                    .map(|(column, _)| row.cell(column))
                    .collect::<String>()
            })
        };
        let paths: BTreeSet<_> = rows.iter().map(|row| (end(row, 1), end(row, 2))).collect();
        let has_returns =
            paths.iter().any(|(from, to)| paths.contains(&(to.clone(), from.clone())));
        !(has_returns
            || self.header.has(Quantity::Direction, None)
            || self.header.has(Quantity::Frequency, None))
    }

    fn link(&mut self, row: &Row, [tx, rx]: [Option<Side>; 2]) {
        if self.leaves_bands(row, &[tx]) {
            return;
        }
        let (header, place) = (self.header, place_of(row));
        let parsed = self.parse(row, |cells| {
            let is_filled = |(column, meaning): (usize, &Option<Meaning>)| {
                meaning
                    .as_ref()
                    .is_some_and(|meaning| meaning.side != tx || !meaning.quantity.is_of_an_end())
                    && !row.cell(column).is_empty()
            };
            // Skyhop writes a station with no links as a row with only its first end.
            if cells.has(Quantity::Dish, tx) && !header.meanings.iter().enumerate().any(is_filled) {
                return Some((cells.end(tx)?, None));
            }
            let (from, to, radio) = (cells.end(tx), cells.end(rx), cells.radio(tx));
            let is_reversed =
                match cells.text(Quantity::Direction, None).filter(|_| tx != Some(Side::Tx)) {
                    Some((column, text)) => is_reverse(text)
                        .or_else(|| cells.reject(column, "a direction: 1 or 2, A-B or B-A"))?,
                    None => false,
                };
            Some(if is_reversed {
                (to?, Some((from?, radio, true)))
            } else {
                (from?, Some((to?, radio, false)))
            })
        });
        match parsed {
            Some((from, Some((to, radio, is_reversed)))) => {
                if is_reversed {
                    self.builder.remark(
                        &place,
                        "The second direction of a hop is read from its second end to its first",
                    );
                }
                self.builder.link(&place, &from, &to, radio);
            }
            Some((alone, None)) => {
                self.builder
                    .remark(&place, "A row with one end is read as a station with no links");
                self.builder.station(&alone);
            }
            None => {}
        }
    }

    fn hop(&mut self, row: &Row, [a, b]: [Option<Side>; 2]) {
        if self.leaves_bands(row, &[a, b]) {
            return;
        }
        let parsed = self.parse(row, |cells| {
            let (ends, radios) = ([cells.end(a), cells.end(b)], [cells.radio(a), cells.radio(b)]);
            let [first, second] = ends;
            Some(([first?, second?], radios))
        });
        if let Some(([first, second], radios)) = parsed {
            self.both_ways(&place_of(row), [&first, &second], radios);
        }
    }

    fn both_ways(&mut self, place: &str, [a, b]: [&RowEnd; 2], radios: [RowRadio; 2]) {
        // A fault of the hop itself is said once.
        match crate::import::builder::link_problem(a, b, &RowRadio::default(), None) {
            Some(problem) => self.builder.bad_row(place, &format!(": {problem}")),
            None => [(a, b), (b, a)]
                .into_iter()
                .zip(radios)
                .for_each(|((tx, rx), radio)| self.builder.link(place, tx, rx, radio)),
        }
    }

    fn stations(&mut self, rows: &[&Row]) -> &'static str {
        let mut names: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        let mut stations = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let (mut name, mut links_to) = (None, None);
            let station = self.parse(row, |cells| {
                let owned = |quantity| {
                    cells.text(quantity, None).map(|(column, text)| (column, text.to_owned()))
                };
                (name, links_to) = (owned(Quantity::Name), owned(Quantity::LinksTo));
                let (end, radio) = (cells.end(None), cells.radio(None));
                Some((end?, radio))
            });
            name.into_iter()
                .for_each(|(_, name)| names.entry(name.to_lowercase()).or_default().push(index));
            if let Some((end, _)) =
                station.as_ref().filter(|(end, _)| self.builder.is_in_area(&[end]))
            {
                self.builder.station(end);
            }
            stations.push((station, links_to));
        }

        if names.is_empty() && stations.iter().any(|(_, links_to)| links_to.is_some()) {
            self.builder.fault(
                "The stations have no names for links_to to refer to. Add or map a name column"
                    .into(),
            );
            return "a station list";
        }

        let mut hops = BTreeSet::new();
        for (index, (own, links_to)) in stations.iter().enumerate() {
            let (place, Some((column, links_to))) = (place_of(rows[index]), links_to) else {
                continue;
            };
            for target in targets(links_to, &names) {
                let end = |other: usize| stations[other].0.as_ref().map(|(end, _)| end);
                let mut found = names.get(&target.to_lowercase()).cloned().unwrap_or_default();
                if found
                    .iter()
                    .any(|&other| end(other).is_some_and(|end| end.name.as_deref() == Some(target)))
                {
                    found.retain(|&other| {
                        end(other).is_none_or(|end| end.name.as_deref() == Some(target))
                    });
                }
                found.dedup_by_key(|&mut other| end(other).map(|end| end.place));
                let problem = match (&found[..], own) {
                    ([], _) => "no station has that name",
                    ([_, _, ..], _) => "stations at two places have that name; give each its own",
                    (&[other], Some((end, radio))) => {
                        if let (Some((far, far_radio)), true) =
                            (&stations[other].0, hops.insert((index.min(other), index.max(other))))
                        {
                            self.both_ways(&place, [end, far], [*radio, *far_radio]);
                        }
                        continue;
                    }
                    _ => continue,
                };
                self.builder.bad_row(
                    &place,
                    &format!(
                        ", column {}: found \"{target}\", but {problem}",
                        self.header.titles[*column]
                    ),
                );
            }
        }
        if self.header.has(Quantity::LinksTo, None) { "a station list" } else { "a site list" }
    }
}

/// Bars part the names. So do semicolons and commas, where no station's name holds them.
fn targets<'a>(links_to: &'a str, names: &BTreeMap<String, Vec<usize>>) -> Vec<&'a str> {
    let is_name = |text: &str| names.contains_key(&text.trim().to_lowercase());
    let parts: Vec<&str> =
        if is_name(links_to) { vec![links_to] } else { links_to.split('|').collect() };
    let parts = parts.into_iter().flat_map(|part| {
        if is_name(part) { vec![part] } else { part.split([';', ',', '\n']).collect() }
    });
    parts.map(str::trim).filter(|part| is_name(part) || !super::values::is_blank(part)).collect()
}

fn is_reverse(direction: &str) -> Option<bool> {
    let letters: String =
        direction.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect();
    match letters.trim_start_matches("sublink") {
        "1" | "ab" | "atob" | "forward" | "go" => Some(false),
        "2" | "ba" | "btoa" | "reverse" | "return" => Some(true),
        _ => None,
    }
}

//! What became of each column of a table: read, or kept as text.

use super::account::Column;
use super::columns::Role;
use super::findings::Findings;
use super::grid::Source;
use super::row::Reader;
use super::title::{Quantity, is_own_title};
use super::value::number::plain;
use skyhop_planner::network::OwnColumns;
use skyhop_planner::wording::listed;
use std::collections::BTreeSet;
use std::sync::Arc;

pub(super) struct Report<'a> {
    pub reader: &'a Reader<'a>,
    /// Those that hold anything, and gave nothing.
    pub unused: Vec<usize>,
    /// Those that stay as text, each under a title that no other has.
    kept: Vec<(usize, Arc<str>)>,
}

impl<'a> Report<'a> {
    /// After every row has been read.
    pub fn of(reader: &'a Reader<'a>) -> Self {
        let table = reader.table;
        let is_users = |column: &usize| {
            !reader.columns.results.contains(column) && table.cells(*column).next().is_some()
        };
        // A frequency says all that Skyhop's own column for the band does.
        // So do a line's ends for its pins.
        let is_redundant = |column: usize| match table.titles[column].as_str() {
            _ if reader.is_read(column) => false,
            "lat" | "lon" => table.source == Source::Drawing,
            title => title == "band_ghz",
        };
        let filled: Vec<usize> = (0..table.titles.len())
            .filter(is_users)
            .filter(|&column| !is_redundant(column))
            .collect();
        let is_kept = |&column: &usize| {
            // An id stays under the user's own title too, so that their records can find it.
            let is_label = |role: &Role| {
                let is_id = role.quantity.is_id() || role.quantity == Quantity::Pair;
                role.quantity == Quantity::Configuration
                    || is_id && !is_own_title(&table.titles[column])
            };
            !reader.is_read(column)
                || reader.is_passed_over(column)
                || reader.columns.roles[column].as_ref().is_some_and(is_label)
        };
        let mut taken = BTreeSet::new();
        let titled = |column: usize| {
            let title = &table.titles[column];
            let title = match title.as_str() {
                "" => format!("Column {}", column + 1),
                _ if !taken.insert(title) => format!("{title} (column {})", column + 1),
                _ => title.clone(),
            };
            (column, Arc::from(crate::text::unguard(&title)))
        };
        let kept = filled.iter().copied().filter(is_kept).map(titled).collect();
        Self {
            reader,
            unused: filled.into_iter().filter(|&column| !reader.is_read(column)).collect(),
            kept,
        }
    }

    /// Those of a row, and those in which its receiver's row differs.
    pub fn own_columns(&self, row: usize, receiver_row: Option<usize>) -> OwnColumns {
        let table = self.reader.table;
        let cell = |row: usize, column: usize| match table.source {
            Source::Delimiter(_) => crate::text::unguard(table.rows[row].cell(column)),
            _ => table.rows[row].cell(column),
        };
        let own = self.kept.iter().map(|(column, title)| (title.clone(), cell(row, *column)));
        let differing = receiver_row.into_iter().flat_map(|other| {
            let differs = self
                .kept
                .iter()
                .filter(move |(column, _)| cell(other, *column) != cell(row, *column));
            differs.map(move |(column, title)| {
                (format!("{title} (receiver)").into(), cell(other, *column))
            })
        });
        own.chain(differing)
            .filter(|(_, text)| !text.is_empty())
            .map(|(title, text)| (title, text.to_owned()))
            .collect()
    }

    /// A table with faults may have given nothing, so its columns are shown as they were understood.
    pub fn columns(&self, has_faults: bool) -> impl Iterator<Item = Column> {
        let Reader { table, columns, .. } = self.reader;
        (0..table.titles.len()).map(move |column| {
            let role = columns.roles[column]
                .as_ref()
                .filter(|_| has_faults || self.reader.is_read(column));
            // The user's own name stands, where two names give the column one role.
            let mapped = columns.mapped.names[column].clone().filter(|name| is_own_title(name));
            Column {
                header: table.titles[column].clone(),
                meaning: role
                    .map(|role| role.own_name(columns.scheme))
                    .map_or(mapped.clone().filter(|_| has_faults), |name| mapped.or(Some(name))),
                samples: table
                    .rows
                    .iter()
                    .take(3)
                    .map(|row| row.cell(column).chars().take(40).collect())
                    .collect(),
            }
        })
    }

    fn guessed(&self) -> Vec<(&str, String)> {
        let Reader { table, columns, .. } = self.reader;
        let read = (0..table.titles.len()).filter(|&column| {
            self.reader.is_read(column) && columns.mapped.names[column].is_none()
        });
        let named = read.filter_map(|column| {
            Some((
                table.titles[column].as_str(),
                columns.roles[column].as_ref()?.own_name(columns.scheme),
            ))
        });
        named.filter(|(title, name)| !plain(title).eq_ignore_ascii_case(name)).collect()
    }

    /// Whether each column is under Skyhop's own title or is kept, so that an export holds them all.
    pub fn is_in_own_words(&self) -> bool {
        use Quantity::*;
        let columns = self.reader.columns;
        let is_exported = |role: &Role| match role.quantity {
            Name | Latitude | Longitude | Ground | Height | Gain | FeederLoss | Dish
            | DishFrequency | Gateway | Demand | AntennaModel | LinkId | HopId | Hop | Pair
            | XpicTwin | Assumed | Fitted => true,
            Power | MaxPower | MinSinr | RequiredRate | Frequency | Bandwidth | Polarization
            | Locked | Band | MinPower | RadioModel | Atpc | Target | Measured => {
                role.end.is_none() && role.channel.is_none()
            }
            _ => false,
        };
        let mut read =
            columns.roles.iter().enumerate().filter(|&(column, _)| self.reader.is_read(column));
        // An id is kept under its own title too.
        self.guessed().iter().all(|(_, name)| ["link_id", "hop_id"].contains(&name.as_str()))
            && !self.reader.is_crs_used.get()
            && columns.mapped.names.iter().all(Option::is_none)
            && read.all(|(_, role)| role.as_ref().is_some_and(is_exported))
    }

    /// `fate` is a sentence on what becomes of the columns that are not used.
    pub fn tell(&self, fate: &str, findings: &mut Findings) {
        let Reader { table, columns, .. } = self.reader;
        findings.notices.extend(table.notices.iter().chain(&columns.notices).cloned());
        if columns.mapped.is_from_saved {
            findings.notices.push("The mapping that was saved for this header is used.".into());
        }
        let guessed: Vec<String> = self
            .guessed()
            .into_iter()
            .map(|(title, name)| format!("\"{title}\" as {name}"))
            .collect();
        if !guessed.is_empty() {
            findings.notices.push(format!("Columns were read: {}.", guessed.join(", ")));
        }
        findings.notices.extend(self.rivals());
        let unasked = self
            .unused
            .iter()
            .filter(|&&column| columns.mapped.names[column].as_deref() != Some("ignore"));
        let unused =
            listed(unasked.map(|&column| &table.titles[column]).filter(|title| !title.is_empty()));
        if !unused.is_empty() && !findings.has_faults() {
            findings.notices.push(format!("Columns not used: {unused}. {fate}"));
        }
        findings.notices.extend(self.reader.assumptions.take());
    }

    /// Columns that hold one thing, and of which neither title is the better.
    fn rivals(&self) -> Vec<String> {
        let columns = self.reader.columns;
        let passed_over = columns
            .roles
            .iter()
            .enumerate()
            .filter(|&(column, _)| self.reader.is_passed_over(column));
        let notice = |(column, role): (usize, &Option<Role>)| {
            let role = role.as_ref()?;
            let is_alike = |other: &Role| {
                (other.rank, other.end, other.channel) == (role.rank, role.end, role.channel)
            };
            let (first, _) = columns
                .all(role.quantity)
                .find(|(_, other)| is_alike(other))
                .filter(|&(first, _)| first != column)?;
            let name = Role { unit: None, ..role.clone() }.own_name(columns.scheme);
            Some(format!(
                "Columns {} and {} both hold {name}, and the first that is filled counts.",
                first + 1,
                column + 1
            ))
        };
        passed_over.filter_map(notice).collect()
    }
}

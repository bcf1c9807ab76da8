//! What the user says that columns hold: now, or in a saved mapping.

use crate::import::header::Table;
use crate::import::options::ImportOptions;
use crate::import::title::Meaning;

/// For each column of a table, the name that the user gave it, if any. `ignore` is a name.
#[derive(Clone, Default)]
pub(crate) struct Mapped {
    pub names: Vec<Option<String>>,
    /// That of the saved mapping.
    pub crs: Option<String>,
    pub is_from_saved: bool,
}

impl Mapped {
    /// Columns count from `first_number`; with `None` only their titles are looked at.
    pub fn of(table: &Table, options: &ImportOptions, first_number: Option<usize>) -> Self {
        let saved = options
            .mappings
            .iter()
            .rev()
            .find_map(|own| Some((own.names_for(&table.titles)?, own)));
        let mut mapped = match saved {
            Some((names, own)) => {
                Self { names, crs: own.crs().map(String::from), is_from_saved: true }
            }
            None => Self { names: vec![None; table.titles.len()], ..Self::default() },
        };
        for (header, target) in &options.columns {
            if let Some(column) = column_of(table, header, first_number) {
                mapped.names[column] = Some(target.clone());
            }
        }
        mapped
    }

    /// `None` where the user said nothing of the column.
    pub(super) fn meaning(&self, column: usize) -> Option<Option<Meaning>> {
        self.names[column].as_deref().map(target_meaning)
    }
}

fn target_meaning(target: &str) -> Option<Meaning> {
    Meaning::of(target).filter(|meaning| meaning.strange_unit.is_none())
}

fn column_of(table: &Table, header: &str, first_number: Option<usize>) -> Option<usize> {
    let number = header.parse::<usize>().ok();
    let by_number = number.zip(first_number).and_then(|(number, first)| number.checked_sub(first));
    let is_titled = |title: &String| title.to_lowercase() == header.trim().to_lowercase();
    by_number
        .filter(|&column| column < table.titles.len())
        .or_else(|| table.titles.iter().position(is_titled))
}

/// A fault for each of the user's answers that names no column or no meaning.
pub(crate) fn unknown_targets(
    tables: &[&Table],
    options: &ImportOptions,
    is_equipment: bool,
) -> Vec<String> {
    let is_known = |target: &str| match is_equipment {
        true => Meaning::of_equipment(target).is_some(),
        false => target_meaning(target).is_some(),
    };
    let examples = if is_equipment { "radio or threshold_dbm" } else { "tx_lat or power_dbm" };
    let titles: Vec<&str> =
        tables.iter().flat_map(|table| &table.titles).map(String::as_str).collect();
    let has_column = |header: &str| {
        let is_number = header.parse().is_ok_and(|number| (1..=titles.len()).contains(&number));
        is_number || tables.iter().any(|table| column_of(table, header, None).is_some())
    };
    let fault = |(header, target): &(String, String)| {
        if !has_column(header) {
            return Some(format!(
                "The table has no column \"{header}\" to map; it has {}",
                titles.join(", ")
            ));
        }
        (target != "ignore" && !is_known(target)).then(|| {
            format!(
                "Column \"{header}\" cannot be mapped to \"{target}\"; expected a name such as \
                 {examples}, or ignore"
            )
        })
    };
    options.columns.iter().filter_map(fault).collect()
}

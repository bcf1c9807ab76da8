//! The columns of a stored table.

use crate::error::ProjectError;
use serde::{Deserialize, Serialize};
use skyhop_planner::network::OwnColumns;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A value for each row, or none at all if each is the default.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Sparse<T>(Vec<T>);

impl<T: Clone + Default + PartialEq> Sparse<T> {
    pub fn of<Row>(rows: &[Row], value: fn(&Row) -> T) -> Self {
        let is_needed = rows.iter().any(|row| value(row) != T::default());
        Self(if is_needed { column(rows, value) } else { Vec::new() })
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn at(&self, row: usize) -> T {
        self.0.get(row).cloned().unwrap_or_default()
    }
}

pub(super) fn column<Row, T>(rows: &[Row], value: fn(&Row) -> T) -> Vec<T> {
    rows.iter().map(value).collect()
}

/// The number of rows, from the lengths of a table's full columns and of its sparse ones.
pub(super) fn rows(
    table: &'static str,
    full: &[usize],
    sparse: &[usize],
) -> Result<usize, ProjectError> {
    let mut lengths = full.iter().chain(sparse.iter().filter(|&&length| length > 0));
    lengths
        .all(|&length| length == full[0])
        .then_some(full[0])
        .ok_or(ProjectError::Columns { table })
}

/// The user's own columns: each title once, and for each row its cells with the places of their titles.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Texts {
    titles: Vec<Arc<str>>,
    rows: Vec<Vec<(usize, String)>>,
}

impl Texts {
    pub fn of<Row>(rows: &[Row], texts: fn(&Row) -> &OwnColumns) -> Self {
        let titles = crate::own_columns::titles(rows.iter().map(texts));
        let places: BTreeMap<&str, usize> = titles.iter().copied().zip(0..).collect();
        let cells = |row: &Row| {
            texts(row).iter().map(|(title, text)| (places[title], text.into())).collect()
        };
        let rows = rows.iter().filter(|_| !titles.is_empty()).map(cells).collect();
        Self { titles: titles.into_iter().map(Arc::from).collect(), rows }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn is_empty(&self) -> bool {
        self.titles.is_empty()
    }

    pub fn at(&self, row: usize, table: &'static str) -> Result<OwnColumns, ProjectError> {
        let cell = |(place, text): &(usize, String)| {
            Some((self.titles.get(*place)?.clone(), text.clone()))
        };
        self.rows
            .get(row)
            .into_iter()
            .flatten()
            .map(cell)
            .collect::<Option<_>>()
            .ok_or(ProjectError::Columns { table })
    }
}

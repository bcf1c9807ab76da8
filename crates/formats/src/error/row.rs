//! What is wrong with one row of a table.

use serde::{Deserialize, Serialize};

/// A faulty row, and where it stands.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("{}{problem}", capitalised(.place))]
#[non_exhaustive]
pub struct RowError {
    /// As an editor or a spreadsheet counts, from 1. A register's records have no number, and 0 here.
    pub row: usize,
    /// Such as "row 12 of Radios" or "feature 3".
    pub place: String,
    /// What is wrong there.
    pub problem: RowProblem,
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// What is wrong with a row. Each sentence goes on from "Row 12".
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
pub enum RowProblem {
    /// A cell that is needed is empty.
    #[error(", column {column}: it is empty; expected {expected}")]
    Empty {
        /// Its title.
        column: String,
        /// What it should hold.
        expected: String,
    },
    /// A cell holds something else than it should.
    #[error(", column {column}: found \"{found}\"; expected {expected}")]
    Value {
        /// Its title.
        column: String,
        /// The start of the cell.
        found: String,
        /// What it should hold.
        expected: String,
    },
    /// A cell does not agree with other cells or rows.
    #[error(", column {column}: {reason}")]
    Conflict {
        /// Its title.
        column: String,
        /// What it conflicts with.
        reason: String,
    },
    /// Its cells are not those of the header.
    #[error(": it has {found} cells, but the header has {expected}. {advice}")]
    CellCount {
        /// In the row.
        found: usize,
        /// In the header.
        expected: usize,
        /// How to mend it.
        advice: String,
    },
    /// It makes no hop with the row of its far end.
    #[error(", with {other}: {reason}")]
    WithRow {
        /// Such as "row 13".
        other: String,
        /// Why not.
        reason: String,
    },
    /// Its cells are sound, but give no station or link that can be.
    #[error(": {reason}")]
    Unsound {
        /// Why not.
        reason: String,
    },
}

//! The second stage: from a grid to a table, with one title for each column.

mod known;
mod pairs;
mod search;
mod stack;
mod table;

pub(super) use search::{Fit, fit, read_text};
pub(super) use table::Table;

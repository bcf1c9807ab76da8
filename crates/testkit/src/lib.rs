//! Helpers that the test suites share.
//!
//! Tests that need the reference data beside the checkout carry `#[ignore = "needs ../shared"]`.
//! `scripts/test` includes them when that folder is there.

mod synthetic;

pub use synthetic::Synthetic;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

/// A path inside the checkout.
pub fn repo_path(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// A path inside the reference data.
pub fn shared_path(path: &str) -> PathBuf {
    repo_path("../shared").join(path)
}

pub fn read(path: &Path) -> Vec<u8> {
    std::fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// A row of a CSV file, by column name.
#[derive(Debug)]
pub struct Row(HashMap<String, String>);

impl Row {
    pub fn text(&self, column: &str) -> &str {
        &self.0[column]
    }

    pub fn number(&self, column: &str) -> f64 {
        self.text(column).parse().unwrap_or_else(|_| panic!("{column} is no number in {self:?}"))
    }

    /// Asserts that `actual` is within `tolerance` of this row's `column`.
    #[track_caller]
    pub fn check(&self, column: &str, actual: f64, tolerance: f64) {
        let close = (actual - self.number(column)).abs() <= tolerance;
        assert!(close, "{column} came out as {actual} for {self:?}");
    }

    /// Like [`Self::check`], with the tolerance as a share of the expected value.
    #[track_caller]
    pub fn check_relative(&self, column: &str, actual: f64, share: f64) {
        self.check(column, actual, share * self.number(column).abs());
    }
}

/// The rows of a CSV file in the reference data. There is at least one.
pub fn shared_rows(path: &str) -> Vec<Row> {
    let bytes = read(&shared_path(path));
    let rows: Vec<Row> = csv::Reader::from_reader(&bytes[..])
        .deserialize()
        .map(|row| Row(row.expect(path)))
        .collect();
    assert!(!rows.is_empty(), "{path} has no rows");
    rows
}

#[track_caller]
pub fn assert_close(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{actual} is not within {tolerance} of {expected}"
    );
}

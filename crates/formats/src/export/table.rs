//! A table of text and numbers, and its CSV and HTML forms.

use super::error::ExportError;
use crate::text::{escape, guard};
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Empty,
    Text(String),
    /// With the decimals to show. `None` shows all that it has.
    Number(f64, Option<usize>),
    /// A figure that is only bounded, extrapolated, estimated or assumed, with the mark that says so.
    Marked(&'static str, f64, usize),
}

impl Cell {
    pub fn rounded(value: impl Into<Option<f64>>, decimals: usize) -> Self {
        value.into().map_or(Self::Empty, |value| Self::Number(value, Some(decimals)))
    }

    /// North is 0°, even where the rounding would give 360°.
    pub(super) fn azimuth(azimuth_deg: f64, decimals: usize) -> Self {
        let is_north = format!("{azimuth_deg:.decimals$}").starts_with("360");
        Self::rounded(if is_north { 0.0 } else { azimuth_deg }, decimals)
    }

    pub fn exact(value: impl Into<Option<f64>>) -> Self {
        value.into().map_or(Self::Empty, |value| Self::Number(value, None))
    }

    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    /// With `mark` before it, if it is a number.
    pub(super) fn marked(self, mark: &'static str) -> Self {
        let Self::Number(value, decimals) = self else { return self };
        let all_decimals = || value.to_string().split_once('.').map_or(0, |(_, rest)| rest.len());
        Self::Marked(mark, value, decimals.unwrap_or_else(all_decimals))
    }

    pub(super) fn text_or_empty(text: String) -> Self {
        if text.is_empty() { Self::Empty } else { Self::Text(text) }
    }

    pub(super) fn yes_no(flag: bool) -> Self {
        Self::text(if flag { "yes" } else { "no" })
    }

    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Number(value, _) | Self::Marked(_, value, _) => Some(value),
            Self::Empty | Self::Text(_) => None,
        }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(text) => formatter.write_str(text),
            Self::Number(value, Some(decimals)) => {
                let text = format!("{value:.decimals$}");
                let is_zero = text.bytes().all(|byte| b"-0.".contains(&byte));
                formatter.write_str(if is_zero { text.trim_start_matches('-') } else { &text })
            }
            Self::Number(value, None) => write!(formatter, "{value}"),
            &Self::Marked(mark, value, decimals) => {
                write!(formatter, "{mark} {}", Self::rounded(value, decimals))
            }
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn new(
        title: &str,
        columns: impl IntoIterator<Item = impl ToString>,
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        Self {
            title: title.into(),
            columns: columns.into_iter().map(|column| column.to_string()).collect(),
            rows: rows.into_iter().collect(),
        }
    }

    /// Labels down the side, and a column under each heading. A row with nothing in it is left out.
    pub(super) fn upright(
        title: &str,
        headings: impl IntoIterator<Item = impl ToString>,
        labels: &[&str],
        columns: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        let columns = Vec::from_iter(columns);
        let rows = labels.iter().enumerate().filter_map(|(at, label)| {
            let cells = columns.iter().map(|cells| cells[at].clone());
            let is_filled = columns.iter().any(|cells| cells[at] != Cell::Empty);
            is_filled.then(|| [Cell::text(label)].into_iter().chain(cells).collect())
        });
        let headings = headings.into_iter().map(|heading| heading.to_string());
        Self::new(title, [String::new()].into_iter().chain(headings), rows)
    }

    /// Without the columns that this network has no use for.
    pub fn without_empty_columns(self) -> Self {
        self.without_empty_columns_from(0)
    }

    /// The same, but that the columns before `first` stay.
    pub(super) fn without_empty_columns_from(mut self, first: usize) -> Self {
        for column in (first..self.columns.len()).rev() {
            if self.rows.iter().all(|row| row.get(column) == Some(&Cell::Empty)) {
                self.columns.remove(column);
                self.rows.iter_mut().for_each(|row| _ = row.remove(column));
            }
        }
        self
    }

    /// Whether a column is set flush right.
    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row.get(column).and_then(Cell::number).is_some())
    }

    /// Where the text is not ASCII it starts with a byte-order mark, without which Excel misreads it.
    pub(super) fn to_csv(&self) -> Result<Vec<u8>, ExportError> {
        let refused = |error: &dyn fmt::Display| ExportError::Csv {
            table: self.title.clone(),
            reason: error.to_string(),
        };
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer
            .write_record(self.columns.iter().map(|title| guard(title)))
            .map_err(|error| refused(&error))?;
        for row in &self.rows {
            let cells = row.iter().map(|cell| {
                if let Cell::Text(text) = cell { guard(text) } else { cell.to_string() }
            });
            writer.write_record(cells).map_err(|error| refused(&error))?;
        }
        let bytes = writer.into_inner().map_err(|error| refused(&error))?;
        Ok(if bytes.is_ascii() { bytes } else { [&b"\xEF\xBB\xBF"[..], &bytes].concat() })
    }

    /// Nothing where it has no rows.
    pub(super) fn to_html_if_filled(&self) -> String {
        if self.rows.is_empty() { String::new() } else { self.to_html() }
    }

    pub(super) fn to_html(&self) -> String {
        let numeric: Vec<&str> = (0..self.columns.len())
            .map(|column| if self.is_numeric(column) { " class=n" } else { "" })
            .collect();
        let line = |tag: &str, cells: &mut dyn Iterator<Item = String>| {
            let cells: String = cells
                .zip(&numeric)
                .map(|(cell, class)| format!("<{tag}{class}>{}</{tag}>", escape(&cell)))
                .collect();
            format!("<tr>{cells}</tr>\n")
        };
        let body: String =
            self.rows.iter().map(|row| line("td", &mut row.iter().map(Cell::to_string))).collect();
        format!(
            "<h2>{}</h2>\n<table><thead>{}</thead><tbody>\n{body}</tbody></table>\n",
            escape(&self.title),
            line("th", &mut self.columns.iter().cloned())
        )
    }
}

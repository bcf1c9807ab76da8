//! Why an export could not be written.

/// Why an export could not be written. Each `reason` is in the words of the library that refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// [`Extras::only_link`](super::Extras::only_link) is past the network's last.
    #[error("There is no link {link} to print; the network has {links}, counted from 0")]
    NoSuchLink {
        /// As it was asked for.
        link: usize,
        /// How many there are.
        links: usize,
    },
    /// The solution is not that of the model.
    #[error("The plan has {planned} links and the network {links}, so it is for another network")]
    OtherNetwork {
        /// In the solution.
        planned: usize,
        /// In the model.
        links: usize,
    },
    /// A table cannot be written as CSV.
    #[error("The table \"{table}\" cannot be written: {reason}")]
    Csv {
        /// Its title.
        table: String,
        /// What is wrong.
        reason: String,
    },
    /// A sheet does not fit in a workbook.
    #[error("The sheet \"{sheet}\" cannot be written: {reason}")]
    Sheet {
        /// Its name.
        sheet: String,
        /// What is wrong.
        reason: String,
    },
    /// A cell does not, such as one with too long a text.
    #[error("Row {row}, column \"{column}\" of the sheet \"{sheet}\" cannot be written: {reason}")]
    Cell {
        /// The name of its sheet.
        sheet: String,
        /// From 1, which is the header.
        row: u32,
        /// The title of its column.
        column: String,
        /// What is wrong.
        reason: String,
    },
    /// The sheets cannot be packed into one file.
    #[error("The workbook cannot be written: {reason}")]
    Workbook {
        /// What is wrong.
        reason: String,
    },
    /// The JSON or GeoJSON cannot be written.
    #[error("The JSON cannot be written: {reason}")]
    Json {
        /// What is wrong.
        reason: String,
    },
}

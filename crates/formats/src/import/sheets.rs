//! The grids of one file, whatever its kind.

use super::drawing::{Drawing, is_kml};
use super::grid::{Sheet, read_ods, read_xls, read_xlsx};
use super::header::read_text;
use super::options::ImportOptions;
use crate::error::ReadError;

/// What a file of tables or a drawing holds, before any column is understood.
#[derive(Default)]
pub(crate) struct Sheets {
    pub(super) sheets: Vec<Sheet>,
    pub notices: Vec<String>,
    /// Each with its place and its reason.
    pub(super) left_out: Vec<(String, &'static str)>,
    /// A workbook's sheets are for the user to choose from.
    pub(super) is_workbook: bool,
}

impl Sheets {
    /// Delimited text, or KML. The table goes by `name`.
    pub fn from_text(name: &str, text: &str, options: &ImportOptions) -> Result<Self, ReadError> {
        if is_kml(text) {
            return Drawing::from_kml(text).and_then(Self::from_drawing);
        }
        let sheet = Sheet { name: name.into(), ..read_text(text, options)? };
        Ok(Self { sheets: vec![sheet], ..Self::default() })
    }

    pub fn from_geojson(text: &str, options: &ImportOptions) -> Result<Self, ReadError> {
        Drawing::from_geojson(text, options.crs.as_deref()).and_then(Self::from_drawing)
    }

    pub fn from_xlsx(bytes: &[u8]) -> Result<Self, ReadError> {
        read_xlsx(bytes).map(Self::from_workbook)
    }

    pub fn from_xls(bytes: &[u8]) -> Result<Self, ReadError> {
        read_xls(bytes).map(Self::from_workbook)
    }

    pub fn from_ods(bytes: &[u8]) -> Result<Self, ReadError> {
        read_ods(bytes).map(Self::from_workbook)
    }

    fn from_workbook(sheets: Vec<Sheet>) -> Self {
        Self { sheets, is_workbook: true, ..Self::default() }
    }

    fn from_drawing(mut drawing: Drawing) -> Result<Self, ReadError> {
        let sheets = drawing.sheets()?;
        Ok(Self {
            sheets,
            notices: drawing.notices,
            left_out: drawing.left_out,
            is_workbook: false,
        })
    }

    /// With those of another file.
    pub fn joined(mut self, other: Self) -> Self {
        self.sheets.extend(other.sheets);
        self.notices.extend(other.notices);
        self.left_out.extend(other.left_out);
        self.is_workbook |= other.is_workbook;
        self
    }
}

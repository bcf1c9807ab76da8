//! A user's corrections to how a table is read, saved for the next table with the same header.

use crate::error::MappingError;
use serde::{Deserialize, Serialize};

const FORMAT: &str = "skyhop-mapping";
const VERSION: u32 = 1;

/// What the columns of one header hold.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mapping {
    /// Each title, with the name that the user gave it. One with none is read as usual.
    columns: Vec<(String, Option<String>)>,
    crs: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct Document {
    format: String,
    version: u32,
    mappings: Vec<Mapping>,
}

fn is_same(title: &str, other: &str) -> bool {
    title.chars().flat_map(char::to_lowercase).eq(other.chars().flat_map(char::to_lowercase))
}

impl Mapping {
    /// `None` where the user has corrected nothing.
    pub(super) fn of(
        titles: &[String],
        names: &[Option<String>],
        crs: Option<&str>,
    ) -> Option<Self> {
        let columns = titles.iter().cloned().zip(names.iter().cloned()).collect();
        (crs.is_some() || names.iter().any(Option::is_some))
            .then(|| Self { columns, crs: crs.map(String::from) })
    }

    pub(super) fn crs(&self) -> Option<&str> {
        self.crs.as_deref()
    }

    pub(super) fn has_title(&self, title: &str) -> bool {
        self.columns.iter().any(|(own, _)| is_same(own, title)) && title.parse::<usize>().is_err()
    }

    /// The name of each column, if the titles are this mapping's in any order.
    pub(super) fn names_for(&self, titles: &[String]) -> Option<Vec<Option<String>>> {
        let mut unclaimed: Vec<_> = self.columns.iter().collect();
        let claim = |title: &String| {
            let at = unclaimed.iter().position(|(own, _)| is_same(own, title))?;
            Some(unclaimed.remove(at).1.clone())
        };
        titles.iter().map(claim).collect::<Option<_>>().filter(|_| unclaimed.is_empty())
    }

    /// Whether the other is for the same header, so that one replaces the other.
    fn is_for_header_of(&self, other: &Self) -> bool {
        let titles: Vec<String> = other.columns.iter().map(|(title, _)| title.clone()).collect();
        self.names_for(&titles).is_some()
    }

    /// `saved` without those for the header of any of `others`.
    pub fn without(mut saved: Vec<Self>, others: &[Self]) -> Vec<Self> {
        saved.retain(|own| !others.iter().any(|other| own.is_for_header_of(other)));
        saved
    }

    /// `saved` with `newer` added, each in place of any for the same header.
    pub fn merged(saved: Vec<Self>, newer: &[Self]) -> Vec<Self> {
        [&Self::without(saved, newer), newer].concat()
    }

    /// The text of a mapping file.
    pub fn to_text(mappings: &[Self]) -> String {
        let document =
            Document { format: FORMAT.into(), version: VERSION, mappings: mappings.into() };
        serde_json::to_string(&document).unwrap_or_default() + "\n"
    }

    /// [`Self::from_json`], with its error as a sentence.
    pub fn from_text(text: &str) -> Result<Vec<Self>, String> {
        Self::from_json(text).map_err(|error| error.to_string())
    }

    /// Reads what [`Self::to_text`] wrote.
    pub fn from_json(text: &str) -> Result<Vec<Self>, MappingError> {
        let document: Document = serde_json::from_str(text)
            .map_err(|error| MappingError::Damaged { reason: error.to_string() })?;
        if document.version > VERSION {
            return Err(MappingError::NewerVersion { version: document.version });
        }
        Ok(document.mappings)
    }
}

/// From the start of a JSON file.
pub(crate) fn is_mapping_file(start: &str) -> bool {
    start.contains(&format!("\"{FORMAT}\""))
}

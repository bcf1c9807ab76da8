//! A project as a file: one JSON object that names its format and version.

use super::contents::Project;
use super::document::Document;
use super::parts::FORMAT;
use super::version::NEWEST_VERSION;
use super::{v1, version};
use crate::error::ProjectError;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use skyhop_planner::Faults;

/// What every version starts with.
#[derive(Deserialize)]
struct Label {
    format: Option<String>,
    version: Option<u32>,
}

fn parse<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, ProjectError> {
    serde_json::from_slice(bytes)
        .map_err(|error| ProjectError::Syntax { reason: error.to_string() })
}

impl Project {
    /// JSON, in the oldest version of the format that holds all of it.
    pub fn to_file(&self) -> Vec<u8> {
        self.to_versioned_file().1
    }

    pub(super) fn to_versioned_file(&self) -> (u32, Vec<u8>) {
        let version = version::oldest_that_holds(self);
        let file = match version {
            1 => serde_json::to_vec(&v1::Document::from(self)),
            _ => serde_json::to_vec(&Document::new(self, version)),
        };
        (version, file.expect("a document has only string keys"))
    }

    /// [`Self::open_file`], with its error as sentences.
    pub fn from_file(bytes: &[u8]) -> Result<Self, Faults> {
        Ok(Self::open_file(bytes)?)
    }

    /// Reads any version of the format up to this release's.
    pub fn open_file(bytes: &[u8]) -> Result<Self, ProjectError> {
        let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
        let Label { format, version } = parse(bytes)?;
        match version.filter(|_| format.as_deref() == Some(FORMAT)) {
            Some(1) => parse::<v1::Document>(bytes)?.try_into(),
            Some(2 | 3) => parse::<Document>(bytes)?.try_into(),
            Some(version) if version > NEWEST_VERSION => {
                Err(ProjectError::NewerVersion { what: "project", version, newest: NEWEST_VERSION })
            }
            _ => Err(ProjectError::OtherJson),
        }
    }
}

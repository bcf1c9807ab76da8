//! A project in a URL fragment: `p`, its version and a full stop, and then its file, compressed with zlib, in URL-safe base64.
//! A browser never sends the fragment to a server.

use super::contents::{NAMED_TERRAIN, Project};
use super::version::NEWEST_VERSION;
use crate::error::{ProjectError, ShareError};
use crate::limits::{LINK_CHARS, UNPACKED_LINK_BYTES};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use skyhop_planner::Faults;

fn split(fragment: &str) -> Option<(u32, &str)> {
    let (version, payload) =
        fragment.trim().trim_start_matches('#').strip_prefix('p')?.split_once('.')?;
    Some((version.parse().ok()?, payload))
}

/// Whether a fragment claims to hold a project.
pub fn is_share_link(fragment: &str) -> bool {
    split(fragment).is_some()
}

impl Project {
    /// [`Self::share_link`], with its error as a sentence.
    pub fn to_link(&self) -> Result<String, String> {
        self.share_link().map_err(|error| error.to_string())
    }

    /// [`Self::open_link`], with its error as sentences.
    pub fn from_link(fragment: &str) -> Result<Self, Faults> {
        Ok(Self::open_link(fragment)?)
    }
    /// The fragment, without its `#`, or the reason why only a project file will do. It names fetched
    /// terrain, and does not hold it.
    pub fn share_link(&self) -> Result<String, ShareError> {
        if !self.terrain.is_empty() {
            let Some(tiles) = self.fetched_terrain().filter(|_| self.terrain.rasters().len() == 1)
            else {
                return Err(ShareError::Terrain);
            };
            let mut bare = Self { terrain: Default::default(), ..self.clone() };
            bare.view.insert(NAMED_TERRAIN.into(), tiles.to_string());
            return bare.share_link();
        }
        let (version, file) = self.to_versioned_file();
        if file.len() > UNPACKED_LINK_BYTES / 4 {
            return Err(ShareError::TooLarge);
        }
        let fragment = format!(
            "p{version}.{}",
            URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(&file, 9))
        );
        Some(fragment).filter(|fragment| fragment.len() <= LINK_CHARS).ok_or(ShareError::TooLarge)
    }

    /// Reads a fragment, with or without its `#`.
    pub fn open_link(fragment: &str) -> Result<Self, ProjectError> {
        let (version, payload) = split(fragment).ok_or(ProjectError::LinkCutShort)?;
        if version > NEWEST_VERSION {
            return Err(ProjectError::NewerVersion {
                what: "link",
                version,
                newest: NEWEST_VERSION,
            });
        }
        // A sentence's full stop or bracket is often pasted along.
        let packed = URL_SAFE_NO_PAD
            .decode(payload.trim_end_matches(['.', ')', ',', '>']))
            .map_err(|_| ProjectError::LinkCutShort)?;
        let file =
            decompress_to_vec_zlib_with_limit(&packed, UNPACKED_LINK_BYTES).map_err(|error| {
                match error.status {
                    TINFLStatus::HasMoreOutput => ProjectError::LinkTooLarge,
                    _ => ProjectError::LinkCutShort,
                }
            })?;
        Self::open_file(&file)
    }
}

//! A project in a URL fragment: `p`, its version and a full stop, and then its file, compressed with zlib, in URL-safe base64.
//! A browser never sends the fragment to a server.

use super::contents::{NAMED_TERRAIN, Project};
use super::error::{NEWEST_VERSION, Unreadable};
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
    /// The fragment, without its `#`, or the reason why only a project file will do. It names fetched
    /// terrain, and does not hold it.
    pub fn to_link(&self) -> Result<String, String> {
        if !self.terrain.is_empty() {
            let Some(tiles) = self.fetched_terrain().filter(|_| self.terrain.rasters().len() == 1)
            else {
                return Err(
                    "This plan depends on terrain from a file, which a link cannot hold.".into()
                );
            };
            let mut bare = Self { terrain: Default::default(), ..self.clone() };
            bare.view.insert(NAMED_TERRAIN.into(), tiles.to_string());
            return bare.to_link();
        }
        let too_large = || {
            format!("This network is too large for a link, which may have {LINK_CHARS} characters.")
        };
        let (version, file) = self.to_versioned_file();
        if file.len() > UNPACKED_LINK_BYTES / 4 {
            return Err(too_large());
        }
        let fragment = format!(
            "p{version}.{}",
            URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(&file, 9))
        );
        Some(fragment).filter(|fragment| fragment.len() <= LINK_CHARS).ok_or_else(too_large)
    }

    /// Reads a fragment, with or without its `#`.
    pub fn from_link(fragment: &str) -> Result<Self, Faults> {
        let cut_short = || {
            "The link is cut short or damaged. Ask for it again, or for the project file".to_owned()
        };
        let (version, payload) = split(fragment).ok_or_else(cut_short)?;
        if version > NEWEST_VERSION {
            return Err(Unreadable::NewerVersion { what: "link", version }.into());
        }
        // A sentence's full stop or bracket is often pasted along.
        let packed = URL_SAFE_NO_PAD
            .decode(payload.trim_end_matches(['.', ')', ',', '>']))
            .map_err(|_| cut_short())?;
        let file =
            decompress_to_vec_zlib_with_limit(&packed, UNPACKED_LINK_BYTES).map_err(|error| {
                match error.status {
                    TINFLStatus::HasMoreOutput => format!(
                        "The link unpacks past the limit of {} MB",
                        UNPACKED_LINK_BYTES / 1_000_000
                    ),
                    _ => cut_short(),
                }
            })?;
        Self::from_file(&file)
    }
}

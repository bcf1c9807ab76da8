//! Everything that a user's work consists of, as a file and as a link.

mod contents;
mod error;
mod file;
mod link;
mod parts;
mod v1;
mod v2;

pub use contents::{NAMED_TERRAIN, Project};
pub use link::is_share_link;

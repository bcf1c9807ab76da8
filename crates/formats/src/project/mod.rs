//! Everything that a user's work consists of, as a file and as a link.

mod columns;
mod contents;
mod document;
mod equipment;

mod file;
mod links;
mod parts;
mod share_link;
mod stations;
mod v1;
mod version;

pub use contents::{NAMED_TERRAIN, Project};
pub use share_link::is_share_link;

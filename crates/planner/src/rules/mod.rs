//! What is legal, and the one checker that lists a plan's violations.

mod check;
mod pinned;
mod resolved;
mod rings;
mod sides;
mod violation;

pub use resolved::{Rules, duplex_spacing_mhz, offered};
pub use rings::MixedSite;
pub use violation::{Rule, Violation};

pub(crate) use check::check;

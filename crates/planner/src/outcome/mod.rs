//! What planning comes to, as plain data. [`search`](crate::search) and [`advice`](crate::advice) fill it in.

mod changes;
mod coordination;
mod remedy;
mod siting;
mod solution;

pub use changes::{Change, Changes, Step, Visit, Work};
pub use coordination::{Coordination, NewLink, Victim, VictimFigures};
pub use remedy::Remedy;
pub use siting::{Siting, SitingPoint};
pub use solution::{Record, Saving, Solution};

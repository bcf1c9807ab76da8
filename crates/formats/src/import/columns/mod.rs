//! The third stage: what each column holds, from its title, its neighbours, its values and the user.

mod evidence;
mod mapped;
mod parts;
mod role;
mod scheme;
mod set;

pub(super) use mapped::{Mapped, unknown_targets};
pub(super) use role::Role;
pub(super) use scheme::Scheme;
pub(super) use set::Columns;

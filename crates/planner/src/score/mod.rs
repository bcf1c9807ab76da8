//! The one exact scorer. Every figure that a user sees comes from here.

mod ceiling;
mod diagnosis;
mod fading;
mod figures;
mod impairment;
mod inspect;
mod interference;
mod levels;
mod modem;
mod power_limits;
mod protection;
mod scoring;
mod verdict;

pub use ceiling::{ceiling_mbps, dishes_alone};
pub use fading::{Availability, Validity};
pub use figures::{Fading, Reception, Score, Segment};
pub use impairment::{Cause, Effect, Impairment};
pub use inspect::{Alternative, Inspection, Interferer, ModulationStep, PathView};
pub use levels::Levels;

pub(crate) use ceiling::dishes_ceiling_mbps;
pub(crate) use interference::{Emissions, most_culled};
pub(crate) use modem::{Modem, Modems, shannon_bit_s_hz};

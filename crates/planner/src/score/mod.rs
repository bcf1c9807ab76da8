//! The one exact scorer. Every figure that a user sees comes from here.

mod ceiling;
mod fading;
mod figures;
mod inspect;
mod interference;
mod levels;
mod modem;
mod protection;
mod scoring;

pub use ceiling::{ceiling_mbps, dishes_alone};
pub use fading::{Availability, Validity};
pub use figures::{Fading, Reception, Score, Segment};
pub use inspect::{Alternative, Inspection, Interferer, ModulationStep, PathView};
pub use levels::Levels;

pub(crate) use modem::{Modem, Modems, shannon_bit_s_hz};

//! The economy objective: every floor kept, in the least spectrum, with the fewest hops retuned, at the
//! least power.
//!
//! Each link always sends the least power that keeps its floor, so a plan is sound when none needs more
//! than it has. The search gives up a channel and repairs the plan, for as long as that works.

mod campaign;
mod cutting;
mod descent;
mod fewest_retunes;
mod first_plan;
mod held_spectrum;
mod least;
mod powers;
mod repair;
mod sparing;
mod state;
mod survey;
mod terms;
mod transceiver;

pub(super) use campaign::{Campaign, Stages};
pub(super) use least::least_spectrum_mhz;
pub(super) use terms::Terms;

//! Explaining a plan, and mending it: what changes, what that gains, and what would help.

mod changes;
mod channels;
mod coordination;
mod evidence;
mod gains;
mod remedies;
mod steps;
mod verdict;

pub use crate::outcome::Coordination;
pub use evidence::{
    Evidence, GainFit, Guess, GuessCount, LevelCheck, Refusal, RefusedFit, WorthFinding, fit_gains,
};
pub use gains::Gain;

pub(crate) use changes::{retuned_hops, touched_hops};
pub(crate) use channels::channels;
pub(crate) use remedies::remedies;

//! What a plan's figures rest on: the guesses among them, and the levels that were measured.

mod fit;
mod guesses;
mod levels;
mod sensitivity;

pub use fit::{GainFit, Refusal, RefusedFit, fit_gains};
pub use guesses::{Evidence, GuessCount};
pub use levels::LevelCheck;
pub use sensitivity::{Guess, WorthFinding};

//! Which sites send high and which low: a first choice, and the moves that change it.

mod graph;
mod start;
mod turns;
mod unmix;

pub(super) use turns::{Sides, Turn};

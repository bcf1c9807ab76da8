//! Method `best`: simulated annealing on the true objective, links and dishes together.

mod aims;
mod dishes;
mod moves;
mod run;
mod schedule;
mod state;
mod survey;
mod unmix;
mod utility;

pub(super) mod sides;

pub(super) use schedule::search;

#[cfg(test)]
mod tests;

//! Method `best`: simulated annealing on the true objective, links and dishes together.

mod aims;
mod dishes;
mod moves;
mod run;
mod schedule;
mod state;
mod steering;
mod survey;
mod turning;
mod utility;

pub(super) use schedule::{resume, search, thinned};

#[cfg(test)]
mod tests;

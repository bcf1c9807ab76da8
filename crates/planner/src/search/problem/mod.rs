//! A model in the form that the solvers work on: units and their options, a table of what the rules
//! forbid, and tables of what couples, all as I/N and S/N.

mod channels;
mod compiled;
mod conflicts;
mod couplings;
mod leaks;
mod ranks;
mod reference;
mod retunes;
mod units;

pub use couplings::Couplings;

pub(crate) use compiled::{Assignment, DishOption, Problem};
pub(crate) use conflicts::Conflict;
pub(crate) use couplings::Neighbour;
pub(crate) use leaks::Leak;
pub(crate) use ranks::Ranks;
pub(crate) use retunes::Retunes;
pub(crate) use units::{Choice, Unit};

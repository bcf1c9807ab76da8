//! Scenarios, the rules, the one exact scorer and the solvers.
//!
//! Data flows one way: [`Scenario`] → [`Model`] → [`Plan`] → [`Score`]. Nothing here knows a clock,
//! a file system or a global random state, so the same input gives the same plan everywhere.
#![warn(missing_docs)]

pub mod advice;
pub mod bands;
pub mod climate;
pub mod edit;
pub mod equipment;
pub mod errors;
pub mod hops;
pub mod limits;
pub mod model;
pub mod network;
pub mod outcome;
pub mod rules;
pub mod satellites;
pub mod score;
pub mod search;
pub mod settings;
pub mod wording;

mod backhaul;
mod band;
mod carrier;
mod compat;
mod demand;
mod draft;
mod faults;
mod figures;
#[cfg(test)]
mod fixtures;
mod generic;
mod ids;
mod leak;
mod matching;
mod memo;
mod objective;
mod parallel;
mod parts;
mod plan;
mod scenario;
mod set_aside;
mod sites;
#[doc(hidden)]
pub mod sort;
mod storm;
mod today;
mod validation;

pub use band::Band;
pub use carrier::{Carrier, distinct};
#[allow(deprecated)]
pub use compat::solvers;
pub use draft::{Draft, VendorAntenna};
pub use faults::{Fault, Faults};
pub use figures::Figures;
pub use model::Model;
pub use outcome::Solution;
pub use plan::Plan;
pub use scenario::Scenario;
pub use score::Score;
pub use search::solve;
pub use storm::Storm;
pub use validation::{check_hop, hop_problem};

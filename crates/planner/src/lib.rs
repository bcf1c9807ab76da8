//! Scenarios, the rules, the one exact scorer and the solvers.
//!
//! Data flows one way: [`Scenario`] → [`Model`] → [`Plan`] → [`Score`]. Nothing here knows a clock,
//! a file system or a global random state, so the same input gives the same plan everywhere.

pub mod limits;
pub mod model;
pub mod network;
pub mod rules;
pub mod score;
pub mod settings;
pub mod solvers;
pub mod wording;

#[cfg(test)]
mod fixtures;
mod matching;
mod parallel;
mod plan;
mod scenario;
mod sites;

pub use model::Model;
pub use plan::{Carrier, Plan, distinct};
pub use scenario::{Draft, Fault, Faults, Scenario, VendorAntenna, hop_problem};
pub use score::Score;
pub use solvers::{Solution, solve};

//! The solvers. Each is seeded, budgeted in steps, and hands back only a plan for the exact scorer.

mod advice;
mod bound;
mod exact;
mod fast_math;
mod goal;
mod paper;
mod parts;
mod planner;
mod problem;
mod rate;
mod search;
mod solution;
mod standing;
mod tasks;

pub use paper::{Cell, Round, Trace};
pub use planner::{Planner, solve};
pub use problem::Couplings;
pub use solution::{Record, Solution};
pub use tasks::{Finding, Progress, Study, Task};

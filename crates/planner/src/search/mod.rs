//! The solvers. Each is seeded, budgeted in steps, and hands back only a plan for the exact scorer.

mod annealing;
mod bound;
mod conclusion;
mod economy;
mod exact;
mod fast_math;
mod load_floors;
mod paper;
mod planner;
mod problem;
mod rate;
mod savings;
mod sides;
mod siting;
mod small;
mod tasks;
mod widths;

pub use paper::{Cell, Round, Trace};
pub use planner::{Planner, solve};
pub use problem::Couplings;
pub use siting::site_dishes;
pub use tasks::{Finding, Progress, Study, Task};

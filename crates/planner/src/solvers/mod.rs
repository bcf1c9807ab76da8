//! The solvers. Each is seeded, budgeted in steps, and hands back only a plan for the exact scorer.

mod advice;
mod bound;
mod changes;
mod economy;
mod exact;
mod fast_math;
mod gains;
mod goal;
mod paper;
mod parts;
mod planner;
mod problem;
mod rate;
mod remedies;
mod savings;
mod search;
mod sides;
mod sited;
mod siting;
mod small;
mod solution;
mod standing;
mod tasks;
mod thrift;
mod widths;

pub use changes::{Change, Changes, Visit};
pub use gains::Gain;
pub use paper::{Cell, Round, Trace};
pub use planner::{Planner, solve};
pub use problem::Couplings;
pub use remedies::Remedy;
pub use sited::{Siting, SitingPoint};
pub use siting::site_dishes;
pub use solution::{Record, Solution};
pub use tasks::{Finding, Progress, Saving, Study, Task};

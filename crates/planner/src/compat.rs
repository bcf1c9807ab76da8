//! Released names that have moved.

/// The solvers, their advice and their outcomes in one module.
#[deprecated(note = "use `search`, `advice` and `outcome`")]
pub mod solvers {
    pub use crate::advice::Gain;
    pub use crate::outcome::{
        Change, Changes, Record, Remedy, Saving, Siting, SitingPoint, Solution, Visit,
    };
    pub use crate::search::{
        Cell, Couplings, Finding, Planner, Progress, Round, Study, Task, Trace, site_dishes, solve,
    };
}

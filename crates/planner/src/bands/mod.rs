//! Band plans: the channels that links may take, how they pair, and which are high.

mod band_plan;
mod catalogue;
mod configured;
mod foreign;
mod notices;
mod plans;
mod raster;
mod recognised;
mod usage;

pub use band_plan::{BandPlan, Side};
pub use catalogue::is_published_duplex;
pub use foreign::needs_operator;
pub use plans::BandPlans;

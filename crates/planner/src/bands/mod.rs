//! Band plans: the channels that links may take, how they pair, and which are high.

mod band_plan;
mod configured;
mod plans;
mod raster;

pub use band_plan::{BandPlan, Side};
pub use plans::BandPlans;

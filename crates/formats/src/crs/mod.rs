//! Coordinate systems, where the feature `projections` is on.

#[cfg_attr(feature = "projections", path = "converted.rs")]
#[cfg_attr(not(feature = "projections"), path = "refused.rs")]
mod system;

pub(crate) use system::Crs;

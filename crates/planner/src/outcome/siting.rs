//! The outcome of siting dishes, as plain data.

use serde::{Deserialize, Serialize};

/// The best sites that were found for some dishes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Siting {
    /// In order.
    pub stations: Vec<usize>,
    /// The same for fewer dishes and more, from none up.
    pub curve: Vec<SitingPoint>,
}

/// A number of dishes, at its best sites.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SitingPoint {
    /// In order.
    pub stations: Vec<usize>,
    /// An estimate, at the link rates of the plan for the chosen sites.
    pub mean_unserved_mbps: f64,
}

//! What the scorer keeps with a model: above all, what the plan in use entitles each link to.

use crate::backhaul::Layout;
use crate::ids::LinkId;
use crate::plan::Plan;
use std::sync::{Mutex, OnceLock};
use typed_index_collections::TiVec;

/// The scorer fills it in on first use, since that takes a score of the plan in use.
#[derive(Debug, Default)]
pub(crate) struct Today {
    pub locked_limits: OnceLock<TiVec<LinkId, Option<LockedLimit>>>,
    pub requirements: OnceLock<TiVec<LinkId, Option<Requirement>>>,
    pub layout: OnceLock<Layout>,
    /// The last few plans, each with the interference at its links.
    pub recent_interference_w: Mutex<Vec<(Plan, Vec<f64>)>>,
}

/// What protects a locked link, as ratios.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LockedLimit {
    /// Under the plan in use.
    pub i_over_n_today: f64,
    pub most_i_over_n: f64,
}

/// The SINR that a link must have, on whatever carrier.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Requirement {
    pub clear_sky_db: f64,
    /// During the deepest fade that the availability target has it survive.
    pub faded_db: f64,
    /// Its required rate, if that is what sets it. The figures here are for the link's own width.
    pub rate_mbps: Option<f64>,
    /// No modulation carries its required rate in its width.
    pub is_too_narrow: bool,
    /// It misses this even alone, on the channel that it has or on one that it may be given.
    pub is_out_of_reach: bool,
}

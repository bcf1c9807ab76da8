//! What it takes to get from today to a plan.

use serde::{Deserialize, Serialize};

/// Why a change cannot be made from the desk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Visit {
    /// The link is not on air yet.
    Install,
    /// A radio sends either high or low, so the two ends exchange theirs.
    SwapRadios,
    /// The feed is turned by a right angle.
    TurnFeed,
    /// Both of those.
    SwapRadiosAndTurnFeed,
}

impl Visit {
    /// What is done at the mast.
    pub fn title(self) -> &'static str {
        match self {
            Self::Install => "install the link",
            Self::SwapRadios => "swap the high and the low radio",
            Self::TurnFeed => "turn the feed",
            Self::SwapRadiosAndTurnFeed => "swap the radios and turn the feed",
        }
    }
}

/// A link whose carrier or power is not today's.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Change {
    /// Its place in the network's list.
    pub link: usize,
    /// It leaves a carrier that it has today.
    pub is_retuned: bool,
    /// `None` where it can be done from the desk.
    pub visit: Option<Visit>,
}

/// A plan against the one in use.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Changes {
    /// In the network's order.
    pub links: Vec<Change>,
    /// A hop counts once, whether one direction moves or both.
    pub retuned_hops: usize,
    /// Those of them that need a visit.
    pub visited_hops: usize,
    /// The links that run in a lower modulation than today, in clear sky.
    pub slower_in_clear_sky: usize,
    /// The same at the availability target.
    pub slower_at_target: usize,
    /// By how much the powers fall, on average.
    pub mean_power_saving_db: f64,
}

//! The links that fail their users although no rule is broken, and why they do.

use serde::{Deserialize, Serialize};

/// How a receiver fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Effect {
    /// Even in clear sky.
    CarriesNothing,
    /// It is up for less of the year than its availability target.
    MissesAvailability,
}

/// Why a receiver fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Cause {
    /// The terrain or the earth's bulge is in the way.
    Blocked,
    /// The file's ground height puts an antenna under the terrain.
    Buried,
    /// For its power, its antennas and its band.
    TooLong,
    /// It would do alone.
    InterferedWith,
    /// A dish that is too small, or too far from the beam's centre.
    WeakSignal,
    /// No modulation carries the required rate in the link's width.
    TooNarrow,
    /// Only the line that bridges a gap in the terrain is in the way.
    UnknownGround,
}

impl Cause {
    pub(super) const ALL: [Self; 7] = [
        Self::Blocked,
        Self::Buried,
        Self::TooLong,
        Self::InterferedWith,
        Self::WeakSignal,
        Self::TooNarrow,
        Self::UnknownGround,
    ];

    /// Its name for people.
    pub fn title(self) -> &'static str {
        match self {
            Self::Blocked => "blocked",
            Self::Buried => "buried",
            Self::TooLong => "too long",
            Self::InterferedWith => "interfered with",
            Self::WeakSignal => "too weak a signal",
            Self::TooNarrow => "too narrow a channel",
            Self::UnknownGround => "over unknown ground",
        }
    }

    /// What would help.
    pub fn remedy(self) -> &'static str {
        match self {
            Self::Blocked => "Raise an antenna, or take another route.",
            Self::Buried => "Take the ground from the terrain, or correct the file.",
            Self::TooLong => {
                "More power, larger antennas, a lower band or a shorter hop would help."
            }
            Self::InterferedWith => {
                "Another channel, or less power from its neighbours, would help."
            }
            Self::WeakSignal => "A larger dish, or a beam that is aimed nearer, would help.",
            Self::TooNarrow => "A wider channel, or a second one, would help.",
            Self::UnknownGround => "Add terrain that covers the whole path.",
        }
    }
}

/// A link or dish that fails.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Impairment {
    /// Links first, then dishes.
    pub receiver: usize,
    /// The worse, if both hold.
    pub effect: Effect,
    /// The one to mend first.
    pub cause: Cause,
}

/// A link that cannot reach its floor even alone. It is no violation.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shortfall {
    /// Its place in the network's list.
    pub link: usize,
    /// The one to mend first.
    pub cause: Cause,
    /// Alone on its carrier, at the most power that the plan could give it.
    pub lacking_db: f64,
    /// It could reach its floor on the carrier that it has today.
    #[serde(default)]
    pub is_new: bool,
}

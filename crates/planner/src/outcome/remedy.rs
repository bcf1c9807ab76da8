//! A change that would mend a shortfall.

use serde::{Deserialize, Serialize};

/// A change to a hop that brings a link up to its floor.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Remedy {
    /// This many dB more than the most that it may send now.
    Power(f64),
    /// The vertical polarisation, which rain fades less.
    Vertical,
    /// Dishes of this diameter in m and gain in dBi at both ends, where theirs are smaller.
    Dishes(f64, f64),
    /// Both antennas this many metres higher.
    Masts(f64),
}

impl Remedy {
    /// Such as "4.5 dB more power".
    pub fn title(self) -> String {
        match self {
            Self::Power(more_db) => format!("{more_db} dB more power"),
            Self::Vertical => "vertical polarisation".into(),
            Self::Dishes(diameter_m, gain_dbi) => format!("{diameter_m} m dishes ({gain_dbi} dBi)"),
            Self::Masts(more_m) => format!("both antennas {more_m} m higher"),
        }
    }
}

//! A breach of one rule, with its place and its remedy.

use serde::{Deserialize, Serialize};

/// What a plan can break.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Rule {
    /// A link is off the air.
    NoCarrier,
    /// A site sends and receives on one carrier.
    #[serde(rename = "equation-1")]
    Equation1,
    /// Two dishes share a carrier.
    #[serde(rename = "equation-4")]
    Equation4,
    /// A link is on no channel held.
    Channel,
    /// A link has not kept its width.
    Width,
    /// The two directions of a hop are no pair.
    Duplex,
    /// A site sends both high and low, and need not.
    HighLow,
    /// The two directions of a hop differ in polarisation.
    Polarization,
    /// Two links on one path overlap in one polarisation.
    SamePath,
    /// A locked link has moved.
    Lock,
    /// More hops are retuned than may be.
    Retunes,
    /// A link is under the floor.
    LeastSinr,
    /// A dish is under its floor or over its cap.
    DishProtection,
    /// A dish is tuned to where the satellite sends nothing.
    DishCarrier,
    /// The plan disturbs a locked link more than it may.
    LockedProtection,
    /// A link is under its own floor.
    Floor,
    /// A link's power is outside the range that a plan may give it.
    Power,
    /// A link's power or EIRP is over the regulator's limit.
    PowerLimit,
    /// The two links of an XPIC pair are not crossed on one channel.
    Xpic,
}

impl Rule {
    /// Its name for people.
    pub fn title(self) -> &'static str {
        match self {
            Self::NoCarrier => "No carrier",
            Self::Equation1 => "Equation 1",
            Self::Equation4 => "Equation 4",
            Self::Channel => "Channel not held",
            Self::Width => "Width changed",
            Self::Duplex => "Duplex pair",
            Self::HighLow => "High and low",
            Self::Polarization => "Polarisation",
            Self::SamePath => "Same path",
            Self::Lock => "Locked link moved",
            Self::Retunes => "Too many retunes",
            Self::LeastSinr => "Least SINR",
            Self::DishProtection => "Dish protection",
            Self::DishCarrier => "No satellite carrier",
            Self::LockedProtection => "Locked link disturbed",
            Self::Floor => "Under its floor",
            Self::Power => "Power out of range",
            Self::PowerLimit => "Power over the limit",
            Self::Xpic => "XPIC pair",
        }
    }

    /// What would help.
    pub fn remedy(self) -> &'static str {
        match self {
            Self::NoCarrier => "Plan the network, or hold a channel wide enough for the link.",
            Self::Equation1 | Self::SamePath => {
                "Move one of the links. If none can move, one more channel or one lock fewer \
                 would help."
            }
            Self::Equation4 => "Give one dish another satellite carrier.",
            Self::Channel => "Move the link, lock it, or add its channel to those held.",
            Self::Width => "Give the link the width that it has in the file.",
            Self::Duplex => {
                "Move one direction, change the duplex spacing, or hold both channels of a pair."
            }
            Self::HighLow => "Swap the two directions of the hops on one side of the site.",
            Self::Polarization => "Give both directions the same polarisation.",
            Self::Lock => "Put the link back, or unlock it.",
            Self::DishCarrier => {
                "Tune the dish to one of the satellite's carriers, or change those in the settings."
            }
            Self::LockedProtection => {
                "Move the link that disturbs it or lower that link's power. One more channel \
                 would help too."
            }
            Self::Retunes => "Allow more hops to be retuned.",
            Self::PowerLimit => {
                "Lower the power. If the gain or the power is assumed, state it first."
            }
            Self::Xpic => "Put both links on one channel, one horizontal and one vertical.",
            Self::Power => "Keep the power within its range, or give the link a greatest power.",
            Self::LeastSinr | Self::Floor => {
                "One more channel, more power, a larger antenna or a lower floor would help."
            }
            Self::DishProtection => {
                "One more channel clear of the satellite's carriers, fewer locks or a looser \
                 limit would help."
            }
        }
    }
}

/// A breach of one rule.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Violation {
    /// The rule that is broken.
    pub rule: Rule,
    /// Names the place and the figures.
    pub message: String,
    /// Indices of the links at fault.
    pub links: Vec<usize>,
    /// Indices of the stations where it happens.
    pub stations: Vec<usize>,
}

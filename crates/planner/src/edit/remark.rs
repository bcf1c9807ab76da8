//! What an edit did that the user may not expect.

use crate::satellites::Satellite;
use crate::wording::{counted, listed};
use std::fmt;

/// What an edit did that the user may not expect. It displays as whole sentences.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Remark {
    /// A new station has the ground height of the station of this name.
    GroundBorrowed(String),
    /// A new hop joins stations that were linked already.
    ParallelHop,
    /// The dishes could not see the satellite that was set, and point at this one.
    OtherSatellite(Satellite),
    /// Today's network was replaced.
    Adopted,
    /// Going back has also taken back a plan that was adopted, or a correction.
    TodayWentBack,
    /// What a fit did, and what it left: a sentence each.
    GainsFitted(Vec<String>),
    /// What became of several hops that were to be equipped.
    Equipped {
        /// The hops that have it today, as the record now says.
        corrected: usize,
        /// Those to which a crew is to fit it.
        proposed: usize,
        /// Those for whose band or width no table has it.
        passed_over: usize,
    },
}

impl Remark {
    /// A few words to head it.
    pub fn title(&self) -> &'static str {
        match self {
            Self::GroundBorrowed(_) => "Check the ground height",
            Self::ParallelHop => "A parallel hop was added",
            Self::OtherSatellite(_) => "Another satellite was chosen",
            Self::Adopted => "The plan is adopted",
            Self::TodayWentBack => "Today's network went back too",
            Self::GainsFitted(_) => "The gains are fitted",
            Self::Equipped { .. } => "The equipment is chosen",
        }
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::GroundBorrowed(name) => write!(
                formatter,
                "No terrain covers the new station, so it has the ground height of {name}."
            ),
            Self::ParallelHop => formatter
                .write_str("These stations were linked already. Undo takes the new hop away."),
            Self::OtherSatellite(satellite) => write!(
                formatter,
                "The one before is below the horizon here, so the dishes point at {satellite}. \
                 Stations has the others in sight."
            ),
            Self::Adopted => formatter.write_str(
                "It is now the plan in use, and changes count from it. Undo brings back the one \
                 before, with its work order.",
            ),
            Self::TodayWentBack => formatter.write_str(
                "What was adopted or corrected since then is gone. Undo brings it back.",
            ),
            Self::GainsFitted(sentences) => formatter.write_str(&sentences.join(" ")),
            &Self::Equipped { corrected, proposed, passed_over } => {
                let parts = [
                    (corrected, "recorded for"),
                    (proposed, "proposed as a change to"),
                    (passed_over, "not made for the band or the width of"),
                ];
                let parts = parts.into_iter().filter(|&(count, _)| count > 0);
                let parts = parts.map(|(count, what)| format!("{what} {}", counted(count, "hop")));
                write!(formatter, "It is {}.", listed(parts))
            }
        }
    }
}

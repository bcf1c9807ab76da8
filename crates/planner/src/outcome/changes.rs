//! What it takes to get from today to a plan.

use serde::{Deserialize, Serialize};

/// Why a change cannot be made from the desk. [`Work`] has all that there is to do.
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
    /// Another antenna, or another feeder.
    ChangeAntenna,
    /// An antenna goes to another height or place.
    MoveAntenna,
    /// Another model of radio, or one for another band.
    ChangeRadio,
    /// The link is taken off the air.
    TakeDown,
}

impl Visit {
    /// What is done at the mast.
    pub fn title(self) -> &'static str {
        match self {
            Self::Install => "install the link",
            Self::SwapRadios => "swap the high and the low radio",
            Self::TurnFeed => "turn the feed",
            Self::SwapRadiosAndTurnFeed => "swap the radios and turn the feed",
            Self::ChangeAntenna => "change an antenna or its feeder",
            Self::MoveAntenna => "move an antenna",
            Self::ChangeRadio => "change the radios",
            Self::TakeDown => "take the link down",
        }
    }
}

bitflags::bitflags! {
    /// What has to be done to a link.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
    pub struct Work: u16 {
        /// See [`Visit::Install`].
        const INSTALL = 1;
        /// See [`Visit::TakeDown`].
        const TAKE_DOWN = 1 << 1;
        /// See [`Visit::MoveAntenna`].
        const MOVE_ANTENNA = 1 << 2;
        /// See [`Visit::ChangeAntenna`].
        const CHANGE_ANTENNA = 1 << 3;
        /// See [`Visit::ChangeRadio`].
        const CHANGE_RADIO = 1 << 4;
        /// See [`Visit::SwapRadios`].
        const SWAP_RADIOS = 1 << 5;
        /// See [`Visit::TurnFeed`].
        const TURN_FEED = 1 << 6;
        /// Another centre frequency.
        const RETUNE = 1 << 7;
        /// Another width.
        const SET_WIDTH = 1 << 8;
        /// Another power.
        const SET_POWER = 1 << 9;
        /// Another range of automatic power control.
        const SET_ATPC = 1 << 10;
    }
}

const VISITS: [(Work, Visit); 7] = [
    (Work::INSTALL, Visit::Install),
    (Work::TAKE_DOWN, Visit::TakeDown),
    (Work::MOVE_ANTENNA, Visit::MoveAntenna),
    (Work::CHANGE_ANTENNA, Visit::ChangeAntenna),
    (Work::CHANGE_RADIO, Visit::ChangeRadio),
    (Work::SWAP_RADIOS, Visit::SwapRadios),
    (Work::TURN_FEED, Visit::TurnFeed),
];
const FROM_THE_DESK: [(Work, &str); 4] = [
    (Work::RETUNE, "retune"),
    (Work::SET_WIDTH, "set the width"),
    (Work::SET_POWER, "set the power"),
    (Work::SET_ATPC, "set the ATPC range"),
];

impl Work {
    /// Each part of it that needs a climb.
    pub fn visits(self) -> impl Iterator<Item = Visit> {
        VISITS.into_iter().filter(move |&(work, _)| self.contains(work)).map(|(_, visit)| visit)
    }

    /// The chief of those.
    pub fn visit(self) -> Option<Visit> {
        match self.visits().next()? {
            Visit::SwapRadios if self.contains(Self::TURN_FEED) => {
                Some(Visit::SwapRadiosAndTurnFeed)
            }
            visit => Some(visit),
        }
    }

    /// Each part in words, those at the mast first.
    pub fn titles(self) -> impl Iterator<Item = &'static str> {
        let from_the_desk = FROM_THE_DESK.into_iter().filter(move |&(work, _)| self.contains(work));
        self.visits().map(Visit::title).chain(from_the_desk.map(|(_, title)| title))
    }
}

/// A link that is not as it is today.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Change {
    /// Its place in the network's list, and in that of [`Scenario::today`](crate::Scenario::today).
    /// A link that is taken down is only in the latter.
    pub link: usize,
    /// It leaves a carrier that it has today.
    pub is_retuned: bool,
    /// `None` where it can be done from the desk.
    pub visit: Option<Visit>,
    /// All that there is to do.
    #[serde(default)]
    pub work: Work,
    /// The step in which it is made, from 1.
    #[serde(default)]
    pub step: usize,
}

/// One hop's changes, or those of the hops that have to change together.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// Hop by hop.
    pub hops: Vec<Vec<Change>>,
    /// The links that meet their floor today and that this step takes under it. There are none unless
    /// the plan itself leaves them so.
    pub links_under_floor: Vec<usize>,
}

/// A plan against today.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Changes {
    /// In the network's order.
    pub links: Vec<Change>,
    /// A hop counts once, however many of its links move.
    pub retuned_hops: usize,
    /// The hops on air that need a visit.
    pub visited_hops: usize,
    /// The links that carry less than today, in clear sky.
    pub slower_in_clear_sky: usize,
    /// The same at the availability target.
    pub slower_at_target: usize,
    /// By how much the powers sent in clear sky fall, on average.
    pub mean_power_saving_db: f64,
    /// The hops with a change of any kind, those that are new or taken down too.
    #[serde(default)]
    pub touched_hops: usize,
    /// The links on air today that the network no longer has.
    #[serde(default)]
    pub removed_links: Vec<Change>,
    /// All changes, in an order in which no link falls under its floor on the way.
    #[serde(default)]
    pub steps: Vec<Step>,
}

//! What a user can ask for.

use crate::advice::GainFit;
use crate::band::Band;
use crate::carrier::Carrier;
use crate::draft::{Draft, VendorAntenna};
use crate::equipment::Equipment;
use crate::network::Gateway;
use crate::outcome::Remedy;
use crate::plan::Plan;
use crate::scenario::Scenario;
use crate::settings::Preset;
use skyhop_propagation::geometry::LatLon;

/// One step of a user's work. Links and stations go by their places in the network's lists.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Edit {
    /// Changes the hop that this link is in.
    Hop(usize, HopEdit),
    /// Changes a station.
    Station(usize, StationEdit),
    /// With an empty name the station gets a number.
    AddStation(String, LatLon),
    /// A 1+0 hop between two stations. With no band it takes that of a hop at one of them.
    AddHop([usize; 2], Option<Band>),
    /// Gives the hops of these links a radio or antennas, from the project's tables or the generic catalogue.
    Equip(Vec<usize>, Choice),
    /// Corrects assumed gains to those that the measured levels imply.
    FitGains(GainFit),
    /// Locks each link that is on air in the plan, as the plan has it.
    LockAllAsPlanned,
    /// Puts each link that is on air today back on that carrier, and locks it there.
    LockAllAsInUse,
    /// The plan stays as it is.
    UnlockAll,
    /// The plan becomes the plan in use, and the network becomes today's.
    Adopt,
    /// Another plan for the same network.
    SetPlan(Plan),
    /// An earlier state of the project, whole but for its name. Like undo, it takes back what was adopted
    /// or corrected since.
    GoBack(Scenario, Plan),
    /// Drops the plan, so that the solvers run again.
    Replan,
    /// Keys and values of settings, as a user would type them.
    Settings(Vec<(String, String)>),
    /// The same for a setting that the plan outlives, such as a storm's size.
    SettingInPlace(String, String),
    /// Another preset; see [`Settings::with_preset`](crate::settings::Settings::with_preset).
    Preset(Preset),
    /// Back to what new work has under the preset. Dishes that cannot do with its satellite keep theirs.
    ResetSettings,
    /// `None` lets the beam follow the dishes.
    AimBeam(Option<LatLon>),
    /// Gives each station this demand in Mbit/s, and makes the busiest a gateway if there is none.
    AddTraffic(String),
    /// Puts a dish at each of these stations, and takes all others away.
    SiteDishes(Vec<usize>),
    /// Leaves the ground of each buried station to the terrain.
    TakeGroundFromTerrain,
    /// Adds tables of radios and antennas. Where the project has the same entry, the new one stands.
    AddEquipment(Equipment),
    /// Adds a manufacturer's pattern, and has the links use such patterns.
    AddPattern(VendorAntenna),
    /// Takes all of those away.
    RemovePatterns,
    /// The project's name.
    Rename(String),
    /// Puts a whole draft in place, such as one that a file has changed.
    Redraft(Box<Draft>),
    /// That edit, where the user has said which kind it is; see [`Edit::meant_as`].
    Meant(Intent, Box<Edit>),
}

/// What a new figure for an antenna, a radio or a station's place says.
///
/// With no intent, it corrects a figure that was assumed, fitted or missing, and is otherwise a proposal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Intent {
    /// A crew is to make it so.
    Proposal,
    /// It is so today, and the record was wrong.
    Correction,
}

/// A change to a hop, as seen from one of its links.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum HopEdit {
    /// Takes the hop away.
    Delete,
    /// Adds or removes duplex pairs.
    Configure(Configuration),
    /// Moves a hop that is not on air to another band.
    Band(Band),
    /// Above ground, of the transmitting and the receiving antenna. `None` leaves one as it is.
    HeightsM([Option<f64>; 2]),
    /// Of the antenna at that end.
    GainDbi(LinkEnd, f64),
    /// At that end. The radios keep their power, so what reaches the antenna changes.
    FeederLossDb(LinkEnd, f64),
    /// Of each of its carriers. `None` is the band's usual width.
    WidthMhz(Option<f64>),
    /// Into the antenna, in this link's direction.
    PowerDbw(f64),
    /// The same in the plan alone. `None` is the link's own power.
    PlannedPowerDbw(Option<f64>),
    /// The most that a plan may give this direction.
    MaxPowerDbw(Option<f64>),
    /// How far under their power its links send in clear sky.
    AtpcDb(f64),
    /// What it must carry in each direction. The links of a direction share it by their widths.
    RequiredMbps(Option<f64>),
    /// The floor of this direction.
    MinSinrDb(Option<f64>),
    /// Its availability target. `None` leaves that to the settings.
    TargetPct(Option<f64>),
    /// Sets this link's carrier in the plan. Its return link and its XPIC twin follow.
    Tune(Carrier),
    /// Holds the hop as the plan has it.
    Lock,
    /// The plan stays as it is.
    Unlock,
    /// Proposes what would mend this link's shortfall.
    Remedy(Remedy),
}

/// A change to a station.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum StationEdit {
    /// Takes the station away, with its hops.
    Delete,
    /// Its name.
    Rename(String),
    /// Its place.
    Move(LatLon),
    /// Above sea level. `None` leaves it to the terrain.
    GroundM(Option<f64>),
    /// The height above ground of all its antennas, and of those to come.
    MastM(f64),
    /// Whether it has a satellite terminal.
    Dish(bool),
    /// Sets the centre of its dish's carrier in the plan.
    TuneDishMhz(f64),
    /// Its connection to the core.
    Gateway(Option<Gateway>),
    /// `None` leaves it to the settings.
    DemandMbps(Option<f64>),
}

/// One end of a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkEnd {
    /// Where it is sent.
    Tx,
    /// Where it is received.
    Rx,
}

/// The carriers that a hop can be given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Configuration {
    /// One duplex pair.
    OnePlusZero,
    /// Two, each on channels of its own.
    TwoPlusZero,
    /// Two on the same channels, in opposite polarisations.
    Xpic,
}

impl Configuration {
    /// Each with its name, as [`Hop::configuration`](crate::hops::Hop::configuration) gives it.
    pub const ALL: [(Self, &str); 3] =
        [(Self::OnePlusZero, "1+0"), (Self::TwoPlusZero, "2+0"), (Self::Xpic, "2+0 XPIC")];
}

/// Equipment by its name. `None` takes the name away.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Choice {
    /// At both ends.
    Radio(Option<String>),
    /// At both ends.
    Antennas(Option<String>),
    /// At that end of the link that stands for the hop.
    Antenna(LinkEnd, Option<String>),
}

impl Edit {
    /// Changes one setting, and plans afresh.
    pub fn setting(key: &str, value: &str) -> Self {
        Self::Settings(vec![(key.into(), value.into())])
    }

    /// The same edit as a proposal or as a correction, whether or not its figures were stated before.
    pub fn meant_as(self, intent: Intent) -> Self {
        Self::Meant(intent, Box::new(self))
    }

    /// Whether it makes no change of its own to a station or a link, which reading the file again would lose.
    pub fn spares_the_network(&self) -> bool {
        matches!(
            self,
            Self::SetPlan(_)
                | Self::GoBack(..)
                | Self::Replan
                | Self::Settings(_)
                | Self::Preset(_)
                | Self::ResetSettings
                | Self::AddEquipment(_)
                | Self::AddPattern(_)
                | Self::RemovePatterns
                | Self::Redraft(_)
        )
    }
}

//! Why input is refused, with the kind and the place as data. [`Faults`] has the same as sentences.

use crate::band::Band;
use crate::faults::{Fault, Faults};
use crate::limits::{LONGEST_HOP_KM, LONGEST_NAME_CHARS, SITE_RADIUS_M};
use std::ops::RangeInclusive;

/// The part of a draft that an error is in.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Place {
    /// By its place in the network's list, and its name.
    #[error("Station {1}")]
    Station(usize, String),
    /// The same.
    #[error("Link {number} ({1})", number = .0 + 1)]
    Link(usize, String),
    /// A row of the equipment, by its name and band.
    #[error("Radio {0} at {1}")]
    Radio(String, Band),
    /// The same.
    #[error("Antenna {0} at {1}")]
    Antenna(String, Band),
    /// A manufacturer's pattern, by its model.
    #[error("Antenna {0}")]
    Pattern(String),
}

/// Why no hop can join two stations.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum HopError {
    /// Both ends are the station of that name.
    #[error("it leads from {0} to itself; expected two different stations")]
    ToItself(String),
    /// The ends are this many metres apart.
    #[error("both ends are at one spot, {0:.1} m apart; expected more than {SITE_RADIUS_M} m")]
    TooShort(f64),
    /// The ends are this many kilometres apart.
    #[error(
        "the hop is {0:.0} km long; expected at most {LONGEST_HOP_KM} km. Check the signs and the \
         order of its coordinates"
    )]
    TooLong(f64),
}

/// One reason why a draft is no scenario.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ScenarioError {
    /// A figure is outside its range in [`limits`](crate::limits).
    #[error("{place}: {figure} is {value}; expected {} to {}", .range.start(), .range.end())]
    OutOfRange {
        /// Whose figure it is.
        place: Place,
        /// Its name and unit, such as "the power in dBW".
        figure: &'static str,
        /// What it is.
        value: f64,
        /// What it may be.
        range: RangeInclusive<f64>,
    },
    /// The network is past a limit on its size.
    #[error("The network has {count} {what}; the limit is {most}")]
    TooMany {
        /// Such as "links".
        what: &'static str,
        /// How many it has.
        count: usize,
        /// How many it may have.
        most: usize,
    },
    /// A station's name is empty or too long.
    #[error(
        "The station at {lat_deg}, {lon_deg} needs a name of 1 to {LONGEST_NAME_CHARS} characters"
    )]
    BadName {
        /// Its place in the network's list.
        station: usize,
        /// North is positive.
        lat_deg: f64,
        /// East is positive.
        lon_deg: f64,
    },
    /// The link at that place in the list ends nowhere.
    #[error("Link {} ends at a station that does not exist", .0 + 1)]
    NoSuchStation(usize),
    /// The same for a link of today's network.
    #[error("A link of today's network ends at a station that does not exist")]
    NoSuchStationToday,
    /// A link is locked with no carrier.
    #[error("{0}: it is locked, but has no carrier to keep")]
    LockedOffAir(Place),
    /// A link's ends make no hop.
    #[error("{0}: {1}")]
    NoHop(Place, HopError),
    /// A radio has no rows.
    #[error("{0}: it has no modulation")]
    NoModulation(Place),
    /// A setting does not go with the network, or with the others.
    #[error("{reason}")]
    Setting {
        /// The key of the setting that could mend it.
        key: &'static str,
        /// A sentence.
        reason: String,
    },
}

/// All the reasons at once.
#[derive(Clone, Debug, Default, PartialEq, thiserror::Error)]
#[error("{}", Faults::from(self.clone()))]
#[non_exhaustive]
pub struct ScenarioErrors(pub Vec<ScenarioError>);

impl ScenarioErrors {
    pub(crate) fn add(&mut self, error: ScenarioError) {
        self.0.push(error);
    }

    pub(crate) fn add_setting(&mut self, key: &'static str, reason: String) {
        self.add(ScenarioError::Setting { key, reason });
    }

    pub(crate) fn into_result(self) -> Result<(), Self> {
        if self.0.is_empty() { Ok(()) } else { Err(self) }
    }
}

impl From<ScenarioErrors> for Faults {
    fn from(errors: ScenarioErrors) -> Self {
        let fault = |error: ScenarioError| Fault {
            message: error.to_string(),
            setting: if let ScenarioError::Setting { key, .. } = error {
                Some(key.into())
            } else {
                None
            },
        };
        Self(errors.0.into_iter().map(fault).collect())
    }
}

/// Why there is no such storm.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum StormError {
    /// A figure is outside its range.
    #[error("The storm's {figure} is {value}; expected a number from {} to {}", .range.start(), .range.end())]
    OutOfRange {
        /// Its name and unit.
        figure: &'static str,
        /// What it is.
        value: f64,
        /// What it may be.
        range: RangeInclusive<f64>,
    },
    /// That text is not three numbers.
    #[error(
        "The storm is \"{0}\"; expected three numbers: its latitude, its longitude and its rain \
         rate in mm/h"
    )]
    Unreadable(String),
}

/// Why the paper's method cannot be stepped through.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TraceError {
    /// The settings have rules that it does not know.
    #[error(
        "The paper's method knows no duplex pairs, sides, polarisation, mixed widths or other \
         bands. It runs only under the paper's rules."
    )]
    OtherRules,
    /// The network has more than that many links.
    #[error("The step-through takes up to {0} links.")]
    TooManyLinks(usize),
}

//! Why a manufacturer's pattern or one of ITU's maps cannot be read.

use skyhop_propagation::envelope::EnvelopeError;

/// Why an NSMA or Planet file gives no pattern.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AntennaError {
    /// A line holds something else.
    #[error("Line {line} of the antenna file has \"{text}\"; expected a number")]
    Number {
        /// From 1.
        line: usize,
        /// As it was given.
        text: String,
    },
    /// A cut is cut short, or too long.
    #[error("A cut of the antenna file has {count} points, not the number that it states")]
    PointCount {
        /// Those that it has.
        count: usize,
    },
    /// Its cuts are past all real use.
    #[error("The antenna file has more than {most} angles")]
    TooManyAngles {
        /// The limit.
        most: usize,
    },
    /// A line or a cut that is needed is not there.
    #[error("The antenna file has no {0}")]
    Missing(&'static str),
    /// Its units are unknown.
    #[error("The antenna file's GUNITS is {text}; expected DBI/DBR, DBD/DBR, DBI/DBI or DBD/DBD")]
    Units {
        /// As it was given.
        text: String,
    },
    /// Its levels are no pattern.
    #[error("The antenna file is no envelope: {0}")]
    Envelope(#[from] EnvelopeError),
}

/// Why a grid of numbers is none of ITU's maps.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ClimateError {
    /// Its first row has a map's length, and the rest does not fit.
    #[error(
        "It starts like ITU's map of the {title}, but is no grid of {rows} × {columns} \
         numbers"
    )]
    Shape {
        /// What that map holds.
        title: &'static str,
        /// Of that map.
        rows: usize,
        /// Of that map.
        columns: usize,
    },
    /// It is the file of latitudes or of longitudes.
    #[error(
        "It holds only the coordinates of one of ITU's maps. Open the file of values beside \
         it"
    )]
    OnlyCoordinates,
    /// Only its name could tell which map it is.
    #[error(
        "Several of ITU's maps have its size. That of the {title} has {} in its name",
        .names.join(" or ")
    )]
    Name {
        /// What the map that Skyhop reads holds.
        title: &'static str,
        /// What its name may contain.
        names: &'static [&'static str],
    },
}

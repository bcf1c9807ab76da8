//! Why an edit was refused.

use crate::band::Band;
use crate::faults::Faults;

/// Why an edit was refused. The scenario and the plan are then as they were.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// The result would not pass validation.
    #[error(transparent)]
    Unsound(#[from] Faults),
    /// No link has that place in the list.
    #[error("There is no link {}", .0.saturating_add(1))]
    NoSuchLink(usize),
    /// No station has that place in the list.
    #[error("There is no station {}", .0.saturating_add(1))]
    NoSuchStation(usize),
    /// The station of that name has no dish to tune.
    #[error("{0} has no dish")]
    NoDish(String),
    /// A new station needs a name of its own.
    #[error("There is already a station named \"{0}\"")]
    NameTaken(String),
    /// The edit works on the plan, and there is none.
    #[error("There is no plan yet. Wait until planning has ended")]
    NotPlanned,
    /// The plan lacks a link or a dish, or has a figure out of range.
    #[error("The plan does not fit the network, or has a carrier or a power that is out of range")]
    UnsoundPlan,
    /// The link of that name is locked, which holds against the user too.
    #[error("{0} is locked. Unlock it first")]
    Locked(String),
    /// The hop of that name has no carrier in the plan.
    #[error("{0} is off the air, so it has no carrier to keep")]
    OffAir(String),
    /// The hop of that name has a carrier, which decides its band.
    #[error("{0} is on air in its band. Add a hop in the other band, and delete this one")]
    OnAir(String),
    /// The settings plan only the band that is shared with the satellite.
    #[error("These rules plan only 17.7–19.7 GHz. The preset operator plans {0} too")]
    BandNotPlanned(Band),
    /// The settings know no polarisations.
    #[error(
        "XPIC needs two polarisations. Turn rules.polarization on, or take the preset operator"
    )]
    XpicWithoutPolarization,
    /// An XPIC hop cannot be all vertical.
    #[error("An XPIC hop takes both polarisations. Make it 2+0 first")]
    XpicTakesBothPolarizations,
    /// A planned power is outside the link's range.
    #[error(
        "A plan may give this link {least_dbw} to {most_dbw} dBW. Unlock it, or raise its greatest power"
    )]
    PowerOutOfRange {
        /// The lower end of the range.
        least_dbw: f64,
        /// The upper end.
        most_dbw: f64,
    },
    /// Nothing was chosen to equip.
    #[error("No hop is chosen")]
    NoHops,
    /// No table has that radio for any of the hops, of which this is the first.
    #[error("No table has the radio {name} at {band} for a channel of {width_mhz} MHz")]
    NoSuchRadio {
        /// As it was asked for.
        name: String,
        /// The hop's.
        band: Band,
        /// The hop's.
        width_mhz: f64,
    },
    /// The same for an antenna.
    #[error("No table has the antenna {name} at {band}")]
    NoSuchAntenna {
        /// As it was asked for.
        name: String,
        /// The hop's.
        band: Band,
    },
}

impl From<EditError> for Faults {
    fn from(error: EditError) -> Self {
        match error {
            EditError::Unsound(faults) => faults,
            other => other.to_string().into(),
        }
    }
}

//! The links that fail their users although no rule is broken, and why they do.

use super::fading::{Fades, SamePath};
use super::figures::{Reception, Score};
use super::modem::Modems;
use crate::ids::{LinkId, Receiver};
use crate::model::{Budget, Model};
use serde::{Deserialize, Serialize};
use std::cell::LazyCell;

/// A Shannon rate is never quite 0. Under this it prints as 0.
const NOTHING_MBPS: f64 = 0.5;
/// The loss of an obstacle that just touches the line of sight.
const GRAZING_DB: f64 = 6.0;

/// How a receiver fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Effect {
    /// Even in clear sky.
    CarriesNothing,
    /// It is up for less of the year than `service.availability_pct`.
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
}

impl Cause {
    pub(super) const ALL: [Self; 5] =
        [Self::Blocked, Self::Buried, Self::TooLong, Self::InterferedWith, Self::WeakSignal];

    /// Its name for people.
    pub fn title(self) -> &'static str {
        match self {
            Self::Blocked => "blocked",
            Self::Buried => "buried",
            Self::TooLong => "too long",
            Self::InterferedWith => "interfered with",
            Self::WeakSignal => "too weak a signal",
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

/// A link that is off the air, or a dish on no carrier, is a violation and not listed here.
pub(super) fn find(model: &Model, modems: &Modems, score: &Score) -> Vec<Impairment> {
    let buried = LazyCell::new(|| model.scenario.buried_stations(model.terrain()));
    let is_buried = |link: LinkId| {
        let own = &model.scenario.network.links[link.0];
        buried.iter().any(|(station, _)| [own.tx.station, own.rx.station].contains(station))
    };
    let impairments = model.receivers().enumerate().map(|(number, receiver)| {
        let reception = score.reception(receiver)?;
        let effect = effect(model, receiver, reception)?;
        let budget = model.budget(receiver, &reception.carrier);
        let passes_alone = |budget: Budget| match effect {
            Effect::CarriesNothing => {
                modems.rate_mbps(receiver, &reception.carrier, budget.sinr(0.0)) >= NOTHING_MBPS
            }
            Effect::MissesAvailability => {
                let fades = Fades::new(
                    model,
                    receiver,
                    &reception.carrier,
                    budget,
                    0.0,
                    SamePath::default(),
                );
                let availability = fades.availability(modems.of(receiver).lowest_threshold());
                availability.pct >= model.scenario.settings.availability_target_pct
            }
        };
        let is_blocked = || {
            budget.diffraction_db >= GRAZING_DB
                || passes_alone(Budget { diffraction_db: 0.0, ..budget })
        };
        let cause = match receiver {
            _ if passes_alone(budget) => Cause::InterferedWith,
            Receiver::Dish(_) => Cause::WeakSignal,
            Receiver::Link(_) if !is_blocked() => Cause::TooLong,
            Receiver::Link(link) if is_buried(link) => Cause::Buried,
            Receiver::Link(_) => Cause::Blocked,
        };
        Some(Impairment { receiver: number, effect, cause })
    });
    impairments.flatten().collect()
}

/// The availability target is for links. A dish's is the satellite operator's to meet.
fn effect(model: &Model, receiver: Receiver, reception: &Reception) -> Option<Effect> {
    match receiver {
        Receiver::Link(_) if reception.rate_mbps < NOTHING_MBPS => Some(Effect::CarriesNothing),
        Receiver::Link(_) => {
            let target_pct = model.scenario.settings.availability_target_pct;
            (reception.fading?.availability.pct < target_pct).then_some(Effect::MissesAvailability)
        }
        Receiver::Dish(_) => {
            model.rules.satellite_carrier_at(reception.carrier.freq_mhz)?;
            (reception.rate_mbps == 0.0).then_some(Effect::CarriesNothing)
        }
    }
}

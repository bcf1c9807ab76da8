//! Finding the receivers that fail, and the cause to mend first.

use super::fading::{Fades, SamePath};
use super::figures::{Reception, Score};
use super::impairment::{Cause, Effect, Impairment};
use super::modem::Modems;
use crate::ids::{LinkId, Receiver};
use crate::model::{Budget, Model};
use std::cell::LazyCell;

/// A Shannon rate is never quite 0. Under this it prints as 0.
const NOTHING_MBPS: f64 = 0.5;
/// The loss of an obstacle that just touches the line of sight.
const GRAZING_DB: f64 = 6.0;

/// A link that is off the air, or a dish on no carrier, is a violation and not listed here.
pub(super) fn impairments(model: &Model, modems: &Modems, score: &Score) -> Vec<Impairment> {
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

//! Finding the receivers that fail, and the cause to mend first.

use super::fading::Fades;
use super::figures::{Reception, Score};
use super::impairment::{Cause, Effect, Impairment};
use super::modem::Modems;
use super::same_path::SamePath;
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
                let modem = modems.of(receiver, reception.carrier.bandwidth_mhz);
                let lowest = modem.lowest(fades.full_power_dbw());
                fades.availability(lowest.threshold).pct >= model.scenario.target_pct(number)
            }
        };
        let cause = match receiver {
            _ if passes_alone(budget) => Cause::InterferedWith,
            Receiver::Dish(_) => Cause::WeakSignal,
            Receiver::Link(link) => {
                let passes_in_the_clear = passes_alone(Budget { diffraction_db: 0.0, ..budget });
                cause_on_path(model, link, budget.diffraction_db, passes_in_the_clear, &buried)
            }
        };
        Some(Impairment { receiver: number, effect, cause })
    });
    impairments.flatten().collect()
}

/// Why a link fails even alone. `buried` has the stations whose antennas are under the terrain.
pub(super) fn cause_on_path(
    model: &Model,
    link: LinkId,
    diffraction_db: f64,
    passes_in_the_clear: bool,
    buried: &[(usize, f64)],
) -> Cause {
    let own = &model.scenario.network.links[link.0];
    if diffraction_db < GRAZING_DB && !passes_in_the_clear {
        Cause::TooLong
    } else if buried.iter().any(|(station, _)| [own.tx.station, own.rx.station].contains(station)) {
        Cause::Buried
    } else if model.is_sight_unknown(link) {
        Cause::UnknownGround
    } else {
        Cause::Blocked
    }
}

/// The availability target is for links. A dish's is the satellite operator's to meet.
fn effect(model: &Model, receiver: Receiver, reception: &Reception) -> Option<Effect> {
    match receiver {
        Receiver::Link(_) if reception.rate_mbps < NOTHING_MBPS => Some(Effect::CarriesNothing),
        Receiver::Link(link) => {
            let target_pct = model.scenario.target_pct(link.0);
            (reception.fading?.availability.pct < target_pct).then_some(Effect::MissesAvailability)
        }
        Receiver::Dish(_) => {
            model.rules.satellite_carrier_at(reception.carrier.freq_mhz)?;
            (reception.rate_mbps == 0.0).then_some(Effect::CarriesNothing)
        }
    }
}

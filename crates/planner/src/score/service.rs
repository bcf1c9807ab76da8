//! How a plan stands against each link's floor.

use super::diagnosis::cause_on_path;
use super::figures::{Reception, Score, Service};
use super::floors::{Floor, ROUNDING_DB};
use super::impairment::{Cause, Shortfall};
use super::modem::Modems;
use super::sizing::USUAL_DEGRADATION_DB;
use crate::ids::{LinkId, Receiver};
use crate::model::Model;
use crate::rules::{Rule, Violation};
use skyhop_propagation::units::Db;
use std::cell::LazyCell;

/// Adds the services, the shortfalls and the violations of floors. `model` is at the plan's powers.
pub(super) fn assess(model: &Model, modems: &Modems, score: &mut Score) {
    if !model.scenario.settings.has_floors() {
        return;
    }
    let buried = LazyCell::new(|| model.scenario.buried_stations(model.terrain()));
    score.services = vec![None; model.links.len()];
    for (link, reception) in model.links.keys().zip(&score.links) {
        let Some(reception) = reception else { continue };
        let Some(floor) = model.floor(link, &reception.carrier) else { continue };
        let faded = Db(reception.sinr_db - floor.fade_db + ROUNDING_DB);
        score.services[link.0] = Some(Service {
            required_sinr_db: floor.required_db,
            target_fade_db: floor.fade_db,
            target_mbps: reception.carrier.bandwidth_mhz * modems.links.bit_s_hz(faded),
        });
        score.violations.extend(violation(model, link, reception, &floor));

        let is_too_narrow =
            model.requirement_on(link, &reception.carrier).is_some_and(|own| own.is_too_narrow);
        if is_too_narrow || floor.is_waived {
            let lacking_db = floor.required_db - model.best_alone_db(link, &reception.carrier);
            let diffraction_db =
                model.budget(Receiver::Link(link), &reception.carrier).diffraction_db;
            let cause = match is_too_narrow {
                true => Cause::TooNarrow,
                false => cause_on_path(
                    model,
                    link,
                    diffraction_db,
                    diffraction_db >= lacking_db,
                    &buried,
                ),
            };
            score.shortfalls.push(Shortfall {
                link: link.0,
                cause,
                lacking_db: lacking_db.max(0.0),
            });
        }
    }
}

fn violation(
    model: &Model,
    link: LinkId,
    reception: &Reception,
    floor: &Floor,
) -> Option<Violation> {
    // To turn a shortfall down is to make it worse too.
    let turned_down_db = (model.scenario.power_dbw(link.0) - model.links[link].power.0).max(0.0);
    let alone_db = reception.alone_db + turned_down_db;
    if reception.sinr_db + ROUNDING_DB >= floor.least_db(alone_db) {
        return None;
    }
    let name = model.name(Receiver::Link(link));
    let message = if floor.is_waived {
        format!(
            "{name} cannot reach its floor, and loses {:.2} dB more, against \
             {USUAL_DEGRADATION_DB} dB at most",
            alone_db - reception.sinr_db
        )
    } else {
        format!(
            "{name} has {:.2} dB, under its floor of {:.2} dB",
            reception.sinr_db, floor.required_db
        )
    };
    Some(Violation { rule: Rule::Floor, message, links: vec![link.0], stations: Vec::new() })
}

//! How a plan stands against each link's floor.

use super::baseline::Baseline;
use super::delivery::Delivery;
use super::diagnosis::cause_on_path;
use super::figures::{Score, Service};
use super::floors::{Floor, ROUNDING_DB};
use super::impairment::{Cause, Shortfall};
use super::levels::Levels;
use crate::ids::{LinkId, Receiver};
use crate::model::Model;
use crate::rules::{Rule, Violation};
use std::cell::LazyCell;

/// Adds the services, the shortfalls and the violations of floors. `model` is at the plan's powers.
pub(super) fn assess(model: &Model, baseline: &Baseline, levels: &Levels, score: &mut Score) {
    if !model.scenario.settings.has_floors() {
        return;
    }
    let buried = LazyCell::new(|| model.scenario.buried_stations(model.terrain()));
    score.services = vec![None; model.links.len()];
    for link in model.links.keys() {
        let Some(delivery) = Delivery::of(model, levels, link) else { continue };
        let carrier = &delivery.carrier;
        let Some(floor) = baseline.floor(model, link, carrier) else { continue };
        let required_db = delivery.required_db(&floor.requirement.thresholds);
        score.services[link.0] = Some(Service {
            required_sinr_db: required_db,
            target_fade_db: delivery.target_fade_db,
            target_mbps: delivery.at_target(-ROUNDING_DB).map_or(0.0, |step| step.rate_mbps),
            is_starved: floor.requirement.revival.is_some_and(|aim| !delivery.meets(&aim)),
        });
        let is_met = delivery.meets(&floor.requirement.thresholds);
        let breach = match (is_met, floor.is_waived) {
            (true, _) => None,
            (false, true) => worsened_shortfall(model, link, &delivery, &floor),
            (false, false) => Some(format!(
                "has {:.2} dB, under its floor of {required_db:.2} dB",
                delivery.sinr_db
            )),
        };
        score.violations.extend(breach.map(|breach| Violation {
            rule: Rule::Floor,
            message: format!("{} {breach}", model.name(Receiver::Link(link))),
            links: vec![link.0],
            stations: Vec::new(),
        }));
        if floor.requirement.is_too_narrow || floor.is_waived && !is_met {
            let lacking_db = floor.requirement.thresholds.lacking_db(model, link, carrier).max(0.0);
            let diffraction_db = model.budget(Receiver::Link(link), carrier).diffraction_db;
            let is_new = floor.is_waived && baseline.is_in_reach_today(model, link);
            let cause = match floor.requirement.is_too_narrow {
                true => Cause::TooNarrow,
                false => cause_on_path(
                    model,
                    link,
                    diffraction_db,
                    diffraction_db >= lacking_db,
                    &buried,
                ),
            };
            score.shortfalls.push(Shortfall { link: link.0, cause, lacking_db, is_new });
        }
    }
}

fn worsened_shortfall(
    model: &Model,
    link: LinkId,
    delivery: &Delivery,
    floor: &Floor,
) -> Option<String> {
    // To turn a shortfall down is to make it worse too, unless a limit asks for that.
    let most_dbw = model.usual_powers(link, &delivery.carrier).most_dbw;
    let turned_down_db =
        (model.scenario.sent_dbw(link.0).min(most_dbw) - delivery.sent_dbw).max(0.0);
    let loss_db = delivery.alone_db + turned_down_db - delivery.sinr_db;
    let most_db = floor.requirement.most_loss_db;
    if loss_db > most_db + ROUNDING_DB {
        return Some(format!(
            "cannot reach its floor, and loses {loss_db:.2} dB more, against {most_db:.2} dB at most"
        ));
    }
    (delivery.sinr_db + ROUNDING_DB < floor.requirement.kept.at(delivery.sent_dbw))
        .then(|| "cannot reach its floor, and loses the modulation that it has in clear sky".into())
}

//! What a link delivers in clear sky and at its target, and how that stands against its floor.

use super::baseline::Baseline;
use super::diagnosis::cause_on_path;
use super::fading::Fades;
use super::figures::{Score, Service};
use super::floors::{Floor, ROUNDING_DB, Thresholds};
use super::impairment::{Cause, Shortfall};
use super::levels::{Level, Levels};
use super::modem::{Modem, ModemStep};
use super::same_path::SamePath;
use crate::carrier::Carrier;
use crate::ids::{LinkId, Receiver};
use crate::model::Model;
use crate::network::Polarization;
use crate::rules::{Rule, Violation};
use skyhop_propagation::units::Db;
use std::cell::LazyCell;

/// The SINRs of one link under one plan. Floors are set and checked from the same figures.
pub(super) struct Delivery<'a> {
    pub carrier: Carrier,
    pub sinr_db: f64,
    pub alone_db: f64,
    /// At full power, in the deepest fade that its target leaves.
    pub target_sinr_db: f64,
    target_fade_db: f64,
    sent_dbw: f64,
    full_dbw: f64,
    modem: Modem<'a>,
    /// Where other links run along its path, so that a fade does not cost it decibel for decibel.
    fades: Option<Fades>,
}

impl<'a> Delivery<'a> {
    /// `None` off the air. `model` is at the plan's powers.
    pub fn of(model: &'a Model, levels: &Levels, link: LinkId) -> Option<Self> {
        let level = levels.links[link]?;
        let carrier_of = |link| levels.carrier(link);
        let same_path = SamePath::of(model, Receiver::Link(link), &level.carrier, &carrier_of);
        Some(Self::under(model, link, level, same_path))
    }

    /// With no other link on air but its XPIC twin.
    pub fn alone(model: &'a Model, link: LinkId, carrier: &Carrier) -> Self {
        let twin = model.scenario.xpic_twin(link);
        let polarization = carrier.polarization.map(Polarization::crossed);
        let carrier_of =
            |other| (Some(other) == twin).then_some(Carrier { polarization, ..*carrier });
        let same_path = SamePath::of(model, Receiver::Link(link), carrier, &carrier_of);
        let level = Level { carrier: *carrier, interference_w: same_path.watts };
        Self::under(model, link, level, same_path)
    }

    fn under(model: &'a Model, link: LinkId, level: Level, same_path: SamePath) -> Self {
        let Level { carrier, interference_w } = level;
        let receiver = Receiver::Link(link);
        let budget = model.budget(receiver, &carrier);
        let sinr_db = budget.sinr(interference_w).0;
        let target_fade = model.target_fade(link, &carrier);
        let placed = &model.links[link];
        let fades = (same_path.watts > 0.0 && model.scenario.settings.fading)
            .then(|| Fades::new(model, receiver, &carrier, budget, interference_w, same_path));
        let target_sinr_db = match &fades {
            Some(fades) => fades.sinr_at_target(target_fade).0,
            None => sinr_db + placed.atpc.0 - target_fade.0,
        };
        Self {
            carrier,
            sinr_db,
            alone_db: budget.sinr(0.0).0,
            target_sinr_db,
            target_fade_db: target_fade.0,
            sent_dbw: placed.power.0,
            full_dbw: placed.full_power().0,
            modem: model.modem(link, carrier.bandwidth_mhz),
            fades,
        }
    }

    /// The modulation that it runs with `less_db` taken off.
    pub fn in_clear_sky(&self, less_db: f64) -> Option<ModemStep<'a>> {
        self.modem.at(Db(self.sinr_db - less_db), self.sent_dbw)
    }

    /// The fastest that it runs for its target's share of the year.
    pub fn at_target(&self, less_db: f64) -> Option<ModemStep<'a>> {
        let faded = self.modem.at(Db(self.target_sinr_db - less_db), self.full_dbw)?;
        let clear = self.in_clear_sky(less_db)?;
        Some(if faded.rate_mbps <= clear.rate_mbps { faded } else { clear })
    }

    /// Within twice the rounding, since today's modulation may have been granted within it.
    fn meets(&self, thresholds: &Thresholds) -> bool {
        let spare_db = (self.sinr_db - thresholds.clear_db(self.sent_dbw))
            .min(self.target_sinr_db - thresholds.faded.at(self.full_dbw));
        spare_db >= -2.0 * ROUNDING_DB
    }

    /// The SINR in clear sky at which it would just meet them.
    fn required_db(&self, thresholds: &Thresholds) -> f64 {
        let faded_db = Some(thresholds.faded.at(self.full_dbw)).filter(|db| db.is_finite());
        let beside_others = self.fades.as_ref().zip(faded_db);
        match beside_others.and_then(|(fades, faded_db)| fades.sinr_to_keep(faded_db)) {
            Some(sinr) => sinr.0.max(thresholds.clear_db(self.sent_dbw)),
            None => {
                let fade_db = self.sinr_db + (self.full_dbw - self.sent_dbw) - self.target_sinr_db;
                thresholds.required_db(self.sent_dbw, self.full_dbw, fade_db)
            }
        }
    }
}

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

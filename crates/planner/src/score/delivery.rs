//! What a link delivers in clear sky and at its availability target.

use super::fading::Fades;
use super::floors::{ROUNDING_DB, Thresholds};
use super::levels::{Level, Levels};
use super::modem::{Modem, ModemStep};
use super::same_path::SamePath;
use crate::carrier::Carrier;
use crate::ids::{LinkId, Receiver};
use crate::model::Model;
use crate::network::Polarization;
use skyhop_propagation::units::Db;

/// The SINRs of one link under one plan. Floors are set and checked from the same figures.
pub(super) struct Delivery<'a> {
    pub carrier: Carrier,
    pub sinr_db: f64,
    pub alone_db: f64,
    /// At full power, in the deepest fade that its target leaves.
    pub target_sinr_db: f64,
    pub target_fade_db: f64,
    pub sent_dbw: f64,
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
    pub fn meets(&self, thresholds: &Thresholds) -> bool {
        let spare_db = (self.sinr_db - thresholds.clear_db(self.sent_dbw))
            .min(self.target_sinr_db - thresholds.faded.at(self.full_dbw));
        spare_db >= -2.0 * ROUNDING_DB
    }

    /// The SINR in clear sky at which it would just meet them.
    pub fn required_db(&self, thresholds: &Thresholds) -> f64 {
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

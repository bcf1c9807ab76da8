//! The SINR that a link must reach: what it is asked for on any carrier, and its floor on one.

use super::modem::Threshold;
use super::open_powers::OpenPowers;
use super::sizing::USUAL_DEGRADATION_DB;
use crate::carrier::Carrier;
use crate::ids::LinkId;
use crate::model::Model;
use crate::network::Polarization;
use crate::settings::RateModel;
use skyhop_propagation::units::Db;

/// A floor counts as met this close under it.
pub(crate) const ROUNDING_DB: f64 = 1e-9;

/// A threshold for clear sky, and one for the deepest fade that the availability target leaves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Thresholds {
    pub clear: Threshold,
    pub faded: Threshold,
}

impl Thresholds {
    pub const NONE: Self = Self { clear: Threshold::NONE, faded: Threshold::NONE };

    /// What they ask of clear sky alone. A link cannot run in a fade what it cannot run without one.
    pub fn clear_db(&self, sent_dbw: f64) -> f64 {
        self.clear.at(sent_dbw).max(self.faded.at(sent_dbw))
    }

    /// The SINR in clear sky that meets both, where the fade takes `fade_db` off the SINR at full power.
    pub fn required_db(&self, sent_dbw: f64, full_dbw: f64, fade_db: f64) -> f64 {
        self.clear_db(sent_dbw).max(self.faded.at(full_dbw) + fade_db - (full_dbw - sent_dbw))
    }
}

/// What a link must have, on whatever carrier.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Requirement {
    pub thresholds: Thresholds,
    /// Its required rate, if that is what sets it. The thresholds are for the link's own width.
    pub rate_mbps: Option<f64>,
    /// No modulation carries its required rate in its width.
    pub is_too_narrow: bool,
    /// It misses this even alone, on the channel that it has or on one that it may be given.
    pub is_out_of_reach: bool,
    /// What it may lose to interference where it is a shortfall.
    pub most_loss_db: f64,
    /// What it keeps in clear sky all the same.
    pub kept: Threshold,
    /// Where interference takes its last modulation today: what a search should win back if it can.
    pub revival: Option<Thresholds>,
}

impl Requirement {
    pub fn new(thresholds: Thresholds) -> Self {
        Self {
            thresholds,
            rate_mbps: None,
            is_too_narrow: false,
            is_out_of_reach: false,
            most_loss_db: USUAL_DEGRADATION_DB,
            kept: Threshold::NONE,
            revival: None,
        }
    }

    /// To carry `rate_mbps` at the target.
    pub fn for_rate(model: &Model, link: LinkId, rate_mbps: f64, width_mhz: f64) -> Self {
        let modem = model.modem(link, width_mhz);
        let enough = modem.easiest_for(rate_mbps, model.scenario.power_dbw(link.0));
        let bit_s_hz = (rate_mbps / width_mhz).clamp(0.01, 50.0);
        let is_shannon = model.scenario.settings.rate_model == RateModel::Shannon;
        let faded = match is_shannon {
            true => Threshold::of(Db::from_ratio(libm::exp2(bit_s_hz) - 1.0).0),
            false => enough.unwrap_or(modem.fastest()).threshold,
        };
        Self {
            rate_mbps: Some(rate_mbps),
            is_too_narrow: !is_shannon && enough.is_none(),
            ..Self::new(Thresholds { faded, ..Thresholds::NONE })
        }
    }

    pub fn on(self, model: &Model, link: LinkId, carrier: &Carrier) -> Floor {
        let faded_db = self.thresholds.faded.at(model.scenario.power_dbw(link.0));
        Floor {
            requirement: self,
            fade_db: model.target_fade_beside_twin(link, carrier, faded_db).0,
            is_waived: self.is_out_of_reach && !self.thresholds.are_in_reach(model, link, carrier),
        }
    }
}

impl Thresholds {
    /// What `link` lacks alone on `carrier`, at the most that a solver may have it send.
    pub fn lacking_db(&self, model: &Model, link: LinkId, carrier: &Carrier) -> f64 {
        let open @ OpenPowers { most_dbw, .. } = model.usual_powers(link, carrier);
        let fade_db = model.target_fade(link, carrier).0;
        self.required_db(most_dbw, open.full_dbw(most_dbw), fade_db)
            - model.alone_db(link, carrier, most_dbw)
    }

    /// The same in the polarisation that fades least, if it may choose.
    pub fn least_lacking_db(&self, model: &Model, link: LinkId, carrier: &Carrier) -> f64 {
        let polarization = model.best_polarization(link).or(carrier.polarization);
        self.lacking_db(model, link, &Carrier { polarization, ..*carrier })
    }

    pub fn are_in_reach(&self, model: &Model, link: LinkId, carrier: &Carrier) -> bool {
        self.least_lacking_db(model, link, carrier) <= ROUNDING_DB
    }
}

impl Model {
    /// Vertical, where a plan may turn `link` to it. One link of an XPIC pair has to be horizontal.
    pub(super) fn best_polarization(&self, link: LinkId) -> Option<Polarization> {
        let may_turn = self.scenario.settings.polarization
            && !self.rules.is_locked(link)
            && self.scenario.xpic_twin(link).is_none();
        may_turn.then_some(Polarization::V)
    }
}

/// A link's requirement on one carrier.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Floor {
    pub requirement: Requirement,
    /// The fade at the availability target.
    pub fade_db: f64,
    /// The link is a shortfall there, and may only not be made worse.
    pub is_waived: bool,
}

/// The most 1 + I/N that a link can bear.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bearable {
    pub clear: f64,
    /// In the fade, where what runs along its own path has faded too.
    pub faded: f64,
}

impl Floor {
    /// What binds the link: its requirement or, as a shortfall, what it keeps.
    pub fn thresholds(&self) -> Thresholds {
        match self.is_waived {
            true => Thresholds { clear: self.requirement.kept, ..Thresholds::NONE },
            false => self.requirement.thresholds,
        }
    }

    /// For a link that has `alone_db` where it sends `sent_dbw`, and rises to `full_dbw` in a fade.
    pub fn bearable(&self, alone_db: f64, sent_dbw: f64, full_dbw: f64) -> Bearable {
        let thresholds = self.thresholds();
        let loss_db = if self.is_waived { self.requirement.most_loss_db } else { f64::INFINITY };
        let faded_db = alone_db + (full_dbw - sent_dbw) - self.fade_db;
        Bearable {
            clear: Db(loss_db.min(alone_db - thresholds.clear_db(sent_dbw))).ratio(),
            faded: Db(faded_db - thresholds.faded.at(full_dbw)).ratio(),
        }
    }
}

/// By how much the I/N from `source`, which runs along the path of `victim`, is multiplied in the fade
/// at the target. `depolarised` is [`Model::depolarised_share`].
pub(crate) fn same_path_weight(
    model: &Model,
    [source, victim]: [LinkId; 2],
    is_crossed: bool,
    fade_db: f64,
    depolarised: f64,
) -> f64 {
    let kept_out = if is_crossed { model.xpd_between(source, victim).ratio() - 1.0 } else { 0.0 };
    let faded = Db(model.links[source].atpc.0 - fade_db).ratio();
    faded.min(1.0) + faded * kept_out * depolarised
}

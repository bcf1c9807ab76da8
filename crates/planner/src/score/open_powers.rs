//! The powers that a solver may give a link, by the objective, `power.changes` and the limits.

use crate::carrier::Carrier;
use crate::ids::{LinkId, Receiver};
use crate::model::Model;
use crate::settings::PowerChanges;

/// A plan asks no more of ATPC than this.
const MOST_ATPC_DB: f64 = 10.0;

/// What a link may send in clear sky on one carrier, into its antenna.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OpenPowers {
    pub least_dbw: f64,
    pub most_dbw: f64,
    pub in_a_fade: InAFade,
}

/// What a link sends in a deep fade.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum InAFade {
    /// This many dB more than in clear sky: the plan sets the power, and ATPC keeps its range.
    MoreBy(f64),
    /// This many dBW: the plan sets the range of ATPC.
    Fixed(f64),
}

impl OpenPowers {
    /// The power that goes with `sent_dbw` in clear sky.
    pub fn full_dbw(&self, sent_dbw: f64) -> f64 {
        match self.in_a_fade {
            InAFade::MoreBy(atpc_db) => sent_dbw + atpc_db,
            InAFade::Fixed(full_dbw) => full_dbw,
        }
    }

    /// The next power up that a radio can be set to.
    pub fn on_a_step(&self, sent_dbw: f64, steps_in_a_db: f64) -> f64 {
        let origin_dbw = match self.in_a_fade {
            InAFade::MoreBy(atpc_db) => -atpc_db,
            InAFade::Fixed(full_dbw) => full_dbw,
        };
        let steps = ((sent_dbw - origin_dbw) * steps_in_a_db - 1e-6).ceil();
        (origin_dbw + steps / steps_in_a_db).clamp(self.least_dbw, self.most_dbw)
    }
}

impl Model {
    /// The settings' choice. No objective but economy changes a power.
    pub(crate) fn power_changes(&self) -> PowerChanges {
        let settings = &self.scenario.settings;
        if settings.plans_power() { settings.power_changes } else { PowerChanges::None }
    }

    pub(crate) fn open_powers(
        &self,
        link: LinkId,
        carrier: &Carrier,
        changes: PowerChanges,
    ) -> OpenPowers {
        let scenario = &self.scenario;
        let today_dbw = scenario.power_dbw(link.0);
        let atpc_db = scenario.network.links[link.0].atpc_db;
        let setting_power = |least_dbw: f64, most_dbw: f64| OpenPowers {
            least_dbw: least_dbw - atpc_db,
            most_dbw: most_dbw - atpc_db,
            in_a_fade: InAFade::MoreBy(atpc_db),
        };
        if changes == PowerChanges::None || self.rules.is_locked(link) {
            return setting_power(today_dbw, today_dbw);
        }
        let (least_dbw, most_dbw) = scenario.power_range_dbw(link.0).into_inner();
        let limit_dbw = match self.power_limit(link, carrier) {
            // Today's may be over the limit by no more than its own rounding.
            Some(limit) if limit.admits(today_dbw) => limit.most_dbw.max(today_dbw),
            Some(limit) => limit.most_dbw,
            None => most_dbw,
        };
        let most_dbw = limit_dbw.clamp(least_dbw, most_dbw);
        if changes != PowerChanges::Atpc {
            return setting_power(least_dbw, most_dbw);
        }
        let full_dbw = today_dbw.clamp(least_dbw, most_dbw);
        let least_dbw = match scenario.is_level_assumed(link.0) {
            true => today_dbw - atpc_db,
            false => full_dbw - MOST_ATPC_DB.max(atpc_db),
        };
        let radio_dbw = *scenario.radio_range_dbw(link.0).start();
        OpenPowers {
            least_dbw: least_dbw.max(radio_dbw).min(full_dbw),
            most_dbw: full_dbw,
            in_a_fade: InAFade::Fixed(full_dbw),
        }
    }

    /// Those of [`Self::power_changes`].
    pub(crate) fn usual_powers(&self, link: LinkId, carrier: &Carrier) -> OpenPowers {
        self.open_powers(link, carrier, self.power_changes())
    }

    /// The SINR of `link` alone, where it sends `sent_dbw`.
    pub(crate) fn alone_db(&self, link: LinkId, carrier: &Carrier, sent_dbw: f64) -> f64 {
        let budget = self.budget(Receiver::Link(link), carrier);
        budget.sinr(0.0).0 + (sent_dbw - budget.power_dbw)
    }

    /// The most that a solver may put into the antenna of `link`, limits aside.
    pub(crate) fn most_power_dbw(&self, link: LinkId) -> f64 {
        match self.power_changes() {
            PowerChanges::All | PowerChanges::Needed => {
                *self.scenario.power_range_dbw(link.0).end()
            }
            _ => self.scenario.power_dbw(link.0),
        }
    }
}

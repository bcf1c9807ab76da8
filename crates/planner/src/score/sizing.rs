//! What each link could carry alone, at its own width or another, and what the traffic then asks of it.

use super::modem::Modems;
use crate::carrier::Carrier;
use crate::ids::{LinkId, Receiver};
use crate::model::Model;
use crate::network::Polarization;
use skyhop_propagation::units::Db;

/// What a link may lose to interference where it has no better claim. It is an I/N of −6 dB.
pub(crate) const USUAL_DEGRADATION_DB: f64 = 1.0;

impl Model {
    /// The SINR of `link` alone, at the most power that a solver may give it.
    pub(crate) fn best_alone_db(&self, link: LinkId, carrier: &Carrier) -> f64 {
        let budget = self.budget(Receiver::Link(link), carrier);
        budget.sinr(0.0).0 - budget.power_dbw + self.most_power_dbw(link)
    }

    pub(crate) fn most_power_dbw(&self, link: LinkId) -> f64 {
        match self.scenario.settings.plans_power() {
            true => *self.scenario.power_range_dbw(link.0).end(),
            false => self.scenario.power_dbw(link.0),
        }
    }

    /// The widths that a plan may give `link`, its own among them.
    pub(crate) fn open_widths_mhz(&self, link: LinkId) -> impl Iterator<Item = f64> {
        let others = if self.rules.is_width_free(link) {
            self.rules.band_plan(link).widths_mhz()
        } else {
            &[]
        };
        others.iter().copied().chain([self.rules.width_mhz(link.0)])
    }

    /// The carrier of that width on which `link` would fare worst: its highest, in the polarisation
    /// that it would choose. `None` where it has none.
    pub(crate) fn hardest_carrier(&self, link: LinkId, width_mhz: f64) -> Option<Carrier> {
        let may_turn = self.scenario.settings.polarization && !self.rules.is_locked(link);
        let own = self.scenario.network.links[link.0].polarization;
        let highest =
            self.rules.open_carriers(link).max_by(|a, b| a.freq_mhz.total_cmp(&b.freq_mhz))?;
        let polarization = if may_turn { Some(Polarization::V) } else { own };
        Some(Carrier { bandwidth_mhz: width_mhz, polarization, ..highest })
    }

    /// What `link` is sure to carry at that width with `margin_db` to spare: at the availability
    /// target where the traffic sets the floors, and else in clear sky.
    pub(crate) fn sure_mbps(
        &self,
        modems: &Modems,
        link: LinkId,
        width_mhz: f64,
        margin_db: f64,
    ) -> f64 {
        let Some(carrier) = self.hardest_carrier(link, width_mhz) else { return 0.0 };
        let fade = if self.scenario.settings.traffic_floors {
            self.target_fade(link, &carrier)
        } else {
            Db(0.0)
        };
        let sinr = Db(self.best_alone_db(link, &carrier) - fade.0 - margin_db);
        modems.rate_mbps(Receiver::Link(link), &carrier, sinr)
    }

    /// Each dish on its best carrier with no link on air, as if it had that carrier to itself.
    pub(crate) fn dishes_alone_mbps(&self, modems: &Modems) -> Vec<f64> {
        let best_mbps = |dish: Receiver| {
            let offered = self.rules.satellite_carriers.iter();
            let rates_mbps =
                offered.map(|own| modems.rate_mbps(dish, own, self.budget(dish, own).sinr(0.0)));
            rates_mbps.fold(0.0, f64::max)
        };
        self.dishes.keys().map(Receiver::Dish).map(best_mbps).collect()
    }
}

/// Each link's routed load, within what it is sure to carry.
pub(super) fn routed_needs_mbps(model: &Model) -> Vec<f64> {
    let modems = Modems::new(model);
    let sure_mbps = |link: LinkId, width_mhz: f64| {
        model.sure_mbps(&modems, link, width_mhz, USUAL_DEGRADATION_DB)
    };
    let most_mbps = |link: LinkId| {
        model.open_widths_mhz(link).map(|own| sure_mbps(link, own)).fold(0.0, f64::max)
    };
    let most_mbps: Vec<f64> = model.links.keys().map(most_mbps).collect();
    let today_mbps: Vec<f64> =
        model.links.keys().map(|link| sure_mbps(link, model.rules.width_mhz(link.0))).collect();
    model.layout().needs_mbps(&most_mbps, &today_mbps, &model.dishes_alone_mbps(&modems))
}

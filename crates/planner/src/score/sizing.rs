//! What each link could carry alone, at its own width or another, and what the traffic then asks of it.

use super::modem::Modems;
use crate::carrier::Carrier;
use crate::ids::{LinkId, Receiver};
use crate::model::Model;

use skyhop_propagation::units::Db;

/// What a link may lose to interference where it has no better claim. It is an I/N of −6 dB.
pub(crate) const USUAL_DEGRADATION_DB: f64 = 1.0;

impl Model {
    /// The widths that a plan may give `link`, its own among them. A radio has only those of its table.
    pub(crate) fn open_widths_mhz(&self, link: LinkId) -> impl Iterator<Item = f64> {
        let others = if self.rules.is_width_free(link) {
            self.rules.band_plan(link).widths_mhz()
        } else {
            &[]
        };
        let own_mhz = self.rules.width_mhz(link.0);
        let has_radio = move |width_mhz: f64| self.scenario.radio(link.0, width_mhz).is_some();
        let others =
            others.iter().copied().filter(move |&mhz| has_radio(mhz) || !has_radio(own_mhz));
        others.chain([own_mhz])
    }

    /// The carrier of that width on which `link` would fare worst: its highest, in the polarisation
    /// that it would choose. `None` where it has none.
    pub(crate) fn hardest_carrier(&self, link: LinkId, width_mhz: f64) -> Option<Carrier> {
        let stated = self.scenario.network.links[link.0].polarization;
        let highest =
            self.rules.open_carriers(link).max_by(|a, b| a.freq_mhz.total_cmp(&b.freq_mhz))?;
        let polarization = self.best_polarization(link).or(stated);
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
        let open = self.usual_powers(link, &carrier);
        let rate_mbps = |power_dbw: f64, fade_db: f64| {
            let sinr = Db(self.alone_db(link, &carrier, power_dbw) - fade_db - margin_db);
            modems.rate_at_mbps(Receiver::Link(link), &carrier, sinr, power_dbw)
        };
        rate_mbps(open.most_dbw, 0.0).min(rate_mbps(open.full_dbw(open.most_dbw), fade.0))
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

//! What a link's own radio changes in the model: its noise, its canceller, and the power that it sends.

use super::resolved::Model;
use crate::draft::Draft;
use crate::equipment::Radio;
use crate::ids::LinkId;
use crate::plan::Plan;
use crate::scenario::Scenario;
use skyhop_propagation::units::{Db, Dbw};
use std::borrow::Cow;

/// kT in 1 MHz at 290 K.
const THERMAL_NOISE_IN_1_MHZ: Dbw = Dbw(-143.975);

impl Draft {
    /// The radio that `link` names, on a channel of that width. With `None` the settings' modem stands in.
    pub fn radio(&self, link: usize, width_mhz: f64) -> Option<&Radio> {
        let link = &self.network.links[link];
        self.equipment.radio(link.radio.as_ref()?, link.band(), width_mhz)
    }
}

impl Scenario {
    /// What the receiver of `link` adds to the discrimination against a crossed link of its hop on
    /// its channel. `None` where it has no canceller.
    pub(crate) fn xpif(&self, link: LinkId) -> Option<Db> {
        let width_mhz = self.network.links[link.0].bandwidth_mhz;
        let radio = self.radio(link.0, width_mhz.unwrap_or(self.bands().usual_width_mhz(link.0)));
        let xpif_db = radio.and_then(|radio| radio.xpif_db).or(self.settings.xpif_db);
        xpif_db.filter(|_| self.settings.polarization).map(Db)
    }

    /// The link that has to share the channel of `link`, in the opposite polarisation.
    pub(crate) fn xpic_twin(&self, link: LinkId) -> Option<LinkId> {
        let twin = LinkId(self.hops().xpic_twin(link.0)?);
        self.xpif(link).and(self.xpif(twin)).map(|_| twin)
    }
}

impl Model {
    /// Thermal noise at the receiver of `link`.
    pub(crate) fn link_noise(&self, link: LinkId, width_mhz: f64) -> Dbw {
        match self.scenario.radio(link.0, width_mhz).and_then(|radio| radio.noise_figure_db) {
            Some(figure_db) => THERMAL_NOISE_IN_1_MHZ + Db::from_ratio(width_mhz) + Db(figure_db),
            None => self.preset_noise(width_mhz),
        }
    }

    /// By what the canceller of `victim` divides `source` while the two are crossed on one channel.
    pub(crate) fn cancellation(&self, source: LinkId, victim: LinkId) -> f64 {
        /// Two antennas of one site are far nearer than this.
        const ONE_SITE_DEG: f64 = 0.01;
        let [from, to] = [source, victim].map(|link| self.links[link].rx.place.lat_deg);
        let hops = self.scenario.hops();
        // The first test needs no further memory, and settles most pairs.
        let is_beside = (from - to).abs() < ONE_SITE_DEG
            && hops.id_of(source.0) == hops.id_of(victim.0)
            && self.rules.sites.ends[source] == self.rules.sites.ends[victim];
        is_beside.then(|| self.scenario.xpif(victim)).flatten().map_or(1.0, Db::ratio)
    }

    /// The cross-polar discrimination between two links on one path, before any canceller.
    pub(crate) fn xpd_between(&self, source: LinkId, victim: LinkId) -> Db {
        self.coupling(source, crate::ids::Receiver::Link(victim)).discrimination
    }

    /// That of the worse of a link's two antennas.
    pub(crate) fn xpd_on_the_axis(&self, link: LinkId) -> Db {
        let ends = [&self.links[link].tx, &self.links[link].rx];
        let [tx, rx] = ends.map(|end| self.antennas[end.antenna].discrimination(0.0));
        Db(tx.0.min(rx.0))
    }

    pub(crate) fn tx_gain_dbi(&self, link: LinkId) -> f64 {
        self.antennas[self.links[link].tx.antenna].peak.0
    }

    /// With the powers and the ATPC of `plan`.
    pub(crate) fn under(&self, plan: &Plan) -> Cow<'_, Self> {
        self.at_powers(&plan.powers_dbw, &plan.atpc_db)
    }

    /// The lists are as in [`Plan::powers_dbw`] and [`Plan::atpc_db`].
    pub(crate) fn at_powers(
        &self,
        powers_dbw: &[Option<f64>],
        atpc_db: &[Option<f64>],
    ) -> Cow<'_, Self> {
        let mut model = Cow::Borrowed(self);
        for (link, placed) in self.links.iter_enumerated() {
            let planned = |figures: &[Option<f64>]| figures.get(link.0).copied().flatten();
            let atpc = Db(planned(atpc_db).unwrap_or(self.scenario.network.links[link.0].atpc_db));
            let power = Dbw(planned(powers_dbw).unwrap_or(self.scenario.power_dbw(link.0))) - atpc;
            if (power, atpc) != (placed.power, placed.atpc) {
                let placed = &mut model.to_mut().links[link];
                (placed.power, placed.atpc) = (power, atpc);
            }
        }
        model
    }
}

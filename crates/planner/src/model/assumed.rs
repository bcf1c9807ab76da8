//! Which figures of a link rest on a default.

use super::resolved::Model;
use crate::draft::Draft;
use crate::figures::Figures;

impl Draft {
    /// The heights, gains, power and width of `link` for which a default stands in. A setting that
    /// holds for all links states its figure.
    pub fn assumed(&self, link: usize) -> Figures {
        let settings = &self.settings;
        let link = &self.network.links[link];
        let mut assumed = link.assumed;
        assumed
            .set(Figures::WIDTH, assumed.contains(Figures::WIDTH) || link.bandwidth_mhz.is_none());
        for (figures, setting) in [
            (Figures::HEIGHTS, settings.height_m),
            (Figures::GAINS, settings.gain_dbi),
            (Figures::POWER, settings.power_dbw),
        ] {
            assumed.remove(if setting.is_some() { figures } else { Figures::empty() });
        }
        assumed
    }
}

impl Model {
    /// [`Draft::assumed`], with the ground heights that neither the file nor the terrain gives.
    pub fn assumed(&self, link: usize) -> Figures {
        let network = &self.scenario.network;
        let ends = [network.links[link].tx, network.links[link].rx];
        let grounds = [Figures::TX_GROUND, Figures::RX_GROUND].into_iter().zip(ends);
        let unknown = grounds
            .filter(|(_, end)| network.stations[end.station].ground_over(self.terrain()).is_none());
        unknown.fold(self.scenario.assumed(link), |assumed, (ground, _)| assumed | ground)
    }
}

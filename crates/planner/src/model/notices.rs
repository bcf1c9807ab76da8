//! What a user should know about a scenario, whatever the plan.

use super::resolved::Model;
use crate::ids::{LinkId, Receiver};
use crate::network::Link;
use crate::settings::{CarrierSource, Objective};
use crate::sort;
use crate::wording::{counted, listed};

impl Model {
    /// Guesses, and models used outside their range, a sentence each.
    pub fn notices(&self) -> Vec<String> {
        let mut notices = Vec::new();
        self.band_notices(&mut notices);
        self.slip_notices(&mut notices);
        self.path_notices(&mut notices);
        self.setting_notices(&mut notices);
        self.climate_notices(&mut notices);
        self.equipment_notices(&mut notices);
        self.range_notices(&mut notices);
        notices
    }

    /// "3 links (A → B, …)" for the links that `chosen` picks, if any.
    pub(crate) fn links_where(&self, chosen: impl Fn(LinkId) -> bool) -> Option<String> {
        let links: Vec<LinkId> = self.links.keys().filter(|&link| chosen(link)).collect();
        let names = listed(links.iter().map(|&link| self.name(Receiver::Link(link))));
        (!links.is_empty()).then(|| format!("{} ({names})", counted(links.len(), "link")))
    }

    fn path_notices(&self, notices: &mut Vec<String>) {
        let stations = &self.scenario.network.stations;
        let unknown: Vec<&str> = stations
            .iter()
            .filter(|station| station.ground_over(&self.medium.terrain).is_none())
            .map(|station| station.name.as_str())
            .collect();
        if !unknown.is_empty() {
            let (count, names) = (counted(unknown.len(), "station"), listed(&unknown));
            notices.push(format!(
                "No ground height, from the file or from terrain, for {count} ({names}): taken \
                 as sea level."
            ));
        }
        if let Some(links) = self.links_where(|link| {
            self.links[link].path.diffraction(self.typical_mhz(link)).0 > 0.0
                && !self.is_sight_unknown(link)
        }) {
            notices.push(format!("Obstructed, and so losing power to diffraction: {links}."));
        }
        let buried = self.scenario.buried_stations(self.terrain());
        if !buried.is_empty() {
            let count = counted(buried.len(), "station");
            let depth = |&(station, depth_m): &(usize, f64)| {
                format!("{} by {depth_m:.1} m", stations[station].name)
            };
            notices.push(format!(
                "The file's ground height puts an antenna under the terrain at {count} ({}). \
                 Take the ground from the terrain, or correct the file.",
                listed(buried.iter().map(depth))
            ));
        }
        let stand_in = "The ground there is not known. A straight line from the nearest known ground \
             stands in, on interfering paths too.";
        if let Some(links) = self.links_where(|link| self.links[link].path.crosses_void) {
            notices.push(format!("Crossing a void in the terrain: {links}. {stand_in}"));
        }
        if let Some(links) = self.links_where(|link| self.links[link].path.leaves_terrain) {
            notices.push(format!("Leaving the terrain tiles: {links}. {stand_in}"));
        }
    }

    fn setting_notices(&self, notices: &mut Vec<String>) {
        let links = &self.scenario.network.links;
        let settings = &self.scenario.settings;
        if let (Objective::Spectrum, None, Some(floor_db)) =
            (settings.objective, settings.min_sinr_db, settings.floor_db())
        {
            notices.push(format!(
                "min_sinr_db is not set, so the spectrum objective keeps each link above \
                 {floor_db} dB."
            ));
        }
        if settings.beam_lat_deg.is_some() != settings.beam_lon_deg.is_some() {
            notices.push(
                "The beam stays on the dishes until both coordinates of its centre are given."
                    .into(),
            );
        }
        let mut assumed_mhz: Vec<f64> = (0..links.len())
            .filter(|&link| links[link].freq_mhz.is_some() && links[link].bandwidth_mhz.is_none())
            .map(|link| self.rules.width_mhz(link))
            .collect();
        sort::by(&mut assumed_mhz, f64::total_cmp);
        assumed_mhz.dedup();
        if !assumed_mhz.is_empty() {
            let widths = listed(assumed_mhz);
            notices.push(format!("Links on air with no bandwidth are taken as {widths} MHz wide."));
        }
        if self.scenario.has_mask() {
            let class = settings.mask.name();
            notices.push(format!(
                "Neighbouring channels leak by the ETSI mask of class {class}, whose corners \
                 are known from memory alone."
            ));
        }
        if settings.carrier_source == CarrierSource::List
            && self.scenario.bands().principal().carriers().len() > settings.list_mhz.len()
        {
            notices.push(
                "The list holds no duplex pair, so each centre's partner is taken as held too."
                    .into(),
            );
        }
        if !matches!(settings.carrier_source, CarrierSource::Raster | CarrierSource::Auto)
            && !settings.channels.is_empty()
        {
            notices
                .push("carriers.channels has no effect unless carriers.source is raster.".into());
        }
        if settings.carrier_source != CarrierSource::List && !settings.list_mhz.is_empty() {
            notices.push("carriers.list_mhz has no effect unless carriers.source is list.".into());
        }
        if settings.carrier_source != CarrierSource::Blocks
            && settings.changes().any(|(spec, _)| spec.key == "carriers.count")
        {
            notices.push("carriers.count has no effect unless carriers.source is blocks.".into());
        }
        let has_own_floor = |link: &Link| link.min_sinr_db.or(link.required_mbps).is_some();
        if !settings.has_floors() && self.scenario.network.links.iter().any(has_own_floor) {
            notices.push(
                "The file's least SINRs and required rates count only under the preset \
                 operator, or with service.floors on."
                    .into(),
            );
        }
    }
}

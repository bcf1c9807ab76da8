//! What a user should know about a scenario, whatever the plan.

use super::resolved::Model;
use crate::band::Band;
use crate::ids::{LinkId, Receiver};
use crate::settings::{CarrierSource, Objective, SPECS};
use crate::wording::{counted, listed};
use skyhop_propagation::{p530, p676};

impl Model {
    /// Guesses, and models used outside their range, a sentence each.
    pub fn notices(&self) -> Vec<String> {
        let mut notices = Vec::new();
        self.path_notices(&mut notices);
        self.setting_notices(&mut notices);
        self.range_notices(&mut notices);
        notices
    }

    /// "3 links (A → B, …)" for the links that `chosen` picks, if any.
    fn links_where(&self, chosen: impl Fn(LinkId) -> bool) -> Option<String> {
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
            notices.push(format!("No ground height, from the file or from terrain, for {count} ({names}): taken as sea level."));
        }
        if let Some(links) = self.links_where(|link| {
            self.links[link].path.diffraction(Band::SHARED.middle_mhz()).0 > 0.0
        }) {
            notices.push(format!("Obstructed, and so losing power to diffraction: {links}."));
        }
        let stand_in = "A straight line between the two ground heights stands in there, on interfering paths too.";
        if let Some(links) = self.links_where(|link| self.links[link].path.crosses_void) {
            notices.push(format!("Crossing a void in the terrain: {links}. {stand_in}"));
        }
        if let Some(links) = self.links_where(|link| self.links[link].path.leaves_terrain) {
            notices.push(format!("Leaving the terrain tiles: {links}. {stand_in}"));
        }
    }

    fn setting_notices(&self, notices: &mut Vec<String>) {
        let (links, settings) = (&self.scenario.network.links, &self.scenario.settings);
        if let (Objective::Spectrum, None, Some(floor_db)) =
            (settings.objective, settings.min_sinr_db, settings.floor_db())
        {
            notices.push(format!("min_sinr_db is not set, so the spectrum objective keeps each link above {floor_db} dB."));
        }
        if settings.beam_lat_deg.is_some() != settings.beam_lon_deg.is_some() {
            notices.push(
                "The beam stays on the dishes until both coordinates of its centre are given."
                    .into(),
            );
        }
        let no_width =
            links.iter().position(|link| link.freq_mhz.is_some() && link.bandwidth_mhz.is_none());
        if let Some(link) = no_width {
            notices.push(format!(
                "Links on air with no bandwidth are taken as {} MHz wide.",
                self.rules.width_mhz(link)
            ));
        }
        if settings.carrier_source == CarrierSource::List
            && self.rules.carriers.len() > settings.list_mhz.len()
        {
            notices.push(
                "The list holds no duplex pair, so each centre's partner is taken as held too."
                    .into(),
            );
        }
        if settings.carrier_source != CarrierSource::Raster && !settings.channels.is_empty() {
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
        let climate = SPECS.iter().filter(|spec| {
            ["rain.rate_mm_h", "rain.height_km", "multipath.dn1"].contains(&spec.key)
        });
        let typical: Vec<String> = climate
            .filter(|spec| {
                settings.fading && spec.value_in(settings) == spec.default_in(settings.preset())
            })
            .map(|spec| format!("{} = {} {}", spec.key, spec.value_in(settings), spec.unit))
            .collect();
        if !typical.is_empty() {
            notices
                .push(format!("The climate is typical, not this region's: {}.", listed(typical)));
        }
    }

    fn range_notices(&self, notices: &mut Vec<String>) {
        let settings = &self.scenario.settings;
        let too_long = |link: LinkId| {
            settings.fading && self.links[link].path.length_m > p530::RAIN_LONGEST_HOP_KM * 1e3
        };
        if let Some(links) = self.links_where(too_long) {
            notices.push(format!(
                "Longer than the {} km for which P.530's rain method holds: {links}.",
                p530::RAIN_LONGEST_HOP_KM
            ));
        }
        if let Some(links) = self.links_where(|link| {
            settings.fading
                && self.multipath(link, Band::SHARED.middle_mhz()).p0_pct
                    > p530::MULTIPATH_HIGHEST_P0_PCT
        }) {
            notices.push(format!("More prone to multipath than P.530's method covers: {links}."));
        }
        for dish in self.dishes.keys() {
            let name = self.name(Receiver::Dish(dish));
            if settings.gas && self.dish_look(dish).elevation_deg < p676::LOWEST_ELEVATION_DEG {
                notices.push(format!(
                    "P.676 holds above 5° of elevation, so gas is understated for {name}."
                ));
            }
            let below_peak_db = -self.beam.relative_gain(self.dishes[dish].rx.position).0;
            if below_peak_db > 6.0 {
                notices
                    .push(format!("The beam is {below_peak_db:.1} dB below its peak at {name}."));
            }
        }
    }
}

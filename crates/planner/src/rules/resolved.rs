//! A scenario's settings, resolved against its network.

use super::sides::sides;
use crate::bands::{BandPlan, Side};
use crate::carrier::{Carrier, distinct};
use crate::ids::LinkId;
use crate::plan::Plan;
use crate::scenario::Scenario;
use crate::sites::Sites;
use std::collections::BTreeMap;
use typed_index_collections::TiVec;

/// The terrestrial and the satellite carriers on offer, each from the lowest up.
pub fn offered(scenario: &Scenario) -> [Vec<Carrier>; 2] {
    let bands = scenario.bands();
    let terrestrial = bands.all().iter().flat_map(BandPlan::carriers);
    [terrestrial.copied().collect(), bands.satellite().to_vec()]
}

/// The distance between the two channels of a hop, if hops take pairs. Of several bands, it is
/// that of 18 GHz; [`Scenario::bands`] has the others.
pub fn duplex_spacing_mhz(scenario: &Scenario) -> Option<f64> {
    scenario.bands().principal().duplex_spacing_mhz()
}

/// What each link may do.
#[derive(Clone, Debug)]
pub struct Rules {
    pub(super) scenario: Scenario,
    pub(crate) sites: Sites,
    pub(crate) in_use: TiVec<LinkId, Option<Carrier>>,
    in_use_sides: TiVec<LinkId, Option<Side>>,
    /// In place of the links' own, while a solver tries other widths. Otherwise it is empty.
    pub(crate) tried_widths_mhz: Vec<f64>,
    /// The carriers on offer for each band and width that a link has, and each link's list among them.
    offers: Vec<Vec<Carrier>>,
    pub(crate) offer_of: TiVec<LinkId, usize>,
    /// Those that may stay on a channel that no raster of their band has.
    pub(crate) own_channel_links: Vec<LinkId>,
    /// The terrestrial carriers on offer, from the lowest up.
    pub carriers: Vec<Carrier>,
    /// The satellite's carriers, from the lowest up.
    pub satellite_carriers: Vec<Carrier>,
    /// See [`duplex_spacing_mhz`].
    pub duplex_spacing_mhz: Option<f64>,
}

impl Rules {
    /// Finds the sites, and the carriers open to each link.
    pub fn new(scenario: &Scenario) -> Self {
        Self::at_widths(scenario, Vec::new())
    }

    pub(crate) fn at_widths(scenario: &Scenario, tried_widths_mhz: Vec<f64>) -> Self {
        let [carriers, satellite_carriers] = offered(scenario);
        let sites = Sites::of(&scenario.network, &|link| scenario.bands().index_of(link));
        let in_use = Plan::in_use(scenario).links;
        let mut rules = Self {
            in_use_sides: sides(scenario, &in_use),
            sites,
            tried_widths_mhz,
            in_use: in_use.into(),
            offers: Vec::new(),
            offer_of: TiVec::new(),
            own_channel_links: Vec::new(),
            carriers,
            satellite_carriers,
            duplex_spacing_mhz: duplex_spacing_mhz(scenario),
            scenario: scenario.clone(),
        };
        let mut known = BTreeMap::new();
        for link in 0..scenario.network.links.len() {
            let plan = scenario.bands().of_link(link);
            let width_mhz = rules.width_mhz(link);
            let offer = *known.entry((plan.band(), width_mhz.to_bits())).or_insert_with(|| {
                rules.offers.push(plan.carriers_of_width(width_mhz));
                rules.offers.len() - 1
            });
            let offer = rules.with_own_channel(LinkId(link), offer);
            rules.offer_of.push(offer);
        }
        rules
    }

    /// A link that is licensed off the rasters gets a list of its own, which has its channel too.
    fn with_own_channel(&mut self, link: LinkId, offer: usize) -> usize {
        let own = self.in_use[link].filter(|_| self.band_plan(link).keeps_own_channels());
        let own = own.map(|own| Carrier::new(own.freq_mhz, own.bandwidth_mhz));
        let offered = &self.offers[offer];
        let is_stray = |own: &Carrier| {
            own.bandwidth_mhz == self.width_mhz(link.0)
                && offered.iter().all(|carrier| carrier.differs_from(own))
        };
        let Some(own) = own.filter(is_stray) else { return offer };
        self.offers.push(distinct(offered.iter().copied().chain([own])));
        self.own_channel_links.push(link);
        self.offers.len() - 1
    }

    /// The width that a plan gives `link`.
    pub fn width_mhz(&self, link: usize) -> f64 {
        let own = &self.scenario.network.links[link];
        let keeps_own = own.locked || self.scenario.settings.own_widths;
        let usual_mhz = self.scenario.bands().usual_width_mhz(link);
        let tried_mhz = self.tried_widths_mhz.get(link).copied();
        tried_mhz.or(own.bandwidth_mhz.filter(|_| keeps_own)).unwrap_or(usual_mhz)
    }

    /// Whether a plan may give `link` another width.
    pub(crate) fn is_width_free(&self, link: LinkId) -> bool {
        self.scenario.settings.plans_widths() && !self.is_locked(link)
    }

    /// The carriers that a link of this width may take, from the lowest up. Of several bands, they
    /// are those of 18 GHz; [`Scenario::bands`] has the others.
    pub fn carriers_of_width(&self, width_mhz: f64) -> Vec<Carrier> {
        self.scenario.bands().principal().carriers_of_width(width_mhz)
    }

    pub(crate) fn band_plan(&self, link: LinkId) -> &BandPlan {
        self.scenario.bands().of_link(link.0)
    }

    pub(crate) fn is_locked(&self, link: LinkId) -> bool {
        self.scenario.network.links[link.0].locked
    }

    /// The carriers of its own width that `link` may move to, from the lowest up.
    pub(crate) fn free_carriers(&self, link: LinkId) -> &[Carrier] {
        if self.is_locked(link) { &[] } else { &self.offers[self.offer_of[link]] }
    }

    /// The carrier in use, where `link` may stay on it whatever the rules of new licences say:
    /// it is locked, or only so many hops may be retuned.
    pub(crate) fn held_carrier(&self, link: LinkId) -> Option<Carrier> {
        let is_held = self.is_locked(link) || self.scenario.settings.most_retunes.is_some();
        self.in_use[link].filter(|_| is_held)
    }

    /// The carrier in use, where the channel plan comes from the file and not from the settings.
    pub(crate) fn licensed_carrier(&self, link: LinkId) -> Option<Carrier> {
        self.in_use[link].filter(|_| !self.band_plan(link).is_from_settings())
    }

    pub(crate) fn in_use_side(&self, link: LinkId) -> Option<Side> {
        self.in_use_sides[link]
    }

    /// The side of [`Self::held_carrier`].
    pub(crate) fn held_side(&self, link: LinkId) -> Option<Side> {
        self.held_carrier(link).and(self.in_use_side(link))
    }

    /// Whether two carriers overlap for the rules. Neighbours of 56 MHz on 55 MHz steps do not,
    /// where a mask counts what leaks between them.
    pub(crate) fn overlap(&self, a: &Carrier, b: &Carrier) -> bool {
        a.overlaps(b) && self.scenario.as_counted(a).overlaps(&self.scenario.as_counted(b))
    }

    /// The place of the satellite's carrier that a dish on this centre is tuned to, if any.
    pub(crate) fn satellite_carrier_at(&self, freq_mhz: f64) -> Option<usize> {
        // A file may round 17 731.2 MHz to 17 731.
        const TUNING_RANGE_WIDTHS: f64 = 0.01;
        let is_tuned_to = |own: &Carrier| {
            (own.freq_mhz - freq_mhz).abs() <= TUNING_RANGE_WIDTHS * own.bandwidth_mhz
        };
        self.satellite_carriers.iter().position(is_tuned_to)
    }

    /// Every carrier that a solver could give `link`, polarisation aside.
    pub(crate) fn open_carriers(&self, link: LinkId) -> impl Iterator<Item = Carrier> {
        self.free_carriers(link).iter().copied().chain(self.held_carrier(link))
    }
}

//! A scenario's settings, resolved against its network.

use crate::bands::{BandPlan, Side};
use crate::carrier::Carrier;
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
    /// The carriers on offer for each width that a link has, and each link's list among them.
    offers: Vec<Vec<Carrier>>,
    offer_of: TiVec<LinkId, usize>,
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
        let [carriers, satellite_carriers] = offered(scenario);
        let mut rules = Self {
            sites: Sites::of(&scenario.network),
            in_use: Plan::in_use(scenario).links.into(),
            offers: Vec::new(),
            offer_of: TiVec::new(),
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
            rules.offer_of.push(offer);
        }
        rules
    }

    /// The width that a plan gives `link`.
    pub fn width_mhz(&self, link: usize) -> f64 {
        let own = &self.scenario.network.links[link];
        let keeps_own = own.locked || self.scenario.settings.own_widths;
        let usual_mhz = self.scenario.bands().usual_width_mhz(link);
        own.bandwidth_mhz.filter(|_| keeps_own).unwrap_or(usual_mhz)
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

    /// The side of [`Self::held_carrier`].
    pub(crate) fn held_side(&self, link: LinkId) -> Option<Side> {
        Some(self.band_plan(link).side(self.held_carrier(link)?.freq_mhz))
    }

    /// Every carrier that a solver could give `link`, polarisation aside.
    pub(crate) fn open_carriers(&self, link: LinkId) -> impl Iterator<Item = Carrier> {
        self.free_carriers(link).iter().copied().chain(self.held_carrier(link))
    }
}

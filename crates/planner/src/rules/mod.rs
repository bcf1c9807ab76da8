//! What is legal, and the one checker that lists a plan's violations.

mod carriers;
mod check;
mod rings;
mod violation;

pub use rings::MixedSite;
pub use violation::{Rule, Violation};

pub(crate) use carriers::{check_carriers, usual_width_mhz};
pub(crate) use check::check;

use crate::plan::{Carrier, Plan, SAME_MHZ};
use crate::scenario::Scenario;
use crate::sites::Sites;

/// The terrestrial and the satellite carriers on offer, each from the lowest up.
pub fn offered(scenario: &Scenario) -> [Vec<Carrier>; 2] {
    [carriers::terrestrial(scenario), carriers::satellite(&scenario.settings)]
}

/// The distance between the two channels of a hop, if hops take pairs.
pub fn duplex_spacing_mhz(scenario: &Scenario) -> Option<f64> {
    scenario.settings.duplex.then(|| carriers::duplex_spacing_mhz(scenario))
}

/// A scenario's settings, resolved against its network.
#[derive(Clone, Debug)]
pub struct Rules {
    scenario: Scenario,
    pub(crate) sites: Sites,
    pub(crate) in_use: Plan,
    /// The terrestrial carriers on offer, from the lowest up.
    pub carriers: Vec<Carrier>,
    /// The satellite's carriers, from the lowest up.
    pub satellite_carriers: Vec<Carrier>,
    pub duplex_spacing_mhz: Option<f64>,
    usual_width_mhz: f64,
}

impl Rules {
    pub fn new(scenario: &Scenario) -> Self {
        let settings = &scenario.settings;
        Self {
            sites: Sites::of(&scenario.network),
            in_use: Plan::in_use(scenario),
            carriers: carriers::terrestrial(scenario),
            satellite_carriers: carriers::satellite(settings),
            duplex_spacing_mhz: duplex_spacing_mhz(scenario),
            usual_width_mhz: usual_width_mhz(scenario),
            scenario: scenario.clone(),
        }
    }

    /// The width that a plan gives `link`.
    pub fn width_mhz(&self, link: usize) -> f64 {
        let link = &self.scenario.network.links[link];
        let keeps_own = link.locked || self.scenario.settings.own_widths;
        link.bandwidth_mhz.filter(|_| keeps_own).unwrap_or(self.usual_width_mhz)
    }

    /// The carriers that a link of this width may take, from the lowest up.
    pub fn carriers_of_width(&self, width_mhz: f64) -> Vec<Carrier> {
        carriers::of_width(&self.scenario, &self.carriers, width_mhz)
    }

    /// The carrier in use, where `link` may stay on it whatever the rules of new licences say:
    /// it is locked, or only so many hops may be retuned.
    pub(crate) fn held_carrier(&self, link: usize) -> Option<Carrier> {
        let held = self.scenario.network.links[link].locked
            || self.scenario.settings.most_retunes.is_some();
        self.in_use.links[link].filter(|_| held)
    }

    pub(crate) fn are_paired(&self, a: &Carrier, b: &Carrier) -> bool {
        let apart_mhz = (a.freq_mhz - b.freq_mhz).abs();
        self.duplex_spacing_mhz
            .is_none_or(|spacing_mhz| (apart_mhz - spacing_mhz).abs() <= SAME_MHZ)
    }
}

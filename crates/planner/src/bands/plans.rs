//! The band plans of a whole network.

use super::band_plan::BandPlan;
use super::configured;
use crate::carrier::Carrier;
use crate::draft::Draft;
use crate::faults::Faults;

/// A plan for each band of a network, and the satellite's carriers.
#[derive(Clone, Debug)]
pub struct BandPlans {
    plans: Vec<BandPlan>,
    satellite: Vec<Carrier>,
}

impl BandPlans {
    pub(crate) fn new(draft: &Draft, faults: &mut Faults) -> Self {
        Self {
            plans: vec![configured::terrestrial(draft, faults)],
            satellite: configured::satellite(&draft.settings, faults),
        }
    }

    /// From the lowest band up. There is at least one.
    pub fn all(&self) -> &[BandPlan] {
        &self.plans
    }

    /// The plan of a link's band.
    pub fn of_link(&self, _link: usize) -> &BandPlan {
        &self.plans[0]
    }

    /// The satellite's carriers, from the lowest up.
    pub fn satellite(&self) -> &[Carrier] {
        &self.satellite
    }

    /// The width of a link if it states none.
    pub(crate) fn usual_width_mhz(&self, link: usize) -> f64 {
        self.of_link(link).usual_width_mhz
    }

    /// The plan of the band shared with the satellite or, with no link there, of the lowest.
    pub(crate) fn principal(&self) -> &BandPlan {
        &self.plans[0]
    }
}

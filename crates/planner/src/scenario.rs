//! The one thing that is saved, shared, undone and sent to a worker.

use crate::bands::BandPlans;
use crate::carrier::Carrier;
use crate::draft::Draft;
use crate::faults::Faults;
use crate::plan::Plan;
use crate::validation::{check_pattern, check_ranges, check_satellite};
use serde::{Deserialize, Serialize};
use std::ops::Deref;
use std::sync::Arc;

/// A validated [`Draft`]. Cloning is cheap, and deserialising validates.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Arc<Draft>", into = "Arc<Draft>")]
pub struct Scenario {
    draft: Arc<Draft>,
    bands: Arc<BandPlans>,
}

impl Scenario {
    /// Lists every fault of the draft at once.
    pub fn new(draft: Draft) -> Result<Self, Faults> {
        Arc::new(draft).try_into()
    }

    /// A changed copy, validated again.
    pub fn edited(&self, change: impl FnOnce(&mut Draft)) -> Result<Self, Faults> {
        let mut draft = Draft::clone(self);
        change(&mut draft);
        Self::new(draft)
    }

    /// The channels of each band.
    pub fn bands(&self) -> &BandPlans {
        &self.bands
    }
}

impl Default for Scenario {
    fn default() -> Self {
        Self::new(Draft::default()).expect("an empty network under a preset is sound")
    }
}

/// The band plans follow from the draft.
impl PartialEq for Scenario {
    fn eq(&self, other: &Self) -> bool {
        self.draft == other.draft
    }
}

impl Deref for Scenario {
    type Target = Draft;
    fn deref(&self) -> &Draft {
        &self.draft
    }
}

impl From<Scenario> for Arc<Draft> {
    fn from(scenario: Scenario) -> Self {
        scenario.draft
    }
}

impl TryFrom<Arc<Draft>> for Scenario {
    type Error = Faults;

    fn try_from(draft: Arc<Draft>) -> Result<Self, Faults> {
        check_ranges(&draft)?;

        // These read values that are now known to be in range.
        let mut faults = Faults::default();
        check_satellite(&draft, &mut faults);
        let bands = Arc::new(BandPlans::new(&draft, &mut faults));
        check_pattern(&draft, &mut faults);
        faults.into_result().map(|()| Self { draft, bands })
    }
}

impl Plan {
    /// The carriers that the network holds today. Some or all links may have none.
    pub fn in_use(scenario: &Scenario) -> Self {
        let network = &scenario.network;
        let carriers = network.links.iter().enumerate().map(|(index, link)| {
            Some(Carrier {
                freq_mhz: link.freq_mhz?,
                bandwidth_mhz: link.bandwidth_mhz.unwrap_or(scenario.bands.usual_width_mhz(index)),
                polarization: link.polarization,
            })
        });
        let dishes = network.stations.iter().filter_map(|station| station.dish);
        Self { links: carriers.collect(), dishes_mhz: dishes.map(|dish| dish.freq_mhz).collect() }
    }
}

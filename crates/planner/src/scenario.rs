//! The one thing that is saved, shared, undone and sent to a worker.

use crate::band::Band;
use crate::bands::BandPlans;
use crate::carrier::Carrier;
use crate::draft::Draft;
use crate::errors::ScenarioErrors;
use crate::faults::Faults;
use crate::hops::Hops;
use crate::ids::LinkId;
use crate::memo::Memo;
use crate::network::{Link, Network};
use crate::plan::Plan;
use crate::validation::{check_pattern, check_ranges, check_satellite, check_size};
use serde::{Deserialize, Serialize};
use skyhop_propagation::terrain::{Sample, Terrain};
use std::ops::Deref;
use std::sync::Arc;

/// A validated [`Draft`]. Cloning is cheap, and deserialising validates.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Arc<Draft>", into = "Arc<Draft>")]
pub struct Scenario {
    draft: Arc<Draft>,
    bands: Arc<BandPlans>,
    hops: Arc<Hops>,
    /// `None` where it is its own today.
    today: Option<Arc<Scenario>>,
    /// A mask is costly to integrate, and a raster has few different offsets.
    pub(crate) known_leaks: Arc<Memo<4>>,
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

    /// Which links make hops.
    pub fn hops(&self) -> &Hops {
        &self.hops
    }

    /// The network as it stands today. Each link has the same place there, and is off the air if it is
    /// new. The links that have been removed come after them.
    pub fn today(&self) -> &Scenario {
        self.today.as_deref().unwrap_or(self)
    }

    /// Whether it is a proposal, with today's network kept beside it.
    pub fn is_proposal(&self) -> bool {
        self.today.is_some()
    }

    /// The carrier that the network gives `link`, at the usual width if it states none.
    pub fn carrier_in_use(&self, link: usize) -> Option<Carrier> {
        let Link { freq_mhz, bandwidth_mhz, polarization, .. } = self.network.links[link];
        let bandwidth_mhz = bandwidth_mhz.unwrap_or(self.bands.usual_width_mhz(link));
        Some(Carrier { freq_mhz: freq_mhz?, bandwidth_mhz, polarization })
    }

    /// The stations whose own ground height puts an antenna under the terrain, each with how many
    /// metres its lowest antenna is under.
    pub fn buried_stations(&self, terrain: &Terrain) -> Vec<(usize, f64)> {
        let stations = &self.network.stations;
        let mut lowest_m = vec![f64::INFINITY; stations.len()];
        for end in self.network.links.iter().flat_map(|link| [link.tx, link.rx]) {
            let height_m = self.settings.height_m.unwrap_or(end.height_m);
            lowest_m[end.station] = lowest_m[end.station].min(height_m);
        }
        let buried = stations.iter().zip(lowest_m).enumerate().map(|(index, (own, height_m))| {
            let Sample::Height(terrain_m) = terrain.sample(own.place()) else { return None };
            let depth_m = terrain_m - own.ground_m? - height_m;
            (depth_m > 0.0).then_some((index, depth_m))
        });
        buried.flatten().collect()
    }

    /// With the ground of each buried station left to the terrain.
    pub fn unburied(&self, terrain: &Terrain) -> Result<Self, Faults> {
        self.edited(|draft| {
            for (station, _) in self.buried_stations(terrain) {
                draft.network.stations[station].ground_m = None;
            }
        })
    }

    /// Some links of one band, with the dishes or without.
    pub(crate) fn of_band(&self, index: usize, links: &[LinkId], has_dishes: bool) -> Self {
        let mut stations = self.network.stations.clone();
        if !has_dishes {
            stations.iter_mut().for_each(|station| station.dish = None);
        }
        let members = links.iter().map(|link| self.network.links[link.0].clone()).collect();
        let draft = self.with_network(Network { stations, links: members, ..Network::default() });
        Self {
            hops: Arc::new(self.hops.of_links(&draft.network, links)),
            today: None,
            draft: Arc::new(draft),
            bands: Arc::new(self.bands.of_band(index, links)),
            known_leaks: self.known_leaks.clone(),
        }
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
        Ok(Self::validate(draft)?)
    }
}

impl Scenario {
    /// [`Scenario::new`], with each error's kind and place as data.
    pub fn validate(draft: impl Into<Arc<Draft>>) -> Result<Self, ScenarioErrors> {
        let mut draft: Arc<Draft> = draft.into();
        let network = &draft.network;
        let must_narrow = !draft.settings.all_bands
            && network.links.iter().any(|link| link.band() != Band::SHARED);
        if must_narrow || draft.settings.all_bands && !network.set_aside.is_empty() {
            Arc::make_mut(&mut draft).network = draft.network.whole();
        }
        // What is set aside must be sound, but counts against no limit.
        let ranges = check_ranges(&draft);
        if must_narrow {
            Arc::make_mut(&mut draft).network = draft.network.in_shared_band();
        }
        check_size(&draft.network).and(ranges)?;

        // These read values that are now known to be in range.
        for (link, gain, gain_dbi) in draft.gains_from_equipment() {
            Arc::make_mut(&mut draft).state_gain(link, gain, gain_dbi);
        }
        let mut errors = ScenarioErrors::default();
        check_satellite(&draft, &mut errors);
        // Today's errors are mostly the proposal's over again, so they come second.
        let today = draft.aligned_today().and_then(|today| today.map(Self::validate).transpose());
        let held_today = today.iter().flatten().flat_map(|today| Plan::in_use(today).carriers());
        let bands = Arc::new(BandPlans::new(&draft, &Vec::from_iter(held_today), &mut errors));
        check_pattern(&draft, &mut errors);
        draft.check_demand(&mut errors);
        errors.into_result()?;
        let hops = Arc::new(Hops::new(&draft.network, &bands));
        if !hops.are_stored_in(&draft.network) {
            hops.store_in(&mut Arc::make_mut(&mut draft).network);
        }
        Ok(Self { draft, bands, hops, today: today?.map(Arc::new), known_leaks: Arc::default() })
    }
}

impl Plan {
    /// The carriers that the network holds today. Some or all links may have none.
    pub fn in_use(scenario: &Scenario) -> Self {
        let network = &scenario.network;
        let carriers = (0..network.links.len()).map(|link| scenario.carrier_in_use(link));
        let dishes = network.stations.iter().filter_map(|station| station.dish);
        Self::new(carriers.collect(), dishes.map(|dish| dish.freq_mhz).collect())
    }

    /// This plan for `before`, under settings that may set other links aside. A link that it did not
    /// cover is on its carrier in use.
    pub fn carried_over(&self, before: &Scenario, now: &Scenario) -> Self {
        let covered = before.network.link_places();
        let mut plan = Self { dishes_mhz: self.dishes_mhz.clone(), ..Self::in_use(now) };
        let (mut powers_dbw, mut atpc_db) = (Vec::new(), Vec::new());
        for (carrier, place) in plan.links.iter_mut().zip(now.network.link_places()) {
            let at = covered.binary_search(&place).ok().filter(|&at| at < self.links.len());
            *carrier = at.map_or(*carrier, |at| self.links[at]);
            powers_dbw.push(at.and_then(|at| self.power_dbw(at)));
            atpc_db.push(at.and_then(|at| self.atpc_db(at)));
        }
        plan.with_powers(powers_dbw).with_atpc(atpc_db)
    }
}

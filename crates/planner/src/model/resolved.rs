//! Placing and aiming every antenna of a scenario.

use super::air::Air;
use super::antenna::{Antenna, GainEnvelope};
use super::beam::beam;
use super::climate::{self, Climate};
use super::edges::Edges;
use super::path::{Medium, Path};
use super::terminal::Terminal;

use crate::backhaul::Layout;
use crate::band::Band;
use crate::ids::{DishId, LinkId, Receiver};
use crate::network::End;
use crate::rules::Rules;
use crate::scenario::Scenario;
use skyhop_propagation::geometry::Ecef;
use skyhop_propagation::p526::fresnel_radius_m;
use skyhop_propagation::spot_beam::SpotBeam;
use skyhop_propagation::terrain::Terrain;
use skyhop_propagation::units::{Db, Dbi, Dbw};

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};
use typed_index_collections::TiVec;

/// The dishes' place among the antennas.
const DISH_ANTENNA: usize = 0;
/// No cosine is below this, so the pattern is flat nowhere.
const NEVER_FLAT: f64 = -2.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct PlacedLink {
    pub tx: Terminal,
    pub rx: Terminal,
    /// Into the antenna, in clear sky.
    pub power: Dbw,
    /// How much more it sends in a fade.
    pub atpc: Db,
    pub path: Path,
    /// In the middle of its path.
    pub(super) climate: Climate,
}

impl PlacedLink {
    pub fn full_power(&self) -> Dbw {
        self.power + self.atpc
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PlacedDish {
    pub station: usize,
    pub rx: Terminal,
    pub(super) climate: Climate,
}

/// A scenario over its terrain, ready to be scored or planned.
#[derive(Clone, Debug)]
pub struct Model {
    /// What it was made from.
    pub scenario: Scenario,
    /// What each link may do.
    pub rules: Rules,
    pub(crate) medium: Medium,
    pub(super) edges: Arc<Edges>,
    pub(super) antennas: Vec<Antenna>,
    pub(super) envelopes: Vec<GainEnvelope>,
    pub(crate) links: TiVec<LinkId, PlacedLink>,
    pub(crate) dishes: TiVec<DishId, PlacedDish>,
    pub(crate) beam: SpotBeam,
    pub(super) air: Option<Air>,
    /// Only networks with traffic need it, so it is made on first use.
    layout: Arc<OnceLock<Layout>>,
}

/// Puts antennas on the stations, and keeps one pattern for each gain, band and model.
struct AntennaPlacer<'a> {
    scenario: &'a Scenario,
    ground_m: Vec<f64>,
    /// The highest link antenna at each station so far.
    highest_m: Vec<Option<f64>>,
    antennas: Vec<Antenna>,
    antenna_by_gain: BTreeMap<(u64, Band, Option<&'a str>), usize>,
    spots: BTreeMap<(usize, u64), usize>,
}

impl<'a> AntennaPlacer<'a> {
    fn new(scenario: &'a Scenario, terrain: &Terrain) -> Self {
        let stations = &scenario.network.stations;
        Self {
            scenario,
            ground_m: stations.iter().map(|own| own.ground_over(terrain).unwrap_or(0.0)).collect(),
            highest_m: vec![None; stations.len()],
            antennas: vec![Antenna::dish(Dbi(scenario.settings.dish_gain_dbi))],
            antenna_by_gain: BTreeMap::new(),
            spots: BTreeMap::new(),
        }
    }

    fn terminal(&mut self, station: usize, height_m: f64, antenna: usize) -> Terminal {
        let place = self.scenario.network.stations[station].place();
        let ground_m = self.ground_m[station];
        let flat_from_deg = self.antennas[antenna].flat_from_deg();
        let next_spot = self.spots.len();
        Terminal {
            spot: *self.spots.entry((station, height_m.to_bits())).or_insert(next_spot),
            place,
            ground_m,
            height_m,
            position: place.at_altitude(ground_m + height_m),
            feeder_loss_db: 0.0,
            at_sea_level: place.at_altitude(0.0),
            axis: Ecef::default(),
            antenna,
            flat_cosine: flat_from_deg.map_or(NEVER_FLAT, |deg| libm::cos(deg.to_radians())),
        }
    }

    fn link_end(&mut self, end: &End, band: Band, name: Option<&str>) -> Terminal {
        let scenario = self.scenario;
        let settings = &scenario.settings;
        let model = name.and_then(|name| scenario.equipment.antenna(name, band));
        let gain_dbi = settings.gain_dbi.unwrap_or(end.gain_dbi);
        let key = (gain_dbi.to_bits(), band, model.map(|model| model.name.as_str()));
        let antenna = *self.antenna_by_gain.entry(key).or_insert_with(|| {
            self.antennas.push(Antenna::of_model(scenario, Dbi(gain_dbi), band, model));
            self.antennas.len() - 1
        });
        let height_m = settings.height_m.unwrap_or(end.height_m);
        let highest_m = &mut self.highest_m[end.station];
        *highest_m = Some(highest_m.unwrap_or(0.0).max(height_m));
        self.terminal(end.station, height_m, antenna)
    }

    /// After the links, since its height follows theirs.
    fn dish(&mut self, station: usize) -> Terminal {
        let settings = &self.scenario.settings;
        let mast_m = self.highest_m[station]
            .or(settings.height_m)
            .unwrap_or(self.scenario.network.stations[station].mast_m);
        self.terminal(station, mast_m * settings.dish_height_share, DISH_ANTENNA)
    }
}

impl Model {
    /// Works out each link's path. The terrain may be empty.
    pub fn new(scenario: &Scenario, terrain: &Terrain) -> Self {
        let settings = &scenario.settings;
        let [lowest_mhz, _] = scenario.bands().all()[0].band().edges_mhz();
        let medium = Medium {
            fresnel_at_1_km_m: fresnel_radius_m(lowest_mhz / 1e3, 0.5, 0.5),
            lowest_ghz: lowest_mhz / 1e3,
            terrain: terrain.clone(),
            diffraction: settings.diffraction,
            ae_km: settings.effective_earth_radius_km(),
        };
        let mut placer = AntennaPlacer::new(scenario, terrain);
        let climates = climate::Sources::of(scenario);
        let links = scenario.network.links.iter().enumerate().map(|(index, link)| {
            let tx = placer.link_end(&link.tx, link.band(), link.tx_antenna.as_deref());
            let rx = Terminal {
                feeder_loss_db: link.rx_loss_db,
                ..placer.link_end(&link.rx, link.band(), link.rx_antenna.as_deref())
            };
            PlacedLink {
                tx: tx.aimed_at(rx.position),
                rx: rx.aimed_at(tx.position),
                power: Dbw(settings.power_dbw.unwrap_or(link.power_dbw)) - Db(link.atpc_db),
                atpc: Db(link.atpc_db),
                path: medium.path(&tx, &rx),
                climate: climates.at(scenario.network.midpoint(index)),
            }
        });
        let links = links.collect();
        let beam = beam(scenario);
        let dishes = scenario.network.dish_stations().into_iter().map(|station| PlacedDish {
            station,
            rx: placer.dish(station).aimed_at(beam.satellite),
            climate: climates.at(scenario.network.stations[station].place()),
        });
        Self {
            scenario: scenario.clone(),
            rules: Rules::new(scenario),
            dishes: dishes.collect(),
            edges: Arc::new(Edges::new(placer.spots.len())),
            envelopes: placer.antennas.iter().map(Antenna::envelope).collect(),
            antennas: placer.antennas,
            links,
            medium,
            beam,
            air: Air::of(settings),
            layout: Arc::default(),
        }
    }

    /// The same, for a solver to try these widths on.
    pub(crate) fn at_widths(&self, widths_mhz: Vec<f64>) -> Self {
        Self { rules: Rules::at_widths(&self.scenario, widths_mhz), ..self.clone() }
    }

    /// Some links of one band, with the dishes or without. Of a whole band, every figure stays as it is.
    pub(crate) fn of_band(&self, index: usize, links: &[LinkId], has_dishes: bool) -> Self {
        let scenario = self.scenario.of_band(index, links, has_dishes);
        let tried_mhz =
            links.iter().filter_map(|link| self.rules.tried_widths_mhz.get(link.0).copied());
        Self {
            rules: Rules::at_widths(&scenario, tried_mhz.collect()),
            scenario,
            medium: self.medium.clone(),
            edges: self.edges.clone(),
            antennas: self.antennas.clone(),
            envelopes: self.envelopes.clone(),
            links: links.iter().map(|&link| self.links[link]).collect(),
            dishes: if has_dishes { self.dishes.clone() } else { TiVec::new() },
            beam: self.beam,
            air: self.air.clone(),
            layout: Arc::default(),
        }
    }

    /// The graph that its traffic flows over.
    pub(crate) fn layout(&self) -> &Layout {
        self.layout.get_or_init(|| Layout::of(&self.scenario))
    }

    /// The terrain that it was made over.
    pub fn terrain(&self) -> &Terrain {
        &self.medium.terrain
    }

    /// The links, and then the dishes.
    pub(crate) fn receivers(&self) -> impl Iterator<Item = Receiver> {
        self.links.keys().map(Receiver::Link).chain(self.dishes.keys().map(Receiver::Dish))
    }

    pub(crate) fn terminal(&self, receiver: Receiver) -> &Terminal {
        match receiver {
            Receiver::Link(link) => &self.links[link].rx,
            Receiver::Dish(dish) => &self.dishes[dish].rx,
        }
    }

    /// "From → To", or "the dish at Hub".
    pub(crate) fn name(&self, receiver: Receiver) -> String {
        let network = &self.scenario.network;
        match receiver {
            Receiver::Link(link) => network.link_name(link.0),
            Receiver::Dish(dish) => {
                format!("the dish at {}", network.stations[self.dishes[dish].station].name)
            }
        }
    }

    /// For each link, whether it differs from the same link in `before`. `None` where all couplings
    /// may have changed.
    pub(crate) fn links_changed_since(&self, before: &Model) -> Option<TiVec<LinkId, bool>> {
        let alike = self.medium == before.medium
            && self.links.len() == before.links.len()
            && self.scenario.settings == before.scenario.settings
            && self.scenario.equipment == before.scenario.equipment;
        let same_end = |now: &Terminal, then: &Terminal| {
            Terminal { antenna: then.antenna, spot: then.spot, ..*now } == *then
                && self.antennas[now.antenna] == before.antennas[then.antenna]
        };
        // Its noise and its canceller follow from these.
        let same_radio = |link: LinkId| {
            let [now, then] = [self, before].map(|model| &model.scenario.network.links[link.0]);
            (&now.radio, now.hop) == (&then.radio, then.hop)
                && (now.radio.is_none()
                    || self.rules.width_mhz(link.0) == before.rules.width_mhz(link.0))
        };
        let changed = self.links.iter_enumerated().zip(&before.links).map(|((link, now), then)| {
            now.power != then.power
                || !same_end(&now.tx, &then.tx)
                || !same_end(&now.rx, &then.rx)
                || !same_radio(link)
        });
        alike.then(|| changed.collect())
    }
}

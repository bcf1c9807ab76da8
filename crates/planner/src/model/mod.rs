//! A scenario resolved into antennas in space: everything that holds whatever the plan.
//!
//! Receivers are numbered links first, then dishes.

mod antenna;
mod budget;
mod notices;
mod path;
mod screen;

pub use antenna::Antenna;
pub use budget::Budget;
pub use screen::Screen;

use crate::network::End;
use crate::rules::Rules;
use crate::scenario::Scenario;
use antenna::Roof;
use path::{Medium, Path};
use skyhop_propagation::geometry::{Ecef, LatLon, MEAN_EARTH_RADIUS_M, geostationary};
use skyhop_propagation::spot_beam::SpotBeam;
use skyhop_propagation::terrain::Terrain;
use skyhop_propagation::units::{Dbi, Dbw};
use std::collections::BTreeMap;

/// One antenna, placed and aimed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Terminal {
    pub place: LatLon,
    pub ground_m: f64,
    pub height_m: f64,
    pub position: Ecef,
    at_sea_level: Ecef,
    axis: Ecef,
    /// An index into [`Model::antennas`].
    antenna: usize,
    /// Further off the axis than this cosine, the pattern is flat.
    flat_cosine: f64,
}

impl Terminal {
    pub fn altitude_m(&self) -> f64 {
        self.ground_m + self.height_m
    }

    fn aimed_at(self, target: Ecef) -> Self {
        Self { axis: (target - self.position).unit(), ..self }
    }
}

#[derive(Clone, Debug)]
pub struct Model {
    pub scenario: Scenario,
    pub rules: Rules,
    pub(crate) medium: Medium,
    antennas: Vec<Antenna>,
    roofs: Vec<Roof>,
    pub(crate) transmitters: Vec<Terminal>,
    pub(crate) receivers: Vec<Terminal>,
    power: Vec<Dbw>,
    pub(crate) wanted_paths: Vec<Path>,
    pub(crate) dish_stations: Vec<usize>,
    pub(crate) beam: SpotBeam,
}

impl Model {
    pub fn new(scenario: &Scenario, terrain: &Terrain) -> Self {
        let (network, settings) = (&scenario.network, &scenario.settings);
        let ground_m: Vec<f64> = network
            .stations
            .iter()
            .map(|station| station.ground_over(terrain).unwrap_or(0.0))
            .collect();
        let mut antennas = vec![Antenna::dish(Dbi(settings.dish_gain_dbi))];
        let mut antenna_by_gain = BTreeMap::new();
        let place = |station: usize, height_m: f64, antenna: usize, pattern: &Antenna| {
            let place = network.stations[station].place();
            Terminal {
                place,
                ground_m: ground_m[station],
                height_m,
                position: place.at_altitude(ground_m[station] + height_m),
                at_sea_level: place.at_altitude(0.0),
                axis: Ecef::default(),
                antenna,
                flat_cosine: pattern
                    .flat_from_deg()
                    .map_or(-2.0, |phi_deg| libm::cos(phi_deg.to_radians())),
            }
        };

        let mut highest_m: Vec<Option<f64>> = vec![None; network.stations.len()];
        let mut terminal = |end: &End| {
            let gain_dbi = settings.gain_dbi.unwrap_or(end.gain_dbi);
            let antenna = *antenna_by_gain.entry(gain_dbi.to_bits()).or_insert_with(|| {
                antennas.push(Antenna::terrestrial(scenario, Dbi(gain_dbi)));
                antennas.len() - 1
            });
            let height_m = settings.height_m.unwrap_or(end.height_m);
            highest_m[end.station] = Some(highest_m[end.station].unwrap_or(0.0).max(height_m));
            place(end.station, height_m, antenna, &antennas[antenna])
        };
        let ends = network.links.iter().map(|link| (terminal(&link.tx), terminal(&link.rx)));
        let (transmitters, mut receivers): (Vec<_>, Vec<_>) =
            ends.map(|(tx, rx)| (tx.aimed_at(rx.position), rx.aimed_at(tx.position))).unzip();

        let beam = beam(scenario);
        let dish_stations = network.dish_stations();
        receivers.extend(dish_stations.iter().map(|&station| {
            let mast_m = highest_m[station]
                .or(settings.height_m)
                .unwrap_or(network.stations[station].mast_m);
            place(station, mast_m * settings.dish_height_share, 0, &antennas[0])
                .aimed_at(beam.satellite)
        }));

        let medium = Medium {
            terrain: terrain.clone(),
            diffraction: settings.diffraction,
            ae_km: settings.k_factor.unwrap_or(4.0 / 3.0) * MEAN_EARTH_RADIUS_M / 1e3,
        };
        Self {
            scenario: scenario.clone(),
            rules: Rules::new(scenario),
            roofs: antennas.iter().map(Antenna::roof).collect(),
            antennas,
            wanted_paths: transmitters
                .iter()
                .zip(&receivers)
                .map(|(tx, rx)| medium.path(tx, rx))
                .collect(),
            medium,
            transmitters,
            receivers,
            power: network
                .links
                .iter()
                .map(|link| Dbw(settings.power_dbw.unwrap_or(link.power_dbw)))
                .collect(),
            dish_stations,
            beam,
        }
    }

    pub fn terrain(&self) -> &Terrain {
        &self.medium.terrain
    }

    pub(crate) fn link_count(&self) -> usize {
        self.transmitters.len()
    }

    pub(crate) fn dish_count(&self) -> usize {
        self.dish_stations.len()
    }

    /// "From → To", or "the dish at Hub".
    pub(crate) fn receiver_name(&self, receiver: usize) -> String {
        let network = &self.scenario.network;
        match receiver.checked_sub(self.link_count()) {
            Some(dish) => {
                format!("the dish at {}", network.stations[self.dish_stations[dish]].name)
            }
            None => network.link_name(receiver),
        }
    }

    /// For each link, whether it differs from the same link in `before`. `None` where all couplings
    /// may have changed.
    pub(crate) fn links_changed_since(&self, before: &Model) -> Option<Vec<bool>> {
        let alike = self.medium == before.medium
            && self.link_count() == before.link_count()
            && self.scenario.settings == before.scenario.settings;
        let same_end = |now: &Terminal, then: &Terminal| {
            Terminal { antenna: then.antenna, ..*now } == *then
                && self.antennas[now.antenna] == before.antennas[then.antenna]
        };
        let changed = (0..self.link_count()).map(|link| {
            self.power[link] != before.power[link]
                || !same_end(&self.transmitters[link], &before.transmitters[link])
                || !same_end(&self.receivers[link], &before.receivers[link])
        });
        alike.then(|| changed.collect())
    }
}

/// The beam that serves the network. With no dishes it points at the stations.
pub fn beam(scenario: &Scenario) -> SpotBeam {
    let settings = &scenario.settings;
    SpotBeam::new(
        geostationary(settings.satellite_lon_deg),
        beam_aim(scenario),
        settings.half_power_deg,
    )
}

/// With no dishes it may be out of the satellite's sight.
pub fn beam_aim(scenario: &Scenario) -> LatLon {
    let (stations, settings) = (&scenario.network.stations, &scenario.settings);
    let mean = |with_dish: bool| {
        LatLon::mean(
            stations
                .iter()
                .filter(|station| station.dish.is_some() == with_dish)
                .map(|station| station.place()),
        )
    };
    let centre = settings.beam_centre().or_else(|| mean(true)).or_else(|| mean(false));
    centre.unwrap_or(LatLon::new(0.0, settings.satellite_lon_deg))
}

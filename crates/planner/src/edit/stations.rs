//! Adding and changing stations, with their dishes and their traffic.

use super::editing::{Editing, Outcome, rounded};
use super::error::EditError;
use super::remark::Remark;
use super::request::{Intent, LinkEnd, StationEdit};
use crate::network::{Dish, Gateway, Station};
use crate::satellites;
use skyhop_propagation::geometry::LatLon;
use std::sync::Arc;

/// How far a new station looks for a ground height.
const NEIGHBOUR_M: f64 = 50e3;

fn nearest_with_ground(stations: &[Station], place: LatLon) -> Option<&Station> {
    let apart_m =
        |station: &Station| (station.place().at_altitude(0.0) - place.at_altitude(0.0)).length();
    let near = stations
        .iter()
        .filter(|station| station.ground_m.is_some() && apart_m(station) < NEIGHBOUR_M);
    near.min_by(|a, b| apart_m(a).total_cmp(&apart_m(b)))
}

impl Editing<'_> {
    pub(super) fn add_station(&mut self, name: &str, place: LatLon) -> Outcome {
        let stations = &self.before.network.stations;
        let is_unused = |name: &String| stations.iter().all(|station| station.name != *name);
        let mut numbered = (stations.len() + 1..).map(|number| format!("Station {number}"));
        let name = Some(name.trim().to_owned()).filter(|name| !name.is_empty());
        let name = name.or_else(|| numbered.find(is_unused)).unwrap_or_default();
        if !is_unused(&name) {
            return Err(EditError::NameTaken(name));
        }
        let mut station =
            Station::new(name, LatLon::new(rounded(place.lat_deg), rounded(place.lon_deg)));
        station.is_mast_assumed = true;
        // Among stations on a plateau, sea level would be the worse guess.
        let neighbour = nearest_with_ground(stations, place);
        if let Some(neighbour) = neighbour.filter(|_| station.ground_over(self.terrain).is_none()) {
            (station.ground_m, station.is_ground_assumed) = (neighbour.ground_m, true);
            self.remarks.push(Remark::GroundBorrowed(neighbour.name.clone()));
        }
        self.draft.network.stations.push(station);
        Ok(())
    }

    pub(super) fn change_station(&mut self, index: usize, edit: &StationEdit) -> Outcome {
        self.require_station(index)?;
        match *edit {
            StationEdit::Delete => self.delete_station(index),
            StationEdit::Rename(ref name) => {
                self.correct_station(index, &|station| station.name = name.trim().into())
            }
            StationEdit::Move(place) => self.move_station(index, place),
            StationEdit::GroundM(ground_m) => self.set_ground(index, ground_m),
            StationEdit::MastM(height_m) => self.set_mast(index, height_m),
            StationEdit::Dish(has_dish) => {
                self.set_dish(index, has_dish);
                let stations = &self.draft.network.stations;
                let dishes = stations.iter().filter(|station| station.dish.is_some());
                self.find_satellite(&Vec::from_iter(dishes.map(Station::place)))?;
            }
            StationEdit::TuneDishMhz(freq_mhz) => self.tune_dish(index, freq_mhz)?,
            StationEdit::Gateway(gateway) => {
                self.correct_station(index, &|station| station.gateway = gateway)
            }
            StationEdit::DemandMbps(demand_mbps) => {
                self.correct_station(index, &|station| station.demand_mbps = demand_mbps)
            }
        }
        Ok(())
    }

    /// Changes the station and today's copy of it.
    fn correct_station(&mut self, index: usize, change: &dyn Fn(&mut Station)) {
        let before = &self.before.network.stations[index];
        let today =
            self.draft.today.iter_mut().flat_map(|today| &mut Arc::make_mut(today).stations);
        today
            .filter(|station| station.place() == before.place() && station.name == before.name)
            .for_each(change);
        change(&mut self.draft.network.stations[index]);
    }

    /// Each link that ends at the station, with that end.
    fn ends_at(&self, station: usize) -> Vec<(usize, LinkEnd)> {
        let links = &self.before.network.links;
        let ends = (0..links.len()).flat_map(|link| LinkEnd::BOTH.map(|end| (link, end)));
        ends.filter(|&(link, end)| end.of(&links[link]).station == station).collect()
    }

    fn delete_station(&mut self, station: usize) {
        let links = &self.before.network.links;
        self.remove_links(&|link| {
            [links[link].tx.station, links[link].rx.station].contains(&station)
        });
        self.set_dish(station, false);
        self.draft.network.remove_station(station);
    }

    fn move_station(&mut self, index: usize, place: LatLon) {
        let put = |station: &mut Station| {
            (station.lat_deg, station.lon_deg) = (place.lat_deg, place.lon_deg);
        };
        if self.intent == Some(Intent::Correction) {
            self.correct_station(index, &put);
        } else {
            self.draft.keep_today();
            put(&mut self.draft.network.stations[index]);
        }
    }

    /// No crew changes the ground.
    fn set_ground(&mut self, index: usize, ground_m: Option<f64>) {
        self.correct_station(index, &|station| {
            (station.ground_m, station.is_ground_assumed) = (ground_m, false);
        });
        for (link, end) in self.ends_at(index) {
            self.draft.correct_link(link, |link| link.unmark(end.ground()));
        }
    }

    pub(super) fn take_ground_from_terrain(&mut self) {
        for (station, _) in self.before.buried_stations(self.terrain) {
            self.set_ground(station, None);
        }
        self.replan();
    }

    fn set_mast(&mut self, index: usize, height_m: f64) {
        for (link, end) in self.ends_at(index) {
            self.state_figure(link, end.height(), &|link| end.of_mut(link).height_m = height_m);
        }
        let station = &mut self.draft.network.stations[index];
        (station.mast_m, station.is_mast_assumed) = (height_m, false);
    }

    fn set_dish(&mut self, station: usize, has_dish: bool) {
        let place = self.draft.network.dish_stations().partition_point(|&other| other < station);
        let dish = &mut self.draft.network.stations[station].dish;
        match (dish.is_some(), has_dish) {
            (false, true) => self.plan.dishes_mhz.insert(place, None),
            (true, false) => _ = self.plan.dishes_mhz.remove(place),
            _ => return,
        }
        *dish = has_dish.then(Dish::default);
    }

    fn tune_dish(&mut self, station: usize, freq_mhz: f64) -> Outcome {
        self.require_plan()?;
        let network = &self.before.network;
        let dish = network.dish_stations().binary_search(&station);
        let dish = dish.map_err(|_| EditError::NoDish(network.stations[station].name.clone()))?;
        self.plan.dishes_mhz[dish] = Some(freq_mhz);
        Ok(())
    }

    /// The satellite is one that any station could see, so that the sites can be tried among them all.
    pub(super) fn site_dishes(&mut self, stations: &[usize]) -> Outcome {
        stations.iter().try_for_each(|&station| self.require_station(station))?;
        self.draft.set_dishes(stations);
        self.replan();
        self.find_satellite(&Vec::from_iter(
            self.before.network.stations.iter().map(Station::place),
        ))
    }

    /// Moves the settings to a satellite that `places` can see, if they cannot see the one that is set.
    fn find_satellite(&mut self, places: &[LatLon]) -> Outcome {
        let settings = &mut self.draft.settings;
        if let Some(satellite) = satellites::in_place_of(settings.satellite_lon_deg, places) {
            settings.set("satellite.longitude_deg", &satellite.lon_deg.to_string())?;
            self.remarks.push(Remark::OtherSatellite(satellite));
        }
        Ok(())
    }

    pub(super) fn add_traffic(&mut self, demand: &str) -> Outcome {
        self.draft.settings.set("traffic.demand_mbps", demand)?;
        let network = &mut self.draft.network;
        let mut link_counts = vec![0; network.stations.len()];
        network.links.iter().for_each(|link| link_counts[link.tx.station] += 1);
        let hub = (0..link_counts.len()).rev().max_by_key(|&station| link_counts[station]);
        let has_gateway = network.stations.iter().any(|station| station.gateway.is_some());
        if let Some(hub) = hub.filter(|_| !has_gateway) {
            network.stations[hub].gateway = Some(Gateway::default());
        }
        Ok(())
    }
}

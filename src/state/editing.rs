//! Changing the project. A change of settings plans afresh; a change to the network keeps the plan
//! and scores it again.

use super::context::{provide, use_store};
use super::history::History;
use super::messages::Messages;
use super::previewing::Previewing;
use super::view::{Selection, View};
use super::work::Work;
use leptos::prelude::*;
use skyhop_formats::project::Project;
use skyhop_planner::network::{Dish, End, Gateway, Link, Station};
use skyhop_planner::outcome::Remedy;
use skyhop_planner::satellites::{self, Satellite};
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Band, Draft, Faults, Plan, Scenario};
use skyhop_propagation::geometry::LatLon;

const NEIGHBOUR_M: f64 = 50e3;

/// To six decimals, about 10 cm of a degree, which keeps links and tables short.
pub(super) fn rounded(value: f64) -> f64 {
    (value * 1e6).round() / 1e6
}

pub struct Editor {
    pub(super) work: &'static Work,
    pub(super) messages: &'static Messages,
    history: &'static History,
    previewing: &'static Previewing,
    view: &'static View,
}

impl Editor {
    pub(super) fn provide() {
        provide(Self {
            work: use_store(),
            messages: use_store(),
            history: use_store(),
            previewing: use_store(),
            view: use_store(),
        });
    }

    pub fn replan_with(&self, change: impl FnOnce(&mut Draft) -> Result<(), Faults>) -> bool {
        let links = || self.work.scenario.read_untracked().network.links.len();
        let links_before = links();
        let is_changed = self.history.change(|project| {
            let mut draft = Draft::clone(&project.scenario);
            change(&mut draft)?;
            project.set_scenario(Scenario::new(draft)?);
            project.plan = None;
            Ok(())
        });
        // Other bands were set aside or taken in, so the links have other numbers.
        if links() != links_before {
            self.view.select(None);
        }
        is_changed
    }

    /// For a setting that no plan depends on, such as a storm's size.
    pub fn set_setting_in_place(&self, key: &str, value: &str) -> bool {
        let settings = self.work.scenario.read_untracked().settings.clone().with(key, value);
        let settings = settings.map_err(|faults| self.messages.refuse_change(faults));
        settings.is_ok_and(|settings| self.edit(|draft| draft.settings = settings))
    }

    pub fn set_setting(&self, key: &str, value: &str) -> bool {
        self.replan_with(|draft| draft.settings.set(key, value))
    }

    pub fn set_preset(&self, preset: Preset) -> bool {
        self.replan_with(|draft| {
            draft.settings = draft.settings.with_preset(preset);
            Ok(())
        })
    }

    /// Back to the preset. Where the dishes cannot do with its satellite, theirs stays.
    pub fn reset_settings(&self) {
        self.replan_with(|draft| {
            let preset = Settings::new(draft.settings.preset());
            let own = std::mem::replace(&mut draft.settings, preset);
            if Scenario::new(draft.clone()).is_err() {
                for (spec, value) in
                    own.changes().filter(|(spec, _)| spec.key.starts_with("satellite."))
                {
                    draft.settings.set(spec.key, &value)?;
                }
            }
            Ok(())
        });
    }

    pub fn set_plan(&self, plan: Plan) {
        self.history.change(|project| {
            project.plan = Some(plan);
            Ok(())
        });
    }

    /// `change` also keeps the plan in step.
    pub(super) fn edit_with_plan(&self, change: impl FnOnce(&mut Draft, &mut Plan)) -> bool {
        self.previewing.accept();
        self.history.change(|project| {
            // A project that is being planned keeps no plan, and so is planned again.
            let mut in_use = Plan::in_use(&project.scenario);
            let plan = project.plan.as_mut().unwrap_or(&mut in_use);
            let scenario = project.scenario.edited(|draft| change(draft, plan))?;
            project.set_scenario(scenario);
            Ok(())
        })
    }

    /// For changes that add and remove nothing.
    pub fn edit(&self, change: impl FnOnce(&mut Draft)) -> bool {
        self.edit_with_plan(|draft, _| change(draft))
    }

    /// With no name it gets a number.
    pub fn add_station(&self, name: &str, place: LatLon) -> bool {
        let Project { scenario, terrain, .. } = self.work.project.get_untracked();
        let stations = &scenario.network.stations;
        let is_unused = |name: &String| stations.iter().all(|station| station.name != *name);
        let mut numbered = (stations.len() + 1..).map(|number| format!("Station {number}"));
        let name = Some(name.trim().to_owned()).filter(|name| !name.is_empty());
        let name = name.or_else(|| numbered.find(is_unused)).unwrap_or_default();
        if !is_unused(&name) {
            self.messages.refuse_change(format!("There is already a station named \"{name}\""));
            return false;
        }
        let mut station =
            Station::new(name, LatLon::new(rounded(place.lat_deg), rounded(place.lon_deg)));
        // Among stations on a plateau, sea level would be the worse guess.
        let neighbour = nearest_with_ground(stations, place)
            .filter(|_| station.ground_over(&terrain).is_none());
        station.ground_m = neighbour.and_then(|neighbour| neighbour.ground_m);
        let is_added = self.edit(|draft| draft.network.stations.push(station));
        if is_added {
            self.view.select(Some(Selection::Station(stations.len())));
            if let Some(Station { name, .. }) = neighbour {
                let line = format!(
                    "No terrain covers the new station, so it has the ground height of {name}."
                );
                self.messages.note("Check the ground height", line, None);
            }
        }
        is_added
    }

    pub fn add_hop(&self, from: usize, to: usize) -> bool {
        let scenario = self.work.scenario.get_untracked();
        let network = &scenario.network;
        let band = untrack(|| self.work.band()).unwrap_or_else(|| band_at(&scenario, [from, to]));
        let is_added = self.edit_with_plan(|draft, plan| {
            draft.network.add_hop(from, to);
            let added = &mut draft.network.links[network.links.len()..];
            added.iter_mut().for_each(|link| link.named_band = named(band));
            plan.links.extend([None, None]);
            if !plan.powers_dbw.is_empty() {
                plan.powers_dbw.extend([None, None]);
            }
        });
        if is_added
            && network.links.iter().any(|link| (link.tx.station, link.rx.station) == (from, to))
        {
            let line = "These stations were linked already. Undo takes the new hop away.";
            self.messages.note("A parallel hop was added", line, None);
        }
        is_added
    }

    /// Changes the antenna at one end of a link.
    pub fn edit_antenna(&self, link: usize, is_tx: bool, change: &dyn Fn(&mut End)) -> bool {
        self.edit(|draft| change_antenna(draft, link, is_tx, change))
    }

    /// The heights above ground of a link's two antennas, as one step. `None` leaves one as it is.
    pub fn set_heights(&self, link: usize, heights_m: [Option<f64>; 2]) -> bool {
        self.edit(|draft| {
            for (is_tx, height_m) in [true, false].into_iter().zip(heights_m) {
                change_antenna(draft, link, is_tx, &|end| {
                    end.height_m = height_m.unwrap_or(end.height_m)
                });
            }
        })
    }

    /// Changes the feeder loss at one end of a link, and the return link's where it was the same.
    /// The radios keep their power, so what reaches the antenna changes.
    pub fn set_feeder_loss(&self, link: usize, is_tx: bool, loss_db: f64) -> bool {
        let loss_of =
            |link: &Link, is_tx: bool| if is_tx { link.tx_loss_db } else { link.rx_loss_db };
        self.edit_with_plan(|draft, plan| {
            let before_db = loss_of(&draft.network.links[link], is_tx);
            let back = return_link(draft, link).map(|back| (back, !is_tx));
            for (link, is_tx) in [(link, is_tx)].into_iter().chain(back) {
                let own = &mut draft.network.links[link];
                match is_tx {
                    _ if loss_of(own, is_tx) != before_db => {}
                    true => {
                        let after = |power_dbw: f64| rounded(power_dbw + before_db - loss_db);
                        own.max_power_dbw = own.max_power_dbw.map(after);
                        own.power_dbw = after(own.power_dbw);
                        plan.set_power(link, plan.power_dbw(link).map(after));
                        own.tx_loss_db = loss_db;
                    }
                    false => own.rx_loss_db = loss_db,
                }
            }
        })
    }

    /// Moves a hop that is not in use yet to another band, off the air.
    pub fn set_band(&self, link: usize, band: Band) -> bool {
        self.view.band.update(|shown| *shown = shown.and(Some(band)));
        self.edit_with_plan(|draft, plan| {
            for link in [link].into_iter().chain(return_link(draft, link)) {
                if draft.network.links[link].freq_mhz.is_none() {
                    draft.network.links[link].named_band = named(band);
                    plan.links[link] = None;
                }
            }
        })
    }

    /// Makes the change that would mend a shortfall, and plans afresh.
    pub fn try_remedy(&self, link: usize, remedy: Remedy) {
        self.previewing.accept();
        self.replan_with(|draft| {
            remedy.apply(draft, link);
            Ok(())
        });
    }

    /// Leaves the ground of each buried station to the terrain, and plans afresh.
    pub fn take_ground_from_terrain(&self) {
        self.previewing.accept();
        self.history.change(|project| {
            project.set_scenario(project.scenario.unburied(&project.terrain)?);
            project.plan = None;
            Ok(())
        });
    }

    /// `None` lets the beam follow the dishes.
    pub fn aim_beam(&self, centre: Option<LatLon>) -> bool {
        self.edit(|draft| aim_beam(&mut draft.settings, centre))
    }

    pub fn set_dish(&self, station: usize, has_dish: bool) -> bool {
        let mut chosen = None;
        let is_set = self.edit_with_plan(|draft, plan| {
            set_dish(draft, plan, station, has_dish);
            let places = draft
                .network
                .stations
                .iter()
                .filter(|own| own.dish.is_some())
                .map(Station::place)
                .collect::<Vec<_>>();
            chosen = find_satellite(&mut draft.settings, &places);
        });
        chosen.filter(|_| is_set).inspect(|satellite| self.tell_of_satellite(satellite));
        is_set
    }

    pub(super) fn tell_of_satellite(&self, satellite: &Satellite) {
        let line = format!(
            "The one before is below the horizon here, so the dishes point at {satellite}. \
             Stations has the others in sight."
        );
        self.messages.note("Another satellite was chosen", line, None);
    }

    /// Makes the busiest station a gateway if there is none, and gives the others a demand.
    pub fn add_traffic(&self, demand: &str) -> bool {
        let mut draft = Draft::clone(&self.work.scenario.read_untracked());
        if let Err(faults) = draft.settings.set("traffic.demand_mbps", demand) {
            self.messages.refuse_change(faults);
            return false;
        }
        let network = &mut draft.network;
        let mut links = vec![0; network.stations.len()];
        network.links.iter().for_each(|link| links[link.tx.station] += 1);
        let hub = (0..links.len()).rev().max_by_key(|&station| links[station]);
        if let Some(hub) = hub.filter(|_| network.stations.iter().all(|own| own.gateway.is_none()))
        {
            network.stations[hub].gateway = Some(Gateway::default());
        }
        self.edit(|own| *own = draft)
    }

    /// A station goes with its links, and a link with its return link.
    pub fn delete(&self, selection: Selection) {
        let is_gone = self.edit_with_plan(|draft, plan| {
            let ends: Vec<_> =
                draft.network.links.iter().map(|link| (link.tx.station, link.rx.station)).collect();
            let gone: Vec<usize> = match selection {
                Selection::Link(link) => {
                    [Some(link), return_link(draft, link)].into_iter().flatten().collect()
                }
                Selection::Station(station) => (0..ends.len())
                    .filter(|&link| ends[link].0 == station || ends[link].1 == station)
                    .collect(),
            };
            for link in (0..ends.len()).rev().filter(|link| gone.contains(link)) {
                draft.network.links.remove(link);
                plan.links.remove(link);
                if !plan.powers_dbw.is_empty() {
                    plan.powers_dbw.remove(link);
                }
            }
            if let Selection::Station(station) = selection {
                set_dish(draft, plan, station, false);
                draft.network.remove_station(station);
            }
        });
        if is_gone {
            self.view.select(None);
            crate::platform::focus::back();
        }
    }
}

/// The return link follows where it has the same antenna.
fn change_antenna(draft: &mut Draft, link: usize, is_tx: bool, change: &dyn Fn(&mut End)) {
    let back = return_link(draft, link);
    let links = &mut draft.network.links;
    let own = if is_tx { &mut links[link].tx } else { &mut links[link].rx };
    let before = *own;
    change(own);
    let after = *own;
    let shared = back.map(|back| if is_tx { &mut links[back].rx } else { &mut links[back].tx });
    if let Some(shared) = shared.filter(|shared| **shared == before) {
        *shared = after;
    }
}

/// A link that names no band is at 18 GHz, and so fits the oldest format.
fn named(band: Band) -> Option<Band> {
    Some(band).filter(|&band| band != Band::SHARED)
}

/// The band for a new hop: that of a link at one of its stations, or else the network's lowest.
fn band_at(scenario: &Scenario, stations: [usize; 2]) -> Band {
    let mut links = scenario.network.links.iter();
    let near = links
        .rfind(|link| stations.contains(&link.tx.station) || stations.contains(&link.rx.station));
    near.map_or(scenario.bands().all()[0].band(), Link::band)
}

/// The nearest link in the list that runs the other way, in the same band if there is one.
pub(super) fn return_link(draft: &Draft, link: usize) -> Option<usize> {
    let (links, own) = (&draft.network.links, &draft.network.links[link]);
    let backs = (0..links.len()).filter(|&other| {
        (links[other].tx.station, links[other].rx.station) == (own.rx.station, own.tx.station)
    });
    backs.min_by_key(|&other| (links[other].band() != own.band(), other.abs_diff(link ^ 1)))
}

fn set_dish(draft: &mut Draft, plan: &mut Plan, station: usize, has_dish: bool) {
    let dish = draft.network.dish_stations().partition_point(|&other| other < station);
    match (
        std::mem::replace(&mut draft.network.stations[station].dish, has_dish.then(Dish::default)),
        has_dish,
    ) {
        (None, true) => plan.dishes_mhz.insert(dish, None),
        (Some(_), false) => _ = plan.dishes_mhz.remove(dish),
        _ => {}
    }
}

fn nearest_with_ground(stations: &[Station], place: LatLon) -> Option<&Station> {
    let apart_m =
        |station: &Station| (station.place().at_altitude(0.0) - place.at_altitude(0.0)).length();
    let near = stations.iter().filter(|own| own.ground_m.is_some() && apart_m(own) < NEIGHBOUR_M);
    near.min_by(|a, b| apart_m(a).total_cmp(&apart_m(b)))
}

pub(super) fn aim_beam(settings: &mut Settings, centre: Option<LatLon>) {
    let angles_deg = [centre.map(|centre| centre.lat_deg), centre.map(|centre| centre.lon_deg)];
    for (key, angle_deg) in
        ["satellite.beam_lat_deg", "satellite.beam_lon_deg"].into_iter().zip(angles_deg)
    {
        // Any place is within the settings' ranges.
        _ = settings.set(key, &angle_deg.map_or_else(String::new, |deg| format!("{deg:.4}")));
    }
}

/// Moves the settings to a satellite that `places` can see, if they cannot see the one that is set.
pub(super) fn find_satellite(settings: &mut Settings, places: &[LatLon]) -> Option<Satellite> {
    let satellite = satellites::in_place_of(settings.satellite_lon_deg, places)?;
    settings.set("satellite.longitude_deg", &satellite.lon_deg.to_string()).ok()?;
    Some(satellite)
}

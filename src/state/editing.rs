//! Changing the project. A change of settings plans afresh; a change to the network keeps the plan
//! and scores it again.

use super::{App, Selection};
use leptos::prelude::*;
use skyhop_formats::project::Project;
use skyhop_planner::network::{Dish, End, Link, Station};
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::solvers::Remedy;
use skyhop_planner::{Band, Draft, Faults, Plan, Scenario};
use skyhop_propagation::geometry::LatLon;

const NEIGHBOUR_M: f64 = 50e3;

/// To six decimals, about 10 cm of a degree, which keeps links and tables short.
pub(super) fn rounded(value: f64) -> f64 {
    (value * 1e6).round() / 1e6
}

impl App {
    pub fn replan_with(self, change: impl FnOnce(&mut Draft) -> Result<(), Faults>) -> bool {
        let links = || self.scenario.read_untracked().network.links.len();
        let links_before = links();
        let is_changed = self.change(|project| {
            let mut draft = Draft::clone(&project.scenario);
            change(&mut draft)?;
            let before = std::mem::replace(&mut project.scenario, Scenario::new(draft)?);
            project.plan = None;
            project.pinned =
                project.pinned.take().map(|own| own.carried_over(&before, &project.scenario));
            Ok(())
        });
        // Other bands were set aside or taken in, so the links have other numbers.
        if links() != links_before {
            self.view.select(None);
        }
        is_changed
    }

    pub fn set_setting(self, key: &str, value: &str) -> bool {
        self.replan_with(|draft| draft.settings.set(key, value))
    }

    pub fn set_preset(self, preset: Preset) -> bool {
        self.replan_with(|draft| {
            draft.settings = draft.settings.with_preset(preset);
            Ok(())
        })
    }

    /// Back to the preset. Where the dishes cannot do with its satellite, theirs stays.
    pub fn reset_settings(self) {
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

    pub fn set_plan(self, plan: Plan) {
        self.change(|project| {
            project.plan = Some(plan);
            Ok(())
        });
    }

    /// `change` also keeps each plan in step: the project's first, then the pinned one.
    pub(super) fn edit_with_plans(self, change: impl FnOnce(&mut Draft, &mut [&mut Plan])) -> bool {
        self.accept_import();
        self.change(|project| {
            // A project that is being planned keeps no plan, and so is planned again.
            let mut in_use = Plan::in_use(&project.scenario);
            let own = project.plan.as_mut().unwrap_or(&mut in_use);
            let mut plans: Vec<&mut Plan> = [own].into_iter().chain(&mut project.pinned).collect();
            project.scenario = project.scenario.edited(|draft| change(draft, &mut plans))?;
            Ok(())
        })
    }

    /// For changes that add and remove nothing.
    pub fn edit(self, change: impl FnOnce(&mut Draft)) -> bool {
        self.edit_with_plans(|draft, _| change(draft))
    }

    /// With no name it gets a number.
    pub fn add_station(self, name: &str, place: LatLon) -> bool {
        let Project { scenario, terrain, .. } = self.project.get_untracked();
        let stations = &scenario.network.stations;
        let is_unused = |name: &String| stations.iter().all(|station| station.name != *name);
        let mut numbered = (stations.len() + 1..).map(|number| format!("Station {number}"));
        let name = Some(name.trim().to_owned()).filter(|name| !name.is_empty());
        let name = name.or_else(|| numbered.find(is_unused)).unwrap_or_default();
        if !is_unused(&name) {
            self.refuse_change(format!("There is already a station named \"{name}\""));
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
                self.note("Check the ground height", line, None);
            }
        }
        is_added
    }

    pub fn add_hop(self, from: usize, to: usize) -> bool {
        let scenario = self.scenario.get_untracked();
        let network = &scenario.network;
        let band = untrack(|| self.band()).unwrap_or_else(|| band_at(&scenario, [from, to]));
        let is_added = self.edit_with_plans(|draft, plans| {
            draft.network.add_hop(from, to);
            let added = &mut draft.network.links[network.links.len()..];
            added.iter_mut().for_each(|link| link.named_band = named(band));
            for plan in plans {
                plan.links.extend([None, None]);
                if !plan.powers_dbw.is_empty() {
                    plan.powers_dbw.extend([None, None]);
                }
            }
        });
        if is_added
            && network.links.iter().any(|link| (link.tx.station, link.rx.station) == (from, to))
        {
            let line = "These stations were linked already. Undo takes the new hop away.";
            self.note("A parallel hop was added", line, None);
        }
        is_added
    }

    /// Changes the antenna at one end of a link. The return link follows where it has the same one.
    pub fn edit_antenna(self, link: usize, is_tx: bool, change: impl FnOnce(&mut End)) -> bool {
        self.edit(|draft| {
            let back = return_link(draft, link);
            let links = &mut draft.network.links;
            let own = if is_tx { &mut links[link].tx } else { &mut links[link].rx };
            let before = *own;
            change(own);
            let after = *own;
            let shared =
                back.map(|back| if is_tx { &mut links[back].rx } else { &mut links[back].tx });
            if let Some(shared) = shared.filter(|shared| **shared == before) {
                *shared = after;
            }
        })
    }

    /// Changes the feeder loss at one end of a link, and the return link's where it was the same.
    /// The radios keep their power, so what reaches the antenna changes.
    pub fn set_feeder_loss(self, link: usize, is_tx: bool, loss_db: f64) -> bool {
        let loss_of =
            |link: &Link, is_tx: bool| if is_tx { link.tx_loss_db } else { link.rx_loss_db };
        self.edit_with_plans(|draft, plans| {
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
                        plans
                            .iter_mut()
                            .for_each(|plan| plan.set_power(link, plan.power_dbw(link).map(after)));
                        own.tx_loss_db = loss_db;
                    }
                    false => own.rx_loss_db = loss_db,
                }
            }
        })
    }

    /// Moves a hop that is not in use yet to another band, off the air.
    pub fn set_band(self, link: usize, band: Band) -> bool {
        self.view.band.update(|shown| *shown = shown.and(Some(band)));
        self.edit_with_plans(|draft, plans| {
            for link in [link].into_iter().chain(return_link(draft, link)) {
                if draft.network.links[link].freq_mhz.is_none() {
                    draft.network.links[link].named_band = named(band);
                    plans.iter_mut().for_each(|plan| plan.links[link] = None);
                }
            }
        })
    }

    /// Makes the change that would mend a shortfall, and plans afresh.
    pub fn try_remedy(self, link: usize, remedy: Remedy) {
        self.accept_import();
        self.replan_with(|draft| {
            remedy.apply(draft, link);
            Ok(())
        });
    }

    /// Leaves the ground of each buried station to the terrain, and plans afresh.
    pub fn take_ground_from_terrain(self) {
        self.accept_import();
        self.change(|project| {
            project.scenario = project.scenario.unburied(&project.terrain)?;
            project.plan = None;
            Ok(())
        });
    }

    /// `None` lets the beam follow the dishes.
    pub fn aim_beam(self, centre: Option<LatLon>) -> bool {
        self.edit(|draft| aim_beam(&mut draft.settings, centre))
    }

    pub fn set_dish(self, station: usize, has_dish: bool) -> bool {
        self.edit_with_plans(|draft, plans| set_dish(draft, plans, station, has_dish))
    }

    /// A station goes with its links, and a link with its return link.
    pub fn delete(self, selection: Selection) {
        let is_gone = self.edit_with_plans(|draft, plans| {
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
                for plan in plans.iter_mut() {
                    plan.links.remove(link);
                    if !plan.powers_dbw.is_empty() {
                        plan.powers_dbw.remove(link);
                    }
                }
            }
            if let Selection::Station(station) = selection {
                set_dish(draft, plans, station, false);
                draft.network.remove_station(station);
            }
        });
        if is_gone {
            self.view.select(None);
        }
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

fn set_dish(draft: &mut Draft, plans: &mut [&mut Plan], station: usize, has_dish: bool) {
    let dish = draft.network.dish_stations().partition_point(|&other| other < station);
    match (
        std::mem::replace(&mut draft.network.stations[station].dish, has_dish.then(Dish::default)),
        has_dish,
    ) {
        (None, true) => plans.iter_mut().for_each(|plan| plan.dishes_mhz.insert(dish, None)),
        (Some(_), false) => plans.iter_mut().for_each(|plan| _ = plan.dishes_mhz.remove(dish)),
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

//! Changing the project. A change of settings plans afresh; a change to the network keeps the plan
//! and scores it again.

use super::{App, Selection};
use leptos::prelude::*;
use skyhop_planner::network::{Dish, Station};
use skyhop_planner::settings::Preset;
use skyhop_planner::{Carrier, Draft, Faults, Plan, Scenario};
use skyhop_propagation::geometry::LatLon;

/// About 10 cm, which keeps links and tables short.
pub(super) fn rounded(angle_deg: f64) -> f64 {
    (angle_deg * 1e6).round() / 1e6
}

impl App {
    pub fn replan_with(self, change: impl FnOnce(&mut Draft) -> Result<(), Faults>) -> bool {
        self.change(|project| {
            let mut draft = Draft::clone(&project.scenario);
            change(&mut draft)?;
            (project.scenario, project.plan) = (Scenario::new(draft)?, None);
            Ok(())
        })
    }

    pub fn set_setting(self, key: &str, value: &str) -> bool {
        self.replan_with(|draft| draft.settings.set(key, value))
    }

    pub fn set_preset(self, preset: Preset) {
        self.replan_with(|draft| {
            draft.settings = draft.settings.with_preset(preset);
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
    fn edit_with_plans(self, change: impl FnOnce(&mut Draft, &mut [&mut Plan])) -> bool {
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

    pub fn add_station(self, name: &str, place: LatLon) {
        let stations = self.scenario.with_untracked(|scenario| scenario.network.stations.clone());
        let unused = (stations.len() + 1..)
            .map(|number| format!("Station {number}"))
            .find(|name| stations.iter().all(|station| station.name != *name));
        let name = Some(name.trim().to_owned())
            .filter(|name| !name.is_empty())
            .or(unused)
            .unwrap_or_default();
        if self.edit(|draft| {
            draft.network.stations.push(Station::new(
                name,
                LatLon::new(rounded(place.lat_deg), rounded(place.lon_deg)),
            ))
        }) {
            self.view.select(Some(Selection::Station(stations.len())));
        }
    }

    pub fn add_hop(self, from: usize, to: usize) -> bool {
        self.edit_with_plans(|draft, plans| {
            draft.network.add_hop(from, to);
            plans.iter_mut().for_each(|plan| plan.links.extend([None, None]));
        })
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
                plans.iter_mut().for_each(|plan| _ = plan.links.remove(link));
            }
            if let Selection::Station(station) = selection {
                set_dish(draft, plans, station, false);
                draft.network.stations.remove(station);
                let ends =
                    draft.network.links.iter_mut().flat_map(|link| [&mut link.tx, &mut link.rx]);
                ends.for_each(|end| end.station -= usize::from(end.station > station));
            }
        });
        if is_gone {
            self.view.select(None);
        }
    }

    /// Under duplex rules the return link follows. A locked link stays locked, on its new carrier.
    pub fn set_carrier(self, link: usize, carrier: Carrier) {
        let scenario = self.scenario.get_untracked();
        let back =
            return_link(&scenario, link).filter(|&back| !scenario.network.links[back].locked);
        let partner =
            skyhop_planner::rules::Rules::new(&scenario).duplex_spacing_mhz.map(|spacing_mhz| {
                let freq_mhz =
                    carrier.freq_mhz + if carrier.is_high() { -spacing_mhz } else { spacing_mhz };
                Carrier { freq_mhz, ..carrier }
            });
        self.edit_with_plans(|draft, plans| {
            plans[0].links[link] = Some(carrier);
            if let Some((back, partner)) = back.zip(
                partner
                    .filter(|partner| skyhop_planner::limits::BAND_MHZ.contains(&partner.freq_mhz)),
            ) {
                plans[0].links[back] = Some(Carrier {
                    bandwidth_mhz: plans[0].links[back].unwrap_or(partner).bandwidth_mhz,
                    ..partner
                });
            }
            lock(draft, plans[0], |other| other == link && scenario.network.links[link].locked);
        });
    }

    pub fn set_dish_carrier(self, dish: usize, freq_mhz: f64) {
        self.edit_with_plans(|_, plans| plans[0].dishes_mhz[dish] = Some(freq_mhz));
    }

    /// Locks one link, or with `None` all that are on air, on the carriers that they have now.
    pub fn set_locked(self, link: Option<usize>, is_locked: bool) -> bool {
        let is_chosen = move |other: usize| link.is_none_or(|link| link == other);
        self.edit_with_plans(|draft, plans| match is_locked {
            true => lock(draft, plans[0], is_chosen),
            false => draft
                .network
                .links
                .iter_mut()
                .enumerate()
                .for_each(|(other, own)| own.locked &= !is_chosen(other)),
        })
    }

    pub fn put_in_use(self) {
        self.edit_with_plans(|draft, plans| plans[0].write_into(draft));
    }
}

/// The nearest link in the list that runs the other way.
fn return_link(draft: &Draft, link: usize) -> Option<usize> {
    let (links, own) = (&draft.network.links, &draft.network.links[link]);
    let backs = (0..links.len()).filter(|&other| {
        (links[other].tx.station, links[other].rx.station) == (own.rx.station, own.tx.station)
    });
    backs.min_by_key(|&other| other.abs_diff(link ^ 1))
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

fn lock(draft: &mut Draft, plan: &Plan, is_chosen: impl Fn(usize) -> bool) {
    let links: Vec<_> = plan
        .links
        .iter()
        .enumerate()
        .map(|(link, carrier)| carrier.filter(|_| is_chosen(link)))
        .collect();
    draft
        .network
        .links
        .iter_mut()
        .zip(&links)
        .for_each(|(link, carrier)| link.locked |= carrier.is_some());
    Plan { links, dishes_mhz: Vec::new() }.write_into(draft);
}

//! Changing the project, with undo and redo. A change of settings plans afresh; a change to the
//! network keeps the plan and scores it again.

use super::{App, Selection};
use leptos::prelude::*;
use skyhop_app::{Answer, Job};
use skyhop_formats::project::Project;
use skyhop_planner::network::{Dish, Station};
use skyhop_planner::settings::Preset;
use skyhop_planner::solvers::Record;
use skyhop_planner::{Carrier, Draft, Faults, Plan, Scenario, Solution};
use skyhop_propagation::geometry::LatLon;

const MOST_UNDOS: usize = 100;

#[derive(Default)]
pub(super) struct Drag {
    /// The project before it.
    start: Option<Project>,
    is_scoring: bool,
}

/// About 10 cm, which keeps links and tables short.
fn rounded(angle_deg: f64) -> f64 {
    (angle_deg * 1e6).round() / 1e6
}

impl App {
    /// Puts another state of the same project in place.
    fn replace(self, next: Project) {
        if self
            .project
            .with_untracked(|now| now.scenario != next.scenario || now.terrain != next.terrain)
        {
            self.forget_answers();
        }
        self.project.set(next);
        self.clear_errors();
        self.refresh();
        self.save();
    }

    pub(super) fn forget_answers(self) {
        self.studies.set(Vec::new());
        self.trace.set(None);
        self.view.emphasis.set(Default::default());
        self.messages.update(|messages| {
            messages.retain(|message| message.is_error || message.offer.is_some())
        });
    }

    fn remember(self, before: Project) {
        self.done.update(|done| {
            done.drain(..done.len().saturating_sub(MOST_UNDOS));
            done.push(before);
        });
        self.undone.set(Vec::new());
    }

    /// One step that can be undone. If it is refused, nothing changes. Says whether it was taken.
    pub fn change(self, change: impl FnOnce(&mut Project) -> Result<(), Faults>) -> bool {
        let (before, mut next) = (self.project.get_untracked(), self.project.get_untracked());
        if let Err(faults) = change(&mut next) {
            self.refuse("That change was not made", faults, None);
            return false;
        }
        if next.scenario != before.scenario || next.terrain != before.terrain {
            next.record = Record::default();
        }
        self.remember(before);
        self.replace(next);
        true
    }

    pub fn undo(self) {
        self.travel(self.done, self.undone);
    }

    pub fn redo(self) {
        self.travel(self.undone, self.done);
    }

    fn travel(self, from: RwSignal<Vec<Project>>, to: RwSignal<Vec<Project>>) {
        if let Some(next) = from.try_update(Vec::pop).flatten() {
            to.update(|to| to.push(self.project.get_untracked()));
            self.replace(next);
        }
    }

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
            let mut plans: Vec<&mut Plan> = [
                Some(project.plan.get_or_insert_with(|| Plan::in_use(&project.scenario))),
                project.pinned.as_mut(),
            ]
            .into_iter()
            .flatten()
            .collect();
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

    pub fn drag_station(self, station: usize, place: LatLon) {
        self.drag(|draft| {
            let station = &mut draft.network.stations[station];
            (station.lat_deg, station.lon_deg) = (rounded(place.lat_deg), rounded(place.lon_deg));
        });
    }

    pub fn drag_beam(self, centre: LatLon) {
        self.drag(|draft| {
            for (key, angle_deg) in [
                ("satellite.beam_lat_deg", centre.lat_deg),
                ("satellite.beam_lon_deg", centre.lon_deg),
            ] {
                _ = draft.settings.set(key, &format!("{angle_deg:.4}"));
            }
        });
    }

    /// A place that the scenario refuses, such as on top of a neighbour, is passed over.
    fn drag(self, change: impl FnOnce(&mut Draft)) {
        let Ok(scenario) = self.scenario.get_untracked().edited(change) else { return };
        if self.drag.with_value(|drag| drag.start.is_none()) {
            self.drag.update_value(|drag| drag.start = Some(self.project.get_untracked()));
            self.begin_epoch();
            self.forget_answers();
            self.is_settled.set(false);
        }
        self.project.update(|project| {
            project.plan.get_or_insert_with(|| Plan::in_use(&scenario));
            (project.scenario, project.record) = (scenario, Record::default());
        });
        if !self
            .drag
            .try_update_value(|drag| std::mem::replace(&mut drag.is_scoring, true))
            .unwrap_or(true)
        {
            leptos::task::spawn_local(self.follow_drag());
        }
    }

    /// One score at a time, always of the newest position.
    async fn follow_drag(self) {
        while let (Some(plan), true) = (
            self.project.with_untracked(|project| project.plan.clone()),
            self.drag.with_value(|drag| drag.start.is_some()),
        ) {
            let scenario = self.scenario.get_untracked();
            let Some(Answer::Score(score)) = self.ask(Job::Follow(plan)).await else { break };
            self.show(Solution { score: *score, ..Solution::default() }, false);
            if self.scenario.with_untracked(|now| *now == scenario) {
                break;
            }
        }
        self.drag.update_value(|drag| drag.is_scoring = false);
    }

    pub fn end_drag(self) {
        if let Some(start) = self.drag.try_update_value(|drag| drag.start.take()).flatten() {
            self.remember(start);
            self.replace(self.project.get_untracked());
        }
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

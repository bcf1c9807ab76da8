//! Setting and locking carriers by hand.

use super::editing::{Editor, return_link};
use super::view::Selection;
use leptos::prelude::*;
use skyhop_formats::project::Project;
use skyhop_planner::{Carrier, Draft, Plan};

impl Editor {
    /// Tunes a link, or a station's dish.
    pub fn set_carrier(&self, selection: Selection, carrier: Carrier) {
        let dishes = self.work.scenario.read_untracked().network.dish_stations();
        match selection {
            Selection::Link(link) => self.set_link_carrier(link, carrier),
            Selection::Station(station) => {
                if let Ok(dish) = dishes.binary_search(&station) {
                    self.edit_with_plan(|_, plan| plan.dishes_mhz[dish] = Some(carrier.freq_mhz));
                }
            }
        }
    }

    /// Under duplex rules the return link follows. A lock holds against the user too.
    fn set_link_carrier(&self, link: usize, carrier: Carrier) {
        let scenario = self.work.scenario.get_untracked();
        let links = &scenario.network.links;
        let partner_mhz = scenario.bands().of_link(link).partner_mhz(carrier.freq_mhz);
        let back = return_link(&scenario, link).zip(partner_mhz);
        let mut moved = [link].into_iter().chain(back.map(|(back, _)| back));
        if let Some(locked) = moved.find(|&link| links[link].locked) {
            let name = scenario.network.link_name(locked);
            return self
                .messages
                .refuse_change(format!("{name} is locked. Unlock it first, under Edit"));
        }
        self.edit_with_plan(|_, plan| {
            plan.links[link] = Some(carrier);
            if let Some((back, freq_mhz)) = back {
                let bandwidth_mhz = plan.links[back].unwrap_or(carrier).bandwidth_mhz;
                plan.links[back] = Some(Carrier { freq_mhz, bandwidth_mhz, ..carrier });
            }
        });
    }

    /// Locks one link, or with `None` all that are on air, on the carriers of the plan on screen.
    pub fn set_locked(&self, link: Option<usize>, is_locked: bool) -> bool {
        let is_off_air = |project: &Project| {
            project.plan.as_ref().zip(link).is_some_and(|(plan, link)| plan.links[link].is_none())
        };
        if is_locked && self.work.project.with_untracked(is_off_air) {
            self.messages
                .refuse_change("The link is off the air, so it has no carrier to keep".to_owned());
            return false;
        }
        self.edit_with_plan(|draft, plan| {
            let all = 0..draft.network.links.len();
            let chosen = link.map_or(all.clone(), |link| link..link + 1);
            // A link that is locked keeps its planned power too.
            let powers = |of_locked: bool| {
                let is_wanted = |link: &usize| of_locked == (is_locked && chosen.contains(link));
                Vec::from_iter(
                    all.clone().map(|link| plan.power_dbw(link).filter(|_| is_wanted(&link))),
                )
            };
            let [locked, others] = [true, false].map(powers);
            Plan::new(vec![None; all.len()], Vec::new()).with_powers(locked).write_into(draft);
            *plan = plan.clone().with_powers(others);
            for link in chosen {
                match plan.links[link].filter(|_| is_locked) {
                    Some(carrier) => lock(draft, link, carrier),
                    None => draft.network.links[link].locked &= is_locked,
                }
            }
        })
    }

    /// Puts each link that has a carrier in use back on it, and locks it there.
    pub fn lock_in_use(&self) {
        let in_use = Plan::in_use(&self.work.scenario.get_untracked());
        self.edit_with_plan(|draft, plan| {
            for (link, carrier) in in_use.links.iter().enumerate().filter(|(_, own)| own.is_some())
            {
                plan.links[link] = *carrier;
                draft.network.links[link].locked = true;
            }
            plan.dishes_mhz = in_use.dishes_mhz;
            plan.powers_dbw.clear();
        });
    }

    pub fn put_in_use(&self) {
        self.edit_with_plan(|draft, plan| {
            plan.write_into(draft);
            plan.powers_dbw.clear();
        });
    }

    /// The power that a link has today. The plan's own for it would hide the change, and so goes.
    pub fn set_power(&self, link: usize, power_dbw: f64) -> bool {
        self.edit_with_plan(|draft, plan| {
            draft.network.links[link].power_dbw = power_dbw;
            plan.set_power(link, None);
        })
    }

    /// `None` is the power that the link has today.
    pub fn set_planned_power(&self, link: usize, power_dbw: Option<f64>) -> bool {
        let range_dbw = self.work.scenario.read_untracked().power_range_dbw(link);
        if power_dbw.is_some_and(|own| !range_dbw.contains(&own)) {
            let (least_dbw, most_dbw) = range_dbw.into_inner();
            self.messages.refuse_change(format!(
                "A plan may give this link {least_dbw} to {most_dbw} dBW. Unlock it, or raise \
                 its greatest power"
            ));
            return false;
        }
        self.edit_with_plan(|_, plan| plan.set_power(link, power_dbw))
    }
}

/// A link with no width of its own gets none, and so follows the settings again once it is unlocked.
fn lock(draft: &mut Draft, link: usize, carrier: Carrier) {
    let link = &mut draft.network.links[link];
    (link.locked, link.freq_mhz) = (true, Some(carrier.freq_mhz));
    link.bandwidth_mhz = link.bandwidth_mhz.and(Some(carrier.bandwidth_mhz));
    link.polarization = carrier.polarization.or(link.polarization);
}

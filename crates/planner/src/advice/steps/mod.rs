//! The changes, a hop to a step, in an order in which no link falls under its floor on the way.
//!
//! Interference adds, so each floor is a linear limit on which hops have been changed (`limits`). An order
//! within those limits is then sought greedily, with restarts (`order`).

mod limits;
mod order;
mod transition;

use crate::model::Model;
use crate::outcome::{Change, Step, Work};
use crate::scenario::Scenario;
use crate::score::{Baseline, Score};
use order::Turn;
use std::collections::BTreeMap;
use transition::Transition;

/// Numbers each change by its step.
pub(super) fn in_safe_order(
    model: &Model,
    baseline: &Baseline,
    score: &Score,
    changes: &mut [Change],
) -> Vec<Step> {
    let hops = by_hop(&model.scenario, changes);
    let mut hop_of = vec![None; model.scenario.today().network.links.len()];
    for (hop, places) in hops.iter().enumerate() {
        places.iter().for_each(|&place| hop_of[changes[place].link] = Some(hop));
    }
    let turn = |places: &Vec<usize>| match changes[places[0]].work {
        work if places.iter().any(|&place| changes[place].work != work) => Turn::Early,
        Work::INSTALL => Turn::Install,
        Work::TAKE_DOWN => Turn::TakeDown,
        _ => Turn::Early,
    };
    let turns: Vec<Turn> = hops.iter().map(turn).collect();
    let limits = match baseline.today() {
        Some(today) if limits::are_needed(model, baseline, changes) => {
            let transition = Transition::new(model, [today, score], changes);
            transition.map(|transition| limits::of(&transition, baseline, &hop_of))
        }
        _ => Some(Vec::new()),
    };
    // With no word on the states between, only the two ends are known to be safe.
    let groups = limits
        .as_ref()
        .map_or_else(|| vec![(0..hops.len()).collect()], |limits| order::safest(limits, &turns));
    let lost = order::lost_floors(limits.as_deref().unwrap_or_default(), &groups);
    let step = |((group, links_under_floor), number): ((&Vec<usize>, Vec<usize>), usize)| {
        let mut numbered = |&place: &usize| {
            changes[place].step = number;
            changes[place]
        };
        let hops = group.iter().map(|&hop| hops[hop].iter().map(&mut numbered).collect());
        Step { hops: hops.collect(), links_under_floor }
    };
    groups.iter().zip(lost).zip(1..).map(step).collect()
}

/// The places of each hop's changes. A link that is taken from a hop that stays is a change to that hop.
fn by_hop(scenario: &Scenario, changes: &[Change]) -> Vec<Vec<usize>> {
    let count = scenario.network.links.len();
    let mut hops: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (place, change) in changes.iter().enumerate() {
        let link = if change.link < count {
            change.link
        } else {
            scenario.today().hops().of(change.link).links[0]
        };
        let hop = if link < count { scenario.hops().of(link).links[0] } else { link };
        hops.entry(hop).or_default().push(place);
    }
    hops.into_values().collect()
}

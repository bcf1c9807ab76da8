//! The changes, a hop to a step.

use crate::model::Model;
use crate::outcome::{Change, Step};
use crate::score::Score;
use std::collections::BTreeMap;

/// Numbers each change by its step.
pub(super) fn in_safe_order(model: &Model, _: &Score, changes: &mut [Change]) -> Vec<Step> {
    let scenario = &model.scenario;
    let mut hops: BTreeMap<_, Vec<&mut Change>> = BTreeMap::new();
    for change in changes {
        let is_removed = change.link >= model.links.len();
        let hop = if is_removed { scenario.today() } else { scenario }.hops().of(change.link).id;
        hops.entry((!is_removed, hop)).or_default().push(change);
    }
    let step = |(mut hop, number): (Vec<&mut Change>, usize)| {
        hop.iter_mut().for_each(|change| change.step = number);
        Step { hops: vec![hop.into_iter().map(|change| *change).collect()], ..Step::default() }
    };
    hops.into_values().zip(1..).map(step).collect()
}

//! The JSON's `changes`. Scripts rely on these names, so they are only ever added to.

use super::changes::link_of_hop;
use super::map_fields::end_names;
use serde::Serialize;
use skyhop_planner::Scenario;
use skyhop_planner::outcome::{Change, Changes, Step, Visit};

#[derive(Serialize)]
pub(super) struct ChangesOut<'a> {
    links: Vec<ChangeOut>,
    retuned_hops: usize,
    visited_hops: usize,
    slower_in_clear_sky: usize,
    slower_at_target: usize,
    mean_power_saving_db: f64,
    touched_hops: usize,
    removed_links: Vec<RemovalOut<'a>>,
    steps: Vec<StepOut<'a>>,
}

#[derive(Serialize)]
struct ChangeOut {
    link: usize,
    is_retuned: bool,
    visit: Option<Visit>,
    work: Vec<String>,
    step: usize,
}

/// It has no place in `links`, so it goes by its names.
#[derive(Serialize)]
struct RemovalOut<'a> {
    from: &'a str,
    to: &'a str,
    link_id: Option<&'a str>,
    freq_mhz: Option<f64>,
    step: usize,
}

#[derive(Serialize)]
struct StepOut<'a> {
    step: usize,
    /// A hop that is taken down has no number, and is not among them.
    hops: Vec<usize>,
    links_under_floor: &'a [usize],
}

pub(super) fn changes<'a>(scenario: &'a Scenario, changes: &'a Changes) -> ChangesOut<'a> {
    let today = &scenario.today().network;
    let change = |change: &Change| ChangeOut {
        link: change.link,
        is_retuned: change.is_retuned,
        visit: change.visit,
        work: Vec::from_iter(
            change.work.iter_names().map(|(name, _)| name.to_lowercase().replace('_', "-")),
        ),
        step: change.step,
    };
    let removal = |change: &Change| {
        let [from, to] = end_names(today, change.link);
        let link = &today.links[change.link];
        let link_id = link.link_id.as_deref();
        RemovalOut { from, to, link_id, freq_mhz: link.freq_mhz, step: change.step }
    };
    let hop_number = |changes: &Vec<Change>| {
        let link =
            link_of_hop(scenario, changes).filter(|&link| link < scenario.network.links.len())?;
        Some(scenario.hops().of(link).id.number())
    };
    let step = |(step, number): (&'a Step, usize)| StepOut {
        step: number,
        hops: step.hops.iter().filter_map(hop_number).collect(),
        links_under_floor: &step.links_under_floor,
    };
    ChangesOut {
        links: changes.links.iter().map(change).collect(),
        retuned_hops: changes.retuned_hops,
        visited_hops: changes.visited_hops,
        slower_in_clear_sky: changes.slower_in_clear_sky,
        slower_at_target: changes.slower_at_target,
        mean_power_saving_db: changes.mean_power_saving_db,
        touched_hops: changes.touched_hops,
        removed_links: changes.removed_links.iter().map(removal).collect(),
        steps: changes.steps.iter().zip(1..).map(step).collect(),
    }
}

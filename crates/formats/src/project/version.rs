//! The oldest version of the format that holds a project, so that earlier releases open it too.

use super::contents::Project;
use super::document::changed_settings;
use super::v1;
use skyhop_planner::Scenario;
use skyhop_planner::network::Link;

/// The newest version of the format.
pub(super) const NEWEST_VERSION: u32 = 3;

/// The settings that readers of version 2 know, beside those of version 1.
const KEYS_OF_VERSION_2: &str = "search.turn_sides traffic.demand_mbps traffic.floors traffic.widths \
    storm.radius_km storm.speed_km_h carriers.all_bands carriers.held \
    carriers.also_held_mhz carriers.region carriers.plan \
    rules.protect_locked service.floors service.availability_pct \
    power.range_db interference.mask satellite.sharing \
    propagation.gas_method rain.zone rain.map_mm_h rain.height_from_latitude";

pub(super) fn oldest_that_holds(project: &Project) -> u32 {
    let mut scenarios = [&project.scenario].into_iter().chain(&project.pinned_on);
    let plans = [&project.plan, &project.pinned, &project.record.paper];
    let has_atpc = plans.into_iter().flatten().any(|plan| !plan.atpc_db.is_empty());
    if has_atpc || !scenarios.all(is_held_by_version_2) {
        3
    } else if v1::holds(project) {
        1
    } else {
        2
    }
}

fn is_held_by_version_2(scenario: &Scenario) -> bool {
    let is_known = |key: &str| {
        v1::KEYS.split(' ').chain(KEYS_OF_VERSION_2.split(' ')).any(|known| known == key)
    };
    let network = scenario.network.whole();
    scenario.equipment.is_empty()
        && scenario.today.is_none()
        && scenario.climate.is_empty()
        && changed_settings(&scenario.settings, 2).all(|(key, _)| is_known(key))
        && network
            .stations
            .iter()
            .all(|station| !(station.is_mast_assumed || station.is_ground_assumed))
        && network
            .links
            .iter()
            .all(|link| *link == Link { hop: link.hop, pair: link.pair, ..in_version_2(link) })
        && pairs_alike_again(scenario)
}

/// All that version 2 stores of a link.
fn in_version_2(link: &Link) -> Link {
    Link {
        freq_mhz: link.freq_mhz,
        bandwidth_mhz: link.bandwidth_mhz,
        polarization: link.polarization,
        locked: link.locked,
        named_band: link.named_band,
        tx_loss_db: link.tx_loss_db,
        rx_loss_db: link.rx_loss_db,
        own_columns: link.own_columns.clone(),
        min_sinr_db: link.min_sinr_db,
        required_mbps: link.required_mbps,
        max_power_dbw: link.max_power_dbw,
        ..Link::new(link.tx, link.rx, link.power_dbw)
    }
}

/// Versions 1 and 2 store no hops, so their links are paired when they are opened.
fn pairs_alike_again(scenario: &Scenario) -> bool {
    let reopened = scenario.edited(|draft| {
        draft.network = draft.network.whole();
        draft.network.links.iter_mut().for_each(|link| [link.hop, link.pair] = [None; 2]);
    });
    reopened.is_ok_and(|reopened| reopened.network.whole() == scenario.network.whole())
}

//! When a limit on retunes leaves a site no choice but to send both high and low.
//!
//! Turning a link to the other side turns its return link, and so every link of the site at the far
//! end, and so on as far as the other mixed sites. A site is pinned if each way of making it high or
//! low meets a lock, comes back to it, or leaves more hops on a new side than may be retuned.

use super::resolved::Rules;
use super::rings::MixedSite;
use super::sides::duplex_partner;
use crate::bands::Side;
use crate::ids::{LinkId, SiteId, numbers};
use crate::wording::counted;
use typed_index_collections::{TiSlice, TiVec};

pub(super) fn excuse(
    rules: &Rules,
    sides: &TiSlice<LinkId, Option<Side>>,
    site: SiteId,
    mixed: &TiSlice<SiteId, bool>,
) -> Option<MixedSite> {
    let most = rules.scenario.settings.most_retunes? as usize;
    let costs = [Side::Low, Side::High].map(|side| turned_hops(rules, sides, site, side, mixed));
    let fewest = costs.into_iter().flatten().min();
    if fewest.is_some_and(|fewest| fewest <= most) {
        return None;
    }
    let own = &rules.sites.all[site];
    let name = &rules.scenario.network.stations[own.stations[0]].name;
    let reason = match fewest {
        Some(fewest) => format!(
            "to mend that takes {}, over the limit of {most}",
            counted(fewest, "retuned hop")
        ),
        None => "the links that stay on air leave it no choice".into(),
    };
    Some(MixedSite {
        station: own.stations[0],
        message: format!("{name} sends both high and low: {reason}"),
        links: numbers(own.sending.iter().copied()),
    })
}

/// How many hops are on another side than today once `site` sends on `side` alone, if it can.
fn turned_hops(
    rules: &Rules,
    sides: &TiSlice<LinkId, Option<Side>>,
    site: SiteId,
    side: Side,
    mixed: &TiSlice<SiteId, bool>,
) -> Option<usize> {
    let sites = &rules.sites;
    let mut is_turned: TiVec<LinkId, bool> = vec![false; sides.len()].into();
    let mut is_reached: TiVec<SiteId, bool> = mixed.to_vec();
    let mut waiting = sites.all[site].sending.clone();
    waiting.retain(|&link| sides[link] == Some(side.opposite()));
    while let Some(link) = waiting.pop() {
        if sides[link].is_none() || std::mem::replace(&mut is_turned[link], true) {
            continue;
        }
        let sender = sites.ends[link].from;
        if rules.is_locked(link) || sender == site && sides[link] == Some(side) {
            return None;
        }
        waiting.extend(duplex_partner(&rules.scenario, link));
        if !std::mem::replace(&mut is_reached[sender], true) {
            waiting.extend(&sites.all[sender].sending);
        }
    }
    let is_on_a_new_side = |link: LinkId| {
        let both = rules.in_use_side(link).zip(sides[link]);
        both.is_some_and(|(today, planned)| (today != planned) != is_turned[link])
    };
    Some(rules.scenario.hops().count_where(|link| is_on_a_new_side(LinkId(link))))
}

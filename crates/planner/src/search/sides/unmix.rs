//! Under a limit on retunes links keep today's sides. This turns hops round until every site that
//! still sends both high and low would take more retunes to mend than are allowed.

use crate::bands::Side;
use crate::ids::{LinkId, SiteId};
use crate::search::problem::Problem;
use crate::sites::Ends;
use typed_index_collections::TiVec;

/// The side that each link is to send on. `None` leaves it free.
pub(super) type LinkSides = TiVec<LinkId, Option<Side>>;

pub(super) fn unmix(problem: &Problem, sides: &mut LinkSides, most_retunes: usize) {
    for unit in &problem.units {
        if let [a, b] = unit.links[..] {
            let side = sides[a].or(sides[b].map(Side::opposite)).unwrap_or(Side::Low);
            sides[a] = Some(side);
            sides[b] = sides[b].or(Some(side.opposite()));
        }
    }
    let sites = &problem.model.rules.sites.all;
    let mut has_mended = true;
    while std::mem::take(&mut has_mended) {
        for site in sites.keys() {
            if !is_mixed(problem, sides, site) {
                continue;
            }
            let cheapest = |turns_returns: bool| {
                let ways = [Side::Low, Side::High]
                    .map(|side| turned(problem, sides, site, side, turns_returns));
                let costed = ways.into_iter().flatten().map(|way| (retunes(problem, &way), way));
                costed
                    .filter(|(retunes, _)| *retunes <= most_retunes)
                    .min_by_key(|(retunes, _)| *retunes)
            };
            // Even with no duplex rule, equation 1 is best met with a hop's two ends on opposite sides.
            if let Some((_, mended)) = cheapest(true).or_else(|| cheapest(false)) {
                *sides = mended;
                has_mended = true;
            }
        }
    }
    for (site, own) in sites.iter_enumerated() {
        let side = own
            .sending
            .iter()
            .find_map(|&link| sides[link])
            .filter(|_| !is_mixed(problem, sides, site));
        own.sending.iter().for_each(|&link| sides[link] = sides[link].or(side));
    }
}

fn is_mixed(problem: &Problem, sides: &LinkSides, site: SiteId) -> bool {
    let sending = &problem.model.rules.sites.all[site].sending;
    let sends = |side: Side| sending.iter().any(|&link| sides[link] == Some(side));
    sends(Side::Low) && sends(Side::High)
}

/// The sides once `start` sends on `side` alone and no other site has become mixed, if that can be.
fn turned(
    problem: &Problem,
    before: &LinkSides,
    start: SiteId,
    side: Side,
    turns_returns: bool,
) -> Option<LinkSides> {
    let rules = &problem.model.rules;
    let mut sides = before.clone();
    let mut waiting: Vec<LinkId> = rules.sites.all[start].sending.clone();
    waiting.retain(|&link| before[link] != Some(side));
    while let Some(link) = waiting.pop() {
        let Some(own) = before[link].filter(|_| sides[link] == before[link]) else { continue };
        if rules.is_locked(link) {
            return None;
        }
        sides[link] = Some(own.opposite());
        waiting.extend(&problem.units[problem.unit_of[link]].links);
        let Ends { from: sender, to } = rules.sites.ends[link];
        let is_return = |&&back: &&LinkId| {
            rules.sites.ends[back].to == sender && before[back] == Some(own.opposite())
        };
        if turns_returns && !problem.model.scenario.settings.duplex {
            waiting.extend(rules.sites.all[to].sending.iter().filter(is_return));
        }
        if !is_mixed(problem, before, sender) {
            waiting.extend(&rules.sites.all[sender].sending);
        }
    }
    (!is_mixed(problem, &sides, start)).then_some(sides)
}

fn retunes(problem: &Problem, sides: &LinkSides) -> usize {
    let rules = &problem.model.rules;
    let is_turned =
        |link: LinkId| rules.held_side(link).is_some_and(|held| Some(held) != sides[link]);
    problem.model.scenario.hops().count_where(|link| is_turned(LinkId(link)))
}

//! The sides during a search. A group of sites turns as one, and a mixed site passes round its ring.

use super::graph::{Graph, SiteSides};
use super::start::choose;
use super::unmix::{LinkSides, unmix};
use crate::bands::Side;
use crate::ids::{LinkId, SiteId, UnitId};
use crate::search::problem::{Choice, Problem, Unit};
use crate::sort;
use fastrand::Rng;
use std::rc::Rc;
use typed_index_collections::{TiSlice, TiVec};

/// A larger group is too well fitted to its neighbours to gain by turning.
const MOST_TURNED_SITES: usize = 32;

#[derive(Clone)]
pub(crate) struct Sides<'a> {
    problem: &'a Problem,
    graph: Rc<Graph>,
    sites: SiteSides,
    /// Under a limit on retunes, links that are on air keep the sides that they start with.
    pinned: Option<Rc<LinkSides>>,
}

/// New sides for some sites. Once it is made it holds the old ones, so that making it again undoes it.
pub(crate) struct Turn(Vec<(SiteId, Option<Side>)>);

impl<'a> Sides<'a> {
    /// With as few mixed sites as can be found.
    pub fn new(problem: &'a Problem, rng: &mut Rng) -> Self {
        let model = &problem.model;
        let settings = &model.scenario.settings;
        let graph = Graph::new(problem);
        let sites = match settings.high_low {
            true => choose(problem, &graph, rng),
            false => vec![None; model.rules.sites.all.len()].into(),
        };
        let mut sides = Self { problem, graph: Rc::new(graph), sites, pinned: None };
        let is_any_on_air = model.rules.in_use.iter().any(Option::is_some);
        if let Some(most) = settings.most_retunes.filter(|_| settings.high_low && is_any_on_air) {
            let mut pinned = model.links.keys().map(|link| sides.of_link(link)).collect();
            unmix(problem, &mut pinned, most as usize);
            sides.pinned = Some(Rc::new(pinned));
        }
        sides
    }

    fn has_rule(&self) -> bool {
        self.problem.model.scenario.settings.high_low
    }

    /// Takes the sides that a plan has.
    pub fn adopt(&mut self, choices: &TiSlice<UnitId, usize>) {
        let problem = self.problem;
        let side = |link: LinkId| {
            let (unit, slot) = problem.unit_and_slot(link);
            unit.choices[choices[problem.unit_of[link]]].sides[slot]
        };
        if self.pinned.is_some() {
            self.pinned = Some(Rc::new(problem.model.links.keys().map(side).collect()));
        } else if self.has_rule() {
            for (own, site) in self.sites.iter_mut().zip(&problem.model.rules.sites.all) {
                let mut sent = site.sending.iter().filter_map(|&link| side(link));
                if let Some(first) = sent.next() {
                    *own = sent.all(|other| other == first).then_some(first);
                }
            }
        }
    }

    /// `None` leaves the link free.
    fn of_link(&self, link: LinkId) -> Option<Side> {
        let rules = &self.problem.model.rules;
        match &self.pinned {
            Some(pinned) => pinned[link],
            None if !self.has_rule() => None,
            None => rules.held_side(link).or(self.sites[rules.sites.ends[link].from]),
        }
    }

    /// A test of whether an option of `unit` is on its links' sides.
    pub fn suiting(&self, unit: &Unit) -> impl Fn(&Choice) -> bool + use<> {
        let wanted = [0, 1].map(|slot| self.of_link(*unit.links.get(slot)?));
        move |choice| {
            (0..2).all(|slot| {
                wanted[slot].zip(choice.sides[slot]).is_none_or(|(wanted, own)| own == wanted)
            })
        }
    }

    pub fn can_turn(&self) -> bool {
        self.has_rule() && self.pinned.is_none() && self.problem.model.scenario.settings.turns_sides
    }

    /// Whether every site can send on one side.
    pub fn none_is_mixed(&self) -> bool {
        self.sites.iter().all(Option::is_some)
    }

    pub fn is_mixed(&self, site: SiteId) -> bool {
        self.sites[site].is_none()
    }

    pub fn mixed_sites(&self) -> Vec<SiteId> {
        self.sites.keys().filter(|&site| self.sites[site].is_none()).collect()
    }

    /// The graph's last node stands for "low".
    fn side_of(&self, node: usize) -> Option<Side> {
        self.sites.get(SiteId(node)).copied().unwrap_or(Some(Side::Low))
    }

    /// The side that each neighbour of `site` would have it send on.
    fn demands(&self, site: SiteId) -> impl Iterator<Item = (usize, Side)> {
        self.graph.0[site.0].iter().filter_map(|&(other, is_opposite)| {
            let theirs = self.side_of(other)?;
            Some((other, if is_opposite { theirs.opposite() } else { theirs }))
        })
    }

    /// `group` and all that is tied to it short of `bounds` and the mixed sites, turned round.
    /// `None` where that takes in a locked link or too many sites.
    fn turned(&self, mut group: Vec<usize>, bounds: Option<SiteId>) -> Option<Turn> {
        let mut next = 0;
        while let Some(&node) = group.get(next) {
            if node == self.sites.len() || group.len() > MOST_TURNED_SITES {
                return None;
            }
            for (other, _) in self.demands(SiteId(node)) {
                if Some(SiteId(other)) != bounds && !group.contains(&other) {
                    group.push(other);
                }
            }
            next += 1;
        }
        let turn = |node: usize| (SiteId(node), self.side_of(node).map(Side::opposite));
        Some(Turn(group.into_iter().map(turn).collect()))
    }

    /// Turns the group of `site` or, if it is mixed, has a neighbour mixed in its place.
    pub fn propose(&self, site: SiteId, rng: &mut Rng) -> Option<Turn> {
        if self.sites[site].is_some() {
            return self.turned(vec![site.0], None);
        }
        let neighbours = &self.graph.0[site.0];
        let (heir, _) = *neighbours.get(rng.u32(..neighbours.len().max(1) as u32) as usize)?;
        let heir = SiteId(heir);
        self.sites.get(heir).copied()??;
        let side = Side::high_if(rng.bool());
        let others = || self.demands(site).filter(|&(other, _)| other != heir.0);
        let mut opposed: Vec<usize> =
            others().filter(|own| own.1 != side).map(|own| own.0).collect();
        sort::rising(&mut opposed);
        opposed.dedup();
        let Turn(mut turn) = self.turned(opposed, Some(heir))?;
        let is_turned = |node: usize| turn.iter().any(|(own, _)| own.0 == node);
        if others().any(|(other, demand)| demand == side && is_turned(other)) {
            return None;
        }
        turn.extend([(site, Some(side)), (heir, None)]);
        Some(Turn(turn))
    }

    /// Returns the units whose options it changes.
    pub fn make(&mut self, turn: &mut Turn) -> Vec<UnitId> {
        let mut units = Vec::new();
        for (site, side) in &mut turn.0 {
            std::mem::swap(&mut self.sites[*site], side);
            let sending = &self.problem.model.rules.sites.all[*site].sending;
            units.extend(sending.iter().map(|&link| self.problem.unit_of[link]));
        }
        sort::rising(&mut units);
        units.dedup();
        units
    }

    /// Whether each mixed site is still on an odd ring that has no other, now that `turn` is made.
    pub fn allow(&self, turn: &Turn) -> bool {
        if turn.0.iter().all(|(_, side)| side.is_some()) {
            return true;
        }
        let groups = self.groups(|node| self.side_of(node).is_some());
        self.mixed_sites().into_iter().all(|site| {
            let demands = || self.demands(site).map(|(other, side)| (groups[other], side));
            demands().any(|(group, side)| demands().any(|other| other == (group, side.opposite())))
        })
    }

    /// For each node, the first of those that it is tied to through passable nodes.
    fn groups(&self, is_passable: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut groups = vec![usize::MAX; self.graph.0.len()];
        let mut waiting = Vec::new();
        for first in 0..groups.len() {
            waiting.push(first);
            while let Some(node) = waiting.pop() {
                if groups[node] == usize::MAX && is_passable(node) {
                    groups[node] = first;
                    waiting.extend(self.graph.0[node].iter().map(|&(other, _)| other));
                }
            }
        }
        groups
    }

    /// Each site's group and its side, which every legal plan has but for turning the whole group.
    /// `None` where rings or a limit on retunes leave more choice than that.
    pub fn rigid_groups(&self) -> TiVec<SiteId, Option<(usize, Side)>> {
        let groups = self.groups(|_| true);
        let mut is_rigid = vec![self.pinned.is_none(); groups.len()];
        self.mixed_sites().iter().for_each(|site| is_rigid[groups[site.0]] = false);
        let sites = self.sites.iter().zip(&groups);
        sites.map(|(side, &group)| Some((group, (*side)?)).filter(|_| is_rigid[group])).collect()
    }
}

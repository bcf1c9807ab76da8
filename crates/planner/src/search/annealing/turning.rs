//! The annealer's moves that change which sites send high and which low.

use super::moves::Mover;
use crate::ids::{SiteId, UnitId};
use crate::search::sides::Turn;

/// In each sweep, one site in this many tries to turn its group.
const SITES_FOR_A_TURN: usize = 16;
/// A pass that is taken costs a walk over all sites, so a sweep tries no more than this.
const MOST_PASSES: usize = 64;

impl Mover<'_> {
    /// Tries some groups and the mixed sites. Says whether any turned.
    pub fn turn_some_sides(&mut self) -> bool {
        if !self.sides.can_turn() {
            return false;
        }
        let count = self.state.problem.model.rules.sites.all.len();
        let mixed = self.sides.mixed_sites();
        let mut sites: Vec<SiteId> =
            (0..count.div_ceil(SITES_FOR_A_TURN)).map(|_| SiteId(self.pick(count))).collect();
        sites.extend((0..mixed.len().min(MOST_PASSES)).map(|_| mixed[self.pick(mixed.len())]));
        let mut has_turned = false;
        for site in sites {
            has_turned |=
                self.sides.propose(site, &mut self.rng).is_some_and(|turn| self.try_turn(turn));
        }
        has_turned
    }

    fn is_open(&self, unit: UnitId, option: usize) -> bool {
        self.options[unit].contains(&(option as u16))
    }

    /// The hops that it turns swap their two channels, and then look for better ones.
    fn try_turn(&mut self, mut turn: Turn) -> bool {
        let units = self.sides.make(&mut turn);
        units.iter().for_each(|&unit| self.reopen(unit));
        let placed = units.iter().filter_map(|&unit| Some((unit, self.state.choices[unit]?)));
        let turned: Vec<(UnitId, usize)> =
            placed.filter(|&(unit, now)| !self.is_open(unit, now)).collect();
        let mut gain = 0.0;
        for &(unit, before) in &turned {
            let mirrored =
                self.state.problem.mirrored(unit, before).filter(|&own| self.is_open(unit, own));
            gain += self.state.place(unit, mirrored.unwrap_or(usize::from(self.options[unit][0])));
        }
        for &(unit, _) in &turned {
            let best = self.best_option(unit);
            gain += self.state.place(unit, best);
        }
        let is_kept = self.accepts(gain) && self.sides.allow(&turn);
        if !is_kept {
            self.sides.make(&mut turn);
            units.iter().for_each(|&unit| self.reopen(unit));
            turned.iter().for_each(|&(unit, before)| _ = self.state.place(unit, before));
        }
        is_kept
    }
}

//! With the spectrum settled: the fewest hops retuned, and then the channels that need least power.

use super::repair::{Mender, Repair};
use crate::ids::{SiteId, UnitId};

/// Of a retune, while another hop is being put back.
const PRICE: f64 = 1.0;

impl Mender<'_> {
    /// Puts each retuned unit back where that takes no more retunes of others, `rounds` times over.
    /// An even exchange is taken too, since it may open the way to a gain.
    pub fn send_home(&mut self, rounds: usize, most_work: u64) {
        let limit = self.state.work + most_work;
        for round in 0..rounds {
            let mut away: Vec<UnitId> = self.state.retuned_units().collect();
            away.retain(|&unit| self.is_home_open(unit));
            while !away.is_empty() && self.state.work < limit {
                let place = self.pick(away.len());
                self.try_home(away.swap_remove(place), 4 + 4 * round.min(8) as u64);
            }
        }
    }

    fn is_home_open(&self, unit: UnitId) -> bool {
        self.state.terms.homes[unit].is_some_and(|home| {
            let choice = &self.state.problem.units[unit].choices[home];
            (0..2).all(|slot| self.state.is_open[choice.channel(slot)])
        })
    }

    fn try_home(&mut self, unit: UnitId, steps: u64) {
        let Some(home) =
            self.state.terms.homes[unit].filter(|&home| self.state.choices[unit] != Some(home))
        else {
            return;
        };
        self.reset_weights();
        let before = self.state.clone();
        let is_sound = self.turn_towards(unit, home) && {
            self.state.place(unit, home);
            self.mend(Repair { steps, price: PRICE, may_turn: false, pinned: Some(unit) }) == 0
        };
        if !is_sound || self.state.retuned_units().count() > before.retuned_units().count() {
            self.state.revert(&before);
        }
    }

    /// Turns the sides of `unit` if `option` needs that. Says whether it is open then.
    fn turn_towards(&mut self, unit: UnitId, option: usize) -> bool {
        if !self.state.open_options(unit).contains(&option) && self.state.sides.can_turn() {
            let site = self.site_to_turn(unit);
            let Some(mut turn) = self.state.sides.propose(site, &mut self.rng) else {
                return false;
            };
            if !(self.make_turn(&mut turn, PRICE).1 && self.state.sides.allow(&turn)) {
                return false;
            }
        }
        self.state.open_options(unit).contains(&option)
    }

    /// The sender of `unit`, or a mixed site beside it, which may then pass round its ring.
    fn site_to_turn(&mut self, unit: UnitId) -> SiteId {
        let problem = self.state.problem;
        let sites = &problem.model.rules.sites;
        let ends = sites.ends[problem.units[unit].links[0]];
        let sent = [ends.from, ends.to].into_iter().flat_map(|site| &sites.all[site].sending);
        let neighbours = sent.map(|&link| sites.ends[link].to);
        let mixed = neighbours.filter(|&site| self.state.sides.is_mixed(site));
        let candidates: Vec<SiteId> = mixed.chain([ends.from]).collect();
        candidates[self.pick(candidates.len())]
    }

    /// Moves the units that are new, or retuned anyway, to where they and their neighbours need less power.
    pub fn save_power(&mut self, sweeps: usize) {
        self.reset_weights();
        let before = self.state.clone();
        for _ in 0..sweeps {
            for unit in self.state.choices.keys() {
                if self.state.choices[unit] != self.state.terms.homes[unit] {
                    self.ease(unit, PRICE);
                }
            }
        }
        if self.state.troubles() > 0 {
            self.state.revert(&before);
        }
    }
}

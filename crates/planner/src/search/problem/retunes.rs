//! Counts retuned hops. A hop counts once, however many of its links have moved.

use super::compiled::Problem;
use super::units::Choice;
use crate::ids::UnitId;

#[derive(Clone)]
pub(crate) struct Retunes<'a> {
    problem: &'a Problem,
    /// For each hop, how many of its links have moved.
    moved: Vec<i32>,
    hops: i32,
}

impl<'a> Retunes<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, moved: vec![0; problem.model.scenario.hops().all().len()], hops: 0 }
    }

    pub fn hops(&self) -> u32 {
        self.hops.unsigned_abs()
    }

    /// Counts an option of `unit` in, or with a `sign` of −1 out. Returns the change in hops.
    #[inline]
    pub fn count(&mut self, unit: UnitId, choice: &Choice, sign: i32) -> i32 {
        if choice.stays() {
            return 0;
        }
        let hop = self.problem.model.scenario.hops().id_of(self.problem.units[unit].links[0].0);
        let moved = &mut self.moved[hop.index()];
        let was_retuned = *moved > 0;
        *moved += sign;
        let change = i32::from(*moved > 0) - i32::from(was_retuned);
        self.hops += change;
        change
    }

    /// How many hops an option would add, for a unit that is not counted in.
    #[inline]
    pub fn added_by(&mut self, unit: UnitId, choice: &Choice) -> u32 {
        self.count(unit, choice, 1);
        self.count(unit, choice, -1).unsigned_abs()
    }
}

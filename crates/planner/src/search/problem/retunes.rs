//! Counts retuned hops. A hop counts once, whether one of its directions has moved or both.

use super::compiled::Problem;
use super::units::Choice;
use crate::ids::{LinkId, UnitId};
use typed_index_collections::TiVec;

/// Where a link runs.
#[derive(Clone, Copy, Default)]
struct Way {
    path: usize,
    is_back: bool,
}

#[derive(Clone)]
pub(crate) struct Retunes<'a> {
    problem: &'a Problem,
    ways: TiVec<LinkId, Way>,
    /// For each path, the links that have moved in each direction.
    moved: Vec<[i32; 2]>,
    hops: i32,
}

impl<'a> Retunes<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let paths = &problem.model.rules.sites.paths;
        let mut ways: TiVec<LinkId, Way> = vec![Way::default(); problem.model.links.len()].into();
        for (index, path) in paths.iter().enumerate() {
            path.outward.iter().for_each(|&link| ways[link] = Way { path: index, is_back: false });
            path.back.iter().for_each(|&link| ways[link] = Way { path: index, is_back: true });
        }
        Self { problem, ways, moved: vec![[0; 2]; paths.len()], hops: 0 }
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
        let before = self.hops;
        let links = self.problem.units[unit].links.iter().zip(choice.moves);
        for (&link, _) in links.filter(|&(_, moves)| moves) {
            let way = self.ways[link];
            let moved = &mut self.moved[way.path];
            self.hops -= moved[0].max(moved[1]);
            moved[usize::from(way.is_back)] += sign;
            self.hops += moved[0].max(moved[1]);
        }
        self.hops - before
    }

    /// How many hops an option would add, for a unit that is not counted in.
    #[inline]
    pub fn added_by(&mut self, unit: UnitId, choice: &Choice) -> u32 {
        self.count(unit, choice, 1);
        self.count(unit, choice, -1).unsigned_abs()
    }
}

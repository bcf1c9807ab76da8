//! Counts retuned hops. A hop counts once, whether one of its directions has moved or both.

use super::{Choice, Problem};

pub(crate) struct Retunes<'a> {
    problem: &'a Problem,
    /// For each link, its path and its direction along it.
    ways: Vec<(usize, usize)>,
    /// For each path, the links that have moved in each direction.
    moved: Vec<[i32; 2]>,
    hops: i32,
}

impl<'a> Retunes<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let paths = problem.model.rules.sites.paths();
        let mut ways = vec![(0, 0); problem.model.link_count()];
        for (index, path) in paths.iter().enumerate() {
            path.outward.iter().for_each(|&link| ways[link] = (index, 0));
            path.back.iter().for_each(|&link| ways[link] = (index, 1));
        }
        Self { problem, ways, moved: vec![[0; 2]; paths.len()], hops: 0 }
    }

    pub fn hops(&self) -> u32 {
        self.hops.unsigned_abs()
    }

    /// Counts an option of `unit` in, or with a `sign` of −1 out. Returns the change in hops.
    #[inline]
    pub fn count(&mut self, unit: usize, choice: &Choice, sign: i32) -> i32 {
        if choice.stays() {
            return 0;
        }
        let before = self.hops;
        for (&link, _) in
            self.problem.units[unit].links.iter().zip(choice.moves).filter(|way| way.1)
        {
            let (path, direction) = self.ways[link];
            let moved = &mut self.moved[path];
            self.hops -= moved[0].max(moved[1]);
            moved[direction] += sign;
            self.hops += moved[0].max(moved[1]);
        }
        self.hops - before
    }

    /// How many hops an option would add, for a unit that is not counted in.
    #[inline]
    pub fn added_by(&mut self, unit: usize, choice: &Choice) -> u32 {
        self.count(unit, choice, 1);
        self.count(unit, choice, -1).unsigned_abs()
    }
}

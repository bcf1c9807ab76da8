//! An order of the hops that keeps every limit.
//!
//! Any hop that can be changed alone is. Where none can, the smallest group that is found changes together.
//! Then the hops that used up that group's room are put later and the whole is tried again, which is
//! Joslin and Clements's squeaky wheel.

use super::limits::{Binds, Limit};
use crate::sort;
use fastrand::Rng;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const MOST_ATTEMPTS: usize = 60;
/// No attempt starts once this many entries of the limits have been looked at.
const MOST_WORK: usize = 30_000_000;
/// A search for groups of some size tries this many hops as seeds, divided by that size.
const SEEDS_BY_SIZE: usize = 4_096;

/// When a hop is best changed, if the limits leave a choice. A new hop may replace one that is taken down.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Turn {
    Early,
    Install,
    TakeDown,
}

/// The hops of each step.
pub(super) fn safest(limits: &[Limit], turns: &[Turn]) -> Vec<Vec<usize>> {
    let tables = Tables::new(limits, turns.len());
    let mut rng = Rng::with_seed(0);
    let mut delays = vec![0; turns.len()];
    let mut best: Vec<Vec<usize>> = Vec::new();
    let mut work = 0;
    for attempt in 0..MOST_ATTEMPTS {
        // After the first attempt, hops that can only help go first, and those that can only harm go last.
        let class = |hop: usize| match (turns[hop], attempt) {
            (Turn::TakeDown, 1..) => 0,
            (Turn::Early, _) => 1,
            (Turn::Install, _) => 2,
            (Turn::TakeDown, 0) => 3,
        };
        let tie = |hop: usize, rng: &mut Rng| if attempt == 0 { hop as u32 } else { rng.u32(..) };
        let ranks =
            (0..turns.len()).map(|hop| (class(hop), delays[hop], tie(hop, &mut rng))).collect();
        let mut walk = Walk::new(&tables, ranks, rng.fork());
        walk.run(&mut delays);
        work += walk.work;
        if attempt == 0 || walk.steps.len() > best.len() {
            best = walk.steps;
        }
        if best.len() == turns.len() || work > MOST_WORK {
            break;
        }
    }
    best
}

/// For each step, the links that it takes under their floor, where the plan itself does so.
pub(super) fn lost_floors(limits: &[Limit], steps: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut step_of = vec![0; steps.iter().map(Vec::len).sum()];
    for (step, hops) in steps.iter().enumerate() {
        hops.iter().for_each(|&hop| step_of[hop] = step);
    }
    let mut lost = vec![Vec::new(); steps.len()];
    for limit in limits {
        let Some(lost_under) = limit.lost_under else { continue };
        let mut added: Vec<_> =
            limit.added.iter().map(|&(hop, more)| (step_of[hop], more)).collect();
        sort::by(&mut added, |a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let mut room = limit.room;
        let crossing = added.into_iter().find(|&(_, more)| {
            room -= more;
            more > 0.0 && room < lost_under
        });
        let step = match limit.binds {
            Binds::After(hop) => step_of[hop],
            _ => crossing.map_or(steps.len() - 1, |(step, _)| step),
        };
        lost[step].push(limit.link);
    }
    lost
}

/// The limits, by hop.
struct Tables<'a> {
    limits: &'a [Limit],
    /// The limits that each hop adds to, and by how much.
    added: Vec<Vec<(usize, f64)>>,
    /// The limits of each hop's own links.
    owned: Vec<Vec<usize>>,
}

impl<'a> Tables<'a> {
    fn new(limits: &'a [Limit], hops: usize) -> Self {
        let mut tables =
            Self { limits, added: vec![Vec::new(); hops], owned: vec![Vec::new(); hops] };
        for (index, limit) in limits.iter().enumerate() {
            limit.added.iter().for_each(|&(hop, more)| tables.added[hop].push((index, more)));
            if let Binds::Before(hop) | Binds::After(hop) = limit.binds {
                tables.owned[hop].push(index);
            }
        }
        tables
    }

    fn touched_by(&self, hop: usize) -> impl Iterator<Item = usize> {
        self.added[hop].iter().map(|&(limit, _)| limit).chain(self.owned[hop].iter().copied())
    }
}

type Rank = (u8, i32, u32);

/// One attempt.
struct Walk<'a> {
    tables: &'a Tables<'a>,
    ranks: Vec<Rank>,
    rng: Rng,
    rooms: Vec<f64>,
    is_changed: Vec<bool>,
    ready: BinaryHeap<Reverse<(Rank, usize)>>,
    /// For each limit, the hops that it has held back.
    held_back: Vec<Vec<usize>>,
    steps: Vec<Vec<usize>>,
    work: usize,
}

impl<'a> Walk<'a> {
    fn new(tables: &'a Tables<'a>, ranks: Vec<Rank>, rng: Rng) -> Self {
        Self {
            rooms: tables.limits.iter().map(|limit| limit.room).collect(),
            is_changed: vec![false; ranks.len()],
            ready: ranks.iter().copied().zip(0..).map(Reverse).collect(),
            held_back: vec![Vec::new(); tables.limits.len()],
            steps: Vec::new(),
            work: tables.limits.len() + ranks.len(),
            tables,
            ranks,
            rng,
        }
    }

    /// `delays` learns which hops should come earlier and later next time.
    fn run(&mut self, delays: &mut [i32]) {
        self.take_single_hops();
        let mut most = 2;
        loop {
            let mut left: Vec<usize> =
                (0..self.ranks.len()).filter(|&hop| !self.is_changed[hop]).collect();
            if left.is_empty() {
                return;
            }
            if most >= 2 * left.len() {
                return self.steps.push(left);
            }
            // `shuffle` draws from `usize`, which differs between builds.
            (1..left.len())
                .for_each(|place| left.swap(place, self.rng.u32(..=place as u32) as usize));
            let steps_before = self.steps.len();
            let seeds = if most <= 4 { left.len() } else { (SEEDS_BY_SIZE / most).max(4) };
            for seed in left.into_iter().take(seeds) {
                if let Some(group) = self.group_from(seed, most) {
                    self.blame(&group, delays);
                    self.take(group);
                    self.take_single_hops();
                }
            }
            most = if self.steps.len() > steps_before {
                (most / 2).max(2)
            } else {
                most + most.div_ceil(2)
            };
        }
    }

    fn is_broken(&self, limit: usize) -> bool {
        self.rooms[limit] < 0.0
            && match self.tables.limits[limit].binds {
                Binds::Always => true,
                Binds::Before(hop) => !self.is_changed[hop],
                Binds::After(hop) => self.is_changed[hop],
            }
    }

    /// Changes a hop, or changes it back.
    fn toggle(&mut self, hop: usize) {
        self.is_changed[hop] ^= true;
        let sign = if self.is_changed[hop] { 1.0 } else { -1.0 };
        self.tables.added[hop].iter().for_each(|&(limit, more)| self.rooms[limit] -= sign * more);
        self.work += 1 + self.tables.added[hop].len();
    }

    /// A limit that toggling `hop` would break.
    fn obstacle(&mut self, hop: usize) -> Option<usize> {
        self.toggle(hop);
        let broken = self.tables.touched_by(hop).find(|&limit| self.is_broken(limit));
        self.toggle(hop);
        broken
    }

    fn take_single_hops(&mut self) {
        while let Some(Reverse((_, hop))) = self.ready.pop() {
            if !self.is_changed[hop] {
                match self.obstacle(hop) {
                    Some(limit) => self.held_back[limit].push(hop),
                    None => self.take(vec![hop]),
                }
            }
        }
    }

    fn take(&mut self, mut group: Vec<usize>) {
        for &hop in &group {
            self.toggle(hop);
            let relieved = self.tables.added[hop].iter().filter(|&&(_, more)| more < 0.0);
            for &limit in relieved.map(|(limit, _)| limit).chain(&self.tables.owned[hop]) {
                let freed = self.held_back[limit].drain(..);
                self.ready.extend(freed.map(|hop| Reverse((self.ranks[hop], hop))));
            }
        }
        sort::rising(&mut group);
        self.steps.push(group);
    }

    /// Up to `most` hops that can change together, grown from `seed` by whichever mends a broken limit.
    fn group_from(&mut self, seed: usize, most: usize) -> Option<Vec<usize>> {
        let mut group = Vec::new();
        let mut suspects = Vec::new();
        let mut next = Some(seed).filter(|&seed| !self.is_changed[seed]);
        let mut is_sound = false;
        while let Some(hop) = next.filter(|_| group.len() < most) {
            self.toggle(hop);
            group.push(hop);
            suspects.extend(self.tables.touched_by(hop).filter(|&limit| self.is_broken(limit)));
            while suspects.pop_if(|limit| !self.is_broken(*limit)).is_some() {}
            is_sound = suspects.is_empty();
            next = suspects.last().and_then(|&limit| self.mender_of(limit));
        }
        let mut needed = group.len();
        for &hop in group.iter().filter(|_| is_sound) {
            if needed > 1 && self.obstacle(hop).is_none() {
                self.toggle(hop);
                needed -= 1;
            }
        }
        group.retain(|&hop| self.is_changed[hop]);
        group.iter().for_each(|&hop| self.toggle(hop));
        is_sound.then_some(group)
    }

    /// The hop that relieves a limit most, or the hop of the link itself.
    fn mender_of(&mut self, limit: usize) -> Option<usize> {
        let Limit { binds, added, .. } = &self.tables.limits[limit];
        let relieving = added.iter().take_while(|&&(_, more)| more < 0.0);
        let greatest = relieving.copied().find(|&(hop, _)| !self.is_changed[hop]);
        let is_enough = greatest.is_some_and(|(_, more)| more <= self.rooms[limit]);
        match binds {
            Binds::Before(hop) if !is_enough || self.rng.bool() => Some(*hop),
            _ => greatest.map(|(hop, _)| hop),
        }
    }

    /// Puts the group earlier, and the hops later that took most of the room that it lacks.
    fn blame(&mut self, group: &[usize], delays: &mut [i32]) {
        for &hop in group {
            delays[hop] -= 1;
            let Some(limit) = self.obstacle(hop) else { continue };
            let Limit { binds, added, .. } = &self.tables.limits[limit];
            let adding =
                added.iter().rev().take_while(|&&(_, more)| more > 0.0).map(|&(hop, _)| hop);
            let owner = if let Binds::After(owner) = binds { Some(*owner) } else { None };
            let culprits = owner.into_iter().chain(adding).filter(|&other| self.is_changed[other]);
            culprits.take(2).for_each(|culprit| delays[culprit] += 1);
        }
    }
}

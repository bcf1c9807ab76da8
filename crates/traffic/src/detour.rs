//! Pushing flow from one node to another, at a cost that does not grow with the rest of the network.
//!
//! The search runs from both ends in turn. It never fans out from the core or the users: a path
//! through either is found when both ends have touched it.

use crate::residual::{Residual, Units};

/// One of the two halves of a search.
#[derive(Default)]
struct Front {
    /// For each node, the search that last reached it, and by which arc.
    marks: Vec<(u64, usize)>,
    queue: Vec<usize>,
    done: usize,
    has_touched_hub: bool,
}

pub(crate) struct Detours {
    pub graph: Residual,
    /// The nodes looked at so far.
    pub steps: u64,
    /// Each arc that was changed, with what it had to spare.
    journal: Vec<(usize, Units)>,
    fronts: [Front; 2],
    search: u64,
}

impl Detours {
    pub fn new(graph: Residual) -> Self {
        let front = || Front { marks: vec![(0, 0); graph.sites + 2], ..Front::default() };
        Self { fronts: [front(), front()], graph, steps: 0, journal: Vec::new(), search: 0 }
    }

    pub fn set_spare(&mut self, arc: usize, spare: Units) {
        self.journal.push((arc, std::mem::replace(&mut self.graph.spare[arc], spare)));
    }

    /// Undoes whatever `change` does to the graph.
    pub fn trying<T>(&mut self, change: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.journal.len();
        let outcome = change(self);
        for (arc, spare) in self.journal.drain(start..).rev() {
            self.graph.spare[arc] = spare;
        }
        outcome
    }

    /// Pushes up to `most` between `ends`, over the nodes that are open. Returns how much went.
    pub fn push(
        &mut self,
        ends: [usize; 2],
        most: Units,
        is_open: &impl Fn(usize) -> bool,
    ) -> Units {
        let mut left = most;
        while left > 0
            && let Some(meeting) = self.meet(ends, is_open)
        {
            let path = self.path(ends, meeting);
            let amount = path.iter().fold(left, |most, &arc| most.min(self.graph.spare[arc]));
            for arc in path {
                self.set_spare(arc, self.graph.spare[arc] - amount);
                self.set_spare(arc ^ 1, self.graph.spare[arc ^ 1] + amount);
            }
            left -= amount;
        }
        most - left
    }

    fn meet(&mut self, ends: [usize; 2], is_open: &impl Fn(usize) -> bool) -> Option<usize> {
        self.search += 1;
        for (side, end) in ends.into_iter().enumerate() {
            let front = &mut self.fronts[side];
            front.queue.clear();
            front.done = 0;
            front.has_touched_hub = false;
            self.mark(side, end, 0);
        }
        let is_spent = |front: &Front| front.done == front.queue.len();
        for side in [0, 1].into_iter().cycle() {
            let front = &self.fronts[side];
            if !is_spent(front) {
                if let Some(meeting) = self.advance(side, is_open) {
                    return Some(meeting);
                }
            } else if !front.has_touched_hub || is_spent(&self.fronts[1 - side]) {
                break;
            }
        }
        None
    }

    fn mark(&mut self, side: usize, node: usize, arc: usize) {
        let front = &mut self.fronts[side];
        front.marks[node] = (self.search, arc);
        match node < self.graph.sites {
            true => front.queue.push(node),
            false => front.has_touched_hub = true,
        }
    }

    /// Side 0 follows the arcs, and side 1 goes against them.
    fn advance(&mut self, side: usize, is_open: &impl Fn(usize) -> bool) -> Option<usize> {
        let node = self.fronts[side].queue[self.fronts[side].done];
        self.fronts[side].done += 1;
        self.steps += 1;
        for place in self.graph.places(node) {
            let arc = self.graph.arc_at(place);
            let next = self.graph.head(arc);
            let is_new = self.fronts[side].marks[next].0 != self.search;
            if self.graph.spare[arc ^ side] > 0 && is_new && is_open(next) {
                self.mark(side, next, arc);
                if self.fronts[1 - side].marks[next].0 == self.search {
                    return Some(next);
                }
            }
        }
        None
    }

    fn path(&self, ends: [usize; 2], meeting: usize) -> Vec<usize> {
        let mut path = Vec::new();
        for (side, front) in self.fronts.iter().enumerate() {
            let mut node = meeting;
            while node != ends[side] {
                let arc = front.marks[node].1;
                path.push(arc ^ side);
                node = self.graph.head(arc ^ 1);
            }
        }
        path
    }
}

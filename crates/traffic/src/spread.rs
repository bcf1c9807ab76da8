//! Dinic's method, from many givers to many takers at once.

use crate::residual::{Residual, Units};

/// The level of a node that takes no part, and of one that nothing reaches.
const OUTSIDE: u32 = u32::MAX;
const UNREACHED: u32 = u32::MAX - 1;

pub(crate) struct Spread {
    /// For each site: what it has to give or, below 0, what it wants.
    pub balances: Vec<Units>,
    levels: Vec<u32>,
    /// The place of the next arc to try at each site.
    cursors: Vec<usize>,
    order: Vec<usize>,
    path: Vec<usize>,
}

impl Spread {
    pub fn new(graph: &Residual) -> Self {
        Self {
            balances: vec![0; graph.sites],
            levels: vec![OUTSIDE; graph.sites + 2],
            cursors: vec![0; graph.sites],
            order: Vec::new(),
            path: Vec::new(),
        }
    }

    /// Moves all that it can within `group`. Returns the sites that the givers no longer reach.
    pub fn settle(&mut self, graph: &mut Residual, group: &[usize]) -> Vec<usize> {
        while self.level(graph, group) {
            for rank in 0..self.order.len() {
                let taker = self.order[rank];
                while self.balances[taker] < 0 && self.pull(graph, taker) {}
            }
        }
        let beyond = group.iter().copied().filter(|&site| self.levels[site] == UNREACHED).collect();
        group.iter().for_each(|&site| self.levels[site] = OUTSIDE);
        beyond
    }

    /// Numbers the sites by their distance from a giver. Says whether a taker is among them.
    fn level(&mut self, graph: &Residual, group: &[usize]) -> bool {
        self.order.clear();
        for &site in group {
            let is_giver = self.balances[site] > 0;
            self.levels[site] = if is_giver { 0 } else { UNREACHED };
            self.order.extend(is_giver.then_some(site));
        }
        let mut has_taker = false;
        let mut done = 0;
        while let Some(&site) = self.order.get(done) {
            has_taker |= self.balances[site] < 0;
            self.cursors[site] = graph.places(site).start;
            for arc in graph.places(site).map(|place| graph.arc_at(place)) {
                let head = graph.head(arc);
                if graph.spare[arc] > 0 && self.levels[head] == UNREACHED {
                    self.levels[head] = self.levels[site] + 1;
                    self.order.push(head);
                }
            }
            done += 1;
        }
        has_taker
    }

    /// Walks down the levels from `taker` to a giver, and moves what that path can carry.
    fn pull(&mut self, graph: &mut Residual, taker: usize) -> bool {
        self.path.clear();
        let mut site = taker;
        while self.balances[site] <= 0 {
            if self.cursors[site] == graph.places(site).end {
                let Some(dead_end) = self.path.pop() else { return false };
                site = graph.head(dead_end);
                self.cursors[site] += 1;
                continue;
            }
            let inward = graph.arc_at(self.cursors[site]) ^ 1;
            let tail = graph.head(inward ^ 1);
            if graph.spare[inward] > 0
                && self.levels[site].checked_sub(1) == Some(self.levels[tail])
            {
                self.path.push(inward);
                site = tail;
            } else {
                self.cursors[site] += 1;
            }
        }
        let most = self.balances[site].min(-self.balances[taker]);
        let amount = self.path.iter().fold(most, |most, &arc| most.min(graph.spare[arc]));
        self.path.iter().for_each(|&arc| graph.push(arc, amount));
        self.balances[site] -= amount;
        self.balances[taker] += amount;
        true
    }
}

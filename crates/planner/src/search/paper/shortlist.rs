//! For each carrier, the waiting links that would do best on it. In the first pass a link's merit only
//! falls, so one that was rated lower before need not be rated again.

use crate::ids::LinkId;
use crate::sort;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A merit's bits, which sort as it does. Ties go to the earlier link.
type Rating = (u64, Reverse<LinkId>);

pub(super) struct Shortlist(Vec<BinaryHeap<Rating>>);

impl Shortlist {
    pub fn new(links: &[LinkId], columns: usize) -> Self {
        Self(vec![links.iter().map(|&link| (u64::MAX, Reverse(link))).collect(); columns])
    }

    /// The places in `waiting`, which is in order, of the K best links for any of the K carriers.
    pub fn rows(&mut self, waiting: &[LinkId], merit: impl Fn(LinkId, usize) -> f64) -> Vec<usize> {
        let count = self.0.len();
        let mut rows = Vec::new();
        for (column, heap) in self.0.iter_mut().enumerate() {
            let mut best = Vec::new();
            while best.len() < count
                && let Some((before, Reverse(link))) = heap.pop()
            {
                let Ok(row) = waiting.binary_search(&link) else { continue };
                let merit = merit(link, column);
                let now = if merit < 0.0 { 0 } else { merit.to_bits() + 1 };
                if now == before {
                    best.push((now, Reverse(link)));
                    rows.push(row);
                } else {
                    heap.push((now, Reverse(link)));
                }
            }
            heap.extend(best);
        }
        sort::rising(&mut rows);
        rows.dedup();
        rows
    }
}

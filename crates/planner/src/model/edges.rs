//! The edge between each two spots that have antennas, kept once it is known. The links of a site share
//! their profiles, and a search scores the same pairs again and again.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The table for this many spots takes 36 MB. With more, nothing is kept.
const MOST_SPOTS: usize = 3_000;
/// No arithmetic gives this NaN.
const UNKNOWN: u64 = u64::MAX;

#[derive(Debug)]
pub(crate) struct Edges {
    spots: usize,
    /// The lower triangle, by rows. It is made on first use.
    table: OnceLock<Vec<AtomicU64>>,
}

impl Edges {
    pub fn new(spots: usize) -> Self {
        Self { spots, table: OnceLock::new() }
    }

    /// The figure for two spots, in either order. Threads that race work out the same one.
    pub fn get(&self, spots: [usize; 2], work_out: impl FnOnce() -> f64) -> f64 {
        if self.spots > MOST_SPOTS {
            return work_out();
        }
        let row_start = |row: usize| row * (row + 1) / 2;
        let table = self
            .table
            .get_or_init(|| (0..row_start(self.spots)).map(|_| AtomicU64::new(UNKNOWN)).collect());
        let entry = &table[row_start(spots[0].max(spots[1])) + spots[0].min(spots[1])];
        match entry.load(Relaxed) {
            UNKNOWN => {
                let figure = work_out();
                entry.store(figure.to_bits(), Relaxed);
                figure
            }
            bits => f64::from_bits(bits),
        }
    }
}

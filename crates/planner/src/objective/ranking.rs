//! Which of two plans is the better.

use std::cmp::Ordering;

/// Sums of the same modem rates in another order differ by less than this share.
const SAME_RATE: f64 = 1e-12;

/// The fields are in the order of their importance.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Ranking {
    /// Breaches of the rules on carriers.
    pub faults: usize,
    /// Receivers under their floor.
    pub shortfalls: usize,
    /// What the traffic asks for ahead of the objective's level, each figure the higher the better.
    pub service: [i64; 3],
    /// What the objective asks for ahead of the rate: the worst link, or minus the carriers or MHz used.
    pub level: f64,
    /// Under economy, minus the hops retuned.
    pub rate: f64,
    /// The Shannon rate, as the tie-break between equal modem rates. Under economy, minus the power.
    pub margin: f64,
}

impl Ranking {
    pub fn is_legal(&self) -> bool {
        self.faults == 0 && self.shortfalls == 0
    }

    pub fn beats(&self, other: &Ranking) -> bool {
        let same_rate = (self.rate - other.rate).abs() <= SAME_RATE * self.rate.abs();
        let order = (other.faults, other.shortfalls)
            .cmp(&(self.faults, self.shortfalls))
            .then(self.service.cmp(&other.service))
            .then(self.level.total_cmp(&other.level))
            .then(if same_rate {
                self.margin.total_cmp(&other.margin)
            } else {
                self.rate.total_cmp(&other.rate)
            });
        order == Ordering::Greater
    }
}

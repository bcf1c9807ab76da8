//! Where each link is drawn beside its path. The links that run one way in a hop share one line.

use super::plane::{Point, along};
use skyhop_planner::Scenario;
use std::collections::BTreeMap;

/// A link's place on the map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Lane {
    /// Among the hops that run the same way on its path, from the path outwards.
    pub number: usize,
    /// Its stretch of the line, from the transmitter.
    pub stretch: usize,
    /// How many links share the line.
    pub stretches: usize,
}

impl Lane {
    /// One for each link.
    pub fn all(scenario: &Scenario) -> Vec<Self> {
        let links = &scenario.network.links;
        let mut lanes = vec![Self { number: 0, stretch: 0, stretches: 1 }; links.len()];
        let mut taken = BTreeMap::new();
        for way in scenario.hops().all().iter().flat_map(|hop| hop.ways()) {
            let Some(first) = way.first().map(|&link| &links[link]) else { continue };
            let number = *taken
                .entry((first.tx.station, first.rx.station))
                .and_modify(|number| *number += 1)
                .or_insert(0);
            for (stretch, &link) in way.iter().enumerate() {
                lanes[link] = Self { number, stretch, stretches: way.len() };
            }
        }
        lanes
    }

    /// The part of `line` that has this link's colour, and on which a click picks it.
    pub fn stretch_of(&self, line: [Point; 2]) -> [Point; 2] {
        match self.stretches {
            1 => line,
            count => [0, 1].map(|end| along(line, (self.stretch + end) as f64 / count as f64)),
        }
    }
}

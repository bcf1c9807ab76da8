//! Seeded synthetic networks within the ranges of the paper's Table I.
//!
//! Stations stand on a shaken square grid, so the density is the same at any size. Each joins one
//! earlier neighbour, and some a second, which closes a ring of odd or even length.

use fastrand::Rng;
use skyhop_planner::network::{Dish, Network, Station};
use skyhop_propagation::geometry::LatLon;

/// With the next, it keeps every hop within Table I's 427 to 1750 m.
const PITCH_M: f64 = 830.0;
const SHAKE_M: f64 = 190.0;
const METRES_A_DEGREE: f64 = 111_400.0;
const SOUTH_WEST: LatLon = LatLon { lat_deg: 60.17, lon_deg: 24.9 };

#[derive(Clone, Copy, Debug)]
pub struct Synthetic {
    /// Directed links. Those of a hop are neighbours in the list; an odd last one has no return.
    pub links: usize,
    /// They go to the busiest stations.
    pub dishes: usize,
    /// The share of the stations that close a ring.
    pub ring_share: f64,
    pub seed: u64,
}

impl Synthetic {
    /// With three dishes, and a ring at every tenth station.
    pub fn new(links: usize, seed: u64) -> Self {
        Self { links, dishes: 3, ring_share: 0.1, seed }
    }

    pub fn network(self) -> Network {
        let mut rng = Rng::with_seed(self.seed);
        let columns = ((self.links as f64 / 2.0).sqrt().ceil() as usize).max(2);
        let mut network = Network::default();
        while network.links.len() < self.links {
            let cell = network.stations.len();
            network.stations.push(station(cell, columns, &mut rng));
            let mut earlier = earlier_neighbours(cell, columns);
            for _ in 0..earlier.len().min(1 + usize::from(rng.f64() < self.ring_share)) {
                // Drawn from `u32`, so that 32-bit and 64-bit builds make the same network.
                let other = earlier.swap_remove(rng.u32(..earlier.len() as u32) as usize);
                network.add_hop(other, cell);
                let power_dbw = -f64::from(rng.u32(22..=26));
                network.links.iter_mut().rev().take(2).for_each(|link| link.power_dbw = power_dbw);
            }
        }
        network.links.truncate(self.links);

        let mut busiest: Vec<_> = (0..network.stations.len()).map(|index| (0, index)).collect();
        network.links.iter().for_each(|link| busiest[link.tx.station].0 -= 1);
        busiest.sort_unstable();
        for &(_, station) in busiest.iter().take(self.dishes) {
            network.stations[station].dish = Some(Dish::default());
        }
        network
    }
}

fn station(cell: usize, columns: usize, rng: &mut Rng) -> Station {
    let [north_m, east_m] = [cell / columns, cell % columns]
        .map(|step| step as f64 * PITCH_M + (2.0 * rng.f64() - 1.0) * SHAKE_M);
    // A degree of longitude is half as long at this latitude.
    let place = LatLon::new(
        SOUTH_WEST.lat_deg + north_m / METRES_A_DEGREE,
        SOUTH_WEST.lon_deg + 2.0 * east_m / METRES_A_DEGREE,
    );
    Station {
        ground_m: Some(f64::from(rng.u32(5..=30))),
        mast_m: f64::from(rng.u32(10..=48)),
        ..Station::new(format!("S{}", cell + 1), place)
    }
}

fn earlier_neighbours(cell: usize, columns: usize) -> Vec<usize> {
    let column = cell % columns;
    let touches = |other: &usize| (other % columns).abs_diff(column) <= 1;
    let mut cells: Vec<usize> = [1, columns - 1, columns, columns + 1]
        .into_iter()
        .filter_map(|back| cell.checked_sub(back))
        .filter(touches)
        .collect();
    cells.dedup();
    cells
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_stays_within_table_1_and_has_rings_at_every_size() {
        for links in [200, 2_000, 20_000] {
            let network = Synthetic::new(links, 1).network();
            assert_eq!((network.links.len(), network.dish_stations().len()), (links, 3));
            assert!(links / 2 >= network.stations.len(), "a tree has fewer hops than stations");
            for link in &network.links {
                let [from, to] =
                    [link.tx, link.rx].map(|end| network.stations[end.station].place());
                assert!((427.0..=1750.0).contains(&from.course_to(to).distance_m));
                assert!((10.0..=48.0).contains(&link.tx.height_m));
                assert!((-26.0..=-22.0).contains(&link.power_dbw));
            }
        }
    }

    #[test]
    fn the_seed_alone_decides_the_network() {
        let [first, again, other] = [1, 1, 2].map(|seed| Synthetic::new(40, seed).network());
        assert_eq!(first, again);
        assert_ne!(first, other);
    }
}

//! The topology and the beam footprint.

mod annotations;
mod camera;
mod footprint;
mod furniture;
mod land;
mod marks;
mod room;
mod topology;
mod traffic;
mod traffic_layer;

pub use camera::{Camera, Lens};
pub use footprint::Footprint;
pub use marks::{Mark, Point, to_svg};
pub use topology::{Emphasis, Hit, Style, Topology};
pub use traffic_layer::TrafficLayer;

use crate::Size;
use skyhop_planner::network::Network;
use skyhop_planner::{Scenario, Score};
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::terrain::Terrain;

/// The whole network. An empty one starts over Helsinki, as the paper does.
pub fn whole_network(network: &Network, size: Size) -> Camera {
    let places: Vec<LatLon> = network.stations.iter().map(|station| station.place()).collect();
    Camera::around(&places, size)
        .unwrap_or(Camera { centre: LatLon::new(60.19, 24.94), span_m: 5e3 })
}

/// The whole network under a scored plan, as a report or a file shows it.
pub fn plan_svg(scenario: &Scenario, score: &Score, terrain: &Terrain, size: Size) -> String {
    let lens = whole_network(&scenario.network, size).lens(size);
    let topology = Topology::new(scenario, &score.plan().links, Some(score));
    to_svg(&topology.draw(&lens, terrain, &Emphasis::default(), &Style::PRINT), size)
}

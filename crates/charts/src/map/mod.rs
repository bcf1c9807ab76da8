//! The topology and the beam footprint.

mod atlas;
mod camera;
mod carriers;
mod drawing;
mod footprint;
mod furniture;
mod ground;
mod labels;
mod lanes;
mod layers;
mod marks;
mod outlines;
mod plane;
mod scene;
mod segments;
mod style;
mod svg;
mod topology;
mod traffic;
mod traffic_layer;

pub use atlas::{Atlas, Town};
pub use camera::{Camera, Lens};
pub use drawing::{plan_svg, whole_network};
pub use footprint::Footprint;
pub use layers::{Layer, MARGIN_PX, Shapes, UNITS_PER_PX, backend_size, layers};
pub use marks::Mark;
pub use plane::Point;
pub use style::{Emphasis, Style};
pub use svg::to_svg;
pub use topology::{Hit, Topology};
pub use traffic_layer::TrafficLayer;

//! The maps on the page.

mod canvas;
mod comparison;
mod footprint;
mod legend;
mod places;
mod streets;
mod thumbnail;
mod tools;
mod topology;

pub use comparison::ComparedMaps;
pub use footprint::FootprintMap;
pub use streets::StreetsConsent;
pub use thumbnail::Thumbnail;
pub use topology::{TopologyMap, planned_topology};

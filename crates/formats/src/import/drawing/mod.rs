//! Networks that were drawn on a map. Their pins and lines become two grids, and go on as any table.

mod features;
mod geojson;
mod grids;
mod hops;
mod kml;

pub(super) use features::Drawing;
pub(super) use kml::is_kml;

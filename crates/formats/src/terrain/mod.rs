//! Terrain files, and which of them a network needs.

mod geokeys;
mod geotiff;
mod hgt;
mod reproject;
mod samples;
mod size;
mod terrarium;
mod tiles;

pub use tiles::{TERRAIN_SOURCES, TileAddress, TileSet, TileSource, WebTile};

pub(crate) use geotiff::{is_quality_layer, read_geotiff};
pub(crate) use hgt::read_hgt;
pub(crate) use size::require_cells;

use crate::error::TerrainError;
use skyhop_planner::network::Network;
use skyhop_propagation::geometry::{LatLon, wrap_deg};
use skyhop_propagation::terrain::{Raster, Sample, Terrain};
use std::collections::BTreeMap;

/// [`with_rasters`], with its error as a sentence.
pub fn extended(
    terrain: &Terrain,
    rasters: impl IntoIterator<Item = Raster>,
) -> Result<Terrain, String> {
    with_rasters(terrain, rasters).map_err(|error| error.to_string())
}

/// `terrain` with `rasters` added, within the limit.
pub fn with_rasters(
    terrain: &Terrain,
    rasters: impl IntoIterator<Item = Raster>,
) -> Result<Terrain, TerrainError> {
    let mut terrain = terrain.clone();
    rasters.into_iter().for_each(|raster| terrain.add(raster));
    require_cells(terrain.rasters().iter().map(|raster| raster.heights_m().len() as u64).sum())
        .map(|()| terrain)
}

/// A tile of one degree, known by its south-west corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tile {
    south_deg: i32,
    west_deg: i32,
}

impl Tile {
    pub fn holding(place: LatLon) -> Self {
        let west_deg = (wrap_deg(place.lon_deg).floor() as i32 + 180).rem_euclid(360) - 180;
        Self { south_deg: (place.lat_deg.floor() as i32).min(89), west_deg }
    }

    fn corner(&self) -> (String, String) {
        let (north, east) =
            (if self.south_deg < 0 { 'S' } else { 'N' }, if self.west_deg < 0 { 'W' } else { 'E' });
        (format!("{north}{:02}", self.south_deg.abs()), format!("{east}{:03}", self.west_deg.abs()))
    }

    /// Such as `N57E011`.
    pub fn name(&self) -> String {
        let (lat, lon) = self.corner();
        lat + &lon
    }

    /// SRTM was flown from 56° S to 60° N.
    pub fn is_in_srtm(&self) -> bool {
        (-56..60).contains(&self.south_deg)
    }

    /// The Copernicus GLO-30 tile, as published on AWS Open Data. There are none for open sea.
    pub fn copernicus_url(&self) -> String {
        let (lat, lon) = self.corner();
        let name = format!("Copernicus_DSM_COG_10_{lat}_00_{lon}_00_DEM");
        format!("https://copernicus-dem-30m.s3.amazonaws.com/{name}/{name}.tif")
    }
}

/// The tiles under the stations and the hops, each with whether `terrain` covers them there.
pub fn tiles_needed(network: &Network, terrain: &Terrain) -> Vec<(Tile, bool)> {
    const STEP_DEG: f64 = 0.01;
    let along_hops = network.links.iter().flat_map(|link| {
        let (from, to) =
            (network.stations[link.tx.station].place(), network.stations[link.rx.station].place());
        let (north_deg, east_deg) =
            (to.lat_deg - from.lat_deg, wrap_deg(to.lon_deg - from.lon_deg));
        let steps = (north_deg.abs().max(east_deg.abs()) / STEP_DEG).ceil().min(400.0);
        let shares = (1..steps as usize).map(move |step| step as f64 / steps);
        shares.map(move |share| {
            LatLon::new(from.lat_deg + share * north_deg, wrap_deg(from.lon_deg + share * east_deg))
        })
    });
    let mut tiles = BTreeMap::new();
    for place in network.stations.iter().map(|station| station.place()).chain(along_hops) {
        *tiles.entry(Tile::holding(place)).or_insert(true) &=
            terrain.sample(place) != Sample::Outside;
    }
    tiles.into_iter().collect()
}

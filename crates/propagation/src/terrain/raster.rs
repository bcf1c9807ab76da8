//! One grid of ground heights.

use super::pyramid::Pyramid;
use crate::geometry::{LatLon, MEAN_EARTH_RADIUS_M};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;
use std::sync::OnceLock;

/// Anything else in a height file is a marker for "no data".
const REAL_HEIGHTS_M: RangeInclusive<f32> = -500.0..=9000.0;
const METRES_PER_DEGREE: f64 = MEAN_EARTH_RADIUS_M * std::f64::consts::PI / 180.0;

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum RasterError {
    #[error("a grid of {columns} × {rows} does not match its {heights} heights, or is under 2 × 2")]
    Size { columns: usize, rows: usize, heights: usize },
    #[error(
        "the grid starts at {north_deg}, {west_deg} and does not lie within latitude and longitude"
    )]
    Extent { north_deg: f64, west_deg: f64 },
    #[error("cells of {0}° are not within 0.000001° to 1°")]
    Step(f64),
}

/// Where the samples stand. The corner is the centre of the first sample; rows run south.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    pub north_deg: f64,
    pub west_deg: f64,
    pub lat_step_deg: f64,
    pub lon_step_deg: f64,
    pub columns: usize,
    pub rows: usize,
}

impl Grid {
    pub fn south_deg(&self) -> f64 {
        self.north_deg - self.lat_step_deg * (self.rows as f64 - 1.0)
    }

    pub fn east_deg(&self) -> f64 {
        self.west_deg + self.lon_step_deg * (self.columns as f64 - 1.0)
    }

    /// The shorter side of a cell at `lat_deg`.
    pub(super) fn cell_m(&self, lat_deg: f64) -> f64 {
        METRES_PER_DEGREE
            * self.lat_step_deg.min(self.lon_step_deg * libm::cos(lat_deg.to_radians()))
    }
}

/// What a raster knows about a place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sample {
    /// Metres above sea level.
    Height(f64),
    Void,
    Outside,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "PackedRaster", into = "PackedRaster")]
pub struct Raster {
    name: String,
    grid: Grid,
    /// NaN in a void.
    heights_m: Vec<f32>,
    pyramid: OnceLock<Pyramid>,
}

/// From south to north, and from west to east.
pub(super) struct Area {
    pub lats_deg: [f64; 2],
    pub lons_deg: [f64; 2],
}

impl Raster {
    /// `heights_m` go row by row from the north-west. A height that no ground has becomes a void.
    pub fn new(name: String, grid: Grid, mut heights_m: Vec<f32>) -> Result<Self, RasterError> {
        let Grid { north_deg, west_deg, columns, rows, .. } = grid;
        if columns < 2 || rows < 2 || columns.checked_mul(rows) != Some(heights_m.len()) {
            return Err(RasterError::Size { columns, rows, heights: heights_m.len() });
        }
        let steps = [grid.lat_step_deg, grid.lon_step_deg];
        if let Some(step) = steps.into_iter().find(|step| !(1e-6..=1.0).contains(step)) {
            return Err(RasterError::Step(step));
        }
        let on_earth = north_deg <= 91.0
            && grid.south_deg() >= -91.0
            && west_deg >= -181.0
            && grid.east_deg() <= 361.0;
        if !on_earth {
            return Err(RasterError::Extent { north_deg, west_deg });
        }
        for height_m in heights_m.iter_mut().filter(|height_m| !REAL_HEIGHTS_M.contains(height_m)) {
            *height_m = f32::NAN;
        }
        Ok(Self { name, grid, heights_m, pyramid: OnceLock::new() })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// Row by row from the north-west, NaN in a void.
    pub fn heights_m(&self) -> &[f32] {
        &self.heights_m
    }

    /// The bilinear height, weighted over those of the four corners that are not void.
    /// The edge samples hold for one cell outwards, which closes the seams between tiles.
    pub fn sample(&self, place: LatLon) -> Sample {
        self.sample_within(place, 1.0)
    }

    /// No sample in the area is higher. It says too whether this raster has a height all over it.
    pub(super) fn highest_m(&self, area: &Area) -> (f64, bool) {
        let grid = &self.grid;
        let pyramid = self.pyramid.get_or_init(|| Pyramid::new(grid.columns, &self.heights_m));
        // The samples around those cells, and whether they are all inside. The edge holds for a cell outwards.
        let around = |[from, to]: [f64; 2], count: usize| {
            let last = (count - 1) as f64;
            let samples = [from.clamp(0.0, last) as usize, (to + 1.0).clamp(0.0, last) as usize];
            (to >= -1.0 && from <= last + 1.0).then_some((samples, from >= 0.0 && to <= last))
        };
        let [south_deg, north_deg] = area.lats_deg;
        let rows = [north_deg, south_deg].map(|own| (grid.north_deg - own) / grid.lat_step_deg);
        let mut found = (f64::NEG_INFINITY, false);
        let Some((rows, has_rows)) = around(rows, grid.rows) else { return found };
        let is_near_the_seam = area.lons_deg[0] < -179.0
            || area.lons_deg[1] > 179.0
            || grid.east_deg() > 179.0
            || grid.west_deg < -179.0;
        for turn_deg in &[0.0, 360.0, -360.0][..if is_near_the_seam { 3 } else { 1 }] {
            let columns =
                area.lons_deg.map(|own| (own + turn_deg - grid.west_deg) / grid.lon_step_deg);
            if let Some((columns, has_columns)) = around(columns, grid.columns) {
                found.0 = found.0.max(f64::from(pyramid.highest_m(columns, rows)));
                found.1 |= has_rows && has_columns && !pyramid.may_have_a_void(columns, rows);
            }
        }
        found
    }

    pub(super) fn sample_within(&self, place: LatLon, margin_cells: f64) -> Sample {
        let grid = &self.grid;
        let mut east_deg = place.lon_deg - grid.west_deg;
        if east_deg < -1.0 {
            east_deg += 360.0;
        } else if east_deg > 359.0 && grid.east_deg() < place.lon_deg {
            east_deg -= 360.0;
        }
        let locate = |cells: f64, count: usize| {
            let last = (count - 1) as f64;
            (cells >= -margin_cells && cells <= last + margin_cells).then(|| {
                let cells = cells.clamp(0.0, last);
                let index = (cells as usize).min(count - 2);
                (index, cells - index as f64)
            })
        };
        let (Some((column, across)), Some((row, down))) = (
            locate(east_deg / grid.lon_step_deg, grid.columns),
            locate((grid.north_deg - place.lat_deg) / grid.lat_step_deg, grid.rows),
        ) else {
            return Sample::Outside;
        };
        let first = row * grid.columns + column;
        let corners = [
            (first, (1.0 - across) * (1.0 - down)),
            (first + 1, across * (1.0 - down)),
            (first + grid.columns, (1.0 - across) * down),
            (first + grid.columns + 1, across * down),
        ];
        let (mut sum_m, mut known) = (0.0, 0.0);
        for (index, weight) in corners {
            let height_m = self.heights_m[index];
            if !height_m.is_nan() {
                sum_m += weight * f64::from(height_m);
                known += weight;
            }
        }
        if known >= 0.5 { Sample::Height(sum_m / known) } else { Sample::Void }
    }
}

/// The heights as little-endian bytes, which serialisers move in one piece.
#[derive(Serialize, Deserialize)]
struct PackedRaster {
    name: String,
    grid: Grid,
    #[serde(with = "serde_bytes")]
    heights: Vec<u8>,
}

impl From<Raster> for PackedRaster {
    fn from(Raster { name, grid, heights_m, .. }: Raster) -> Self {
        Self { name, grid, heights: heights_m.into_iter().flat_map(f32::to_le_bytes).collect() }
    }
}

impl TryFrom<PackedRaster> for Raster {
    type Error = RasterError;

    fn try_from(packed: PackedRaster) -> Result<Self, RasterError> {
        let heights_m =
            packed.heights.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect();
        Self::new(packed.name, packed.grid, heights_m)
    }
}

//! From a raster in any coordinate system to one in WGS84 degrees.

use super::samples::Outcome;
use super::size::require_cells;
use crate::crs::Crs;
use crate::error::GeoTiffError;
use skyhop_propagation::geometry::{LatLon, wrap_deg};
use skyhop_propagation::terrain::Grid;

const METRES_PER_DEGREE: f64 = 111_320.0;
/// Along a row, positions are converted this many cells apart. Between them the error is millimetres.
const CELLS_PER_STEP: usize = 32;
/// A raster up to this size is sampled twice as finely, so that its ridges keep their height.
const SMALL_CELLS: usize = 2_000_000;

/// Heights on the file's own grid, row by row.
pub(super) struct Source {
    /// The position of the first cell's centre.
    pub origin: [f64; 2],
    /// To the next column, and to the next row.
    pub steps: [f64; 2],
    pub columns: usize,
    pub rows: usize,
    pub heights_m: Vec<f32>,
}

impl Source {
    fn position(&self, [column, row]: [f64; 2]) -> [f64; 2] {
        [self.origin[0] + column * self.steps[0], self.origin[1] + row * self.steps[1]]
    }

    pub fn in_wgs84(mut self, crs: Option<&Crs>) -> Outcome<(Grid, Vec<f32>)> {
        let outside = |crs: &Crs| GeoTiffError::OutsideSystem { system: crs.name().into() };
        match crs {
            Some(crs) if crs.is_projected() => {
                let grid = self.covering_grid(crs).ok_or_else(|| outside(crs))?;
                require_cells((grid.columns as u64).saturating_mul(grid.rows as u64))?;
                let heights_m =
                    (0..grid.rows).flat_map(|row| self.resampled_row(crs, &grid, row)).collect();
                return Ok((grid, heights_m));
            }
            // Over one raster, another datum is the same shift everywhere to within metres.
            Some(crs) => {
                let middle = self.position([self.columns as f64 / 2.0, self.rows as f64 / 2.0]);
                let place = crs.to_wgs84(middle).ok_or_else(|| outside(crs))?;
                self.origin[0] += wrap_deg(place.lon_deg - middle[0]);
                self.origin[1] += place.lat_deg - middle[1];
            }
            None => {}
        }
        let grid = Grid {
            north_deg: self.origin[1],
            west_deg: self.origin[0],
            lat_step_deg: -self.steps[1],
            lon_step_deg: self.steps[0],
            columns: self.columns,
            rows: self.rows,
        };
        if grid.lat_step_deg < 0.0 && grid.columns > 0 {
            let from_north = self.heights_m.rchunks(grid.columns).flatten().copied().collect();
            return Ok((
                Grid { north_deg: grid.south_deg(), lat_step_deg: -grid.lat_step_deg, ..grid },
                from_north,
            ));
        }
        Ok((grid, self.heights_m))
    }

    fn covering_grid(&self, crs: &Crs) -> Option<Grid> {
        const POINTS_PER_SIDE: u8 = 8;
        let [last_column, last_row] = [self.columns, self.rows].map(|count| count as f64 - 1.0);
        let place = |across: f64, down: f64| {
            crs.to_wgs84(self.position([across * last_column, down * last_row]))
        };
        let middle = place(0.5, 0.5)?;
        let shares = (0..=POINTS_PER_SIDE).map(|step| f64::from(step) / f64::from(POINTS_PER_SIDE));
        let rim = shares.flat_map(|share| {
            [place(share, 0.0), place(share, 1.0), place(0.0, share), place(1.0, share)]
        });
        let rim: Vec<LatLon> = rim.collect::<Option<_>>()?;
        let extent = |of: &dyn Fn(&LatLon) -> f64| {
            rim.iter()
                .map(of)
                .fold([f64::MAX, f64::MIN], |[least, most], own| [least.min(own), most.max(own)])
        };
        let [south_deg, north_deg] = extent(&|own| own.lat_deg);
        let [west_deg, east_deg] =
            extent(&|own| middle.lon_deg + wrap_deg(own.lon_deg - middle.lon_deg));

        // A projection may stretch its unit, as Mercator's does, so a cell is measured on the ground.
        let next = crs.to_wgs84(self.position([last_column / 2.0, last_row / 2.0 + 1.0]))?;
        let fineness = if self.heights_m.len() <= SMALL_CELLS { 2.0 } else { 1.0 };
        let lat_step_deg =
            (middle.course_to(next).distance_m / fineness / METRES_PER_DEGREE).max(1e-6);
        let lon_step_deg = lat_step_deg / libm::cos(middle.lat_deg.to_radians());
        let count = |span_deg: f64, step_deg: f64| {
            ((span_deg / step_deg).ceil() as usize).saturating_add(1)
        };
        let (columns, rows) =
            (count(east_deg - west_deg, lon_step_deg), count(north_deg - south_deg, lat_step_deg));
        let west_deg = if west_deg < -180.0 { west_deg + 360.0 } else { west_deg };
        Some(Grid { north_deg, west_deg, lat_step_deg, lon_step_deg, columns, rows })
    }

    fn resampled_row(&self, crs: &Crs, grid: &Grid, row: usize) -> Vec<f32> {
        let lat_deg = grid.north_deg - row as f64 * grid.lat_step_deg;
        let converted = |step: usize| {
            let lon_deg = grid.west_deg + (step * CELLS_PER_STEP) as f64 * grid.lon_step_deg;
            crs.position_of(LatLon::new(lat_deg, wrap_deg(lon_deg))).unwrap_or([f64::NAN; 2])
        };
        let positions: Vec<[f64; 2]> =
            (0..=grid.columns / CELLS_PER_STEP + 1).map(converted).collect();
        let height_m = |column: usize| {
            let share = (column % CELLS_PER_STEP) as f64 / CELLS_PER_STEP as f64;
            let [before, after] = [0, 1].map(|next| positions[column / CELLS_PER_STEP + next]);
            let cell = [0, 1].map(|axis| {
                (before[axis] + share * (after[axis] - before[axis]) - self.origin[axis])
                    / self.steps[axis]
            });
            self.height_at(cell).unwrap_or(f32::NAN)
        };
        (0..grid.columns).map(height_m).collect()
    }

    /// Bilinear, over the corners that are not void. The edge holds for half a cell outwards.
    fn height_at(&self, [column, row]: [f64; 2]) -> Option<f32> {
        let neighbours = |at: f64, count: usize| {
            let last = count as f64 - 1.0;
            let inside = Some(at).filter(|at| (-0.5..=last + 0.5).contains(at))?.clamp(0.0, last);
            Some([
                (inside as usize, 1.0 - inside.fract()),
                ((inside as usize + 1).min(count - 1), inside.fract()),
            ])
        };
        let (columns, rows) = (neighbours(column, self.columns)?, neighbours(row, self.rows)?);
        let corners = rows.into_iter().flat_map(|(row, down)| {
            columns.map(|(column, across)| {
                (self.heights_m[row * self.columns + column], down * across)
            })
        });
        let known = corners.filter(|(height_m, _)| !height_m.is_nan());
        let (sum_m, weight) = known.fold((0.0, 0.0), |(sum_m, weight), (height_m, own)| {
            (sum_m + own * f64::from(height_m), weight + own)
        });
        (weight >= 0.5).then_some((sum_m / weight) as f32)
    }
}

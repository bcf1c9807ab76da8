//! Ground heights from a set of rasters, and profiles across them.

mod gaps;
mod horizon;
mod pyramid;
mod raster;
mod track;

pub use raster::{Grid, Raster, RasterError, Sample};

use crate::geometry::{LatLon, ground_distance_m, wrap_deg};
use crate::p526::{Bullington, ProfilePoint, Terminals};
use gaps::Gaps;
use raster::Area;
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use track::Track;

/// With one sample a cell, a path can step over a crest and miss 2 dB of diffraction.
const SAMPLES_A_CELL: f64 = 3.0;
/// A sample in each 1 arc-second cell over 300 km. It bounds the work on a path across a continent.
const MOST_PROFILE_STEPS: usize = 20_000;

/// Rasters, the finest first. Cloning shares them.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Terrain {
    rasters: Vec<Arc<Raster>>,
}

/// One end of a profile. Its own ground height holds there, whatever the rasters say.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ProfileEnd {
    pub place: LatLon,
    pub ground_m: f64,
}

/// The ground along a path. A straight line from the nearest known ground bridges each gap.
#[derive(Clone, Debug, PartialEq)]
pub struct Profile {
    pub points: Vec<ProfilePoint>,
    pub crosses_void: bool,
    pub leaves_rasters: bool,
}

/// Two terrains are equal when they share the very same rasters.
impl PartialEq for Terrain {
    fn eq(&self, other: &Self) -> bool {
        self.rasters.iter().map(Arc::as_ptr).eq(other.rasters.iter().map(Arc::as_ptr))
    }
}

impl Terrain {
    /// Adds a raster, in place of any that has the same grid.
    pub fn add(&mut self, raster: impl Into<Arc<Raster>>) {
        let raster = raster.into();
        self.rasters.retain(|held| held.grid() != raster.grid());
        let step_deg = raster.grid().lat_step_deg;
        let place = self.rasters.partition_point(|held| held.grid().lat_step_deg <= step_deg);
        self.rasters.insert(place, raster);
    }

    pub fn rasters(&self) -> &[Arc<Raster>] {
        &self.rasters
    }

    pub fn is_empty(&self) -> bool {
        self.rasters.is_empty()
    }

    /// The height from the finest raster that has one. A raster that holds the place goes before
    /// one that merely ends within a cell of it.
    pub fn sample(&self, place: LatLon) -> Sample {
        for margin_cells in [0.0, 1.0] {
            let mut found = Sample::Outside;
            for raster in &self.rasters {
                match raster.sample_within(place, margin_cells) {
                    Sample::Outside => {}
                    Sample::Void => found = Sample::Void,
                    height => return height,
                }
            }
            if found == Sample::Void {
                return found;
            }
        }
        Sample::Outside
    }

    /// Three samples to a cell. `None` where the path comes near no raster.
    pub fn profile(&self, from: ProfileEnd, to: ProfileEnd) -> Option<Profile> {
        let track = self.track(from, to)?;
        let sample = |place| self.sample(place);
        let samples: Vec<Sample> =
            (0..=track.steps).map(|step| sample(track.place(step))).collect();
        let unknown = (1..track.steps).filter(|&step| !matches!(samples[step], Sample::Height(_)));
        let gaps = Gaps::across(&track, unknown.map(|step| [step; 2]), &sample);
        let points = samples.iter().enumerate();
        let points =
            points.map(|(step, &sample)| track.point(step, sample, || gaps.highest_m([step; 2])));
        Some(Profile {
            points: points.collect(),
            crosses_void: samples.contains(&Sample::Void),
            leaves_rasters: samples.contains(&Sample::Outside),
        })
    }

    /// The places among the points of [`Self::profile`] at which the ground is not known.
    pub fn unknown_points(&self, from: ProfileEnd, to: ProfileEnd) -> Vec<usize> {
        let Some(track) = self.track(from, to) else { return Vec::new() };
        Gaps::find(&track, &|place| self.sample(place), &|area| self.highest_m(area))
            .steps()
            .collect()
    }

    /// The same edge as [`Bullington::over`] finds in [`Self::profile`], from only the samples that can
    /// matter. A path that loses nothing at `lowest_ghz` may come out clearer than it is.
    pub fn edge(
        &self,
        from: ProfileEnd,
        to: ProfileEnd,
        terminals: Terminals,
        lowest_ghz: f64,
    ) -> Option<Bullington> {
        let track = self.track(from, to)?;
        Some(horizon::edge(&track, terminals, lowest_ghz, &|place| self.sample(place), &|area| {
            self.highest_m(area)
        }))
    }

    /// No sample in the area is higher. It says too whether each has a height.
    fn highest_m(&self, area: &Area) -> (f64, bool) {
        let bounds = self.rasters.iter().map(|raster| raster.highest_m(area));
        bounds.fold((f64::NEG_INFINITY, false), |all, own| (all.0.max(own.0), all.1 || own.1))
    }

    fn track(&self, from: ProfileEnd, to: ProfileEnd) -> Option<Track> {
        if self.is_empty() {
            return None;
        }
        let start = from.place.at_altitude(0.0);
        let end = to.place.at_altitude(0.0);
        let middle = (start + end).ground_point();
        let east_deg =
            |place: LatLon| from.place.lon_deg + wrap_deg(place.lon_deg - from.place.lon_deg);
        let lats = [from.place.lat_deg, middle.lat_deg, to.place.lat_deg];
        let lons = [from.place.lon_deg, east_deg(middle), east_deg(to.place)];
        let cell_m = self.finest_cell_m(lats, lons)?;
        let length_m = ground_distance_m(start, end);
        let steps =
            ((SAMPLES_A_CELL * length_m / cell_m).ceil() as usize).clamp(2, MOST_PROFILE_STEPS);
        Some(Track { lats, lons, grounds_m: [from.ground_m, to.ground_m], length_m, steps })
    }

    /// Among the rasters that the box around these coordinates touches.
    fn finest_cell_m(&self, lats: [f64; 3], lons: [f64; 3]) -> Option<f64> {
        let span = |[a, b, c]: [f64; 3]| (a.min(b).min(c), a.max(b).max(c));
        let ((south, north), (west, east)) = (span(lats), span(lons));
        let grids = self.rasters.iter().map(|raster| raster.grid());
        let touched = grids.filter(|grid| {
            let meets = |turn: &f64| west + turn <= grid.east_deg() && east + turn >= grid.west_deg;
            south <= grid.north_deg
                && north >= grid.south_deg()
                && [0.0, 360.0, -360.0].iter().any(meets)
        });
        touched.map(|grid| grid.cell_m(north.abs().max(south.abs()))).reduce(f64::min)
    }
}

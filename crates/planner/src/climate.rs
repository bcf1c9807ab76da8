//! The samples of ITU's digital maps around a network. A project keeps them, so that it scores the
//! same without the maps.

use crate::sort;
use serde::{Deserialize, Serialize};
use skyhop_propagation::geometry::LatLon;
use std::ops::RangeInclusive;
use std::sync::Arc;

pub(crate) const RAIN_RATE: &str = "rain.map_mm_h";
pub(crate) const RAIN_HEIGHT: &str = "rain.height_km";
pub(crate) const GRADIENT: &str = "multipath.dn1";
pub(crate) const ROUGHNESS: &str = "multipath.roughness_m";

/// Each figure that a map can give, by the key of its setting, with the values that it may have.
const FIGURES: [(&str, RangeInclusive<f32>); 4] = [
    (RAIN_RATE, 0.0..=250.0),
    (RAIN_HEIGHT, 0.0..=7.0),
    (GRADIENT, -1500.0..=0.0),
    (ROUGHNESS, 1.0..=2000.0),
];
/// From pole to pole. The finest map has 1441.
const ROWS: RangeInclusive<u32> = 2..=10_001;
/// Samples are kept this far around each place, so that a station can move.
const MARGIN_DEG: f64 = 0.5;

/// Where a rain rate comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RainSource {
    /// That of temperate Europe, since nobody has given one.
    Default,
    /// The user typed it, or chose its zone.
    Stated,
    /// ITU's map.
    Map,
    /// The estimate from the place's yearly precipitation.
    Estimate,
}

impl RainSource {
    /// Its name for people.
    pub fn title(self) -> &'static str {
        match self {
            Self::Default => "default",
            Self::Stated => "stated",
            Self::Map => "ITU's map",
            Self::Estimate => "estimate",
        }
    }
}

/// Why some samples are no excerpt of a map.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ExcerptError {
    /// The key is not that of a figure of the climate.
    #[error("No climate map gives the setting {0}")]
    Key(String),
    /// The grid is too coarse or too fine.
    #[error("A climate map cannot have {0} rows")]
    Rows(u32),
    /// A sample is off the grid, out of order, or out of the setting's range.
    #[error(
        "The climate map of {key} has the value {value} at sample {number}, out of range or of order"
    )]
    Sample {
        /// The map's setting.
        key: &'static str,
        /// The sample's place in the grid.
        number: u32,
        /// Its value.
        value: f32,
    },
}

/// A key, the rows, and the samples.
type Stored = (String, u32, Vec<(u32, f32)>);

/// Some samples of one map. Cloning shares them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct MapExcerpt {
    key: String,
    grid: Grid,
    samples: Arc<[(u32, f32)]>,
}

/// Square cells over the globe, numbered row after row from the south pole and from 180° W.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Grid {
    rows: u32,
}

impl Grid {
    fn columns(self) -> u32 {
        2 * (self.rows - 1)
    }

    fn step_deg(self) -> f64 {
        180.0 / f64::from(self.rows - 1)
    }

    /// The row and the column of `place`, with their fractions.
    fn locate(self, place: LatLon) -> [f64; 2] {
        [place.lat_deg + 90.0, place.lon_deg + 180.0].map(|deg| deg / self.step_deg())
    }

    /// Rows stop at the poles, and columns wrap.
    fn number(self, row: i32, column: i32) -> u32 {
        let row = row.clamp(0, self.rows as i32 - 1) as u32;
        row * self.columns() + column.rem_euclid(self.columns() as i32) as u32
    }

    fn place(self, number: u32) -> LatLon {
        let [row, column] = [number / self.columns(), number % self.columns()].map(f64::from);
        LatLon::new(row * self.step_deg() - 90.0, column * self.step_deg() - 180.0)
    }
}

fn figure(key: &str) -> Result<(&'static str, RangeInclusive<f32>), ExcerptError> {
    FIGURES
        .into_iter()
        .find(|(known, _)| *known == key)
        .ok_or_else(|| ExcerptError::Key(key.into()))
}

fn grid(rows: u32) -> Result<Grid, ExcerptError> {
    ROWS.contains(&rows).then_some(Grid { rows }).ok_or(ExcerptError::Rows(rows))
}

impl MapExcerpt {
    /// From what [`Self::key`], [`Self::rows`] and [`Self::samples`] gave.
    pub fn new(key: &str, rows: u32, samples: Vec<(u32, f32)>) -> Result<Self, ExcerptError> {
        let ((key, range), grid) = (figure(key)?, grid(rows)?);
        let mut least_number = 0;
        for &(number, value) in &samples {
            if !(least_number..rows * grid.columns()).contains(&number) || !range.contains(&value) {
                return Err(ExcerptError::Sample { key, number, value });
            }
            least_number = number + 1;
        }
        Ok(Self { key: key.into(), grid, samples: samples.into() })
    }

    /// The samples around `places` of a map that has `rows` from pole to pole, and `value_at` each.
    /// A value past the range of its setting is taken as the end of that range.
    pub fn around(
        key: &str,
        rows: u32,
        places: &[LatLon],
        value_at: impl Fn(LatLon) -> f64,
    ) -> Result<Self, ExcerptError> {
        let ((_, range), grid) = (figure(key)?, grid(rows)?);
        let reach = (MARGIN_DEG / grid.step_deg()).ceil() as i32;
        let cells =
            sort::distinct(places.iter().map(|&place| grid.locate(place).map(|at| at as i32)));
        let near = |at: i32| at - reach..=at + reach + 1;
        let numbers = cells.into_iter().flat_map(|[row, column]| {
            near(row).flat_map(move |row| near(column).map(move |column| grid.number(row, column)))
        });
        let sample = |number: u32| {
            (number, (value_at(grid.place(number)) as f32).clamp(*range.start(), *range.end()))
        };
        Self::new(key, rows, sort::distinct(numbers).into_iter().map(sample).collect())
    }

    /// That of the setting whose figure it gives, such as `rain.map_mm_h`.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// Of the whole map, from pole to pole.
    pub fn rows(&self) -> u32 {
        self.grid.rows
    }

    /// Each with its number, which counts row after row from the south pole and from 180° W.
    pub fn samples(&self) -> &[(u32, f32)] {
        &self.samples
    }

    /// Bilinear, as in P.1144. `None` where the samples around `place` were not kept.
    pub fn at(&self, place: LatLon) -> Option<f64> {
        let [rows, columns] = self
            .grid
            .locate(place)
            .map(|at| [(at as i32, 1.0 - at.fract()), (at as i32 + 1, at.fract())]);
        let corners = rows.into_iter().flat_map(|(row, up)| {
            columns.map(|(column, across)| {
                let number = self.grid.number(row, column);
                let at = self.samples.binary_search_by_key(&number, |sample| sample.0).ok()?;
                Some(up * across * f64::from(self.samples[at].1))
            })
        });
        corners.sum()
    }
}

impl TryFrom<Stored> for MapExcerpt {
    type Error = ExcerptError;

    fn try_from((key, rows, samples): Stored) -> Result<Self, ExcerptError> {
        Self::new(&key, rows, samples)
    }
}

impl From<MapExcerpt> for Stored {
    fn from(excerpt: MapExcerpt) -> Self {
        (excerpt.key, excerpt.grid.rows, excerpt.samples.to_vec())
    }
}

//! What a scenario may hold. Importers check against the same ranges.

use std::ops::RangeInclusive;

pub const BAND_MHZ: RangeInclusive<f64> = 17_700.0..=19_700.0;
pub const LATITUDE_DEG: RangeInclusive<f64> = -90.0..=90.0;
pub const LONGITUDE_DEG: RangeInclusive<f64> = -180.0..=180.0;
pub const GROUND_M: RangeInclusive<f64> = -500.0..=9_000.0;
pub const HEIGHT_M: RangeInclusive<f64> = 0.1..=1_000.0;
pub const GAIN_DBI: RangeInclusive<f64> = 10.0..=65.0;
pub const POWER_DBW: RangeInclusive<f64> = -90.0..=30.0;
pub const BANDWIDTH_MHZ: RangeInclusive<f64> = 0.01..=500.0;

/// Ends this close across the ground are one site.
pub const SITE_RADIUS_M: f64 = 10.0;
/// A hop longer than this is a slip in a coordinate.
pub const LONGEST_HOP_KM: f64 = 200.0;

pub const MOST_LINKS: usize = 50_000;
pub const MOST_STATIONS: usize = 100_000;
pub const MOST_BANDWIDTHS: usize = 200;
pub const MOST_CARRIERS_IN_USE: usize = 5_000;
pub const LONGEST_NAME_CHARS: usize = 200;

//! What a scenario may hold. Importers check against the same ranges.

use crate::band::Band;
use std::ops::RangeInclusive;

/// The band that links and dishes share.
pub const BAND_MHZ: RangeInclusive<f64> = Band::SHARED.edges_mhz()[0]..=Band::SHARED.edges_mhz()[1];
/// Every band that a link may be in.
pub const ALL_BANDS_MHZ: RangeInclusive<f64> = Band::ALL_MHZ[0]..=Band::ALL_MHZ[1];
/// North is positive.
pub const LATITUDE_DEG: RangeInclusive<f64> = -90.0..=90.0;
/// East is positive.
pub const LONGITUDE_DEG: RangeInclusive<f64> = -180.0..=180.0;
/// Above sea level.
pub const GROUND_M: RangeInclusive<f64> = -500.0..=9_000.0;
/// Of an antenna above the ground.
pub const HEIGHT_M: RangeInclusive<f64> = 0.1..=1_000.0;
/// On the axis.
pub const GAIN_DBI: RangeInclusive<f64> = 10.0..=65.0;
/// Into the antenna.
pub const POWER_DBW: RangeInclusive<f64> = -90.0..=30.0;
/// Of a carrier under 55 GHz; see [`bandwidth_mhz`].
pub const BANDWIDTH_MHZ: RangeInclusive<f64> = 0.01..=500.0;
/// The feeder and branching loss at one end.
pub const FEEDER_LOSS_DB: RangeInclusive<f64> = 0.0..=30.0;
/// Of a carrier in any band.
pub const ANY_BANDWIDTH_MHZ: RangeInclusive<f64> = *BANDWIDTH_MHZ.start()..=5_000.0;

/// The widths that a carrier in `band` may have.
pub fn bandwidth_mhz(band: Band) -> RangeInclusive<f64> {
    if band >= Band::GHZ_60 { ANY_BANDWIDTH_MHZ } else { BANDWIDTH_MHZ }
}

/// Ends this close across the ground are one site.
pub const SITE_RADIUS_M: f64 = 10.0;
/// A hop longer than this is a slip in a coordinate.
pub const LONGEST_HOP_KM: f64 = 200.0;

/// Each direction of a hop counts.
pub const MOST_LINKS: usize = 50_000;
/// With or without links.
pub const MOST_STATIONS: usize = 100_000;
/// Different ones in a network.
pub const MOST_BANDWIDTHS: usize = 200;
/// Different ones in a network, polarisation aside.
pub const MOST_CARRIERS_IN_USE: usize = 5_000;
/// Of a station.
pub const LONGEST_NAME_CHARS: usize = 200;
/// A link's own floor.
pub const MIN_SINR_DB: RangeInclusive<f64> = -20.0..=150.0;
/// What a link may be asked to carry.
pub const REQUIRED_MBPS: RangeInclusive<f64> = 0.0..=100_000.0;
/// What a station may ask for, and what a gateway may feed in.
pub const TRAFFIC_MBPS: RangeInclusive<f64> = 0.0..=10_000_000.0;
/// At the centre of a storm.
pub const STORM_MM_H: RangeInclusive<f64> = 0.0..=500.0;

/// How far under its power a link may send in clear sky.
pub const ATPC_DB: RangeInclusive<f64> = 0.0..=40.0;
/// An availability target, within the range of the rain model.
pub const TARGET_PCT: RangeInclusive<f64> = 99.0..=99.999;
/// A received level, or a radio's threshold.
pub const LEVEL_DBM: RangeInclusive<f64> = -130.0..=0.0;
/// What a radio can send.
pub const RADIO_POWER_DBM: RangeInclusive<f64> = -60.0..=60.0;
/// Of one modulation of a radio.
pub const RADIO_MBPS: RangeInclusive<f64> = 0.001..=100_000.0;
/// Of a receiver.
pub const NOISE_FIGURE_DB: RangeInclusive<f64> = 0.0..=30.0;
/// What a cross-polar canceller adds.
pub const XPIF_DB: RangeInclusive<f64> = 0.0..=50.0;
/// Of an antenna.
pub const DIAMETER_M: RangeInclusive<f64> = 0.02..=10.0;
/// Of a radio or an antenna, in any currency.
pub const COST: RangeInclusive<f64> = 0.0..=1e12;

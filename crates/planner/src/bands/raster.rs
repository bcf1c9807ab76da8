//! A channel arrangement: evenly spaced pairs of one width.

use crate::carrier::{Carrier, is_same_mhz, round_mhz};
use crate::settings::TypedRaster;

/// Radios built for 14, 28, 56 and 112 MHz are licensed on the rasters just under those widths.
const WIDEST_SHARE_OF_CHANNEL: f64 = 1.02;

/// Whether a carrier of this width may stand on a channel of that.
pub(super) fn channel_takes(channel_mhz: f64, width_mhz: f64) -> bool {
    width_mhz <= channel_mhz * WIDEST_SHARE_OF_CHANNEL
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Publication {
    pub source: &'static str,
    pub is_from_memory: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Raster {
    pub width_mhz: f64,
    /// The centre of the lowest channel.
    pub first_mhz: f64,
    pub step_mhz: f64,
    /// Of pairs.
    pub count: u32,
    pub duplex_mhz: f64,
    /// `None` for one that comes from the settings.
    pub publication: Option<Publication>,
    /// Each of its channels is several neighbours of a narrower raster.
    pub is_merged: bool,
}

impl From<&TypedRaster> for Raster {
    fn from(typed: &TypedRaster) -> Self {
        let TypedRaster { width_mhz, first_mhz, step_mhz, count, duplex_mhz, .. } = *typed;
        Self {
            width_mhz,
            first_mhz,
            step_mhz,
            count,
            duplex_mhz,
            publication: None,
            is_merged: false,
        }
    }
}

impl Raster {
    /// The lower and the upper centre of each pair, from the lowest up.
    pub fn pairs_mhz(self) -> impl Iterator<Item = [f64; 2]> {
        (0..self.count).map(move |n| {
            let lower_mhz = self.first_mhz + self.step_mhz * f64::from(n);
            [lower_mhz, lower_mhz + self.duplex_mhz].map(round_mhz)
        })
    }

    pub fn channels(self) -> impl Iterator<Item = Carrier> {
        self.pairs_mhz().flatten().map(move |freq_mhz| Carrier::new(freq_mhz, self.width_mhz))
    }

    /// The highest centre.
    pub fn last_mhz(&self) -> f64 {
        self.first_mhz + self.step_mhz * f64::from(self.count - 1) + self.duplex_mhz
    }

    /// The other channel of the pair, if `freq_mhz` is a centre of this raster.
    pub fn partner_mhz(&self, freq_mhz: f64) -> Option<f64> {
        let is_lower = |freq_mhz: f64| {
            let n = ((freq_mhz - self.first_mhz) / self.step_mhz).round();
            (0.0..f64::from(self.count)).contains(&n)
                && is_same_mhz(self.first_mhz + n * self.step_mhz, freq_mhz)
        };
        let above = is_lower(freq_mhz).then_some(freq_mhz + self.duplex_mhz);
        above.or(Some(freq_mhz - self.duplex_mhz).filter(|&lower_mhz| is_lower(lower_mhz)))
    }

    pub fn takes(&self, width_mhz: f64) -> bool {
        channel_takes(self.width_mhz, width_mhz)
    }

    /// Whether the two cover the same spectrum at the same duplex spacing.
    pub fn is_akin_to(&self, other: &Raster) -> bool {
        self.duplex_mhz == other.duplex_mhz
            && self.first_mhz < other.last_mhz()
            && other.first_mhz < self.last_mhz()
    }

    /// Every run of the fewest neighbours that take `width_mhz`, each with its centre midway between
    /// theirs. `None` if it has too few channels, or gaps between them.
    fn merged_for(&self, width_mhz: f64) -> Option<Self> {
        if self.step_mhz > self.width_mhz {
            return None;
        }
        let mut merged = (1..self.count).map(|more| Self {
            width_mhz: round_mhz(self.width_mhz + self.step_mhz * f64::from(more)),
            first_mhz: round_mhz(self.first_mhz + self.step_mhz * f64::from(more) / 2.0),
            count: self.count - more,
            is_merged: true,
            ..*self
        });
        merged.find(|raster| raster.takes(width_mhz))
    }
}

/// Adds merged channels for each width that is too wide for a raster and for all that are akin to it.
pub(super) fn with_merged(
    mut rasters: Vec<Raster>,
    widths_mhz: impl IntoIterator<Item = f64>,
) -> Vec<Raster> {
    let is_widest = |raster: &&Raster| {
        !rasters.iter().any(|other| other.is_akin_to(raster) && other.width_mhz > raster.width_mhz)
    };
    let widest: Vec<Raster> = rasters.iter().filter(is_widest).copied().collect();
    for width_mhz in widths_mhz {
        let too_narrow = widest.iter().filter(|raster| !raster.takes(width_mhz));
        for merged in too_narrow.filter_map(|raster| raster.merged_for(width_mhz)) {
            rasters.extend(Some(merged).filter(|merged| !rasters.contains(merged)));
        }
    }
    rasters
}

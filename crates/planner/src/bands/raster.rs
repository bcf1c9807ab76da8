//! A channel arrangement: evenly spaced pairs of one width.

use crate::carrier::round_mhz;

/// Radios built for 14, 28, 56 and 112 MHz are licensed on the rasters just under those widths.
const WIDEST_SHARE_OF_CHANNEL: f64 = 1.02;

/// Whether a carrier of this width may stand on a channel of that.
pub(super) fn channel_takes(channel_mhz: f64, width_mhz: f64) -> bool {
    width_mhz <= channel_mhz * WIDEST_SHARE_OF_CHANNEL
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
}

impl Raster {
    /// The lower and the upper centre of each pair, from the lowest up.
    pub fn pairs_mhz(self) -> impl Iterator<Item = [f64; 2]> {
        (0..self.count).map(move |n| {
            let lower_mhz = self.first_mhz + self.step_mhz * f64::from(n);
            [lower_mhz, lower_mhz + self.duplex_mhz].map(round_mhz)
        })
    }

    pub fn takes(&self, width_mhz: f64) -> bool {
        channel_takes(self.width_mhz, width_mhz)
    }
}

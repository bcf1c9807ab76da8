//! A user's input as plain data, before it is validated.

use crate::band::Band;
use crate::limits::POWER_DBW;
use crate::network::Network;
use crate::settings::Settings;
use serde::{Deserialize, Serialize};
use skyhop_propagation::envelope::Envelope;
use std::ops::RangeInclusive;

/// A scenario that has not been validated.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    /// The user's name for the network.
    pub name: String,
    /// The stations and links.
    pub network: Network,
    /// A preset, and the changes to it.
    pub settings: Settings,
    /// For the pattern `vendor`.
    pub antennas: Vec<VendorAntenna>,
}

impl Draft {
    /// What `link` puts into its antenna today.
    pub fn power_dbw(&self, link: usize) -> f64 {
        self.settings.power_dbw.unwrap_or(self.network.links[link].power_dbw)
    }

    /// The powers that a plan may give `link`.
    pub fn power_range_dbw(&self, link: usize) -> RangeInclusive<f64> {
        let own = &self.network.links[link];
        let today_dbw = self.power_dbw(link);
        if own.locked {
            return today_dbw..=today_dbw;
        }
        let least_dbw = (today_dbw - self.settings.power_range_db).max(*POWER_DBW.start());
        least_dbw..=own.max_power_dbw.unwrap_or(today_dbw).max(today_dbw)
    }
}

/// A manufacturer's pattern.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct VendorAntenna {
    /// The manufacturer's name for it.
    pub model: String,
    /// On the axis.
    pub gain_dbi: f64,
    /// In the antenna's own polarisation.
    pub co_polar: Envelope,
    /// In the opposite one, if the file has such a cut.
    pub cross_polar: Option<Envelope>,
}

impl VendorAntenna {
    /// Whether links in `band` may use it. One whose file names no frequencies serves any.
    pub fn serves(&self, band: Band) -> bool {
        /// A range that only laps over a band's edge is another band's.
        const LEAST_SHARE: f64 = 0.25;
        let [from_mhz, to_mhz] = band.edges_mhz();
        self.co_polar.range_mhz().is_none_or(|[low_mhz, high_mhz]| {
            let shared_mhz = high_mhz.min(to_mhz) - low_mhz.max(from_mhz);
            shared_mhz >= LEAST_SHARE * (high_mhz - low_mhz).min(to_mhz - from_mhz)
        })
    }
}

//! A user's input as plain data, before it is validated.

use crate::band::Band;
use crate::climate::MapExcerpt;
use crate::equipment::Equipment;
use crate::figures::Figures;
use crate::limits::POWER_DBW;
use crate::network::Network;
use crate::settings::Settings;
use serde::{Deserialize, Serialize};
use skyhop_propagation::envelope::Envelope;
use std::ops::RangeInclusive;
use std::sync::Arc;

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
    /// The radios and antennas that links may name.
    #[serde(default)]
    pub equipment: Equipment,
    /// What ITU's maps say around the network, for `rain.by_place`. There is at most one of each map.
    #[serde(default)]
    pub climate: Vec<MapExcerpt>,
    /// The network as it stands, once `network` is a proposal; see [`Draft::keep_today`].
    #[serde(default)]
    pub today: Option<Arc<Network>>,
}

impl Draft {
    /// Another network with the same settings and equipment, which is its own today.
    pub(crate) fn with_network(&self, network: Network) -> Self {
        Self {
            name: self.name.clone(),
            network,
            settings: self.settings.clone(),
            antennas: self.antennas.clone(),
            equipment: self.equipment.clone(),
            climate: self.climate.clone(),
            today: None,
        }
    }

    /// What `link` puts into its antenna today in clear sky, where ATPC turns it down.
    pub fn sent_dbw(&self, link: usize) -> f64 {
        self.power_dbw(link) - self.network.links[link].atpc_db
    }

    /// The share of the year for which `link` must keep its floor.
    pub fn target_pct(&self, link: usize) -> f64 {
        self.network.links[link].target_pct.unwrap_or(self.settings.availability_target_pct)
    }

    /// The assumed gains that the table of antennas knows, each with its link and its end.
    pub(crate) fn gains_from_equipment(&self) -> Vec<(usize, Figures, f64)> {
        let ends = self.network.links.iter().enumerate().flat_map(|(index, link)| {
            [(Figures::TX_GAIN, &link.tx_antenna), (Figures::RX_GAIN, &link.rx_antenna)].map(
                |(gain, name)| {
                    let name = name.as_ref().filter(|_| link.assumed.contains(gain))?;
                    Some((index, gain, self.equipment.antenna(name, link.band())?.gain_dbi))
                },
            )
        });
        ends.flatten().collect()
    }

    /// Takes a gain that was assumed as known, today too.
    pub(crate) fn state_gain(&mut self, link: usize, gain: Figures, gain_dbi: f64) {
        let planned = self.network.links[link].clone();
        self.correct_link(link, |link| {
            let (end, is_same_antenna) = match gain == Figures::TX_GAIN {
                true => (&mut link.tx, link.tx_antenna == planned.tx_antenna),
                false => (&mut link.rx, link.rx_antenna == planned.rx_antenna),
            };
            if is_same_antenna && link.assumed.contains(gain) {
                end.gain_dbi = gain_dbi;
                link.assumed.remove(gain);
            }
        });
    }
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

//! A user's input as plain data, before it is validated.

use crate::band::Band;
use crate::climate::MapExcerpt;
use crate::equipment::{Equipment, Radio};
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

    /// The powers that a plan may give `link`. Its radio's range binds ahead of its own.
    pub fn power_range_dbw(&self, link: usize) -> RangeInclusive<f64> {
        let stated = &self.network.links[link];
        let today_dbw = self.power_dbw(link);
        if stated.locked {
            return today_dbw..=today_dbw;
        }
        let least_dbw = match self.is_level_assumed(link) {
            true => today_dbw,
            false => stated.min_power_dbw.unwrap_or(today_dbw - self.settings.power_range_db),
        };
        let most_dbw = stated.max_power_dbw.unwrap_or(today_dbw).max(today_dbw);
        if stated.freq_mhz.is_some() && self.assumed(link).contains(Figures::POWER) {
            return today_dbw..=most_dbw.min(*self.radio_range_dbw(link).end()).max(today_dbw);
        }
        let (radio_least_dbw, radio_most_dbw) = self.radio_range_dbw(link).into_inner();
        let in_range =
            |power_dbw: f64| power_dbw.max(radio_least_dbw + stated.atpc_db).min(radio_most_dbw);
        in_range(least_dbw.min(today_dbw))..=in_range(most_dbw)
    }

    /// What the radio of `link` can put into its antenna.
    pub(crate) fn radio_range_dbw(&self, link: usize) -> RangeInclusive<f64> {
        let stated = &self.network.links[link];
        let at_any_width =
            || self.equipment.radio_widths(stated.radio.as_ref()?, stated.band()).next();
        let radio = stated.bandwidth_mhz.map_or_else(at_any_width, |mhz| self.radio(link, mhz));
        let into_antenna = |power_dbm: f64| power_dbm - 30.0 - stated.tx_loss_db;
        let least_dbw = radio.and_then(Radio::least_power_dbm).map(into_antenna);
        let most_dbw = radio.and_then(Radio::most_power_dbm).map(into_antenna);
        let [least_dbw, most_dbw] = [least_dbw.unwrap_or(f64::MIN), most_dbw.unwrap_or(f64::MAX)]
            .map(|power_dbw| power_dbw.clamp(*POWER_DBW.start(), *POWER_DBW.end()));
        least_dbw.min(most_dbw)..=most_dbw
    }

    /// Whether `link` is on air at a level that rests on a guess. Nobody knows what margin it has to give.
    pub(crate) fn is_level_assumed(&self, link: usize) -> bool {
        self.network.links[link].freq_mhz.is_some()
            && self.assumed(link).intersects(Figures::GAINS | Figures::POWER)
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

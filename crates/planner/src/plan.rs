//! Who is on which carrier.

use crate::network::{Link, Polarization};
use crate::scenario::{Draft, Scenario};
use serde::{Deserialize, Serialize};

/// Frequencies closer than this are the same. It absorbs rounding in files and in sums.
pub(crate) const SAME_MHZ: f64 = 1e-3;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Carrier {
    /// The centre.
    pub freq_mhz: f64,
    pub bandwidth_mhz: f64,
    /// `None` couples fully with both polarisations.
    pub polarization: Option<Polarization>,
}

impl Carrier {
    pub fn new(freq_mhz: f64, bandwidth_mhz: f64) -> Self {
        Self { freq_mhz, bandwidth_mhz, polarization: None }
    }

    pub fn low_mhz(&self) -> f64 {
        self.freq_mhz - self.bandwidth_mhz / 2.0
    }

    pub fn high_mhz(&self) -> f64 {
        self.freq_mhz + self.bandwidth_mhz / 2.0
    }

    pub fn overlap_mhz(&self, other: &Carrier) -> f64 {
        let overlap_mhz =
            self.high_mhz().min(other.high_mhz()) - self.low_mhz().max(other.low_mhz());
        if overlap_mhz > SAME_MHZ { overlap_mhz } else { 0.0 }
    }

    /// Whether it lies in the upper half of the band.
    pub fn is_high(&self) -> bool {
        self.freq_mhz > 18_700.0
    }

    pub(crate) fn is_crossed_with(&self, other: &Carrier) -> bool {
        matches!((self.polarization, other.polarization), (Some(own), Some(other)) if own != other)
    }

    /// Whether a radio on this carrier would have to be retuned for `other`.
    pub fn differs_from(&self, other: &Carrier) -> bool {
        (self.freq_mhz - other.freq_mhz).abs() > SAME_MHZ
            || (self.bandwidth_mhz - other.bandwidth_mhz).abs() > SAME_MHZ
            || self.is_crossed_with(other)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// In the network's order. `None` is off the air.
    pub links: Vec<Option<Carrier>>,
    /// The centre of each dish's carrier. The scorer gives a dish that has none the best one left.
    pub dishes_mhz: Vec<Option<f64>>,
}

impl Plan {
    /// The carriers that the network holds today. Some or all links may have none.
    pub fn in_use(scenario: &Scenario) -> Self {
        let network = &scenario.network;
        let width_mhz = crate::rules::usual_width_mhz(scenario);
        let carrier = |link: &Link| {
            Some(Carrier {
                freq_mhz: link.freq_mhz?,
                bandwidth_mhz: link.bandwidth_mhz.unwrap_or(width_mhz),
                polarization: link.polarization,
            })
        };
        let dishes = network.stations.iter().filter_map(|station| station.dish);
        Self {
            links: network.links.iter().map(carrier).collect(),
            dishes_mhz: dishes.map(|dish| dish.freq_mhz).collect(),
        }
    }

    pub fn is_off_air(&self) -> bool {
        self.links.iter().all(Option::is_none)
    }

    /// Whether it has a sound entry for each link and dish of `draft`.
    pub fn fits(&self, draft: &Draft) -> bool {
        use crate::limits::{BAND_MHZ, BANDWIDTH_MHZ};
        let sound = |carrier: &Carrier| {
            BAND_MHZ.contains(&carrier.freq_mhz) && BANDWIDTH_MHZ.contains(&carrier.bandwidth_mhz)
        };
        self.links.len() == draft.network.links.len()
            && self.dishes_mhz.len() == draft.network.dish_stations().len()
            && self.links.iter().flatten().all(sound)
            && self.dishes_mhz.iter().flatten().all(|freq_mhz| BAND_MHZ.contains(freq_mhz))
    }

    /// Makes this the plan in use. A link that is off the air here keeps what it had.
    pub fn write_into(&self, draft: &mut Draft) {
        for (link, carrier) in draft.network.links.iter_mut().zip(&self.links) {
            if let Some(carrier) = carrier {
                link.freq_mhz = Some(carrier.freq_mhz);
                link.bandwidth_mhz = Some(carrier.bandwidth_mhz);
                link.polarization = carrier.polarization.or(link.polarization);
            }
        }
        let dishes = draft.network.stations.iter_mut().filter_map(|station| station.dish.as_mut());
        dishes.zip(&self.dishes_mhz).for_each(|(dish, freq_mhz)| dish.freq_mhz = *freq_mhz);
    }

    /// The terrestrial carriers in use, polarisation aside, from the lowest up.
    pub fn carriers(&self) -> Vec<Carrier> {
        distinct(
            self.links.iter().flatten().map(|carrier| Carrier { polarization: None, ..*carrier }),
        )
    }
}

/// Sorted by frequency, width and polarisation, with no repeats.
pub fn distinct(carriers: impl IntoIterator<Item = Carrier>) -> Vec<Carrier> {
    let mut carriers: Vec<Carrier> = carriers.into_iter().collect();
    carriers.sort_by_key(sort_key);
    carriers.dedup();
    carriers
}

/// Positive floats sort as their bits do.
pub(crate) fn sort_key(carrier: &Carrier) -> (u64, u64, Option<Polarization>) {
    (carrier.freq_mhz.to_bits(), carrier.bandwidth_mhz.to_bits(), carrier.polarization)
}

/// The stretches of spectrum that `carriers` cover, as lower and upper edges from the lowest up.
pub(crate) fn union(carriers: impl IntoIterator<Item = Carrier>) -> Vec<(f64, f64)> {
    let mut edges: Vec<_> =
        carriers.into_iter().map(|carrier| (carrier.low_mhz(), carrier.high_mhz())).collect();
    edges.sort_by(|a, b| a.0.total_cmp(&b.0));
    edges.dedup_by(|next, kept| {
        let joins = next.0 <= kept.1 + SAME_MHZ;
        if joins {
            kept.1 = kept.1.max(next.1);
        }
        joins
    });
    edges
}

pub(crate) fn union_width_mhz(carriers: impl IntoIterator<Item = Carrier>) -> f64 {
    round_mhz(union(carriers).iter().fold(0.0, |width_mhz, (low, high)| width_mhz + high - low))
}

/// To the nearest hertz, so that sums of widths print as they were typed.
pub(crate) fn round_mhz(freq_mhz: f64) -> f64 {
    (freq_mhz * 1e6).round() / 1e6
}

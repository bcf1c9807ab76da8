//! Carriers, and the spectrum that they cover.

use crate::band::Band;
use crate::network::Polarization;
use crate::sort;
use serde::{Deserialize, Serialize};

/// Frequencies closer than this are the same. It absorbs rounding in files and in sums.
pub(crate) const SAME_MHZ: f64 = 1e-3;

pub(crate) fn is_same_mhz(a_mhz: f64, b_mhz: f64) -> bool {
    (a_mhz - b_mhz).abs() <= SAME_MHZ
}

/// To the nearest hertz, so that sums of widths print as they were typed.
pub(crate) fn round_mhz(freq_mhz: f64) -> f64 {
    (freq_mhz * 1e6).round() / 1e6
}

pub(crate) type SortKey = (u64, u64, Option<Polarization>);

/// What a transmitter sends on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Carrier {
    /// The centre.
    pub freq_mhz: f64,
    /// The whole width, edge to edge.
    pub bandwidth_mhz: f64,
    /// `None` couples fully with both polarisations.
    pub polarization: Option<Polarization>,
}

impl Carrier {
    /// With no polarisation.
    pub fn new(freq_mhz: f64, bandwidth_mhz: f64) -> Self {
        Self { freq_mhz, bandwidth_mhz, polarization: None }
    }

    /// The lower edge.
    pub fn low_mhz(&self) -> f64 {
        self.freq_mhz - self.bandwidth_mhz / 2.0
    }

    /// The upper edge.
    pub fn high_mhz(&self) -> f64 {
        self.freq_mhz + self.bandwidth_mhz / 2.0
    }

    /// The width that the two have in common.
    pub fn overlap_mhz(&self, other: &Carrier) -> f64 {
        let overlap_mhz =
            self.high_mhz().min(other.high_mhz()) - self.low_mhz().max(other.low_mhz());
        if overlap_mhz > SAME_MHZ { overlap_mhz } else { 0.0 }
    }

    pub(crate) fn overlaps(&self, other: &Carrier) -> bool {
        self.overlap_mhz(other) > 0.0
    }

    /// Whether it lies in the upper half of its band. The rule on high and low sites asks
    /// [`BandPlan::side`](crate::bands::BandPlan::side) instead.
    pub fn is_high(&self) -> bool {
        self.freq_mhz > Band::of(self.freq_mhz).unwrap_or(Band::SHARED).middle_mhz()
    }

    pub(crate) fn is_crossed_with(&self, other: &Carrier) -> bool {
        matches!((self.polarization, other.polarization), (Some(own), Some(other)) if own != other)
    }

    /// As the two links of an XPIC pair are.
    pub(crate) fn is_crossed_on_the_channel_of(&self, other: &Carrier) -> bool {
        self.is_crossed_with(other) && is_same_mhz(self.freq_mhz, other.freq_mhz)
    }

    /// Whether a radio on this carrier would have to be retuned for `other`.
    pub fn differs_from(&self, other: &Carrier) -> bool {
        !is_same_mhz(self.freq_mhz, other.freq_mhz)
            || !is_same_mhz(self.bandwidth_mhz, other.bandwidth_mhz)
            || self.is_crossed_with(other)
    }

    /// Positive floats sort as their bits do.
    pub(crate) fn sort_key(&self) -> SortKey {
        (self.freq_mhz.to_bits(), self.bandwidth_mhz.to_bits(), self.polarization)
    }
}

/// Sorted by frequency, width and polarisation, with no repeats.
pub fn distinct(carriers: impl IntoIterator<Item = Carrier>) -> Vec<Carrier> {
    sorted_distinct(carriers.into_iter().collect())
}

/// Apart from [`distinct`], so that the sort is compiled once.
fn sorted_distinct(mut carriers: Vec<Carrier>) -> Vec<Carrier> {
    sort::by_key(&mut carriers, Carrier::sort_key);
    carriers.dedup();
    carriers
}

/// Stretches of spectrum, as lower and upper edges in MHz from the lowest up. None touches the next.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Spectrum(Vec<[f64; 2]>);

impl Spectrum {
    pub fn between(edges_mhz: [f64; 2]) -> Self {
        Self(vec![edges_mhz])
    }

    /// The union of the carriers.
    pub fn of(carriers: impl IntoIterator<Item = Carrier>) -> Self {
        let edges = carriers.into_iter().map(|carrier| [carrier.low_mhz(), carrier.high_mhz()]);
        Self::joined(edges.collect())
    }

    /// With further stretches, in any order.
    pub fn with(mut self, more: impl IntoIterator<Item = [f64; 2]>) -> Self {
        self.0.extend(more);
        Self::joined(self.0)
    }

    fn joined(mut edges: Vec<[f64; 2]>) -> Self {
        sort::by(&mut edges, |a, b| a[0].total_cmp(&b[0]));
        edges.dedup_by(|next, kept| {
            let joins = next[0] <= kept[1] + SAME_MHZ;
            if joins {
                kept[1] = kept[1].max(next[1]);
            }
            joins
        });
        Self(edges)
    }

    pub fn contains(&self, carrier: &Carrier) -> bool {
        let past = self.0.partition_point(|[low_mhz, _]| low_mhz - SAME_MHZ <= carrier.low_mhz());
        self.0[..past].last().is_some_and(|[_, high_mhz]| carrier.high_mhz() <= high_mhz + SAME_MHZ)
    }

    pub fn width_mhz(&self) -> f64 {
        round_mhz(self.0.iter().fold(0.0, |width_mhz, [low, high]| width_mhz + high - low))
    }
}

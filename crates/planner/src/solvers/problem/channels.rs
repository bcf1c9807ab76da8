//! Every carrier that any link may take, numbered, with how each leaks into the others.

use super::couplings::{REFERENCE_MHZ, REFERENCE_WIDTH_MHZ};
use crate::model::Model;
use crate::network::Polarization;
use crate::plan::{Carrier, distinct};
use std::ops::Range;

/// The overlap of one channel with another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Touch {
    pub other: usize,
    /// Turns a coupling into I/N at a victim on `other`.
    pub into_other: f32,
    /// The same from a source on `other`, as a share of what a source on this very channel leaks.
    pub from_other_share: f32,
    pub crossed: bool,
}

/// Sorted by width first, so that the channels open to one link are a range.
pub(crate) struct Channels {
    pub carriers: Vec<Carrier>,
    /// For each channel, and last for [`Channels::off`], in the order of `other`.
    pub touches: Vec<Vec<Touch>>,
    /// Turns a coupling into I/N when both links are on this channel.
    pub own_leak: Vec<f32>,
    /// The satellite carriers that each overlaps, with the factor that gives I/N at a dish.
    pub dish_leaks: Vec<Vec<(usize, f64)>>,
}

fn key(carrier: &Carrier) -> (u64, u64, Option<Polarization>) {
    (carrier.bandwidth_mhz.to_bits(), carrier.freq_mhz.to_bits(), carrier.polarization)
}

impl Channels {
    pub fn new(model: &Model, carriers: impl IntoIterator<Item = Carrier>) -> Self {
        let mut carriers = distinct(carriers);
        carriers.sort_by_key(key);
        let spreading = |victim: &Carrier| {
            (REFERENCE_MHZ / victim.freq_mhz) * (REFERENCE_MHZ / victim.freq_mhz)
        };
        let own_leak =
            |victim: &Carrier| spreading(victim) * REFERENCE_WIDTH_MHZ / victim.bandwidth_mhz;
        let touches = |own: &Carrier| {
            let overlapping =
                carriers.iter().enumerate().filter(|(_, other)| own.overlap_mhz(other) > 0.0);
            let touch = |(index, other): (usize, &Carrier)| Touch {
                other: index,
                into_other: (model.overlap_share(own, other) * own_leak(other)) as f32,
                from_other_share: model.overlap_share(other, own) as f32,
                crossed: own.is_crossed_with(other),
            };
            overlapping.map(touch).collect()
        };
        let dish_leaks = |own: &Carrier| {
            let offered = model.rules.satellite_carriers.iter().enumerate();
            let overlapping = offered
                .filter(|(_, victim)| model.dish_count() > 0 && own.overlap_mhz(victim) > 0.0);
            let leak = |victim: &Carrier| {
                let noise =
                    model.link_noise(REFERENCE_WIDTH_MHZ) - model.dish_noise(victim.bandwidth_mhz);
                model.overlap_share(own, victim) * spreading(victim) * noise.ratio()
            };
            overlapping.map(|(index, victim)| (index, leak(victim))).collect()
        };
        Self {
            touches: carriers.iter().map(touches).chain([Vec::new()]).collect(),
            own_leak: carriers
                .iter()
                .map(|carrier| own_leak(carrier) as f32)
                .chain([0.0])
                .collect(),
            dish_leaks: carriers.iter().map(dish_leaks).chain([Vec::new()]).collect(),
            carriers,
        }
    }

    /// The channel of a link that is off the air. It overlaps nothing.
    pub fn off(&self) -> usize {
        self.carriers.len()
    }

    pub fn index_of(&self, carrier: &Carrier) -> Option<usize> {
        self.carriers.binary_search_by_key(&key(carrier), key).ok()
    }

    /// The overlaps of `channel` with those in `among`.
    #[inline]
    pub fn touches_among(&self, channel: usize, among: &Range<usize>) -> &[Touch] {
        let touches = &self.touches[channel][..];
        if among.len() == self.off() {
            return touches;
        }
        let start = touches.partition_point(|touch| touch.other < among.start);
        &touches[start..touches.partition_point(|touch| touch.other < among.end)]
    }

    pub fn touch(&self, channel: usize, other: usize) -> Option<&Touch> {
        self.touches_among(channel, &(other..other + 1)).first()
    }
}

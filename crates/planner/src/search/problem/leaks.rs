//! How much of a transmitter on each channel reaches a receiver on each other. What the rules
//! forbid is another table, in `conflicts.rs`.

use super::channels::{Channels, within};
use super::reference::{REFERENCE_WIDTH_MHZ, Reference};
use crate::carrier::Carrier;
use crate::ids::ChannelId;
use crate::model::Model;
use std::ops::Range;
use typed_index_collections::TiVec;

/// Between one channel and another, both ways.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leak {
    pub other: ChannelId,
    /// Turns a coupling into I/N at a victim on `other`.
    pub into_other: f32,
    /// The same from a source on `other`, as a share of what a source on this very channel leaks.
    pub from_other_share: f32,
    pub is_crossed: bool,
}

/// From a channel into one of the satellite's carriers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DishLeak {
    pub carrier: usize,
    /// Turns a coupling into I/N at a dish.
    pub factor: f64,
}

pub(crate) struct Leaks {
    /// Each row is in the order of `other`.
    pub between: TiVec<ChannelId, Vec<Leak>>,
    /// Turns a coupling into I/N when both links are on this channel.
    pub co_channel: TiVec<ChannelId, f32>,
    pub into_dishes: TiVec<ChannelId, Vec<DishLeak>>,
}

impl Leaks {
    pub(super) fn new(model: &Model, references: &[Reference], channels: &Channels) -> Self {
        let spreading = |victim: &Carrier| {
            let band = model.scenario.bands().index_at(victim.freq_mhz);
            band.map_or(0.0, |band| references[band].spreading(victim))
        };
        let co_channel =
            |victim: &Carrier| spreading(victim) * REFERENCE_WIDTH_MHZ / victim.bandwidth_mhz;
        let share = |source: &Carrier, victim: &Carrier| model.scenario.leak(source, victim);
        let between = |own: &Carrier| {
            let others = channels.carriers.iter_enumerated();
            let near = others.filter(|(_, other)| {
                model.scenario.reaches(own, other) || model.scenario.reaches(other, own)
            });
            let leaks = near.map(|(id, other)| Leak {
                other: id,
                into_other: (share(own, other) * co_channel(other)) as f32,
                from_other_share: share(other, own) as f32,
                is_crossed: own.is_crossed_with(other),
            });
            leaks.collect()
        };
        let into_dishes = |own: &Carrier| {
            let offered = model.rules.satellite_carriers.iter().enumerate();
            let leaks = offered.filter(|_| !model.dishes.is_empty()).map(|(carrier, victim)| {
                let noise = model.preset_noise(REFERENCE_WIDTH_MHZ)
                    - model.dish_noise(victim.bandwidth_mhz);
                let factor = model.scenario.leak(own, victim) * spreading(victim) * noise.ratio();
                DishLeak { carrier, factor }
            });
            leaks.filter(|leak| leak.factor > 0.0).collect()
        };
        Self {
            between: channels.table(between),
            co_channel: channels.table(|carrier| co_channel(carrier) as f32),
            into_dishes: channels.table(into_dishes),
        }
    }

    /// The leaks between `channel` and those in `span`.
    #[inline]
    pub fn among(&self, channel: ChannelId, span: &Range<ChannelId>) -> &[Leak] {
        let row = &self.between[channel][..];
        let is_every_channel = span.end.0 - span.start.0 + 1 == self.between.len();
        if is_every_channel { row } else { within(row, span, |leak| leak.other) }
    }

    pub fn of_pair(&self, channel: ChannelId, other: ChannelId) -> Option<&Leak> {
        self.among(channel, &(other..ChannelId(other.0 + 1))).first()
    }
}

//! Every carrier that any link may take, numbered.

use crate::carrier::{Carrier, distinct};
use crate::ids::ChannelId;
use crate::network::Polarization;
use crate::sort;
use std::ops::Range;
use typed_index_collections::TiVec;

/// Sorted by width first, so that the channels open to one link are a range.
pub(crate) struct Channels {
    pub carriers: TiVec<ChannelId, Carrier>,
}

fn key(carrier: &Carrier) -> (u64, u64, Option<Polarization>) {
    (carrier.bandwidth_mhz.to_bits(), carrier.freq_mhz.to_bits(), carrier.polarization)
}

impl Channels {
    pub fn new(carriers: impl IntoIterator<Item = Carrier>) -> Self {
        let mut carriers = distinct(carriers);
        sort::by_key(&mut carriers, key);
        Self { carriers: carriers.into() }
    }

    /// The channel of a link that is off the air. It comes after all others, and meets none.
    pub fn off(&self) -> ChannelId {
        self.carriers.next_key()
    }

    /// `None` for [`Self::off`].
    pub fn carrier(&self, channel: ChannelId) -> Option<Carrier> {
        self.carriers.get(channel).copied()
    }

    pub fn id_of(&self, carrier: &Carrier) -> Option<ChannelId> {
        self.carriers.binary_search_by_key(&key(carrier), key).ok()
    }

    /// A table with a row for each channel, and the default for [`Self::off`].
    pub fn table<T: Default>(&self, row: impl FnMut(&Carrier) -> T) -> TiVec<ChannelId, T> {
        self.carriers.iter().map(row).chain([T::default()]).collect()
    }
}

/// The part of a row, which is in the order of its channels, that lies in `span`.
#[inline]
pub(super) fn within<'a, T>(
    row: &'a [T],
    span: &Range<ChannelId>,
    channel: impl Fn(&T) -> ChannelId,
) -> &'a [T] {
    let start = row.partition_point(|entry| channel(entry) < span.start);
    &row[start..row.partition_point(|entry| channel(entry) < span.end)]
}

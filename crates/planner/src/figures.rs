//! Which of a link's figures nobody has stated.

use serde::{Deserialize, Serialize};

bitflags::bitflags! {
    /// A set of a link's figures, such as those for which a default stands in.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
    pub struct Figures: u8 {
        /// The ground height at the transmitter.
        const TX_GROUND = 1;
        /// The height of the transmitting antenna.
        const TX_HEIGHT = 1 << 1;
        /// Its gain.
        const TX_GAIN = 1 << 2;
        /// The ground height at the receiver.
        const RX_GROUND = 1 << 3;
        /// The height of the receiving antenna.
        const RX_HEIGHT = 1 << 4;
        /// Its gain.
        const RX_GAIN = 1 << 5;
        /// The power into the antenna.
        const POWER = 1 << 6;
        /// The width of the carrier.
        const WIDTH = 1 << 7;
    }
}

const COLUMNS: [(Figures, &str); 8] = [
    (Figures::TX_GROUND, "tx_ground_m"),
    (Figures::TX_HEIGHT, "tx_height_m"),
    (Figures::TX_GAIN, "tx_gain_dbi"),
    (Figures::RX_GROUND, "rx_ground_m"),
    (Figures::RX_HEIGHT, "rx_height_m"),
    (Figures::RX_GAIN, "rx_gain_dbi"),
    (Figures::POWER, "power_dbw"),
    (Figures::WIDTH, "bandwidth_mhz"),
];

impl Figures {
    /// At both ends.
    pub const GAINS: Self = Self::TX_GAIN.union(Self::RX_GAIN);
    /// At both ends.
    pub const HEIGHTS: Self = Self::TX_HEIGHT.union(Self::RX_HEIGHT);
    /// At both ends.
    pub const GROUNDS: Self = Self::TX_GROUND.union(Self::RX_GROUND);

    /// Their columns in the link table, such as `tx_gain_dbi`.
    pub fn columns(self) -> impl Iterator<Item = &'static str> {
        let held = COLUMNS.into_iter().filter(move |&(figure, _)| self.contains(figure));
        held.map(|(_, column)| column)
    }

    /// The figure in that column of the link table.
    pub fn of_column(name: &str) -> Option<Self> {
        COLUMNS.into_iter().find(|&(_, column)| column == name).map(|(figure, _)| figure)
    }

    /// The same figures as the return link sees them.
    pub fn reversed(self) -> Self {
        const END: u8 = 0b111;
        let [tx, rx] = [self.bits() & END, self.bits() >> 3 & END];
        Self::from_bits_retain(tx << 3 | rx) | self & (Self::POWER | Self::WIDTH)
    }
}

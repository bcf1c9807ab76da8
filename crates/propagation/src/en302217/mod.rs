//! ETSI EN 302 217: the spectrum masks of point-to-point radios (part 2), and the classes of their
//! antennas (part 4).

mod antenna;
mod mask;

pub use antenna::{ANTENNA_RANGE_GHZ, AntennaClass};
pub use mask::Mask;

//! A scenario resolved into antennas in space: everything that holds whatever the plan.

mod air;
mod antenna;
mod assumed;
mod band_notices;
mod beam;
mod budget;
mod climate;
mod edges;
mod equipment_notices;
mod notices;
mod path;
mod radios;
mod ranges;
mod receiver_climate;
mod resolved;
mod screen;
mod terminal;

pub use antenna::Antenna;
pub use beam::{beam, beam_aim};
pub use budget::Budget;
pub use resolved::Model;
pub use screen::Screen;

pub(crate) use budget::Tuning;

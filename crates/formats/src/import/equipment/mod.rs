//! Tables of radios and of antennas. They pass through the same stages as a network's, up to `row`.

mod catalogue;
mod entries;
mod tables;

pub(super) use tables::{EquipmentTable, add_to_network, read};

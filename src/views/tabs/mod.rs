//! The tables and tools under the map.

mod bar;
mod changes;
mod compare;
mod differences;
mod equipping;
mod evidence;
mod forms;
mod interference;
mod links;
mod siting;
mod stations;
mod summary;
mod terrain;
mod trade_offs;
mod traffic;
mod violations;

pub use bar::Tabs;
pub use trade_offs::ByCarriers;

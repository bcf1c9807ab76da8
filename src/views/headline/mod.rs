//! The three figures that a visitor should take in at a glance.

mod rivals;
mod tile;
mod tiles;
mod traffic;

pub use tiles::Headline;

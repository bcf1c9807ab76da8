//! The three figures that a visitor should take in at a glance.

mod doubts;
mod rivals;
mod tile;
mod tiles;
mod traffic;

pub use tiles::Headline;

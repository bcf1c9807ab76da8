//! Radio models for fixed and satellite links, with a module for each Recommendation or standard.
//!
//! Every function is pure. Transcendental functions come from `libm`, so that native and wasm
//! builds agree to the last bit. `docs/models.md` lists each model's range and how it is checked.

pub mod climate;
pub mod en302217;
pub mod envelope;
pub mod f1245;
pub mod f699;
pub mod geometry;
pub mod p525;
pub mod p526;
pub mod p530;
pub mod p618;
pub mod p676;
pub mod p838;
pub mod rain_cell;
pub mod s465;
pub mod spot_beam;
pub mod terrain;
pub mod units;

mod aperture;
pub use aperture::Aperture;

//! Decibel quantities, kept apart so that a level cannot be added to a level.

use std::ops::{Add, Sub};

const SPEED_OF_LIGHT_M_S: f64 = 299_792_458.0;
const NEPERS_PER_DB: f64 = std::f64::consts::LN_10 / 10.0;

/// A ratio of two powers: a loss, a margin or a SINR.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Db(pub f64);

/// An antenna gain over an isotropic radiator.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Dbi(pub f64);

/// A power level over one watt.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Dbw(pub f64);

impl Db {
    pub fn from_ratio(ratio: f64) -> Self {
        Self(10.0 * libm::log10(ratio))
    }

    pub fn ratio(self) -> f64 {
        libm::exp(self.0 * NEPERS_PER_DB)
    }
}

impl Dbi {
    pub fn ratio(self) -> f64 {
        Db(self.0).ratio()
    }
}

impl Dbw {
    pub fn from_watts(watts: f64) -> Self {
        Self(Db::from_ratio(watts).0)
    }

    pub fn watts(self) -> f64 {
        Db(self.0).ratio()
    }
}

impl Add for Db {
    type Output = Db;
    fn add(self, other: Db) -> Db {
        Db(self.0 + other.0)
    }
}

impl Add<Dbi> for Dbw {
    type Output = Dbw;
    fn add(self, gain: Dbi) -> Dbw {
        Dbw(self.0 + gain.0)
    }
}

impl Add<Db> for Dbw {
    type Output = Dbw;

    fn add(self, gain: Db) -> Dbw {
        Dbw(self.0 + gain.0)
    }
}

impl Sub<Db> for Dbw {
    type Output = Dbw;
    fn sub(self, loss: Db) -> Dbw {
        Dbw(self.0 - loss.0)
    }
}

impl Sub for Dbw {
    type Output = Db;
    fn sub(self, other: Dbw) -> Db {
        Db(self.0 - other.0)
    }
}

/// In free space.
pub fn wavelength_m(f_ghz: f64) -> f64 {
    SPEED_OF_LIGHT_M_S / (f_ghz * 1e9)
}

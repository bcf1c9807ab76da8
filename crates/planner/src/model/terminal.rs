//! One antenna, placed and aimed.

use skyhop_propagation::geometry::{Ecef, LatLon};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Terminal {
    pub place: LatLon,
    pub ground_m: f64,
    pub height_m: f64,
    pub position: Ecef,
    /// Between a receiving antenna and its radio.
    pub(super) feeder_loss_db: f64,
    pub(super) at_sea_level: Ecef,
    pub(super) axis: Ecef,
    /// An index into the model's antennas.
    pub(super) antenna: usize,
    /// Further off the axis than this cosine, the pattern is flat.
    pub(super) flat_cosine: f64,
}

impl Terminal {
    pub fn altitude_m(&self) -> f64 {
        self.ground_m + self.height_m
    }

    pub(super) fn aimed_at(self, target: Ecef) -> Self {
        Self { axis: (target - self.position).unit(), ..self }
    }
}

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
    /// Antennas at one place and height have one number.
    pub(super) spot: usize,
    /// Further off the axis than this cosine, the pattern is flat.
    pub(super) flat_cosine: f64,
}

impl Terminal {
    pub fn altitude_m(&self) -> f64 {
        self.ground_m + self.height_m
    }

    /// Higher up its mast. Its aim is left as it is.
    pub fn raised(self, more_m: f64) -> Self {
        Self {
            height_m: self.height_m + more_m,
            position: self.place.at_altitude(self.altitude_m() + more_m),
            ..self
        }
    }

    pub(super) fn aimed_at(self, target: Ecef) -> Self {
        Self { axis: (target - self.position).unit(), ..self }
    }
}

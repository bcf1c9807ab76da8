//! The rain at each receiver's place.

use super::resolved::Model;
use crate::ids::Receiver;

impl Model {
    /// The rate exceeded for 0.01 % of the year.
    pub(crate) fn rain_mm_h(&self, _receiver: Receiver) -> f64 {
        self.scenario.settings.rain_mm_h
    }
}

//! A vendor's radiation pattern envelope: straight lines between tabulated points.

use crate::units::Db;
use serde::{Deserialize, Serialize};

/// Why a table of points is no envelope.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum EnvelopeError {
    #[error("a pattern needs at least two points")]
    TooFewPoints,
    #[error("the angle {0}° is not within 0° to 180°, or is out of order")]
    Angle(f64),
    #[error("the level {0} dB is not within −150 to 0 dB of the peak")]
    Level(f64),
}

/// Pairs of an off-axis angle in degrees and a level in dB relative to the co-polar peak.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<(f64, f64)>")]
pub struct Envelope(Vec<(f64, f64)>);

impl TryFrom<Vec<(f64, f64)>> for Envelope {
    type Error = EnvelopeError;

    fn try_from(points: Vec<(f64, f64)>) -> Result<Self, EnvelopeError> {
        if points.len() < 2 {
            return Err(EnvelopeError::TooFewPoints);
        }
        let mut previous_deg = 0.0;
        for &(phi_deg, level_db) in &points {
            if !(previous_deg..=180.0).contains(&phi_deg) {
                return Err(EnvelopeError::Angle(phi_deg));
            }
            if !(-150.0..=0.0).contains(&level_db) {
                return Err(EnvelopeError::Level(level_db));
            }
            previous_deg = phi_deg;
        }
        Ok(Self(points))
    }
}

impl Envelope {
    pub fn points(&self) -> &[(f64, f64)] {
        &self.0
    }

    /// The level at `phi_deg`. Beyond either end of the table the nearest level holds.
    pub fn level(&self, phi_deg: f64) -> Db {
        let next = self.0.partition_point(|&(angle_deg, _)| angle_deg < phi_deg);
        let (from_deg, from_db) = self.0[next.saturating_sub(1)];
        match self.0.get(next) {
            Some(&(to_deg, to_db)) if next > 0 => {
                Db(from_db + (to_db - from_db) * (phi_deg - from_deg) / (to_deg - from_deg))
            }
            _ => Db(from_db),
        }
    }
}

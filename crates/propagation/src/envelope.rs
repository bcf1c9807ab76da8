//! A vendor's radiation pattern envelope: straight lines between tabulated points.

use crate::units::Db;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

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
#[derive(Clone, Debug, PartialEq)]
pub struct Envelope {
    points: Vec<(f64, f64)>,
    range_mhz: Option<[f64; 2]>,
}

/// In JSON, an envelope with no range of frequencies is its bare points.
#[derive(Deserialize)]
#[serde(untagged)]
enum Written {
    Points(Vec<(f64, f64)>),
    WithRange(Vec<(f64, f64)>, Option<[f64; 2]>),
}

impl Serialize for Envelope {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.range_mhz {
            None if serializer.is_human_readable() => self.points.serialize(serializer),
            range_mhz => (&self.points, range_mhz).serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Envelope {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (points, range_mhz) = match deserializer.is_human_readable() {
            false => Deserialize::deserialize(deserializer)?,
            true => match Written::deserialize(deserializer)? {
                Written::Points(points) => (points, None),
                Written::WithRange(points, range_mhz) => (points, range_mhz),
            },
        };
        Ok(Self { range_mhz, ..Self::try_from(points).map_err(serde::de::Error::custom)? })
    }
}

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
        Ok(Self { points, range_mhz: None })
    }
}

impl Envelope {
    pub fn points(&self) -> &[(f64, f64)] {
        &self.points
    }

    /// The same, known to hold from one frequency to another.
    pub fn measured_over(self, [first_mhz, second_mhz]: [f64; 2]) -> Self {
        Self { range_mhz: Some([first_mhz.min(second_mhz), first_mhz.max(second_mhz)]), ..self }
    }

    /// The lowest and the highest frequency at which it holds, if its file says.
    pub fn range_mhz(&self) -> Option<[f64; 2]> {
        self.range_mhz
    }

    /// The level at `phi_deg`. Beyond either end of the table the nearest level holds.
    pub fn level(&self, phi_deg: f64) -> Db {
        let next = self.points.partition_point(|&(angle_deg, _)| angle_deg < phi_deg);
        let (from_deg, from_db) = self.points[next.saturating_sub(1)];
        match self.points.get(next) {
            Some(&(to_deg, to_db)) if next > 0 => {
                Db(from_db + (to_db - from_db) * (phi_deg - from_deg) / (to_deg - from_deg))
            }
            _ => Db(from_db),
        }
    }
}

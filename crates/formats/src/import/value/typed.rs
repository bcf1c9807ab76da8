//! One value typed into a form, in any spelling that a table's cell may have.

use super::coordinate::{Axis, degrees, split_pair};
use super::number::number;
use super::unit::{FREQUENCIES, GAINS, LENGTHS, POWERS, RATES, Unit};
use crate::error::ValueError;
use skyhop_propagation::geometry::LatLon;

/// What a box asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Typed {
    LatitudeDeg,
    LongitudeDeg,
    HeightM,
    GainDbi,
    PowerDbw,
    BandwidthMhz,
    LossDb,
    BandGhz,
    SinrDb,
    RateMbps,
    /// A share of the year, in per cent.
    TargetPct,
}

impl Typed {
    /// [`Self::read_place`], with what was expected in words.
    pub fn place(text: &str) -> Result<LatLon, String> {
        Self::read_place(text).map_err(|error| error.to_string())
    }

    /// A latitude and then a longitude.
    pub fn read_place(text: &str) -> Result<LatLon, ValueError> {
        let (lat, lon) = split_pair(text).ok_or(ValueError::Place)?;
        Ok(LatLon::new(degrees(lat, Axis::Latitude)?, degrees(lon, Axis::Longitude)?))
    }

    /// [`Self::read`], with what was expected in words.
    ///
    /// ```
    /// use skyhop_formats::import::Typed;
    /// assert_eq!(Typed::PowerDbw.parse("18 dBm"), Ok(-12.0));
    /// assert_eq!(Typed::LatitudeDeg.parse("33°45'S"), Ok(-33.75));
    /// ```
    pub fn parse(self, text: &str) -> Result<f64, String> {
        self.read(text).map_err(|error| error.to_string())
    }

    /// A bare number is in the variant's unit.
    pub fn read(self, text: &str) -> Result<f64, ValueError> {
        let units: &[Unit] = match self {
            Self::LatitudeDeg => return degrees(text, Axis::Latitude),
            Self::LongitudeDeg => return degrees(text, Axis::Longitude),
            Self::TargetPct => return per_cent(text),
            Self::HeightM => &LENGTHS,
            Self::GainDbi => &GAINS,
            Self::PowerDbw => &POWERS,
            Self::BandwidthMhz => &FREQUENCIES,
            Self::LossDb | Self::SinrDb => &[Unit::Db],
            Self::RateMbps => &RATES,
            Self::BandGhz => &[Unit::Gigahertz],
        };
        let expected =
            || ValueError::Number { units: units.iter().map(|unit| unit.symbol()).collect() };
        let reading = number(text.trim()).ok_or_else(expected)?;
        if let Some((',', grouped)) = reading.grouped {
            return Err(ValueError::Ambiguous { decimal: reading.value, grouped });
        }
        let unit =
            if reading.unit.is_empty() { Some(units[0]) } else { Unit::named(&reading.unit) };
        let value =
            unit.filter(|unit| units.contains(unit)).map(|unit| unit.to_base(reading.value));
        value.filter(|value| value.is_finite()).ok_or_else(expected)
    }
}

/// No share has thousands, so a comma is a decimal one.
fn per_cent(text: &str) -> Result<f64, ValueError> {
    let digits = text.trim().trim_end_matches('%').trim_end().replace(',', ".");
    digits.parse().map_err(|_| ValueError::Percentage)
}

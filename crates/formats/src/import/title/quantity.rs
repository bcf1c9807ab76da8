//! What a column can hold.

use crate::import::value::coordinate::Axis;
use crate::import::value::unit::{FREQUENCIES, GAINS, LENGTHS, POWERS, RATES, Unit};

/// Those up to `DishFrequency` belong to an end of a hop, and those from `Power` to what it sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Quantity {
    Name,
    Latitude,
    Longitude,
    LatitudeMinutes,
    LatitudeSeconds,
    LatitudeHemisphere,
    LongitudeMinutes,
    LongitudeSeconds,
    LongitudeHemisphere,
    Zone,
    Ground,
    /// Of the antenna, above ground.
    Height,
    /// Of the antenna, above sea level.
    Altitude,
    Gain,
    Diameter,
    FeederLoss,
    BranchingLoss,
    /// Each such column adds to the others.
    OtherLoss,
    Azimuth,
    /// Whether an end sends in the upper or the lower half of the band.
    HighLow,
    /// Yes, no, or its capacity.
    Gateway,
    Demand,
    Dish,
    DishFrequency,
    Power,
    /// The most that the radio can send. It stands in where no other power does.
    MaxPower,
    Eirp,
    Erp,
    Frequency,
    Bandwidth,
    MinSinr,
    RequiredRate,
    Polarization,
    /// Such as "2+0 XPIC".
    Configuration,
    Locked,
    /// Of a link that has no frequency yet.
    Band,
    PowerUnit,
    HeightUnit,
    /// Whether a column called ERP holds EIRP.
    ErpKind,
    LinksTo,
    /// Which way a row runs, or whether it stands for a transmitter or a receiver.
    Direction,
    LinkId,
}

use Quantity::*;

/// Each with Skyhop's own name for its column, and its label in a menu.
pub(super) const QUANTITIES: [(Quantity, &str, &str); 42] = [
    (Name, "name", "Name"),
    (Latitude, "lat", "Latitude or northing"),
    (Longitude, "lon", "Longitude or easting"),
    (LatitudeMinutes, "lat_min", "Minutes of latitude"),
    (LatitudeSeconds, "lat_sec", "Seconds of latitude"),
    (LatitudeHemisphere, "lat_hemisphere", "North or south"),
    (LongitudeMinutes, "lon_min", "Minutes of longitude"),
    (LongitudeSeconds, "lon_sec", "Seconds of longitude"),
    (LongitudeHemisphere, "lon_hemisphere", "East or west"),
    (Zone, "zone", "UTM zone"),
    (Ground, "ground", "Ground above sea level"),
    (Height, "height", "Antenna above ground"),
    (Altitude, "antenna_altitude", "Antenna above sea level"),
    (Gain, "gain", "Antenna gain"),
    (Diameter, "diameter", "Antenna diameter"),
    (FeederLoss, "feeder_loss", "Feeder loss"),
    (BranchingLoss, "branching_loss", "Branching loss"),
    (OtherLoss, "other_loss", "Other loss"),
    (Azimuth, "azimuth", "Azimuth"),
    (HighLow, "high_low", "High or low side"),
    (Gateway, "gateway", "Gateway: yes, no or its capacity"),
    (Demand, "demand", "Traffic demand"),
    (Dish, "dish", "Has a satellite dish"),
    (DishFrequency, "dish_freq", "Satellite carrier"),
    (Power, "power", "Power"),
    (MaxPower, "max_power", "Greatest power"),
    (Eirp, "eirp", "EIRP"),
    (Erp, "erp", "ERP"),
    (Frequency, "freq", "Frequency"),
    (Bandwidth, "bandwidth", "Bandwidth"),
    (MinSinr, "min_sinr", "Least SINR"),
    (RequiredRate, "required", "Required rate"),
    (Polarization, "polarization", "Polarisation"),
    (Configuration, "configuration", "Configuration, such as 2+0"),
    (Locked, "locked", "Locked"),
    (Band, "band", "Band"),
    (PowerUnit, "power_unit", "Unit of the power"),
    (HeightUnit, "height_unit", "Unit of the heights"),
    (ErpKind, "erp_type", "ERP or EIRP"),
    (LinksTo, "links_to", "Stations that it links to"),
    (Direction, "direction", "Direction, or T and R"),
    (LinkId, "link_id", "Link or licence number"),
];

impl Quantity {
    /// The first is the one that Skyhop works in.
    pub fn units(self) -> &'static [Unit] {
        match self {
            Latitude | Longitude | Azimuth => &[Unit::Degree],
            Ground | Height | Altitude => &LENGTHS,
            Diameter => &[Unit::Metre, Unit::Foot, Unit::Centimetre, Unit::Millimetre, Unit::Inch],
            Gain => &GAINS,
            FeederLoss | BranchingLoss | OtherLoss | MinSinr => &[Unit::Db],
            RequiredRate | Gateway | Demand => &RATES,
            Band => &[Unit::Gigahertz],
            Power | MaxPower | Eirp | Erp => &POWERS,
            Frequency | DishFrequency | Bandwidth => &FREQUENCIES,
            _ => &[],
        }
    }

    pub fn name(self) -> &'static str {
        QUANTITIES[self as usize].1
    }

    /// Such as `a_power_dbm`, which `Meaning::of` reads back. `prefix` may be empty.
    pub fn column_name(self, prefix: &str, unit: Option<Unit>) -> String {
        let is_short = self == FeederLoss && ["tx_", "rx_"].contains(&prefix);
        let name = if is_short { "loss" } else { self.name() };
        let is_implied = |unit: Unit| unit == Unit::Degree || self == Gateway && unit == RATES[0];
        match unit.filter(|&unit| !is_implied(unit)) {
            Some(unit) => format!("{prefix}{name}_{}", unit.symbol().to_lowercase()),
            None => format!("{prefix}{name}"),
        }
    }

    /// The degrees, minutes, seconds and hemisphere of a coordinate.
    pub fn parts_of(axis: Axis) -> [Self; 4] {
        match axis {
            Axis::Latitude => [Latitude, LatitudeMinutes, LatitudeSeconds, LatitudeHemisphere],
            Axis::Longitude => [Longitude, LongitudeMinutes, LongitudeSeconds, LongitudeHemisphere],
        }
    }

    /// That of a coordinate or of a part of one.
    pub fn axis(self) -> Option<Axis> {
        Axis::BOTH.into_iter().find(|&axis| Self::parts_of(axis).contains(&self))
    }

    pub fn is_coordinate(self) -> bool {
        matches!(self, Latitude | Longitude)
    }

    pub fn is_of_an_end(self) -> bool {
        self <= DishFrequency
    }

    /// Whether each channel of a hop may have its own.
    pub fn is_of_a_carrier(self) -> bool {
        (Power..=Polarization).contains(&self)
    }

    pub fn is_power(self) -> bool {
        (Power..=Erp).contains(&self)
    }

    pub fn is_loss(self) -> bool {
        (FeederLoss..=OtherLoss).contains(&self)
    }
}

//! What a column can hold.

use crate::import::value::coordinate::Axis;
use crate::import::value::unit::{FREQUENCIES, GAINS, LENGTHS, LEVELS, POWERS, RATES, Unit};

/// Those up to `DishFrequency` belong to an end of a hop, and those from `Power` to what it sends.
/// Only a table of equipment has those from `Width`.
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
    /// Its name among the equipment.
    AntennaModel,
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
    MinPower,
    Eirp,
    Erp,
    Frequency,
    Bandwidth,
    MinSinr,
    RequiredRate,
    /// Its name among the equipment.
    RadioModel,
    Atpc,
    /// Of availability.
    Target,
    /// The received level. Its end is the one that receives it.
    Measured,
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
    HopId,
    /// What the links of one hop share, and no other link on their path has.
    Hop,
    /// The same for a duplex pair, within its hop.
    Pair,
    XpicTwin,
    /// The names of the columns whose figures are guesses.
    Assumed,
    /// The names of those that were worked out from the measured level.
    Fitted,
    Width,
    Modulation,
    Rate,
    Threshold,
    TxMin,
    TxMax,
    NoiseFigure,
    Xpif,
    Pattern,
    Cost,
}

use Quantity::*;

/// Each with Skyhop's own name for its column, and its label in a menu.
pub(super) const QUANTITIES: [(Quantity, &str, &str); 64] = [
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
    (AntennaModel, "antenna", "Antenna model"),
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
    (MinPower, "min_power", "Least power"),
    (Eirp, "eirp", "EIRP"),
    (Erp, "erp", "ERP"),
    (Frequency, "freq", "Frequency"),
    (Bandwidth, "bandwidth", "Bandwidth"),
    (MinSinr, "min_sinr", "Least SINR"),
    (RequiredRate, "required", "Required rate"),
    (RadioModel, "radio", "Radio model"),
    (Atpc, "atpc", "ATPC range"),
    (Target, "target", "Availability target"),
    (Measured, "measured", "Measured receive level"),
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
    (HopId, "hop_id", "Hop's name or number"),
    (Hop, "hop", "Hop that the link is in"),
    (Pair, "pair", "Duplex pair within the hop"),
    (XpicTwin, "xpic_twin", "Shares its channel by XPIC"),
    (Assumed, "assumed", "Columns that are assumed"),
    (Fitted, "fitted", "Columns that are fitted"),
    (Width, "width", "Channel width"),
    (Modulation, "modulation", "Modulation"),
    (Rate, "rate", "Rate"),
    (Threshold, "threshold", "Receiver threshold"),
    (TxMin, "tx_min", "Least power"),
    (TxMax, "tx_max", "Greatest power"),
    (NoiseFigure, "noise_figure", "Noise figure"),
    (Xpif, "xpif", "Cross-polar canceller, XPIF"),
    (Pattern, "pattern", "Antenna pattern"),
    (Cost, "cost", "Cost"),
];

/// What a table of radios may hold.
pub(crate) const RADIO_COLUMNS: [Quantity; 11] =
    [RadioModel, Band, Width, Modulation, Rate, Threshold, TxMin, TxMax, NoiseFigure, Xpif, Cost];
/// What a table of antennas may hold.
pub(crate) const ANTENNA_COLUMNS: [Quantity; 6] =
    [AntennaModel, Band, Gain, Diameter, Pattern, Cost];

impl Quantity {
    /// The first is the one that Skyhop works in.
    pub fn units(self) -> &'static [Unit] {
        match self {
            Latitude | Longitude | Azimuth => &[Unit::Degree],
            Ground | Height | Altitude => &LENGTHS,
            Diameter => &[Unit::Metre, Unit::Foot, Unit::Centimetre, Unit::Millimetre, Unit::Inch],
            Gain => &GAINS,
            FeederLoss | BranchingLoss | OtherLoss | MinSinr | Atpc | NoiseFigure | Xpif => {
                &[Unit::Db]
            }
            RequiredRate | Gateway | Demand | Rate => &RATES,
            Target => &[Unit::Percent],
            Measured => &LEVELS[..2],
            Threshold | TxMin | TxMax => &LEVELS,
            Band => &[Unit::Gigahertz],
            Power | MaxPower | MinPower | Eirp | Erp => &POWERS,
            Frequency | DishFrequency | Bandwidth | Width => &FREQUENCIES,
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
            Some(Unit::Percent) => format!("{prefix}{name}_pct"),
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
        (Power..=Erp).contains(&self) || matches!(self, TxMin | TxMax)
    }

    /// Whether rows that share its value belong together.
    pub fn is_id(self) -> bool {
        (LinkId..=Hop).contains(&self)
    }

    pub fn is_only_of_equipment(self) -> bool {
        self >= Width
    }

    pub fn is_loss(self) -> bool {
        (FeederLoss..=OtherLoss).contains(&self)
    }
}

//! Units, and their spellings.

use skyhop_propagation::units::Dbw;

/// What parts dBd from dBi, and ERP from EIRP.
pub(crate) const DIPOLE_GAIN_DBI: f64 = 2.15;

pub(crate) const LENGTHS: [Unit; 2] = [Unit::Metre, Unit::Foot];
pub(crate) const GAINS: [Unit; 3] = [Unit::Dbi, Unit::Dbd, Unit::Db];
pub(crate) const POWERS: [Unit; 4] = [Unit::Dbw, Unit::Dbm, Unit::Watt, Unit::Milliwatt];
/// For what is at a radio, which goes in dBm.
pub(crate) const LEVELS: [Unit; 4] = [Unit::Dbm, Unit::Dbw, Unit::Watt, Unit::Milliwatt];
pub(crate) const RATES: [Unit; 2] = [Unit::Mbps, Unit::Gbps];
pub(crate) const FREQUENCIES: [Unit; 4] =
    [Unit::Megahertz, Unit::Gigahertz, Unit::Kilohertz, Unit::Hertz];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Unit {
    Degree,
    Metre,
    Foot,
    Centimetre,
    Millimetre,
    Inch,
    Dbi,
    Dbd,
    Db,
    Dbw,
    Dbm,
    Watt,
    Milliwatt,
    Hertz,
    Kilohertz,
    Megahertz,
    Gigahertz,
    Mbps,
    Gbps,
    Percent,
}

const SPELLINGS: [(Unit, &str); 20] = [
    (Unit::Degree, "deg degree degrees dd dms grad grados graus degres stopnie"),
    (Unit::Metre, "m metre metres meter meters metros metry mtr"),
    (Unit::Foot, "ft foot feet pies pieds '"),
    (Unit::Centimetre, "cm"),
    (Unit::Millimetre, "mm"),
    (Unit::Inch, "inch inches \""),
    (Unit::Dbi, "dBi"),
    (Unit::Dbd, "dBd"),
    (Unit::Db, "dB"),
    (Unit::Dbw, "dBW"),
    (Unit::Dbm, "dBm"),
    (Unit::Watt, "W watt watts"),
    (Unit::Milliwatt, "mW milliwatt milliwatts"),
    (Unit::Hertz, "Hz"),
    (Unit::Kilohertz, "kHz"),
    (Unit::Megahertz, "MHz"),
    (Unit::Gigahertz, "GHz"),
    (Unit::Mbps, "Mbps Mbit/s Mb/s"),
    (Unit::Gbps, "Gbps Gbit/s Gb/s"),
    (Unit::Percent, "% pct percent"),
];

impl Unit {
    pub fn named(word: &str) -> Option<Self> {
        let is_named = |spellings: &str| {
            spellings.split(' ').any(|spelling| spelling.eq_ignore_ascii_case(word))
        };
        SPELLINGS.iter().find(|(_, spellings)| is_named(spellings)).map(|(unit, _)| *unit)
    }

    pub fn symbol(self) -> &'static str {
        SPELLINGS
            .iter()
            .find(|(unit, _)| *unit == self)
            .and_then(|(_, spellings)| spellings.split(' ').next())
            .unwrap_or_default()
    }

    /// To `wanted`, which is dBm or a unit that [`Self::to_base`] gives.
    pub fn convert(self, value: f64, wanted: Self) -> f64 {
        match (self, wanted) {
            (Self::Dbm, Self::Dbm) => value,
            (_, Self::Dbm) => tidy(self.to_base(value) + 30.0),
            _ => self.to_base(value),
        }
    }

    /// To metres, dBi, dBW, MHz or Mbit/s.
    pub fn to_base(self, value: f64) -> f64 {
        match self {
            Self::Degree
            | Self::Metre
            | Self::Dbi
            | Self::Db
            | Self::Dbw
            | Self::Megahertz
            | Self::Mbps
            | Self::Percent => value,
            Self::Foot => tidy(value * 0.3048),
            Self::Centimetre => tidy(value / 100.0),
            Self::Millimetre => tidy(value / 1e3),
            Self::Inch => tidy(value * 0.0254),
            Self::Dbd => tidy(value + DIPOLE_GAIN_DBI),
            Self::Dbm => tidy(value - 30.0),
            Self::Watt => tidy(Dbw::from_watts(value).0),
            Self::Milliwatt => tidy(Dbw::from_watts(value).0 - 30.0),
            Self::Hertz => tidy(value / 1e6),
            Self::Kilohertz => tidy(value / 1e3),
            Self::Gigahertz | Self::Gbps => tidy(value * 1e3),
        }
    }
}

/// Removes the last-digit noise of a unit conversion, so that 6 dBm is exactly −24 dBW.
pub(crate) fn tidy(value: f64) -> f64 {
    if value.abs() < 1e6 { (value * 1e9).round() / 1e9 } else { value }
}

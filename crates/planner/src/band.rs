//! The frequency bands. Links in different bands never meet: each band has its own channels, its
//! own high and low sides, and its own interference.

use serde::{Deserialize, Serialize};
use std::fmt;

/// A frequency band of the fixed service.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "f64", into = "f64")]
pub struct Band(u8);

struct Entry {
    name: &'static str,
    /// The round figure that it goes by.
    ghz: f64,
    from_mhz: f64,
}

const fn entry(name: &'static str, ghz: f64, from_mhz: f64) -> Entry {
    Entry { name, ghz, from_mhz }
}

/// Each reaches to the next, so that every frequency has a band. A border that is no edge of an
/// allocation lies in the gap between two.
const BANDS: [Entry; 19] = [
    entry("lower 6 GHz", 6.0, 5_925.0),
    entry("upper 6 GHz", 6.5, 6_425.0),
    entry("7 GHz", 7.0, 7_125.0),
    entry("8 GHz", 8.0, 7_725.0),
    entry("10 GHz", 10.0, 9_000.0),
    entry("11 GHz", 11.0, 10_700.0),
    entry("13 GHz", 13.0, 12_000.0),
    entry("15 GHz", 15.0, 14_000.0),
    entry("17 GHz", 17.0, 16_000.0),
    entry("18 GHz", 18.0, 17_700.0),
    entry("23 GHz", 23.0, 19_700.0),
    entry("26 GHz", 26.0, 23_700.0),
    entry("28 GHz", 28.0, 27_000.0),
    entry("32 GHz", 32.0, 30_000.0),
    entry("38 GHz", 38.0, 35_000.0),
    entry("42 GHz", 42.0, 40_500.0),
    entry("50 GHz", 50.0, 46_000.0),
    entry("60 GHz", 60.0, 55_000.0),
    entry("E-band", 80.0, 71_000.0),
];
const HIGHEST_MHZ: f64 = 86_000.0;

impl Band {
    /// 17.7–19.7 GHz, which the links share with the satellite.
    pub const SHARED: Self = Self(9);
    pub(crate) const GHZ_7: Self = Self(2);
    pub(crate) const GHZ_8: Self = Self(3);
    pub(crate) const GHZ_60: Self = Self(17);
    /// From the lowest frequency of the lowest band to the highest of the highest.
    pub(crate) const ALL_MHZ: [f64; 2] = [BANDS[0].from_mhz, HIGHEST_MHZ];

    /// From the lowest up.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (0..BANDS.len() as u8).map(Self)
    }

    /// `None` outside 5.925 to 86 GHz. The shared band has both its edges.
    pub fn of(freq_mhz: f64) -> Option<Self> {
        if freq_mhz == Self::SHARED.edges_mhz()[1] {
            return Some(Self::SHARED);
        }
        let index = BANDS.partition_point(|band| band.from_mhz <= freq_mhz).checked_sub(1)?;
        (freq_mhz <= HIGHEST_MHZ).then_some(Self(index as u8))
    }

    /// The band that goes by a figure such as 23, or that holds one such as 6.7.
    pub fn named_ghz(ghz: f64) -> Option<Self> {
        // The names 7 GHz and 70 GHz lie just under their bands.
        Self::of(match ghz {
            7.0..7.125 => 7_125.0,
            70.0 => 71_000.0,
            _ => 1e3 * ghz,
        })
    }

    /// The round figure that it goes by: 6 and 6.5 for the two halves of 6 GHz, and 80 for E-band.
    pub fn ghz(self) -> f64 {
        BANDS[usize::from(self.0)].ghz
    }

    /// Its lowest and its highest frequency.
    pub const fn edges_mhz(self) -> [f64; 2] {
        let next = self.0 as usize + 1;
        let high_mhz = if next < BANDS.len() { BANDS[next].from_mhz } else { HIGHEST_MHZ };
        [BANDS[self.0 as usize].from_mhz, high_mhz]
    }

    pub(crate) fn middle_mhz(self) -> f64 {
        let [low_mhz, high_mhz] = self.edges_mhz();
        (low_mhz + high_mhz) / 2.0
    }
}

/// "18 GHz", "upper 6 GHz" or "E-band".
impl fmt::Display for Band {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(BANDS[usize::from(self.0)].name)
    }
}

impl From<Band> for f64 {
    fn from(band: Band) -> Self {
        band.ghz()
    }
}

impl TryFrom<f64> for Band {
    type Error = String;

    fn try_from(ghz: f64) -> Result<Self, String> {
        Self::named_ghz(ghz).ok_or_else(|| format!("{ghz} GHz is in no band from 6 to 86 GHz"))
    }
}

#[cfg(test)]
mod tests {
    use super::{BANDS, Band};

    #[test]
    fn each_band_is_found_by_its_own_name() {
        for band in (0..BANDS.len() as u8).map(Band) {
            assert_eq!(Band::named_ghz(band.ghz()), Some(band));
        }
    }
}

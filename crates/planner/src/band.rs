//! The frequency bands. Links in different bands never meet: each band has its own channels, its
//! own high and low sides, and its own interference.

/// A frequency band of the fixed service.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Band(u8);

struct Entry {
    edges_mhz: [f64; 2],
}

const BANDS: [Entry; 1] = [Entry { edges_mhz: [17_700.0, 19_700.0] }];

impl Band {
    /// 17.7–19.7 GHz, which the links share with the satellite.
    pub const SHARED: Self = Self(0);

    /// Its lowest and its highest frequency.
    pub const fn edges_mhz(self) -> [f64; 2] {
        BANDS[self.0 as usize].edges_mhz
    }

    pub(crate) fn middle_mhz(self) -> f64 {
        let [low_mhz, high_mhz] = self.edges_mhz();
        (low_mhz + high_mhz) / 2.0
    }
}

//! The channels of one band, as data.

use super::raster::{Raster, channel_takes};
use crate::band::Band;
use crate::carrier::{Carrier, Spectrum, distinct, is_same_mhz, round_mhz};

/// Which channel of a duplex pair a link sends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    /// The lower.
    Low,
    /// The upper.
    High,
}

impl Side {
    /// Of a link on `own_mhz`, against a border or the frequency of its return link.
    pub(crate) fn against(own_mhz: f64, other_mhz: f64) -> Self {
        Self::high_if(own_mhz > other_mhz)
    }

    pub(crate) fn high_if(is_high: bool) -> Self {
        if is_high { Self::High } else { Self::Low }
    }

    pub(crate) fn opposite(self) -> Self {
        Self::high_if(self == Self::Low)
    }
}

/// The channels that the links of one band may take.
#[derive(Clone, Debug)]
pub struct BandPlan {
    pub(super) band: Band,
    /// The channels on offer, from the lowest up.
    pub(super) carriers: Vec<Carrier>,
    /// From the narrowest up. With none, links of every width stand on the centres of `carriers`.
    pub(super) rasters: Vec<Raster>,
    pub(super) held: Spectrum,
    /// The width of a link that states none.
    pub(super) usual_width_mhz: f64,
    /// `None` where hops take no pairs.
    pub(super) duplex_mhz: Option<f64>,
}

impl BandPlan {
    /// The band that it is for.
    pub fn band(&self) -> Band {
        self.band
    }

    /// The channels on offer, from the lowest up.
    pub fn carriers(&self) -> &[Carrier] {
        &self.carriers
    }

    /// The carriers that a link of this width may take, from the lowest up.
    pub fn carriers_of_width(&self, width_mhz: f64) -> Vec<Carrier> {
        let centres_mhz = match self.rasters.iter().find(|raster| raster.takes(width_mhz)) {
            Some(raster) => self.held_centres_mhz(raster, raster.width_mhz),
            None => match self.rasters.last() {
                Some(widest) => self.held_centres_mhz(widest, width_mhz),
                None => self.listed_centres_mhz(width_mhz),
            },
        };
        distinct(centres_mhz.into_iter().map(|freq_mhz| Carrier::new(freq_mhz, width_mhz)))
    }

    /// Those with `width_mhz` held around them.
    fn held_centres_mhz(&self, raster: &Raster, width_mhz: f64) -> Vec<f64> {
        let band = Spectrum::of_band(self.band);
        let is_in_band = |&freq_mhz: &f64| band.contains(&Carrier::new(freq_mhz, raster.width_mhz));
        let pairs = raster.pairs_mhz().filter(|pair| pair.iter().all(is_in_band));
        pairs.flatten().filter(|&freq_mhz| self.holds(freq_mhz, width_mhz)).collect()
    }

    fn listed_centres_mhz(&self, width_mhz: f64) -> Vec<f64> {
        let fits = |channel: &&Carrier| {
            channel_takes(channel.bandwidth_mhz, width_mhz)
                || self.holds(channel.freq_mhz, width_mhz)
        };
        self.carriers.iter().filter(fits).map(|channel| channel.freq_mhz).collect()
    }

    fn holds(&self, freq_mhz: f64, width_mhz: f64) -> bool {
        self.held.contains(&Carrier::new(freq_mhz, width_mhz))
    }

    /// The side of a link on this centre that has no return link to go by.
    pub fn side(&self, freq_mhz: f64) -> Side {
        Side::against(freq_mhz, self.band.middle_mhz())
    }

    /// The distance between the two channels of a hop, if hops take pairs.
    pub fn duplex_spacing_mhz(&self) -> Option<f64> {
        self.duplex_mhz
    }

    /// Where the return link of a link on this centre may be, from the lowest up.
    pub(crate) fn partners_mhz(&self, freq_mhz: f64) -> Vec<f64> {
        let shifts_mhz = self.duplex_mhz.into_iter().flat_map(|by_mhz| [-by_mhz, by_mhz]);
        shifts_mhz.map(|by_mhz| round_mhz(freq_mhz + by_mhz)).collect()
    }

    /// Whether the two directions of a hop may take these. With no duplex rule, any may.
    pub(crate) fn are_paired(&self, a: &Carrier, b: &Carrier) -> bool {
        self.duplex_mhz.is_none_or(|by_mhz| is_same_mhz((a.freq_mhz - b.freq_mhz).abs(), by_mhz))
    }
}

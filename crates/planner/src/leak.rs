//! How much of a transmitter on one carrier counts at a receiver on another.

use crate::carrier::Carrier;
use crate::scenario::Scenario;
use crate::settings::{MaskClass, Overlap};
use skyhop_propagation::en302217::Mask;
use skyhop_propagation::units::Db;

fn mask(class: MaskClass) -> Option<Mask> {
    match class {
        MaskClass::None => None,
        MaskClass::Class2 => Some(Mask::CLASS_2),
        MaskClass::Class4L => Some(Mask::CLASS_4L),
        MaskClass::Class4H => Some(Mask::CLASS_4H),
        MaskClass::Class5A => Some(Mask::CLASS_5A),
        MaskClass::Class5B => Some(Mask::CLASS_5B),
    }
}

impl Scenario {
    /// Whether a channel leaks into neighbours that it does not overlap.
    pub(crate) fn has_mask(&self) -> bool {
        self.settings.mask != MaskClass::None
    }

    /// Whether anything at all passes. It is far cheaper than [`Self::leak`].
    pub(crate) fn reaches(&self, source: &Carrier, victim: &Carrier) -> bool {
        let offset_mhz = source.freq_mhz - victim.freq_mhz;
        let is_near = match self.has_mask() {
            true => Mask::reaches(source.bandwidth_mhz, victim.bandwidth_mhz, offset_mhz),
            false => source.overlaps(victim),
        };
        let bands = self.bands();
        is_near && bands.index_at(source.freq_mhz) == bands.index_at(victim.freq_mhz)
    }

    /// How far the receiver's filter puts a transmitter on `source` down, polarisation aside.
    /// It is infinite where nothing passes.
    pub fn rejection_db(&self, source: &Carrier, victim: &Carrier) -> f64 {
        0.0 - Db::from_ratio(self.leak(source, victim)).0
    }

    /// The share of a transmitter's power on `source` that counts at a receiver on `victim`.
    pub(crate) fn leak(&self, source: &Carrier, victim: &Carrier) -> f64 {
        let settings = &self.settings;
        match (mask(settings.mask), settings.overlap) {
            _ if !self.reaches(source, victim) => 0.0,
            (Some(mask), _) => {
                let [source_mhz, victim_mhz] =
                    [source, victim].map(|carrier| self.as_counted(carrier).bandwidth_mhz);
                let mask = mask.in_band(source.freq_mhz / 1e3);
                let offset_mhz = source.freq_mhz - victim.freq_mhz;
                self.known_leaks.get([source_mhz, victim_mhz, offset_mhz, mask.floor().0], || {
                    mask.leak(source_mhz, victim_mhz, offset_mhz)
                })
            }
            (None, Overlap::Victim) => source.overlap_mhz(victim) / victim.bandwidth_mhz,
            (None, Overlap::Interferer) => source.overlap_mhz(victim) / source.bandwidth_mhz,
        }
    }

    /// A carrier as wide as masks and rules count it: a width just over its raster's step is the step.
    pub(crate) fn as_counted(&self, carrier: &Carrier) -> Carrier {
        let band = self.has_mask().then(|| self.bands().index_at(carrier.freq_mhz)).flatten();
        band.map_or(*carrier, |band| self.bands().all()[band].on_its_step(carrier))
    }
}

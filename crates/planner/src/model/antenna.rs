//! An antenna's pattern, whichever model it comes from.

use crate::band::Band;
use crate::draft::{Draft, VendorAntenna};
use crate::equipment::{AntennaModel, is_same_name};
use crate::settings::Pattern;
use skyhop_propagation::en302217::AntennaClass;
use skyhop_propagation::envelope::Envelope;
use skyhop_propagation::units::{Db, Dbi, wavelength_m};
use skyhop_propagation::{Aperture, f699, f1245, s465};
use std::ops::RangeInclusive;

#[derive(Clone, Debug, PartialEq)]
enum Shape {
    F1245,
    F1245EBand,
    F699,
    F699EBand,
    S465,
    Etsi(&'static str, AntennaClass),
    Vendor(VendorAntenna),
}

impl Shape {
    fn of(draft: &Draft, pattern: Pattern, peak: Dbi, band: Band) -> Self {
        let distance = |antenna: &VendorAntenna| (antenna.gain_dbi - peak.0).abs();
        let serving = draft.antennas.iter().filter(|antenna| antenna.serves(band));
        let nearest = serving.min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let is_e_band = band.ghz() > f1245::HIGHEST_GHZ;
        match (pattern, nearest) {
            (Pattern::Vendor, Some(antenna)) => Self::Vendor(antenna.clone()),
            (Pattern::F699, _) if is_e_band => Self::F699EBand,
            (Pattern::F699, _) => Self::F699,
            (Pattern::Etsi2, _) => Self::Etsi("ETSI class 2", AntennaClass::CLASS_2),
            (Pattern::Etsi3, _) => Self::Etsi("ETSI class 3", AntennaClass::CLASS_3),
            (Pattern::Etsi4, _) => Self::Etsi("ETSI class 4", AntennaClass::CLASS_4),
            _ if is_e_band => Self::F1245EBand,
            _ => Self::F1245,
        }
    }

    /// By the model of a pattern file that serves the band, or by a value of `terrestrial.pattern`.
    fn named(draft: &Draft, name: &str, peak: Dbi, band: Band) -> Option<Self> {
        let mut serving = draft.antennas.iter().filter(|antenna| antenna.serves(band));
        if let Some(file) = serving.find(|antenna| is_same_name(&antenna.model, name)) {
            return Some(Self::Vendor(file.clone()));
        }
        let pattern: Pattern = name.trim().parse().ok()?;
        let shape = Self::of(draft, pattern, peak, band);
        (pattern != Pattern::Vendor || matches!(shape, Self::Vendor(_))).then_some(shape)
    }
}

impl AntennaModel {
    /// Its own diameter, if a reflector of that size can have the gain `peak`.
    pub(super) fn aperture(&self, peak: Dbi) -> Option<Aperture> {
        /// Against 20 log(D/λ) + 7.7: from an efficiency of 15 % to one of 100 %, and a little more,
        /// since λ is the band's nominal one.
        const EXCESS_DB: RangeInclusive<f64> = -6.0..=3.0;
        let (diameter_m, f_ghz) = (self.diameter_m?, self.band.ghz());
        let excess_db = peak.0 - f699::gain_of_diameter(diameter_m, f_ghz).0;
        Aperture::new(peak, diameter_m / wavelength_m(f_ghz))
            .filter(|_| EXCESS_DB.contains(&excess_db))
    }

    /// Whether it names a pattern that the project does not have for its band.
    pub(super) fn lacks_its_pattern(&self, draft: &Draft) -> bool {
        let shape = |name: &String| Shape::named(draft, name, Dbi(self.gain_dbi), self.band);
        self.pattern.as_ref().is_some_and(|name| shape(name).is_none())
    }
}

/// A pattern with its peak gain.
#[derive(Clone, Debug, PartialEq)]
pub struct Antenna {
    shape: Shape,
    /// The gain on the axis.
    pub peak: Dbi,
    aperture: Aperture,
    xpd_db: f64,
}

/// A simple envelope over a pattern, for the screening kernel: the gain at a chord c between the axis
/// and the ray, as unit vectors, is at most min(peak, max(back_lobe, slope / c^2.5)). All are ratios.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct GainEnvelope {
    pub peak: f32,
    pub slope: f32,
    pub back_lobe: f32,
}

impl Antenna {
    /// A link's antenna at 18 GHz under the scenario's pattern.
    pub fn terrestrial(draft: &Draft, peak: Dbi) -> Self {
        Self::in_band(draft, peak, Band::SHARED)
    }

    /// The same in any band. Where no vendor's pattern serves it, F.1245 stands in.
    pub fn in_band(draft: &Draft, peak: Dbi, band: Band) -> Self {
        Self::of_model(draft, peak, band, None)
    }

    /// With the pattern and the diameter that the table of antennas gives it, where they can be used.
    pub(super) fn of_model(
        draft: &Draft,
        peak: Dbi,
        band: Band,
        model: Option<&AntennaModel>,
    ) -> Self {
        let named =
            model.and_then(|model| Shape::named(draft, model.pattern.as_ref()?, peak, band));
        Self {
            shape: named.unwrap_or_else(|| Shape::of(draft, draft.settings.pattern, peak, band)),
            peak,
            aperture: model
                .and_then(|model| model.aperture(peak))
                .unwrap_or(Aperture::from_gain(peak)),
            xpd_db: draft.settings.xpd_db,
        }
    }

    pub(super) fn is_etsi_class(&self) -> bool {
        matches!(self.shape, Shape::Etsi(..))
    }

    pub(super) fn vendor_file(&self) -> Option<&VendorAntenna> {
        match &self.shape {
            Shape::Vendor(antenna) => Some(antenna),
            _ => None,
        }
    }

    /// A dish is circularly polarised, and so does not discriminate against H or V.
    pub fn dish(peak: Dbi) -> Self {
        Self { shape: Shape::S465, peak, aperture: Aperture::from_gain(peak), xpd_db: 0.0 }
    }

    /// The Recommendation, or the manufacturer's model.
    pub fn name(&self) -> &str {
        match &self.shape {
            Shape::F1245 => "F.1245-2",
            Shape::F1245EBand => "F.1245-3",
            Shape::F699 | Shape::F699EBand => "F.699",
            Shape::S465 => "S.465-6",
            Shape::Etsi(name, _) => name,
            Shape::Vendor(antenna) => &antenna.model,
        }
    }

    /// The co-polar gain at `phi_deg` off the axis.
    pub fn gain(&self, phi_deg: f64) -> Dbi {
        let gain = match &self.shape {
            Shape::F1245 => f1245::gain(&self.aperture, phi_deg),
            Shape::F1245EBand => f1245::e_band_gain(&self.aperture, phi_deg),
            Shape::F699 => f699::gain(&self.aperture, phi_deg),
            Shape::F699EBand => f699::e_band_gain(&self.aperture, phi_deg),
            Shape::S465 => s465::gain(&self.aperture, phi_deg),
            Shape::Etsi(_, class) => class.gain(&self.aperture, phi_deg),
            Shape::Vendor(antenna) => Dbi(self.peak.0 + antenna.co_polar.level(phi_deg).0),
        };
        // The side lobes of a reflector a few wavelengths wide can start above its peak.
        Dbi(gain.0.min(self.peak.0))
    }

    /// How far the cross-polar gain lies below the co-polar one.
    pub fn discrimination(&self, phi_deg: f64) -> Db {
        match &self.shape {
            Shape::Vendor(VendorAntenna { co_polar, cross_polar: Some(cross_polar), .. }) => {
                Db((co_polar.level(phi_deg).0 - cross_polar.level(phi_deg).0).max(0.0))
            }
            Shape::Etsi(_, class) => class.discrimination(&self.aperture, Db(self.xpd_db), phi_deg),
            _ => Db(self.xpd_db * self.aperture.polarization_purity(phi_deg)),
        }
    }

    /// The angle past which nothing about the antenna changes any more, if there is one under 90°.
    pub(super) fn flat_from_deg(&self) -> Option<f64> {
        let is_flat = !matches!(self.shape, Shape::Vendor(_) | Shape::Etsi(..))
            && self.gain(49.0) == self.gain(180.0);
        is_flat.then_some(49.0)
    }

    pub(super) fn envelope(&self) -> GainEnvelope {
        const STEP: f64 = 1.02;
        /// Covers the small upward steps of the ITU patterns, and the kernel's rounding.
        const SLACK: f64 = 1.03;
        let corners = match &self.shape {
            Shape::Vendor(antenna) => Envelope::points(&antenna.co_polar),
            _ => &[],
        };
        let corners =
            corners.iter().map(|&(phi_deg, level_db)| (phi_deg, Dbi(self.peak.0 + level_db)));
        let angles = std::iter::successors(Some(0.01), |phi_deg| {
            (*phi_deg < 180.0).then(|| f64::min(phi_deg * STEP, 180.0))
        });
        let mut slope = 0.0_f64;
        let mut back_lobe = 0.0_f64;
        for (phi_deg, gain) in angles.map(|phi_deg| (phi_deg, self.gain(phi_deg))).chain(corners) {
            // The gain at a sample may hold up to the next one.
            let chord = 2.0 * libm::sin((phi_deg * STEP).min(180.0).to_radians() / 2.0);
            if phi_deg * STEP < 48.0 {
                slope = slope.max(gain.ratio() * libm::pow(chord, 2.5));
            } else {
                back_lobe = back_lobe.max(gain.ratio());
            }
        }
        let [peak, slope, back_lobe] =
            [self.peak.ratio(), slope, back_lobe].map(|ratio| (ratio * SLACK) as f32);
        GainEnvelope { peak, slope, back_lobe }
    }
}

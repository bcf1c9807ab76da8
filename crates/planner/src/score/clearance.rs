//! How a hop's ray clears the ground, and the masts that would make it.

use super::path_view::PathView;
use crate::ids::LinkId;
use crate::model::Model;

/// With this much of the first Fresnel zone free, a path has no diffraction loss to speak of (P.526 §2.3).
pub const CLEAR_FRESNEL_ZONES: f64 = 0.6;

/// The ray at one point of its path.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clearance {
    /// From the transmitter.
    pub distance_km: f64,
    /// Above sea level, with the earth's bulge.
    pub ground_m: f64,
    /// It is negative where the ground is in the way.
    pub above_ground_m: f64,
    /// The same in radii of the first Fresnel zone.
    pub fresnel_zones: f64,
}

impl Clearance {
    /// Whether [`CLEAR_FRESNEL_ZONES`] are free.
    pub fn is_clear(&self) -> bool {
        self.fresnel_zones >= CLEAR_FRESNEL_ZONES
    }
}

/// The least heights above ground that clear a path, rounded up to the metre. Each has the
/// transmitter's and then the receiver's.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClearingMasts {
    /// Each with the other as it is.
    pub alone_m: [f64; 2],
    /// With both moved alike.
    pub together_m: [f64; 2],
}

/// Whether a path has [`CLEAR_FRESNEL_ZONES`] free.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sight {
    /// All the way.
    Clear,
    /// Ground that is known is in the way, whatever the rest is like.
    Blocked,
    /// No ground that is known is in the way, but some is not known.
    Unknown,
}

impl PathView {
    /// Ground that is not known is neither clear nor blocked.
    pub fn sight(&self) -> Sight {
        if self.least_clearance().is_some_and(|least| !least.is_clear()) {
            Sight::Blocked
        } else if self.gaps_km().is_empty() {
            Sight::Clear
        } else {
            Sight::Unknown
        }
    }

    /// The known points between the ends, each after its share of the way and its Fresnel radius.
    fn clearances(&self) -> impl Iterator<Item = (f64, f64, Clearance)> {
        let length_km = self.distance_km.last().copied().unwrap_or(0.0);
        let inner = (1..self.distance_km.len().saturating_sub(1))
            .filter(|&at| self.fresnel_radius_m[at] > 0.0 && !self.ground_m[at].is_nan());
        inner.map(move |at| {
            let above_ground_m = self.ray_m[at] - self.ground_m[at];
            let clearance = Clearance {
                distance_km: self.distance_km[at],
                ground_m: self.ground_m[at],
                above_ground_m,
                fresnel_zones: above_ground_m / self.fresnel_radius_m[at],
            };
            (self.distance_km[at] / length_km, self.fresnel_radius_m[at], clearance)
        })
    }

    /// Where the least of the Fresnel zone is free. `None` for a path with no known point between its ends.
    pub fn least_clearance(&self) -> Option<Clearance> {
        self.clearances()
            .map(|(.., clearance)| clearance)
            .min_by(|a, b| a.fresnel_zones.total_cmp(&b.fresnel_zones))
    }

    /// The two antennas' heights above ground.
    pub fn masts_m(&self) -> [f64; 2] {
        let ends = [
            self.ray_m.first().zip(self.ground_m.first()),
            self.ray_m.last().zip(self.ground_m.last()),
        ];
        ends.map(|end| end.map_or(0.0, |(ray_m, ground_m)| ray_m - ground_m))
    }

    /// For a path that is clear already, they are how far the antennas could come down. They go by
    /// the known ground alone.
    pub fn clearing_masts(&self) -> ClearingMasts {
        let lacks: Vec<(f64, f64)> = self
            .clearances()
            .map(|(share, radius_m, clearance)| {
                (share, CLEAR_FRESNEL_ZONES * radius_m - clearance.above_ground_m)
            })
            .collect();
        // An antenna lifts each point of the ray in proportion to that point's nearness.
        let rise_m = |lift: fn(f64) -> f64| {
            lacks.iter().map(|&(share, lack_m)| lack_m / lift(share)).fold(f64::MIN, f64::max)
        };
        let raised = |rises_m: [f64; 2]| {
            [0, 1].map(|end| (self.masts_m()[end] + rises_m[end]).ceil().max(1.0))
        };
        ClearingMasts {
            alone_m: raised([rise_m(|share| 1.0 - share), rise_m(|share| share)]),
            together_m: raised([rise_m(|_| 1.0); 2]),
        }
    }

    /// The same path with the antennas at these heights above ground.
    pub fn with_masts(&self, masts_m: [f64; 2]) -> Self {
        let [tx_m, rx_m] = [0, 1].map(|end| masts_m[end] - self.masts_m()[end]);
        let length_km = self.distance_km.last().copied().unwrap_or(0.0);
        let ray_m = self
            .ray_m
            .iter()
            .zip(&self.distance_km)
            .map(|(ray_m, d_km)| ray_m + tx_m + (rx_m - tx_m) * d_km / length_km);
        Self { ray_m: ray_m.collect(), ..self.clone() }
    }
}

impl Model {
    /// Whether nothing but the line that bridges a gap in the terrain can be in the way of `link`.
    pub(crate) fn is_sight_unknown(&self, link: LinkId) -> bool {
        self.links[link].path.has_unknown_ground()
            && PathView::of(self, link, self.typical_mhz(link)).sight() == Sight::Unknown
    }

    /// The links whose path crosses a void or leaves the terrain that is loaded.
    pub(super) fn unknown_ground(&self) -> Vec<usize> {
        let links = self.links.keys().filter(|&link| self.links[link].path.has_unknown_ground());
        links.map(|link| link.0).collect()
    }

    /// What diffraction takes from each link, at the frequency that is typical of it.
    pub(super) fn diffraction_db(&self) -> Vec<f64> {
        let loss_db = |link: LinkId| self.links[link].path.diffraction(self.typical_mhz(link)).0;
        self.links.keys().map(loss_db).collect()
    }
}

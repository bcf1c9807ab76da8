//! The loss between two antennas.

use super::edges::Edges;
use super::terminal::Terminal;
use crate::limits::SITE_RADIUS_M;
use crate::settings::Diffraction;
use skyhop_propagation::geometry::ground_distance_m;
use skyhop_propagation::p525;
use skyhop_propagation::p526::{Bullington, DeltaBullington, Surface, Terminals};
use skyhop_propagation::terrain::{Profile, ProfileEnd, Terrain};
use skyhop_propagation::units::Db;

/// Antennas closer than this are taken as this far apart, and back to back.
pub(super) const SAME_SPOT_M: f64 = 1.0;

/// In place of a ν, for a path that has no profile.
const OFF_THE_TERRAIN: f64 = f64::INFINITY;

/// What lies between the antennas.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Medium {
    pub terrain: Terrain,
    pub diffraction: Diffraction,
    pub ae_km: f64,
    /// The first Fresnel radius in the middle of a 1 km path, at the bottom of the lowest band.
    pub fresnel_at_1_km_m: f64,
    pub lowest_ghz: f64,
}

#[derive(Clone, Copy, Debug)]
enum Obstacle {
    Edge(Bullington),
    Delta(DeltaBullington),
}

/// The geometry of a path, from which its loss at any frequency follows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Path {
    /// Along the straight ray.
    pub length_m: f64,
    obstacle: Obstacle,
    pub crosses_void: bool,
    pub leaves_terrain: bool,
}

impl Medium {
    pub fn profile(&self, from: &Terminal, to: &Terminal) -> Option<Profile> {
        self.terrain.profile(profile_end(from), profile_end(to))
    }

    /// The places among the points of [`Self::profile`] at which the ground is not known.
    pub fn unknown_points(&self, from: &Terminal, to: &Terminal) -> Vec<usize> {
        self.terrain.unknown_points(profile_end(from), profile_end(to))
    }

    /// With the loss of [`Self::path`], but no word on voids. Over terrain it is far faster.
    pub fn interfering_path(&self, from: &Terminal, to: &Terminal, edges: &Edges) -> Path {
        if self.terrain.is_empty() || self.diffraction != Diffraction::Bullington {
            return self.path(from, to);
        }
        let nu_at_1_m = edges.get([from.spot, to.spot], || {
            // The loss is the same both ways, and always from the south it is so to the last bit.
            let key = |end: &Terminal| (end.place.lat_deg, end.place.lon_deg);
            let [from, to] = if key(from) <= key(to) { [from, to] } else { [to, from] };
            let terminals =
                Terminals { htg_m: from.height_m, hrg_m: to.height_m, ae_km: self.ae_km };
            let is_apart = ground_distance_m(from.at_sea_level, to.at_sea_level) >= SITE_RADIUS_M;
            let edge = is_apart.then(|| {
                self.terrain.edge(profile_end(from), profile_end(to), terminals, self.lowest_ghz)
            });
            edge.flatten().map_or(OFF_THE_TERRAIN, |own| own.nu_at_1_m())
        });
        if nu_at_1_m == OFF_THE_TERRAIN {
            return self.path(from, to);
        }
        let d_km = ground_distance_m(from.at_sea_level, to.at_sea_level) / 1e3;
        Path {
            obstacle: Obstacle::Edge(Bullington::with_nu(nu_at_1_m, d_km)),
            ..Path::clear(from, to)
        }
    }

    pub fn path(&self, from: &Terminal, to: &Terminal) -> Path {
        let mut path = Path::clear(from, to);
        let across_m = ground_distance_m(from.at_sea_level, to.at_sea_level);
        if across_m < SITE_RADIUS_M || self.diffraction == Diffraction::None {
            return path;
        }
        let terminals = Terminals { htg_m: from.height_m, hrg_m: to.height_m, ae_km: self.ae_km };
        let delta = self.diffraction == Diffraction::DeltaBullington;
        match self.profile(from, to) {
            Some(Profile { points, crosses_void, leaves_rasters }) => {
                path.crosses_void = crosses_void;
                path.leaves_terrain = leaves_rasters;
                let corrected = delta.then(|| DeltaBullington::over(&points, terminals)).flatten();
                path.obstacle = corrected.map_or_else(
                    || Obstacle::Edge(Bullington::over(&points, terminals)),
                    Obstacle::Delta,
                );
            }
            None => {
                path.leaves_terrain = !self.terrain.is_empty();
                if delta {
                    path.obstacle = Obstacle::Delta(DeltaBullington::over_smooth_earth(
                        across_m / 1e3,
                        terminals,
                    ));
                } else if !self.clears_smooth_earth(across_m / 1e3, terminals) {
                    path.obstacle =
                        Obstacle::Edge(Bullington::over_smooth_earth(across_m / 1e3, terminals));
                }
            }
        }
        path
    }

    /// A quick and cautious test: the lower antenna tops the bulge by 0.56 of the widest Fresnel zone.
    fn clears_smooth_earth(&self, d_km: f64, terminals: Terminals) -> bool {
        let bulge_m = 125.0 * d_km * d_km / terminals.ae_km;
        terminals.htg_m.min(terminals.hrg_m) - bulge_m > 0.56 * self.fresnel_at_1_km_m * d_km.sqrt()
    }
}

fn profile_end(end: &Terminal) -> ProfileEnd {
    ProfileEnd { place: end.place, ground_m: end.ground_m }
}

impl Path {
    fn clear(from: &Terminal, to: &Terminal) -> Self {
        Self {
            length_m: (to.position - from.position).length().max(SAME_SPOT_M),
            obstacle: Obstacle::Edge(Bullington::CLEAR),
            crosses_void: false,
            leaves_terrain: false,
        }
    }

    /// Whether terrain is loaded, but lacks some of the ground under it.
    pub fn has_unknown_ground(&self) -> bool {
        self.crosses_void || self.leaves_terrain
    }

    pub fn free_space(&self, freq_mhz: f64) -> Db {
        p525::loss(freq_mhz / 1e3, self.length_m / 1e3)
    }

    pub fn diffraction(&self, freq_mhz: f64) -> Db {
        match &self.obstacle {
            Obstacle::Edge(edge) => edge.loss(freq_mhz / 1e3),
            // At these frequencies the surface and the polarisation change Lsph by under 0.1 dB.
            Obstacle::Delta(delta) => delta.loss(freq_mhz / 1e3, Surface::LAND_HORIZONTAL),
        }
    }

    /// No less than the diffraction loss anywhere between two frequencies.
    pub fn most_diffraction(&self, low_mhz: f64, high_mhz: f64) -> Db {
        match &self.obstacle {
            // Bullington's loss rises with ν, and ν moves away from 0 as the frequency rises.
            Obstacle::Edge(edge) => {
                self.diffraction(if edge.nu(low_mhz / 1e3) > 0.0 { high_mhz } else { low_mhz })
            }
            // The delta term need not be monotonic, but bends by far less than this across the band.
            Obstacle::Delta(_) => {
                match self.diffraction(low_mhz).0.max(self.diffraction(high_mhz).0) {
                    0.0 => Db(0.0),
                    most_db => Db(most_db + 0.5),
                }
            }
        }
    }
}

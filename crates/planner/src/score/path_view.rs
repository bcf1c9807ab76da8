//! A hop from the side.

use crate::figures::Figures;
use crate::ids::LinkId;
use crate::model::Model;
use serde::{Deserialize, Serialize};
use skyhop_propagation::p526::{ProfilePoint, fresnel_radius_m};

const SMOOTH_PROFILE_STEPS: usize = 64;

/// A side view of a hop, in metres above sea level, with the earth's bulge added to the ground.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PathView {
    /// From the transmitter. The other lists have a figure for each.
    pub distance_km: Vec<f64>,
    /// With the bulge. It is NaN in a void and outside the terrain that is loaded, and all the way if an
    /// end stands there with no ground height of its own. It is never NaN at an end.
    pub ground_m: Vec<f64>,
    /// The straight line between the antennas.
    pub ray_m: Vec<f64>,
    /// Of the first zone.
    pub fresnel_radius_m: Vec<f64>,
    /// Whether any terrain reaches the path. With none loaded at all, the ground is a straight slope.
    pub has_terrain: bool,
}

/// Unknown ground equals unknown ground.
impl PartialEq for PathView {
    fn eq(&self, other: &Self) -> bool {
        let known = |ground_m: &f64| Some(*ground_m).filter(|ground_m| !ground_m.is_nan());
        self.distance_km == other.distance_km
            && self.ground_m.iter().map(known).eq(other.ground_m.iter().map(known))
            && self.ray_m == other.ray_m
            && self.fresnel_radius_m == other.fresnel_radius_m
            && self.has_terrain == other.has_terrain
    }
}

impl PathView {
    pub(crate) fn of(model: &Model, link: LinkId, freq_mhz: f64) -> Self {
        let (tx, rx) = (&model.links[link].tx, &model.links[link].rx);
        let profile = model.medium.profile(tx, rx);
        let has_terrain = profile.is_some();
        let mut points = profile.map(|profile| profile.points).unwrap_or_else(|| {
            let length_km = tx.place.course_to(rx.place).distance_m / 1e3;
            let shares =
                (0..=SMOOTH_PROFILE_STEPS).map(|step| step as f64 / SMOOTH_PROFILE_STEPS as f64);
            let point = |share: f64| ProfilePoint {
                d_km: share * length_km,
                h_m: tx.ground_m + share * (rx.ground_m - tx.ground_m),
            };
            shares.map(point).collect()
        });
        // With the ground at an end unknown, so is the height of the ray above all the rest.
        let is_placed = has_terrain && !model.assumed(link.0).intersects(Figures::GROUNDS);
        let unknown = match is_placed || model.terrain().is_empty() {
            true => model.medium.unknown_points(tx, rx),
            false => (1..points.len() - 1).collect(),
        };
        unknown.into_iter().for_each(|at| points[at].h_m = f64::NAN);
        let d = points.last().map_or(0.0, |point| point.d_km);
        let along = |figure: &dyn Fn(f64, f64) -> f64| {
            points.iter().map(|point| figure(point.d_km, point.h_m)).collect()
        };
        Self {
            distance_km: along(&|d_km, _| d_km),
            ground_m: along(&|d_km, h_m| h_m + 500.0 * d_km * (d - d_km) / model.medium.ae_km),
            ray_m: along(&|d_km, _| {
                tx.altitude_m() + (rx.altitude_m() - tx.altitude_m()) * d_km / d
            }),
            fresnel_radius_m: along(&|d_km, _| {
                fresnel_radius_m(freq_mhz / 1e3, d_km, (d - d_km).max(0.0))
            }),
            has_terrain,
        }
    }

    /// Each stretch of unknown ground, from the last known point before it to the first after.
    pub fn gaps_km(&self) -> Vec<[f64; 2]> {
        let known = (0..self.ground_m.len()).filter(|&at| !self.ground_m[at].is_nan());
        let apart = known.clone().zip(known.skip(1)).filter(|(from, to)| from + 1 < *to);
        apart.map(|(from, to)| [self.distance_km[from], self.distance_km[to]]).collect()
    }
}

//! Bullington's edge by branch and bound: a stretch of the path is sampled only if its highest ground
//! could raise a horizon or lessen the clearance.

use super::gaps::Gaps;
use super::raster::{Area, Sample};
use super::track::Track;
use crate::geometry::LatLon;
use crate::p526::{Bullington, Horizons, Terminals};

/// A stretch of no more steps than this is sampled whole.
const SHORTEST_STEPS: usize = 6;
/// Covers the rounding of an interpolated height.
const ROUNDING_M: f64 = 1e-6;

#[derive(Clone, Copy)]
struct Stretch {
    steps: [usize; 2],
    ends_km: [f64; 2],
    /// The most that its ground can stand above the ray.
    above_ray_m: f64,
}

/// `highest_m` bounds the samples in an area, and says whether each has a height.
pub(super) fn edge(
    track: &Track,
    terminals: Terminals,
    lowest_ghz: f64,
    sample: &impl Fn(LatLon) -> Sample,
    highest_m: &impl Fn(&Area) -> (f64, bool),
) -> Bullington {
    let gaps = Gaps::find(track, sample, highest_m);
    let point =
        |step: usize| track.point(step, sample(track.place(step)), || gaps.highest_m([step; 2]));
    let mut horizons = Horizons::new(
        track.distance_km(track.steps),
        track.grounds_m[0] + terminals.htg_m,
        track.grounds_m[1] + terminals.hrg_m,
        terminals.ae_km,
    );
    let ample_clearance = horizons.ample_clearance(lowest_ghz);
    let stretch = |horizons: &Horizons, steps: [usize; 2]| {
        let ground_m = highest_m(&track.area(steps)).0.max(gaps.highest_m(steps));
        let ends_km = steps.map(|step| track.distance_km(step));
        Stretch {
            steps,
            ends_km,
            above_ray_m: horizons.most_above_ray_m(ground_m + ROUNDING_M, ends_km),
        }
    };
    let mut open = Vec::with_capacity(16);
    open.push(stretch(&horizons, [1, track.steps - 1]));
    while let Some(Stretch { steps: [from, to], ends_km, above_ray_m }) = open.pop() {
        if !horizons.could_change(above_ray_m, ends_km, ample_clearance) {
            continue;
        }
        if to - from < SHORTEST_STEPS {
            (from..=to).for_each(|step| horizons.add(point(step)));
            continue;
        }
        let middle = from.midpoint(to);
        let [near, far] = [[from, middle], [middle + 1, to]].map(|steps| stretch(&horizons, steps));
        // The higher half goes first, since what it finds may rule the other out.
        open.extend(if near.above_ray_m > far.above_ray_m { [far, near] } else { [near, far] });
    }
    horizons.edge()
}

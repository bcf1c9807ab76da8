//! The stretches of a path whose ground no raster has, and the straight lines that bridge them.

use super::raster::{Area, Sample};
use super::track::Track;
use crate::geometry::LatLon;

/// A stretch of no more steps than this is sampled whole.
const SHORTEST_STEPS: usize = 6;

/// A gap, by the known ground on either side of it.
#[derive(Clone, Copy)]
struct Bridge {
    steps: [usize; 2],
    heights_m: [f64; 2],
}

impl Bridge {
    fn height_m(&self, step: usize) -> f64 {
        let [from, to] = self.steps;
        let share = (step.clamp(from, to) - from) as f64 / (to - from) as f64;
        self.heights_m[0] + share * (self.heights_m[1] - self.heights_m[0])
    }
}

/// The gaps of one track, in order. Its two ends are always known.
pub(super) struct Gaps(Vec<Bridge>);

impl Gaps {
    /// `unknown` has the first and the last step of each run of inner steps with no height, in order.
    pub fn across(
        track: &Track,
        unknown: impl IntoIterator<Item = [usize; 2]>,
        sample: &impl Fn(LatLon) -> Sample,
    ) -> Self {
        let mut runs: Vec<[usize; 2]> = Vec::new();
        for [first, last] in unknown {
            match runs.last_mut() {
                Some(run) if run[1] + 1 == first => run[1] = last,
                _ => runs.push([first, last]),
            }
        }
        let height_m = |step: usize| match sample(track.place(step)) {
            Sample::Height(height_m) if track.is_inner(step) => height_m,
            _ => track.grounds_m[usize::from(step > 0)],
        };
        let sides = runs.into_iter().map(|[first, last]| [first - 1, last + 1]);
        Self(sides.map(|steps| Bridge { steps, heights_m: steps.map(height_m) }).collect())
    }

    /// Samples only where a stretch is neither wholly known nor wholly unknown. `highest_m` bounds
    /// the samples in an area, and says whether each has a height.
    pub fn find(
        track: &Track,
        sample: &impl Fn(LatLon) -> Sample,
        highest_m: &impl Fn(&Area) -> (f64, bool),
    ) -> Self {
        let mut unknown = Vec::new();
        let mut open = vec![[1, track.steps - 1]];
        while let Some([from, to]) = open.pop() {
            match highest_m(&track.area([from, to])) {
                (_, true) => {}
                (f64::NEG_INFINITY, _) => unknown.push([from, to]),
                _ if to - from < SHORTEST_STEPS => {
                    let lacks =
                        |&step: &usize| !matches!(sample(track.place(step)), Sample::Height(_));
                    unknown.extend((from..=to).filter(lacks).map(|step| [step; 2]));
                }
                _ => open.extend([[from.midpoint(to) + 1, to], [from, from.midpoint(to)]]),
            }
        }
        Self::across(track, unknown, sample)
    }

    /// The steps with no height.
    pub fn steps(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flat_map(|bridge| bridge.steps[0] + 1..bridge.steps[1])
    }

    /// The highest that a bridge stands from one step to another. It is −∞ where there is none.
    pub fn highest_m(&self, [from, to]: [usize; 2]) -> f64 {
        let first = self.0.partition_point(|bridge| bridge.steps[1] <= from);
        let met = self.0[first..].iter().take_while(|bridge| bridge.steps[0] < to);
        let heights_m = met.map(|bridge| bridge.height_m(from).max(bridge.height_m(to)));
        heights_m.fold(f64::NEG_INFINITY, f64::max)
    }
}

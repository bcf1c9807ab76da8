//! Points and lines on the map's plane.

/// CSS pixels from the top left.
pub type Point = [f64; 2];

pub(super) fn along([from, to]: [Point; 2], share: f64) -> Point {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

pub(super) fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub(super) fn shifted(at: Point, [x, y]: Point, times: f64) -> Point {
    [at[0] + times * x, at[1] + times * y]
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rect {
    pub low: Point,
    pub high: Point,
}

impl Rect {
    pub fn around(centre: Point, half: Point) -> Self {
        Self { low: shifted(centre, half, -1.0), high: shifted(centre, half, 1.0) }
    }

    pub fn grown(self, by: f64) -> Self {
        Self { low: self.low.map(|own| own - by), high: self.high.map(|own| own + by) }
    }

    pub fn holds(&self, point: Point) -> bool {
        (0..2).all(|axis| point[axis] >= self.low[axis] && point[axis] <= self.high[axis])
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.low[axis] < other.high[axis] && other.low[axis] < self.high[axis])
    }

    /// The part of a segment that is inside, by Liang and Barsky.
    pub fn clip(&self, ends @ [from, to]: [Point; 2]) -> Option<[Point; 2]> {
        if self.holds(from) && self.holds(to) {
            return Some(ends);
        }
        let is_beyond = |axis: usize| {
            (from[axis] < self.low[axis] && to[axis] < self.low[axis])
                || (from[axis] > self.high[axis] && to[axis] > self.high[axis])
        };
        if is_beyond(0) || is_beyond(1) {
            return None;
        }
        let mut enters: f64 = 0.0;
        let mut leaves: f64 = 1.0;
        for axis in (0..2).filter(|&axis| from[axis] != to[axis]) {
            let run = to[axis] - from[axis];
            let [a, b] = [self.low, self.high].map(|edge| (edge[axis] - from[axis]) / run);
            enters = enters.max(a.min(b));
            leaves = leaves.min(a.max(b));
        }
        (enters <= leaves).then(|| [along(ends, enters), along(ends, leaves)])
    }

    /// The stretches of a line that are inside.
    pub fn clip_line(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let mut stretches: Vec<Vec<Point>> = Vec::new();
        for [from, to] in points.windows(2).filter_map(|pair| self.clip([pair[0], pair[1]])) {
            match stretches
                .last_mut()
                .filter(|open| open.last().is_some_and(|&end| distance(end, from) < 1e-6))
            {
                Some(open) => open.push(to),
                None => stretches.push(vec![from, to]),
            }
        }
        stretches
    }

    /// The part of a polygon that is inside, by Sutherland and Hodgman.
    pub fn clip_polygon(&self, mut ring: Vec<Point>) -> Vec<Point> {
        if ring.iter().all(|&point| self.holds(point)) {
            return ring;
        }
        for axis in 0..2 {
            for (edge, inwards) in [(self.low[axis], 1.0), (self.high[axis], -1.0)] {
                let depth = |point: Point| inwards * (point[axis] - edge);
                let mut kept = Vec::new();
                for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                    kept.extend((depth(from) >= 0.0).then_some(from));
                    if (depth(from) >= 0.0) != (depth(to) >= 0.0) {
                        kept.push(along([from, to], depth(from) / (depth(from) - depth(to))));
                    }
                }
                ring = kept;
            }
        }
        ring
    }
}

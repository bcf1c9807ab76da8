//! The greatest heights of a grid, in blocks that double in size.

use std::convert::identity;

/// Level k has the greatest height in each square of 2^(k + 1) samples a side.
#[derive(Clone, Debug)]
pub(super) struct Pyramid {
    /// Each with its number of columns.
    levels: Vec<(usize, Vec<f32>)>,
    /// The same of a grid that is 1 in a void and 0 elsewhere, if there is any void.
    voids: Option<Box<Pyramid>>,
}

fn halved(columns: usize, heights_m: &[f32], figure: impl Fn(f32) -> f32) -> (usize, Vec<f32>) {
    let half = columns.div_ceil(2);
    let mut greatest_m = vec![f32::NEG_INFINITY; half * (heights_m.len() / columns).div_ceil(2)];
    for (row, own) in heights_m.chunks(columns).enumerate() {
        for (block, pair) in greatest_m[row / 2 * half..].iter_mut().zip(own.chunks(2)) {
            // A void is NaN, which `max` passes over.
            *block = pair.iter().copied().map(&figure).fold(*block, f32::max);
        }
    }
    (half, greatest_m)
}

impl Pyramid {
    pub fn new(columns: usize, heights_m: &[f32]) -> Self {
        let voids = heights_m.iter().any(|height_m| height_m.is_nan()).then(|| {
            Box::new(Self::over(halved(columns, heights_m, |height_m| height_m.is_nan().into())))
        });
        Self { voids, ..Self::over(halved(columns, heights_m, identity)) }
    }

    fn over(base: (usize, Vec<f32>)) -> Self {
        let next = |(columns, blocks): &(usize, Vec<f32>)| {
            (blocks.len() > 1).then(|| halved(*columns, blocks, identity))
        };
        Self { levels: std::iter::successors(Some(base), next).collect(), voids: None }
    }

    /// False only where no sample from the first to the last column and row is a void.
    pub fn may_have_a_void(&self, columns: [usize; 2], rows: [usize; 2]) -> bool {
        self.voids.as_ref().is_some_and(|voids| voids.highest_m(columns, rows) > 0.0)
    }

    /// No sample from the first to the last column and row is higher. It looks at nine blocks at most.
    pub fn highest_m(&self, columns: [usize; 2], rows: [usize; 2]) -> f32 {
        let span = (columns[1] - columns[0]).max(rows[1] - rows[0]);
        let shift = (span.max(2).ilog2() as usize).min(self.levels.len());
        let (width, blocks) = &self.levels[shift - 1];
        let mut highest_m = f32::NEG_INFINITY;
        for row in rows[0] >> shift..=rows[1] >> shift {
            for &own_m in
                &blocks[row * width + (columns[0] >> shift)..=row * width + (columns[1] >> shift)]
            {
                highest_m = if own_m > highest_m { own_m } else { highest_m };
            }
        }
        highest_m
    }
}

//! The greatest heights of a grid, in blocks that double in size.

/// Level k has the greatest height in each square of 2^(k + 1) samples a side.
#[derive(Clone, Debug)]
pub(super) struct Pyramid {
    /// Each with its number of columns.
    levels: Vec<(usize, Vec<f32>)>,
    pub has_voids: bool,
}

fn halved(columns: usize, heights_m: &[f32]) -> (usize, Vec<f32>) {
    let half = columns.div_ceil(2);
    let mut greatest_m = vec![f32::NEG_INFINITY; half * (heights_m.len() / columns).div_ceil(2)];
    for (row, own) in heights_m.chunks(columns).enumerate() {
        for (block, pair) in greatest_m[row / 2 * half..].iter_mut().zip(own.chunks(2)) {
            // A void is NaN, which `max` passes over.
            *block = pair.iter().copied().fold(*block, f32::max);
        }
    }
    (half, greatest_m)
}

impl Pyramid {
    pub fn new(columns: usize, heights_m: &[f32]) -> Self {
        let next =
            |(columns, own): &(usize, Vec<f32>)| (own.len() > 1).then(|| halved(*columns, own));
        Self {
            levels: std::iter::successors(Some(halved(columns, heights_m)), next).collect(),
            has_voids: heights_m.iter().any(|own| own.is_nan()),
        }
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

//! The Hungarian method on real weights.

use pathfinding::kuhn_munkres::kuhn_munkres;
use pathfinding::matrix::Matrix;

/// Weights are rounded to this, and must stay within ±1e6.
const RESOLUTION: f64 = 1e-10;

/// A column for each row, all different, with the largest sum of weights. `rows` ≤ `columns`.
pub(crate) fn best_matching(
    rows: usize,
    columns: usize,
    mut weight: impl FnMut(usize, usize) -> f64,
) -> Vec<usize> {
    if rows == 0 {
        return Vec::new();
    }
    let weights = Matrix::from_fn(rows, columns, |(row, column)| {
        (weight(row, column).clamp(-1e6, 1e6) / RESOLUTION) as i64
    });
    kuhn_munkres(&weights).1
}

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

/// The same with any number of rows: the pairs of a row and a column, as many as the fewer of the two.
pub(crate) fn best_pairs(
    rows: usize,
    columns: usize,
    weight: &dyn Fn(usize, usize) -> f64,
) -> Vec<(usize, usize)> {
    if rows <= columns {
        best_matching(rows, columns, weight).into_iter().enumerate().collect()
    } else {
        let chosen = best_matching(columns, rows, |column, row| weight(row, column));
        chosen.into_iter().zip(0..).collect()
    }
}

/// A column for each row, where rows may share. `tenants` counts those that each column has already.
/// A row gets a column that it `fits` if there is one, then the emptiest, then the best by `weight`.
pub(crate) fn share_out(
    rows: usize,
    mut tenants: Vec<usize>,
    fits: &dyn Fn(usize, usize) -> bool,
    weight: &dyn Fn(usize, usize) -> f64,
) -> Vec<usize> {
    const UNFIT: f64 = -1e5;
    let columns = 0..tenants.len();
    let fits_none: Vec<bool> =
        (0..rows).map(|row| !columns.clone().any(|column| fits(row, column))).collect();
    let may_take = |row: usize, column: usize| fits_none[row] || fits(row, column);
    let mut chosen = vec![None; rows];
    loop {
        let waiting: Vec<usize> = (0..rows).filter(|&row| chosen[row].is_none()).collect();
        let is_wanted = |&column: &usize| waiting.iter().any(|&row| may_take(row, column));
        let mut open: Vec<usize> = columns.clone().filter(is_wanted).collect();
        let Some(fewest) = open.iter().map(|&column| tenants[column]).min() else { break };
        open.retain(|&column| tenants[column] == fewest);
        let worth = |row: usize, column: usize| match may_take(waiting[row], open[column]) {
            true => weight(waiting[row], open[column]).max(UNFIT / 2.0),
            false => UNFIT,
        };
        for (row, column) in best_pairs(waiting.len(), open.len(), &worth) {
            if may_take(waiting[row], open[column]) {
                chosen[waiting[row]] = Some(open[column]);
                tenants[open[column]] += 1;
            }
        }
    }
    chosen.into_iter().flatten().collect()
}

//! A map over threads where there are any. The order of the results is the same either way.

#[cfg(feature = "threads")]
pub(crate) fn map<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync + Send) -> Vec<T> {
    use rayon::prelude::*;
    (0..count).into_par_iter().with_max_len(count.div_ceil(64).max(1)).map(work).collect()
}

#[cfg(not(feature = "threads"))]
pub(crate) fn map<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync + Send) -> Vec<T> {
    (0..count).map(work).collect()
}

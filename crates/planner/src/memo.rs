//! Figures that are costly to work out, kept by the figures that they depend on.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

const MOST_KEPT: usize = 200_000;

#[derive(Debug, Default)]
pub(crate) struct Memo<const N: usize>(Mutex<BTreeMap<[u64; N], f64>>);

impl<const N: usize> Memo<N> {
    pub fn get(&self, arguments: [f64; N], work_out: impl FnOnce() -> f64) -> f64 {
        let key = arguments.map(f64::to_bits);
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&value) = known().get(&key) {
            return value;
        }
        let value = work_out();
        let mut known = known();
        if known.len() < MOST_KEPT {
            known.insert(key, value);
        }
        value
    }
}

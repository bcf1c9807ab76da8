//! Method `paper`: the two steps of Lagunas et al.

mod algorithm;
mod board;
mod shortlist;
mod trace;

pub use trace::{Cell, MOST_TRACED_LINKS, Round, Trace};

pub(super) use algorithm::solve;

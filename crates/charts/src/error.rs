//! Why a chart could not be drawn.

use crate::Size;

/// Why a chart could not be drawn.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ChartError {
    /// A side is under a pixel, or is no number.
    #[error("A chart cannot be drawn at {} by {} pixels", .0[0], .0[1])]
    NoRoom(Size),
    /// plotters refused it, in these words.
    #[error("The chart cannot be drawn: {0}")]
    Drawing(String),
}

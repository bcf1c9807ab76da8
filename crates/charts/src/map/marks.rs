//! What a map is made of.

use super::plane::Point;
use crate::Colour;

/// One kind of shape in one pen.
#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Segments {
        segments: Vec<[Point; 2]>,
        colour: Colour,
        width: f64,
        dashed: bool,
    },
    /// Open or closed lines. A fill follows the even-odd rule.
    Paths {
        paths: Vec<Vec<Point>>,
        fill: Option<Colour>,
        stroke: Option<(Colour, f64)>,
    },
    Dots {
        centres: Vec<Point>,
        radius: f64,
        fill: Colour,
        outline: Colour,
    },
    /// Centred on `at`.
    Label {
        at: Point,
        text: String,
        size: f64,
        colour: Colour,
        halo: Option<Colour>,
    },
    /// RGBA pixels, stretched over the whole map.
    Backdrop {
        columns: u32,
        rows: u32,
        pixels: Vec<u8>,
    },
}

impl Mark {
    pub(super) fn polygon(outline: Vec<Point>, fill: Colour) -> Self {
        Self::Paths { paths: vec![outline], fill: Some(fill), stroke: None }
    }

    pub(super) fn lines(segments: Vec<[Point; 2]>, colour: Colour, width: f64) -> Self {
        Self::Segments { segments, colour, width, dashed: false }
    }
}

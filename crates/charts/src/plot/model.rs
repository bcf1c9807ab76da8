//! A plot as data.

use crate::Colour;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Line,
    /// A line with a dot on each point.
    Joined,
    Dashed,
    /// A ring around each point.
    Ringed,
    /// A closed shape.
    Area,
    /// Each two points are opposite corners of a box. Each box has a label.
    Boxes(Vec<(String, Colour)>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    /// For the legend. It may be empty.
    pub name: String,
    pub kind: Kind,
    pub colour: Colour,
    pub points: Vec<(f64, f64)>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plot {
    pub x_label: String,
    pub y_label: String,
    /// More than one breaks the axis, to leave out an empty stretch.
    pub x_ranges: Vec<Range<f64>>,
    pub y_range: Range<f64>,
    /// The values along x are counts.
    pub is_x_whole: bool,
    /// Values under 0 only place a row of boxes, and get no label.
    pub is_y_count: bool,
    /// A [`Kind::Joined`] series has only its dots.
    pub is_scatter: bool,
    pub series: Vec<Series>,
    /// Written over the series.
    pub notes: Vec<Note>,
}

/// A text at a point of a plot.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub(super) at: (f64, f64),
    pub(super) text: String,
    pub(super) colour: Colour,
    /// In CSS pixels to the right and down. The text runs on in the same way.
    pub(super) offset: [f64; 2],
}

pub(super) fn series(
    name: &str,
    kind: Kind,
    colour: Colour,
    points: impl IntoIterator<Item = (f64, f64)>,
) -> Series {
    Series { name: name.into(), kind, colour, points: points.into_iter().collect() }
}

/// Around all the values, with a margin, and never empty.
pub(super) fn around(values: impl Iterator<Item = f64>, margin: f64) -> Range<f64> {
    let (low, high) = values
        .filter(|value| value.abs() < 1e15)
        .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
    let (low, high) = if low > high { (0.0, 1.0) } else { (low, high) };
    let pad = if high - low > 1e-3 { margin * (high - low) } else { 1.0 };
    low - pad..high + pad
}

pub(super) fn fitted(x_label: &str, y_label: &str, series: Vec<Series>) -> Plot {
    let points = || series.iter().flat_map(|series| &series.points);
    let (x_range, y_range) =
        (around(points().map(|point| point.0), 0.03), around(points().map(|point| point.1), 0.08));
    Plot {
        x_label: x_label.into(),
        y_label: y_label.into(),
        x_ranges: vec![x_range],
        y_range,
        series,
        ..Plot::default()
    }
}

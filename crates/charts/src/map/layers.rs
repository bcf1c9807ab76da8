//! A map's marks as plotters' elements.
//!
//! plotters counts in whole units and moves a point that is outside its area onto the edge. So a map
//! counts in fractions of a pixel, has a margin that is never shown, and clips its shapes first.

use super::marks::Mark;
use super::plane::{Point, Rect};
use super::segments::Segments;
use crate::{Colour, FONT, Size, drawable};
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// A backend's units to a CSS pixel.
pub const UNITS_PER_PX: f64 = 16.0;
/// The backend's origin lies this far above the map and to its left.
pub const MARGIN_PX: f64 = 48.0;
const DASH_PX: f64 = 5.0;
const DOT_OUTLINE_PX: f64 = 1.5;
/// An outline would swallow a smaller dot.
const LEAST_OUTLINED_PX: f64 = 3.0;

/// Marks that a backend draws in one go. plotters has no translucent picture and no halo round a text,
/// so those two are left to the backend.
#[derive(Clone, Copy, Debug)]
pub enum Layer<'a> {
    /// As in [`Mark::Backdrop`].
    Picture {
        /// Its width in pixels.
        columns: u32,
        /// Its height in pixels.
        rows: u32,
        /// RGBA.
        pixels: &'a [u8],
    },
    /// All else.
    Shapes(Shapes<'a>),
}

/// Marks that share a halo, or have none.
#[derive(Clone, Copy, Debug)]
pub struct Shapes<'a> {
    marks: &'a [Mark],
}

fn halo(mark: &Mark) -> Option<Colour> {
    if let Mark::Label { halo, .. } = mark { *halo } else { None }
}

/// From the bottom up.
pub fn layers(marks: &[Mark]) -> impl Iterator<Item = Layer<'_>> {
    let is_shape = |mark: &Mark| !matches!(mark, Mark::Backdrop { .. });
    let runs = marks.chunk_by(move |a, b| is_shape(a) && is_shape(b) && halo(a) == halo(b));
    runs.map(|marks| match marks {
        [Mark::Backdrop { columns, rows, pixels }] => {
            Layer::Picture { columns: *columns, rows: *rows, pixels }
        }
        _ => Layer::Shapes(Shapes { marks }),
    })
}

/// The size, in its own units, of a backend for a map of `size`.
pub fn backend_size([width, height]: Size) -> (u32, u32) {
    (units(width + 2.0 * MARGIN_PX), units(height + 2.0 * MARGIN_PX))
}

fn units(px: f64) -> u32 {
    // Wasm has an instruction for this rounding, and none for `round`.
    (px * UNITS_PER_PX).round_ties_even() as u32
}

fn placed([x, y]: Point) -> (i32, i32) {
    (units(x + MARGIN_PX) as i32, units(y + MARGIN_PX) as i32)
}

fn all_placed(points: impl IntoIterator<Item = Point>) -> Vec<(i32, i32)> {
    points.into_iter().map(placed).collect()
}

type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

struct Sheet<B: DrawingBackend> {
    area: DrawingArea<B, Shift>,
    bounds: Rect,
    font_scale: f64,
}

impl Shapes<'_> {
    /// Of all its texts.
    pub fn halo(&self) -> Option<Colour> {
        self.marks.first().and_then(halo)
    }

    /// `backend` has the size that [`backend_size`] gives.
    pub fn draw<B: DrawingBackend>(&self, backend: B) -> Drawn<B> {
        self.draw_with_fonts_scaled(backend, 1.0)
    }

    pub(super) fn draw_with_fonts_scaled<B: DrawingBackend>(
        &self,
        backend: B,
        font_scale: f64,
    ) -> Drawn<B> {
        let (width, height) = backend.get_size();
        let high = [width, height].map(|side| f64::from(side) / UNITS_PER_PX - MARGIN_PX);
        let bounds = Rect { low: [-MARGIN_PX; 2], high };
        let sheet = Sheet { area: backend.into_drawing_area(), bounds, font_scale };
        self.marks.iter().try_for_each(|mark| sheet.draw(mark))?;
        sheet.area.present()
    }
}

fn pen(colour: Colour, width_px: f64) -> ShapeStyle {
    colour.paint().stroke_width(units(width_px))
}

impl<B: DrawingBackend> Sheet<B> {
    fn draw(&self, mark: &Mark) -> Drawn<B> {
        match mark {
            Mark::Segments { segments, colour, width, dashed } => {
                self.segments(segments, pen(*colour, *width), *dashed)
            }
            Mark::Paths { paths, fill, stroke } => {
                fill.map_or(Ok(()), |colour| self.fill(paths, colour))?;
                stroke.map_or(Ok(()), |(colour, width)| self.stroke(paths, pen(colour, width)))
            }
            Mark::Dots { centres, radius, fill, outline } => {
                self.dots(centres, *radius, *fill, *outline)
            }
            Mark::Label { at, text, size, colour, .. } if self.bounds.holds(*at) => {
                self.label(*at, text, *size, *colour)
            }
            Mark::Label { .. } | Mark::Backdrop { .. } => Ok(()),
        }
    }

    fn segments(&self, segments: &[[Point; 2]], pen: ShapeStyle, is_dashed: bool) -> Drawn<B> {
        let mut ends = Vec::with_capacity(2 * segments.len());
        for [from, to] in segments.iter().filter_map(|&own| self.bounds.clip(own)) {
            ends.push(placed(from));
            ends.push(placed(to));
        }
        if !is_dashed {
            return self.area.draw(&Segments { ends, pen });
        }
        let dash = units(DASH_PX);
        ends.chunks(2).try_for_each(|line| {
            self.area.draw(&DashedPathElement::new(line.to_vec(), dash, dash, pen))
        })
    }

    /// A polygon has one ring, so each further ring is reached from the first point and left by the same way.
    fn fill(&self, rings: &[Vec<Point>], colour: Colour) -> Drawn<B> {
        let mut outline: Vec<Point> = Vec::new();
        for ring in rings {
            outline.extend(ring.iter().chain(ring.first()));
            outline.extend(outline.first().copied());
        }
        let outline = all_placed(self.bounds.clip_polygon(outline));
        if outline.is_empty() {
            Ok(())
        } else {
            self.area.draw(&Polygon::new(outline, colour.paint()))
        }
    }

    fn stroke(&self, paths: &[Vec<Point>], pen: ShapeStyle) -> Drawn<B> {
        let mut stretches = paths.iter().flat_map(|points| self.bounds.clip_line(points));
        stretches
            .try_for_each(|stretch| self.area.draw(&PathElement::new(all_placed(stretch), pen)))
    }

    fn dots(&self, centres: &[Point], radius_px: f64, fill: Colour, outline: Colour) -> Drawn<B> {
        let styles = [fill.paint().filled(), pen(outline, DOT_OUTLINE_PX)];
        for &centre in centres.iter().filter(|&&centre| self.bounds.holds(centre)) {
            for &style in &styles[..if radius_px > LEAST_OUTLINED_PX { 2 } else { 1 }] {
                self.area.draw(&Circle::new(placed(centre), units(radius_px), style))?;
            }
        }
        Ok(())
    }

    fn label(&self, at: Point, text: &str, size_px: f64, colour: Colour) -> Drawn<B> {
        let font = (FONT, size_px * UNITS_PER_PX * self.font_scale, FontStyle::Bold).into_font();
        let style = font.color(&colour.paint()).pos(Pos::new(HPos::Center, VPos::Center));
        self.area.draw_text(&drawable(text), &style, placed(at))
    }
}

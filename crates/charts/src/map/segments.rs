//! Many lines of one pen as one of plotters' elements. An element for each would slow a large map's panning.

use plotters::element::{Drawable, PointCollection};
use plotters::style::ShapeStyle;
use plotters_backend::{BackendCoord, DrawingBackend, DrawingErrorKind};

pub(super) struct Segments {
    /// Two for each line.
    pub ends: Vec<BackendCoord>,
    pub pen: ShapeStyle,
}

impl<'a> PointCollection<'a, BackendCoord> for &'a Segments {
    type Point = &'a BackendCoord;
    type IntoIter = &'a [BackendCoord];

    fn point_iter(self) -> Self::IntoIter {
        &self.ends
    }
}

impl<B: DrawingBackend> Drawable<B> for Segments {
    fn draw<I: Iterator<Item = BackendCoord>>(
        &self,
        mut ends: I,
        backend: &mut B,
        _: (u32, u32),
    ) -> Result<(), DrawingErrorKind<B::ErrorType>> {
        while let (Some(from), Some(to)) = (ends.next(), ends.next()) {
            backend.draw_path([from, to], &self.pen)?;
        }
        Ok(())
    }
}

//! A plotters backend for maps. It wraps plotters-canvas, which sets its pen and strokes again for each
//! line. Keeping the pen and stroking lines by the batch is what lets 20,000 links pan.

use super::surface::{fit, spare_canvas};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};
use plotters_canvas::CanvasBackend;
use skyhop_charts::map::{Layer, MARGIN_PX, Mark, UNITS_PER_PX, backend_size, layers};
use skyhop_charts::{Colour, Size};
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{
    CanvasRenderingContext2d as Context, CanvasWindingRule, HtmlCanvasElement, ImageData,
};

/// The rasteriser sorts a path's edges, so many short paths are quicker than one long one.
const LINES_A_STROKE: usize = 200;
/// A map with more lines has its thinnest one device pixel wide, which the rasteriser draws ten times as fast.
const DENSE_FROM_LINES: usize = 2_500;
const HALO_PX: f64 = 3.0;
/// Round ends cost time, and show only on a wider line.
const ROUND_FROM_PX: f64 = 4.0;

type Error = <CanvasBackend as DrawingBackend>::ErrorType;
type Drawn = Result<(), DrawingErrorKind<Error>>;

struct Pen {
    canvas: CanvasBackend,
    context: Context,
    size: Size,
    /// A device pixel, in the backend's units.
    hairline: f64,
    is_dense: bool,
    halo: Option<Colour>,
    /// The colour and the width of the open path.
    ink: Option<(Colour, u32)>,
    lines_open: usize,
}

fn colour(own: BackendColor) -> Colour {
    let (red, green, blue) = own.rgb;
    Colour([red, green, blue, (255.0 * own.alpha).round_ties_even() as u8])
}

fn context(canvas: &HtmlCanvasElement) -> Option<Context> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

impl Pen {
    fn stroke(&mut self) {
        if std::mem::take(&mut self.lines_open) > 0 {
            self.context.stroke();
        }
    }

    /// plotters-canvas, which may change the pen.
    fn lifted(&mut self) -> &mut CanvasBackend {
        self.stroke();
        self.ink = None;
        &mut self.canvas
    }

    fn width(&self, units: u32) -> f64 {
        let is_thinned = self.is_dense && f64::from(units) <= UNITS_PER_PX;
        // Just under a pixel, so that no rounding makes it more.
        if is_thinned { 0.999 * self.hairline.min(f64::from(units)) } else { f64::from(units) }
    }

    fn trace(&self, points: impl IntoIterator<Item = BackendCoord>) {
        for (index, (x, y)) in points.into_iter().enumerate() {
            let [x, y] = [x, y].map(f64::from);
            if index == 0 { self.context.move_to(x, y) } else { self.context.line_to(x, y) }
        }
    }
}

impl DrawingBackend for Pen {
    type ErrorType = Error;

    fn get_size(&self) -> (u32, u32) {
        backend_size(self.size)
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        self.lifted().present()
    }

    fn draw_pixel(&mut self, point: BackendCoord, colour: BackendColor) -> Drawn {
        self.lifted().draw_pixel(point, colour)
    }

    fn draw_line<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
    ) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        let ink = (colour(style.color()), style.stroke_width());
        let width = self.width(ink.1);
        if self.ink != Some(ink) {
            self.stroke();
            self.ink = Some(ink);
            self.context.set_stroke_style_str(&ink.0.to_string());
            self.context.set_line_width(width);
            self.context.set_line_cap(if width > ROUND_FROM_PX * UNITS_PER_PX {
                "round"
            } else {
                "butt"
            });
        }
        if self.lines_open == 0 {
            self.context.begin_path();
        }
        self.trace(path);
        self.lines_open += 1;
        // A wider line is outlined before it is filled, which goes quickest one by one.
        if self.lines_open >= LINES_A_STROKE || width > self.hairline {
            self.stroke();
        }
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        outline: I,
        style: &S,
    ) -> Drawn {
        self.stroke();
        self.context.set_fill_style_str(&colour(style.color()).to_string());
        self.context.begin_path();
        self.trace(outline);
        self.context.fill_with_canvas_winding_rule(CanvasWindingRule::Evenodd);
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        is_filled: bool,
    ) -> Drawn {
        self.lifted().draw_circle(centre, radius, style, is_filled)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        self.lifted().draw_text(text, style, at)?;
        // That has set the font, which the halo needs.
        if let Some(halo) = self.halo {
            let [x, y] = [at.0, at.1].map(f64::from);
            self.context.set_stroke_style_str(&halo.to_string());
            self.context.set_line_width(HALO_PX * UNITS_PER_PX);
            _ = self
                .context
                .stroke_text(text, x, y)
                .and_then(|()| self.context.fill_text(text, x, y));
        }
        Ok(())
    }
}

/// Stretches RGBA pixels over the whole map.
fn picture(onto: &Context, size: Size, [columns, rows]: [u32; 2], pixels: &[u8]) -> Option<()> {
    let layer = spare_canvas()?;
    fit(&layer, [columns, rows].map(f64::from), 1.0);
    context(&layer)?
        .put_image_data(
            &ImageData::new_with_u8_clamped_array(Clamped(pixels), columns).ok()?,
            0.0,
            0.0,
        )
        .ok()?;
    let [margin, width, height] = [MARGIN_PX, size[0], size[1]].map(|px| px * UNITS_PER_PX);
    onto.draw_image_with_html_canvas_element_and_dw_and_dh(&layer, margin, margin, width, height)
        .ok()
}

/// Draws a map of `size` on a canvas that has `ratio` pixels to each of the map's.
pub fn paint(canvas: &HtmlCanvasElement, marks: &[Mark], size: Size, ratio: f64) -> Option<()> {
    let context = context(canvas)?;
    context.reset_transform().ok()?;
    context.clear_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
    let scale = ratio / UNITS_PER_PX;
    context.set_transform(scale, 0.0, 0.0, scale, -MARGIN_PX * ratio, -MARGIN_PX * ratio).ok()?;
    context.set_line_join("round");
    let lines = marks
        .iter()
        .map(|mark| if let Mark::Segments { segments, .. } = mark { segments.len() } else { 0 });
    let is_dense = lines.sum::<usize>() >= DENSE_FROM_LINES;
    layers(marks).try_for_each(|layer| match layer {
        Layer::Picture { columns, rows, pixels } => {
            picture(&context, size, [columns, rows], pixels)
        }
        Layer::Shapes(shapes) => {
            let canvas = CanvasBackend::with_canvas_object(canvas.clone())?;
            let pen = Pen {
                canvas,
                context: context.clone(),
                size,
                hairline: 1.0 / scale,
                is_dense,
                halo: shapes.halo(),
                ink: None,
                lines_open: 0,
            };
            shapes.draw(pen).ok()
        }
    })
}

//! A map's marks on a canvas. plotters-canvas strokes each line alone, which 20,000 links cannot afford.

use skyhop_charts::map::{Mark, Point};
use skyhop_charts::{FONT, Size};
use wasm_bindgen::{Clamped, JsCast, JsValue};
use web_sys::{
    CanvasRenderingContext2d as Context, CanvasWindingRule, HtmlCanvasElement, ImageData,
};

/// The rasteriser sorts a path's edges, so many short paths are quicker than one long one.
const SEGMENTS_A_STROKE: usize = 200;

fn context(canvas: &HtmlCanvasElement) -> Result<Context, JsValue> {
    Ok(canvas.get_context("2d")?.ok_or("no 2D context")?.unchecked_into())
}

fn trace(pen: &Context, points: &[Point]) {
    for (index, &[x, y]) in points.iter().enumerate() {
        if index == 0 { pen.move_to(x, y) } else { pen.line_to(x, y) }
    }
}

pub(super) fn paint(
    canvas: &HtmlCanvasElement,
    marks: &[Mark],
    size: Size,
    ratio: f64,
) -> Result<(), JsValue> {
    let pen = context(canvas)?;
    pen.set_transform(ratio, 0.0, 0.0, ratio, 0.0, 0.0)?;
    pen.set_line_join("round");
    pen.set_text_align("center");
    let ready = |colour: &skyhop_charts::Colour, width: f64| {
        pen.set_stroke_style_str(&colour.to_string());
        pen.set_line_width(width);
    };
    for mark in marks {
        match mark {
            Mark::Segments { segments, colour, width, dashed } => {
                ready(colour, *width);
                pen.set_line_cap(if *width > 4.0 { "round" } else { "butt" });
                pen.set_line_dash(
                    &dashed.then(|| JsValue::from(5)).into_iter().collect::<js_sys::Array>(),
                )?;
                // Hairlines skip the outlining of the stroke, and go quickest one by one.
                for batch in
                    segments.chunks(if *width * ratio <= 1.0 { SEGMENTS_A_STROKE } else { 1 })
                {
                    pen.begin_path();
                    batch.iter().for_each(|ends| trace(&pen, ends));
                    pen.stroke();
                }
                pen.set_line_dash(&js_sys::Array::new())?;
            }
            Mark::Paths { paths, fill, stroke } => {
                pen.begin_path();
                paths.iter().for_each(|points| trace(&pen, points));
                if let Some(fill) = fill {
                    pen.set_fill_style_str(&fill.to_string());
                    pen.fill_with_canvas_winding_rule(CanvasWindingRule::Evenodd);
                }
                if let Some((colour, width)) = stroke {
                    ready(colour, *width);
                    pen.stroke();
                }
            }
            Mark::Dots { centres, radius, fill, outline } => {
                ready(outline, 1.5);
                pen.set_fill_style_str(&fill.to_string());
                for &[x, y] in centres {
                    pen.begin_path();
                    pen.arc(x, y, *radius, 0.0, std::f64::consts::TAU)?;
                    pen.fill();
                    if *radius > 3.0 {
                        pen.stroke();
                    }
                }
            }
            Mark::Label { at: [x, y], text, size, colour, halo } => {
                pen.set_font(&format!("600 {size}px {FONT}"));
                if let Some(halo) = halo {
                    ready(halo, 3.0);
                    pen.stroke_text(text, *x, y + 0.36 * size)?;
                }
                pen.set_fill_style_str(&colour.to_string());
                pen.fill_text(text, *x, y + 0.36 * size)?;
            }
            Mark::Backdrop { columns, rows, pixels } => {
                let layer: HtmlCanvasElement =
                    gloo::utils::document().create_element("canvas")?.unchecked_into();
                layer.set_width(*columns);
                layer.set_height(*rows);
                context(&layer)?.put_image_data(
                    &ImageData::new_with_u8_clamped_array(Clamped(pixels), *columns)?,
                    0.0,
                    0.0,
                )?;
                pen.draw_image_with_html_canvas_element_and_dw_and_dh(
                    &layer, 0.0, 0.0, size[0], size[1],
                )?;
            }
        }
    }
    Ok(())
}

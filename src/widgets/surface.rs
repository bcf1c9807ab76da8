//! A canvas that has as many pixels as the screen gives it.

use leptos::html::Canvas;
use leptos::prelude::*;
use skyhop_charts::Size;
use skyhop_charts::map::Point;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// Gets the size in CSS pixels, and the canvas's pixels to each of those.
type Draw = Box<dyn Fn(&HtmlCanvasElement, Size, f64)>;

#[derive(Clone, Copy)]
pub struct Surface {
    pub node: NodeRef<Canvas>,
    pub size: RwSignal<Size>,
}

impl Surface {
    pub fn new() -> Self {
        let surface = Self { node: NodeRef::new(), size: RwSignal::default() };
        surface.node.on_load(move |canvas| {
            let measured = canvas.clone();
            let measure = Closure::<dyn Fn()>::new(move || {
                let size = [measured.client_width(), measured.client_height()].map(f64::from);
                surface.size.try_maybe_update(|held| (std::mem::replace(held, size) != size, ()));
            });
            web_sys::ResizeObserver::new(measure.into_js_value().unchecked_ref())
                .inspect(|observer| observer.observe(&canvas))
                .ok();
        });
        surface
    }

    /// `draw` runs again whenever a signal that it reads changes.
    pub fn keep_drawn(self, draw: Draw) {
        Effect::new(move || {
            if let (Some(canvas), size @ [(40.0..), (40.0..)]) = (self.node.get(), self.size.get())
            {
                let ratio = window().device_pixel_ratio();
                fit(&canvas, size, ratio);
                draw(&canvas, size, ratio);
            }
        });
    }
}

pub(super) fn fit(canvas: &HtmlCanvasElement, size: Size, ratio: f64) {
    let [width, height] = size.map(|side| (side * ratio).round() as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
}

/// One that is not on the page.
pub(super) fn spare_canvas() -> Option<HtmlCanvasElement> {
    Some(document().create_element("canvas").ok()?.unchecked_into())
}

pub(super) fn offset(event: &web_sys::MouseEvent) -> Point {
    [event.offset_x(), event.offset_y()].map(f64::from)
}

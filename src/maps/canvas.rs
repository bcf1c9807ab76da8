//! What the maps on the page share.

use crate::state::{Colouring, Look, View, use_store};
use crate::widgets::{Print, Surface, paint};
use leptos::prelude::*;
use skyhop_charts::map::{Camera, Lens, Mark, Style, to_svg};
use skyhop_charts::{Size, Theme};
use std::rc::Rc;

const PRINT_SIZE: Size = [800.0, 560.0];

/// Where a map is drawn.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Medium {
    Screen,
    Paper,
}

type Marks = Rc<dyn Fn(&Lens, &Style, Medium) -> Vec<Mark>>;

/// A map that follows its camera or, with none, fits itself.
pub(super) struct MapCanvas {
    pub surface: Surface,
    pub lens: Signal<Lens>,
    lens_for: Callback<Size, Lens>,
    view: &'static View,
}

impl MapCanvas {
    pub fn new(camera: RwSignal<Option<Camera>>, fit: Callback<Size, Camera>) -> Self {
        let surface = Surface::new();
        let lens_for =
            Callback::new(move |size| camera.get().unwrap_or_else(|| fit.run(size)).lens(size));
        Self {
            surface,
            lens: Signal::derive(move || lens_for.run(surface.size.get())),
            lens_for,
            view: use_store(),
        }
    }

    /// Keeps it drawn on the screen, and returns the way to draw it on paper.
    pub fn draw(&self, marks: Marks) -> Print {
        let look: &Look = use_store();
        let Self { lens_for, view, .. } = *self;
        let style = move |theme: Theme, magnify: f64| Style {
            theme,
            by_sinr: view.colouring.get() == Colouring::Sinr,
            magnify,
        };
        let on_screen = marks.clone();
        self.surface.keep_drawn(Box::new(move |canvas, size, ratio| {
            // A presentation's type grows with the map, and a lesson's few stations leave room for more.
            let plain_px = if view.lesson.get().is_some() { 290.0 } else { 420.0 };
            let magnify = if look.is_presenting.get() {
                (size[0].min(size[1]) / plain_px).clamp(1.0, 2.0)
            } else {
                1.0
            };
            paint(
                canvas,
                &on_screen(&lens_for.run(size), &style(look.theme(), magnify), Medium::Screen),
                size,
                ratio,
            );
        }));
        let on_paper =
            move || marks(&lens_for.run(PRINT_SIZE), &style(Theme::LIGHT, 1.0), Medium::Paper);
        let for_png = on_paper.clone();
        Print {
            size: PRINT_SIZE,
            paint: Box::new(move |canvas, ratio| _ = paint(canvas, &for_png(), PRINT_SIZE, ratio)),
            svg: Box::new(move || to_svg(&on_paper(), PRINT_SIZE)),
        }
    }
}

//! A plot on a canvas.

use super::figure::{Print, figure};
use super::surface::{Surface, offset};
use super::table::Picked;
use crate::state::{Look, use_store};
use leptos::prelude::*;
use skyhop_charts::map::Point;
use skyhop_charts::plot::Plot;
use skyhop_charts::{Size, Theme};
use skyhop_formats::export::{Cell, Table};
use std::sync::Arc;
use web_sys::HtmlCanvasElement;

const PRINT_SIZE: Size = [600.0, 360.0];
/// A click further than this from any point picks none.
const REACH_PX: f64 = 24.0;

type Make = Arc<dyn Fn(&Theme) -> Plot + Send + Sync>;

/// A plot that keeps itself drawn.
#[derive(Clone)]
pub struct PlotCanvas {
    pub plot: Memo<Plot>,
    /// Where each series' points are, in CSS pixels.
    pub placed: RwSignal<Vec<Vec<Point>>>,
    surface: Surface,
    make: Make,
}

fn draw(
    plot: &Plot,
    canvas: &HtmlCanvasElement,
    theme: &Theme,
    scale: f64,
) -> Option<Vec<Vec<Point>>> {
    plot.draw(plotters_canvas::CanvasBackend::with_canvas_object(canvas.clone())?, theme, scale)
        .ok()
}

fn as_table(title: &str, plot: &Plot) -> Table {
    let rows = plot.series.iter().flat_map(|series| {
        series
            .points
            .iter()
            .map(|&(x, y)| vec![Cell::text(&series.name), Cell::rounded(x, 2), Cell::rounded(y, 2)])
    });
    Table::new(title, ["Series", &plot.x_label, &plot.y_label], rows)
}

impl PlotCanvas {
    pub fn new(make: Make) -> Self {
        let look: &Look = use_store();
        let own = make.clone();
        let plot = Memo::new(move |_| own(&look.theme()));
        let placed = RwSignal::new(Vec::new());
        let surface = Surface::new();
        surface.keep_drawn(Box::new(move |canvas, size, ratio| {
            let magnify = if look.is_presenting.get() {
                (size[0] / 520.0).min(size[1] / 130.0).clamp(1.0, 2.0)
            } else {
                1.0
            };
            let mut series =
                draw(&plot.read(), canvas, &look.theme(), ratio * magnify).unwrap_or_default();
            series.iter_mut().flatten().flatten().for_each(|px| *px *= magnify);
            placed.set(series);
        }));
        Self { plot, placed, surface, make }
    }

    /// `overlay` lies over the canvas, and `picked` hears a clicked point of the first series.
    pub fn figure(self, title: &'static str, overlay: AnyView, picked: Picked) -> AnyView {
        let Self { plot, placed, surface, make } = self;
        let click = move |event: web_sys::MouseEvent| {
            let at = offset(&event);
            let points = placed.read_untracked().first().cloned().unwrap_or_default();
            let distances =
                points.iter().map(|point| (point[0] - at[0]).hypot(point[1] - at[1])).enumerate();
            let nearest = distances
                .filter(|(_, distance)| *distance < REACH_PX)
                .min_by(|a, b| a.1.total_cmp(&b.1));
            nearest.zip(picked).inspect(|((index, _), picked)| picked.run(*index));
        };
        let label =
            move || plot.with(|plot| format!("{title}: {} against {}", plot.y_label, plot.x_label));
        let body = view! {
            <div class="surface" class:pickable=picked.is_some()>
                <canvas node_ref=surface.node role="img" aria-label=label on:click=click />
                {overlay}
            </div>
        };
        let for_png = make.clone();
        let print = Print {
            size: PRINT_SIZE,
            paint: Box::new(move |canvas, ratio| {
                _ = draw(&for_png(&Theme::LIGHT), canvas, &Theme::LIGHT, ratio)
            }),
            svg: Box::new(move || {
                make(&Theme::LIGHT).to_svg(&Theme::LIGHT, PRINT_SIZE).unwrap_or_default()
            }),
        };
        figure(
            title,
            ().into_any(),
            body.into_any(),
            print,
            Box::new(move || as_table(title, &plot.read())),
        )
    }
}

/// `picked` hears the index of a clicked point of the first series.
pub fn plot(
    title: &'static str,
    make: impl Fn(&Theme) -> Plot + Send + Sync + 'static,
    picked: Picked,
) -> AnyView {
    PlotCanvas::new(Arc::new(make)).figure(title, ().into_any(), picked)
}

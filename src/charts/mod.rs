//! Canvases for the maps and plots of `skyhop-charts`.

mod footprint;
mod gestures;
mod maps;
mod paint;
mod topology;

pub use footprint::footprint;
pub use maps::thumbnail;
pub use topology::topology;

use crate::platform::{download, download_blob, file_stem};
use crate::state::App;
use crate::views::data_table;
use leptos::html::Canvas;
use leptos::prelude::*;
use skyhop_charts::map::Point;
use skyhop_charts::plot::Plot;
use skyhop_charts::{Size, Theme};
use skyhop_formats::export::{Cell, Table};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

pub fn theme(app: App) -> Theme {
    if app.view.is_dark.get() { Theme::DARK } else { Theme::LIGHT }
}

/// The colour scale, from poor to good.
pub fn ramp(theme: &Theme) -> AnyView {
    let stops = [0.0, 1.0, 2.0, 3.0].map(|third| theme.on_scale(third / 3.0).to_string()).join(",");
    view! { <i class="ramp" style=format!("background:linear-gradient(90deg,{stops})")></i> }
        .into_any()
}

/// A canvas that has as many pixels as the screen gives it.
#[derive(Clone, Copy)]
struct Surface {
    node: NodeRef<Canvas>,
    size: RwSignal<Size>,
}

impl Surface {
    /// `draw` gets the size in CSS pixels and the pixel ratio, and runs again when a signal that it reads changes.
    fn new(draw: impl Fn(&HtmlCanvasElement, Size, f64) + 'static) -> Self {
        let (node, size) = (NodeRef::<Canvas>::new(), RwSignal::new([0.0; 2]));
        node.on_load(move |canvas| {
            let measured = canvas.clone();
            let measure = Closure::<dyn Fn()>::new(move || {
                _ = size.try_set([measured.client_width(), measured.client_height()].map(f64::from))
            });
            web_sys::ResizeObserver::new(measure.into_js_value().unchecked_ref())
                .inspect(|observer| observer.observe(&canvas))
                .ok();
        });
        Effect::new(move || {
            if let (Some(canvas), size @ [(40.0..), (40.0..)]) = (node.get(), size.get()) {
                let ratio = window().device_pixel_ratio();
                let [width, height] = size.map(|side| (side * ratio).round() as u32);
                if (canvas.width(), canvas.height()) != (width, height) {
                    canvas.set_width(width);
                    canvas.set_height(height);
                }
                draw(&canvas, size, ratio);
            }
        });
        Self { node, size }
    }

    fn downloads(
        self,
        title: &'static str,
        svg: impl Fn(Size) -> String + 'static,
    ) -> impl IntoView {
        let png = move |_| {
            let save = Closure::once_into_js(move |blob: web_sys::Blob| {
                download_blob(&format!("{}.png", file_stem(title)), &blob)
            });
            self.node.get_untracked().map(|canvas| canvas.to_blob(save.unchecked_ref()));
        };
        let svg = move |_| {
            download(
                &format!("{}.svg", file_stem(title)),
                svg(self.size.get_untracked()).as_bytes(),
            )
        };
        view! {
            <button class="quiet" aria-label=format!("Download {title} as PNG") on:click=png>"PNG"</button>
            <button class="quiet" aria-label=format!("Download {title} as SVG") on:click=svg>"SVG"</button>
        }
    }
}

fn offset(event: &web_sys::MouseEvent) -> Point {
    [event.offset_x(), event.offset_y()].map(f64::from)
}

/// A titled chart with its downloads, and the table behind it.
fn figure(
    title: &'static str,
    buttons: AnyView,
    body: AnyView,
    table: impl Fn() -> Table + Copy + Send + Sync + 'static,
) -> impl IntoView {
    let shows_table = RwSignal::new(false);
    view! {
        <figure class="card">
            <figcaption>
                <h2>{title}</h2>
                {buttons}
                <button class="quiet" aria-label=format!("Table behind {title}") aria-pressed=move || shows_table.get().to_string()
                    on:click=move |_| shows_table.update(|shows| *shows ^= true)>"Table"</button>
            </figcaption>
            {body}
            {move || shows_table.get().then(|| data_table(table, None))}
        </figure>
    }
}

/// `picked` hears the index of a clicked point of the first series.
pub fn plot(
    app: App,
    title: &'static str,
    make: impl Fn(&Theme) -> Plot + Send + Sync + 'static,
    picked: Option<Callback<usize>>,
) -> impl IntoView {
    let (plot, placed) =
        (Memo::new(move |_| make(&theme(app))), StoredValue::new(Vec::<Point>::new()));
    let surface = Surface::new(move |canvas, size, ratio| {
        let magnify =
            if app.view.is_presenting.get() { (size[1] / 210.0).clamp(1.0, 1.6) } else { 1.0 };
        let backend = plotters_canvas::CanvasBackend::with_canvas_object(canvas.clone());
        let series = backend
            .and_then(|backend| plot.read().draw(backend, &theme(app), ratio * magnify).ok());
        let first = series.into_iter().flatten().next().unwrap_or_default();
        placed.set_value(first.into_iter().map(|point| point.map(|px| px * magnify)).collect());
    });
    let click = move |event: web_sys::MouseEvent| {
        let (at, points) = (offset(&event), placed.get_value());
        let distances =
            points.iter().map(|point| (point[0] - at[0]).hypot(point[1] - at[1])).enumerate();
        let nearest =
            distances.filter(|(_, distance)| *distance < 24.0).min_by(|a, b| a.1.total_cmp(&b.1));
        nearest.zip(picked).inspect(|((index, _), picked)| picked.run(*index));
    };
    let label =
        move || plot.with(|plot| format!("{title}: {} against {}", plot.y_label, plot.x_label));
    let table = move || {
        let plot = plot.read();
        let rows = plot.series.iter().flat_map(|series| {
            series.points.iter().map(|&(x, y)| {
                vec![Cell::text(&series.name), Cell::rounded(x, 2), Cell::rounded(y, 2)]
            })
        });
        Table::new(title, ["Series", &plot.x_label, &plot.y_label], rows)
    };
    let downloads = surface.downloads(title, move |size| {
        plot.read_untracked().to_svg(&untrack(|| theme(app)), size).unwrap_or_default()
    });
    let body = view! { <div class="surface" class:pickable=picked.is_some()><canvas node_ref=surface.node role="img" aria-label=label on:click=click /></div> };
    figure(title, downloads.into_any(), body.into_any(), table)
}

//! A titled chart with its downloads, and the table behind it.

use super::surface::{fit, spare_canvas};
use super::table::data_table;
use crate::platform::files::{download, download_blob, file_stem};
use leptos::prelude::*;
use skyhop_charts::{Size, Theme};
use skyhop_formats::export::Table;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// 300 dots an inch across 200 mm.
const PRINT_WIDTH_PX: f64 = 2400.0;

/// Draws on a canvas that has so many pixels to each of the chart's.
pub type Paint = Box<dyn Fn(&HtmlCanvasElement, f64)>;

/// A chart for paper: light, and of one size whatever the screen's.
pub struct Print {
    pub size: Size,
    pub paint: Paint,
    pub svg: Box<dyn Fn() -> String>,
}

fn download_png(title: &'static str, size: Size, paint: &Paint) -> Option<()> {
    let canvas = spare_canvas()?;
    let ratio = PRINT_WIDTH_PX / size[0];
    fit(&canvas, size, ratio);
    untrack(|| paint(&canvas, ratio));
    let save = Closure::once_into_js(move |blob: web_sys::Blob| {
        download_blob(&format!("{}.png", file_stem(title)), &blob)
    });
    canvas.to_blob(save.unchecked_ref()).ok()
}

pub fn figure(
    title: &'static str,
    buttons: AnyView,
    body: AnyView,
    print: Print,
    table: Box<dyn Fn() -> Table + Send + Sync>,
) -> AnyView {
    let Print { size, paint, svg } = print;
    let shows_table = RwSignal::new(false);
    let table = Memo::new(move |_| table());
    let png = move |_| _ = download_png(title, size, &paint);
    let svg = move |_| download(&format!("{}.svg", file_stem(title)), untrack(&svg).as_bytes());
    view! {
        <figure class="card">
            <figcaption>
                <h2>{title}</h2>
                {buttons}
                <span class="exports">
                    <button
                        class="quiet"
                        aria-label=format!("Download {title} as PNG")
                        on:click=png
                    >
                        "PNG"
                    </button>
                    <button
                        class="quiet"
                        aria-label=format!("Download {title} as SVG")
                        on:click=svg
                    >
                        "SVG"
                    </button>
                    <button
                        class="quiet"
                        aria-label=format!("Table behind {title}")
                        aria-pressed=move || shows_table.get().to_string()
                        on:click=move |_| shows_table.update(|shows| *shows ^= true)
                    >
                        "Table"
                    </button>
                </span>
            </figcaption>
            {body}
            {move || shows_table.get().then(|| data_table(table, None))}
        </figure>
    }
    .into_any()
}

/// The colour scale from poor to good or, for a load, from idle to full.
pub fn ramp(theme: &Theme, is_load: bool) -> AnyView {
    let stops = [0.0, 1.0, 2.0, 3.0].map(|third| theme.on_scale(third / 3.0).to_string()).join(",");
    let angle_deg = if is_load { 270 } else { 90 };
    view! { <i class="ramp" style=format!("background:linear-gradient({angle_deg}deg,{stops})")></i> }.into_any()
}

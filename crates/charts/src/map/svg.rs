//! A map as SVG, by plotters' backend.

use super::layers::{Layer, MARGIN_PX, Shapes, UNITS_PER_PX, backend_size, layers};
use super::marks::Mark;
use crate::{SVG_FONT_SCALE, Size};
use base64::Engine;
use crc::{CRC_32_ISO_HDLC, Crc, NoTable};
use plotters::prelude::SVGBackend;

const HALO_PX: f64 = 3.0;

/// A whole document.
pub fn to_svg(marks: &[Mark], size @ [width_px, height_px]: Size) -> String {
    let [margin, width, height] = [MARGIN_PX, width_px, height_px].map(|px| px * UNITS_PER_PX);
    let layer = |layer: Layer| match layer {
        Layer::Shapes(shapes) => group(shapes, size),
        Layer::Picture { columns, rows, pixels } => format!(
            "<image x=\"{margin}\" y=\"{margin}\" width=\"{width}\" height=\"{height}\" \
             preserveAspectRatio=\"none\" href=\"data:image/png;base64,{}\"/>\n",
            base64::engine::general_purpose::STANDARD.encode(to_png(columns, rows, pixels))
        ),
    };
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width_px}\" height=\"{height_px}\" \
         viewBox=\"{margin} {margin} {width} {height}\" fill-rule=\"evenodd\" stroke-linecap=\"round\" \
         stroke-linejoin=\"round\">\n{}</svg>\n",
        layers(marks).map(layer).collect::<String>()
    )
}

/// What plotters writes, in a group in place of its own root.
fn group(shapes: Shapes, size: Size) -> String {
    let mut document = String::new();
    let backend = SVGBackend::with_string(&mut document, backend_size(size));
    shapes
        .draw_with_fonts_scaled(backend, SVG_FONT_SCALE)
        .expect("writing to a string cannot fail");
    let elements =
        document.split_once('\n').map_or("", |(_, rest)| rest.trim_end_matches("</svg>\n"));
    // plotters sets each text on a line of its own, which would show as spaces around it.
    let elements = elements.replace("\"bold\">\n", "\"bold\">").replace("\n</text>", "</text>");
    let halo = shapes.halo().map_or_else(String::new, |colour| {
        format!(
            " stroke=\"{colour}\" stroke-width=\"{}\" paint-order=\"stroke\"",
            HALO_PX * UNITS_PER_PX
        )
    });
    format!("<g{halo}>\n{elements}</g>\n")
}

/// The `png` crate would add a second deflate library and 16 kB of checksum tables to the page's first load.
fn to_png(columns: u32, rows: u32, pixels: &[u8]) -> Vec<u8> {
    const CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
    const EIGHT_BIT_RGBA: [u8; 5] = [8, 6, 0, 0, 0];
    let chunk = |kind: &[u8], content: &[u8]| {
        let body = [kind, content].concat();
        [&(content.len() as u32).to_be_bytes(), &body[..], &CRC.checksum(&body).to_be_bytes()]
            .concat()
    };
    // Each row starts with its filter, which is none.
    let lines: Vec<u8> =
        pixels.chunks(4 * columns as usize).flat_map(|row| [&[0], row].concat()).collect();
    let header = [&columns.to_be_bytes()[..], &rows.to_be_bytes(), &EIGHT_BIT_RGBA].concat();
    let data = miniz_oxide::deflate::compress_to_vec_zlib(&lines, 6);
    [
        b"\x89PNG\r\n\x1a\n".to_vec(),
        chunk(b"IHDR", &header),
        chunk(b"IDAT", &data),
        chunk(b"IEND", &[]),
    ]
    .concat()
}

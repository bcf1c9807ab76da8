//! What a map is made of, and its form as SVG.

use crate::{Colour, FONT, Size};
use base64::Engine;
use crc::{CRC_32_ISO_HDLC, Crc, NoTable};
use std::fmt::Write;

/// CSS pixels from the top left.
pub type Point = [f64; 2];

#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Segments {
        segments: Vec<[Point; 2]>,
        colour: Colour,
        width: f64,
        dashed: bool,
    },
    /// Open or closed lines. A fill follows the even-odd rule.
    Paths {
        paths: Vec<Vec<Point>>,
        fill: Option<Colour>,
        stroke: Option<(Colour, f64)>,
    },
    Dots {
        centres: Vec<Point>,
        radius: f64,
        fill: Colour,
        outline: Colour,
    },
    /// Centred on `at`.
    Label {
        at: Point,
        text: String,
        size: f64,
        colour: Colour,
        halo: Option<Colour>,
    },
    /// RGBA pixels, stretched over the whole map.
    Backdrop {
        columns: u32,
        rows: u32,
        pixels: Vec<u8>,
    },
}

pub fn to_svg(marks: &[Mark], [width, height]: Size) -> String {
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"{FONT}\" font-weight=\"600\" text-anchor=\"middle\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
    );
    let path = |points: &[Point]| -> String {
        points
            .iter()
            .enumerate()
            .map(|(index, [x, y])| format!("{}{x:.1} {y:.1}", if index == 0 { 'M' } else { 'L' }))
            .collect()
    };
    let paint = |colour: Option<Colour>| colour.map_or("none".into(), |colour| colour.to_string());
    for mark in marks {
        // Writing to a string cannot fail.
        _ = match mark {
            Mark::Segments { segments, colour, width, dashed } => {
                let (outline, dashes) = (
                    segments.iter().map(|ends| path(ends)).collect::<String>(),
                    if *dashed { "5 5" } else { "none" },
                );
                writeln!(
                    svg,
                    "<path d=\"{outline}\" stroke=\"{colour}\" stroke-width=\"{width}\" stroke-dasharray=\"{dashes}\"/>"
                )
            }
            Mark::Paths { paths, fill, stroke } => writeln!(
                svg,
                "<path d=\"{}\" fill=\"{}\" fill-rule=\"evenodd\" stroke=\"{}\" stroke-width=\"{}\"/>",
                paths.iter().map(|points| path(points)).collect::<String>(),
                paint(*fill),
                paint(stroke.map(|stroke| stroke.0)),
                stroke.map_or(0.0, |stroke| stroke.1)
            ),
            Mark::Dots { centres, radius, fill, outline } => {
                let circles: String = centres
                    .iter()
                    .map(|[x, y]| format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\"/>"))
                    .collect();
                writeln!(
                    svg,
                    "<g fill=\"{fill}\" stroke=\"{outline}\" stroke-width=\"1.5\">{circles}</g>"
                )
            }
            Mark::Label { at: [x, y], text, size, colour, halo } => writeln!(
                svg,
                "<text x=\"{x:.1}\" y=\"{:.1}\" font-size=\"{size}\" fill=\"{colour}\" stroke=\"{}\" stroke-width=\"3\" paint-order=\"stroke\">{}</text>",
                y + 0.36 * size,
                paint(*halo),
                quick_xml::escape::escape(text.replace(
                    |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'),
                    " "
                ))
            ),
            Mark::Backdrop { columns, rows, pixels } => writeln!(
                svg,
                "<image width=\"{width}\" height=\"{height}\" preserveAspectRatio=\"none\" href=\"data:image/png;base64,{}\"/>",
                base64::engine::general_purpose::STANDARD.encode(to_png(*columns, *rows, pixels))
            ),
        };
    }
    svg + "</svg>\n"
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

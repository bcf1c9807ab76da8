//! Maps and plots, described apart from where they are drawn.
//!
//! A map is a list of [`map::Mark`]s, sorted by pen so that 20,000 links take a few strokes. Maps and
//! [`plot::Plot`]s draw on any plotters backend, and so on a canvas or as SVG.

pub mod map;
pub mod plot;

mod error;
mod numbering;
mod theme;

pub use error::ChartError;
pub use numbering::Numbering;
pub use theme::{Colour, Theme};

/// Width and height in CSS pixels.
pub type Size = [f64; 2];

/// plotters' SVG backend divides the size of each font by this.
const SVG_FONT_SCALE: f64 = 1.24;

/// With a space for each character that XML bans.
fn drawable(text: &str) -> String {
    text.replace(
        |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'),
        " ",
    )
}

pub const FONT: &str = "Inter, system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";

/// With a true minus, which stays legible where a hyphen is lost.
pub fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let is_negative = value < 0.0 && digits.bytes().any(|digit| digit > b'0');
    format!("{}{digits}", if is_negative { "−" } else { "" })
}

/// With thin spaces between the thousands: 30 288.
pub fn grouped(value: f64) -> String {
    let digits = format!("{:.0}", value.abs());
    let groups: Vec<&str> =
        digits.as_bytes().rchunks(3).rev().filter_map(|group| str::from_utf8(group).ok()).collect();
    format!("{}{}", if value <= -0.5 { "−" } else { "" }, groups.join("\u{202f}"))
}

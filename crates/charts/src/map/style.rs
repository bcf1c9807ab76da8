//! How a map is to look, and what it picks out.

use crate::Theme;

/// What is picked out on the map.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Emphasis {
    /// By their places in the network's list.
    pub links: Vec<usize>,
    /// The same.
    pub stations: Vec<usize>,
    /// From an interfering link's transmitter to a station, with the I/N in dB.
    pub rays: Vec<(usize, usize, f64)>,
}

/// Colours and sizes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    /// Light or dark.
    pub theme: Theme,
    /// In place of by carrier.
    pub by_sinr: bool,
    /// 1, or more for a projector.
    pub magnify: f64,
}

impl Style {
    /// For paper.
    pub const PRINT: Self = Self { theme: Theme::LIGHT, by_sinr: false, magnify: 1.0 };
}

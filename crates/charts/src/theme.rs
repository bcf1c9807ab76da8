//! One restrained palette, in light and dark.

/// Red, green, blue and opacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Colour(pub [u8; 4]);

const fn rgb(hex: u32) -> Colour {
    Colour((hex << 8 | 0xff).to_be_bytes())
}

impl Colour {
    pub fn faded(self, opacity: f64) -> Self {
        let [red, green, blue, _] = self.0;
        Self([red, green, blue, (255.0 * opacity) as u8])
    }

    pub(crate) fn paint(self) -> plotters::style::RGBAColor {
        let [red, green, blue, opacity] = self.0;
        plotters::style::RGBAColor(red, green, blue, f64::from(opacity) / 255.0)
    }

    /// Black or white, whichever reads better on this colour.
    pub fn ink(self) -> Self {
        let [red, green, blue, _] = self.0.map(|part| (f64::from(part) / 255.0).powf(2.2));
        rgb(if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.18 { 0x000000 } else { 0xffffff })
    }
}

/// As CSS and SVG take it.
impl std::fmt::Display for Colour {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "#{:08x}", u32::from_be_bytes(self.0))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Theme {
    pub paper: Colour,
    pub ink: Colour,
    pub muted: Colour,
    pub grid: Colour,
    pub land: Colour,
    pub sea: Colour,
    pub accent: Colour,
    pub second: Colour,
    pub alarm: Colour,
    /// After Okabe and Ito, and Tol: colour-blind readers can tell them apart.
    pub carriers: [Colour; 8],
    /// From poor to good, even in lightness.
    scale: [Colour; 4],
}

impl Theme {
    pub const LIGHT: Self = Self {
        paper: rgb(0xffffff),
        ink: rgb(0x16202a),
        muted: rgb(0x566472),
        grid: rgb(0xdfe4e9),
        land: rgb(0xf7f6f1),
        sea: rgb(0xdde9f1),
        accent: rgb(0x0b63a8),
        second: rgb(0xb86400),
        alarm: rgb(0xc2261a),
        carriers: [
            rgb(0x0072b2),
            rgb(0xe69f00),
            rgb(0x009e73),
            rgb(0xcc79a7),
            rgb(0x56b4e9),
            rgb(0xd55e00),
            rgb(0x332288),
            rgb(0x999933),
        ],
        scale: [rgb(0xf09a2a), rgb(0xcc4778), rgb(0x7e23a8), rgb(0x1b1f87)],
    };

    pub const DARK: Self = Self {
        paper: rgb(0x161d25),
        ink: rgb(0xe8edf2),
        muted: rgb(0x9fadbb),
        grid: rgb(0x2b3641),
        land: rgb(0x1c242d),
        sea: rgb(0x0e1720),
        accent: rgb(0x6db7f5),
        second: rgb(0xf0b04a),
        alarm: rgb(0xff8073),
        carriers: [
            rgb(0x3a8fd9),
            rgb(0xe69f00),
            rgb(0x22b98c),
            rgb(0xde8fbb),
            rgb(0x9adcf7),
            rgb(0xee6f24),
            rgb(0xa08cf0),
            rgb(0xe6dd55),
        ],
        scale: [rgb(0xfdd23a), rgb(0xf0804e), rgb(0xc455a5), rgb(0x7a7df2)],
    };

    /// Of what the satellite carries.
    pub fn satellite(&self) -> Colour {
        self.carriers[2]
    }

    /// The same for text, which needs more contrast.
    pub fn satellite_ink(&self) -> Colour {
        if self.paper == Self::LIGHT.paper { rgb(0x0a6b47) } else { rgb(0x5fd6a4) }
    }

    /// `share` runs from 0, poor, to 1, good.
    pub fn on_scale(&self, share: f64) -> Colour {
        let place = 3.0 * if share > 0.0 { share.min(1.0) } else { 0.0 };
        let from = (place as usize).min(2);
        let (a, b, t) = (self.scale[from].0, self.scale[from + 1].0, place - from as f64);
        Colour(std::array::from_fn(|part| {
            (f64::from(a[part]) * (1.0 - t) + f64::from(b[part]) * t).round() as u8
        }))
    }
}

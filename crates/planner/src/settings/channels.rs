//! Channel plans and spectrum, as a user types them.

use super::value::{Input, LONGEST_LIST, Range, Value, items, within};
use crate::limits::{ALL_BANDS_MHZ, ANY_BANDWIDTH_MHZ};
use std::ops::RangeInclusive;

const MOST_RASTERS: usize = 20;
const MOST_PAIRS: f64 = 256.0;

/// Evenly spaced duplex pairs of one width.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TypedRaster {
    /// The centre of the lowest channel.
    pub first_mhz: f64,
    /// From one centre to the next.
    pub step_mhz: f64,
    /// Of pairs.
    pub count: u32,
    /// From the lower channel of a pair to the upper.
    pub duplex_mhz: f64,
    /// Of a channel.
    pub width_mhz: f64,
}

impl TypedRaster {
    fn parse(text: &str) -> Option<Self> {
        let words: Vec<&str> = items(text).collect();
        let number = |word: &str, range| <f64 as Value>::parse(word, &Some(range)).ok();
        let ([first, step, count, duplex] | [first, step, count, duplex, _]) = words[..] else {
            return None;
        };
        Some(Self {
            first_mhz: number(first, ALL_BANDS_MHZ)?,
            step_mhz: number(step, ANY_BANDWIDTH_MHZ)?,
            count: Value::parse(count, &Some(1.0..=MOST_PAIRS)).ok()?,
            duplex_mhz: number(duplex, 1.0..=15_000.0)?,
            width_mhz: number(words.get(4).unwrap_or(&step), ANY_BANDWIDTH_MHZ)?,
        })
    }
}

/// Such as `17727.5 27.5 15 1560; 10755 40 11 490 30`.
impl Value for Vec<TypedRaster> {
    const INPUT: Input = Input::Text;

    fn parse(text: &str, _: &Range) -> Result<Self, String> {
        let lines = text.split([';', '\n']).filter(|line| !line.trim().is_empty());
        let rasters: Option<Self> = lines.map(TypedRaster::parse).collect();
        rasters.filter(|rasters| rasters.len() <= MOST_RASTERS).ok_or_else(|| {
            format!(
                "up to {MOST_RASTERS} rasters with semicolons between them, each the lowest \
                 centre in MHz, the step, 1 to {MOST_PAIRS} pairs, the duplex spacing and \
                 perhaps the width, such as 17727.5 27.5 15 1560"
            )
        })
    }

    fn text(&self) -> String {
        let raster = |&TypedRaster { first_mhz, step_mhz, count, duplex_mhz, width_mhz }: &_| {
            let width = if width_mhz == step_mhz { String::new() } else { format!(" {width_mhz}") };
            format!("{first_mhz} {step_mhz} {count} {duplex_mhz}{width}")
        };
        self.iter().map(raster).collect::<Vec<_>>().join("; ")
    }
}

/// Stretches of spectrum such as `18057.5-18112.5, 19067.5-19122.5`.
impl Value for Vec<RangeInclusive<f64>> {
    const INPUT: Input = Input::Text;

    fn parse(text: &str, range: &Range) -> Result<Self, String> {
        let stretch = |item: &str| {
            let (low, high) = item.split_once(['-', '–'])?;
            let stretch = f64::parse(low, range).ok()?..=f64::parse(high, range).ok()?;
            (stretch.start() < stretch.end()).then_some(stretch)
        };
        let stretches: Option<Self> = items(text).map(stretch).collect();
        stretches.filter(|stretches| stretches.len() <= LONGEST_LIST).ok_or_else(|| {
            format!(
                "lower and upper edges{}, such as 18057.5-18112.5, 19067.5-19122.5",
                within(range)
            )
        })
    }

    fn text(&self) -> String {
        let stretch = |own: &RangeInclusive<f64>| format!("{}-{}", own.start(), own.end());
        self.iter().map(stretch).collect::<Vec<_>>().join(", ")
    }
}

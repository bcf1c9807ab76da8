//! Each carrier's number and colour, the same on every chart and table.

use crate::{Colour, Theme};
use skyhop_planner::sort;
use skyhop_planner::{Carrier, Scenario, rules};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Numbering {
    /// Every centre on offer or in use, from the lowest up, with its place in the palette.
    centres: Vec<(f64, usize)>,
    in_use_mhz: Vec<f64>,
}

fn sorted(centres_mhz: impl Iterator<Item = f64>) -> Vec<f64> {
    let bits = sort::distinct(centres_mhz.map(f64::to_bits));
    bits.into_iter().map(f64::from_bits).collect()
}

impl Numbering {
    pub fn new(scenario: &Scenario, on_air: &[Option<Carrier>]) -> Self {
        let [offered, _] = rules::offered(scenario);
        let in_use_mhz = sorted(on_air.iter().flatten().map(|carrier| carrier.freq_mhz));
        let all_mhz = sorted(
            offered.iter().map(|carrier| carrier.freq_mhz).chain(in_use_mhz.iter().copied()),
        );
        // A carrier keeps its colour from plan to plan, unless another in use has it and one is spare.
        let colours = Theme::LIGHT.carriers.len();
        let mut centres: Vec<_> = all_mhz.into_iter().zip((0..colours).cycle()).collect();
        let mut spare: Vec<usize> = (0..colours).collect();
        let mut clashing = Vec::new();
        for centre in centres
            .iter_mut()
            .filter(|centre| in_use_mhz.binary_search_by(|own| own.total_cmp(&centre.0)).is_ok())
        {
            match spare.iter().position(|&shade| shade == centre.1) {
                Some(at) => _ = spare.remove(at),
                None => clashing.push(centre),
            }
        }
        clashing.into_iter().zip(spare).for_each(|(centre, shade)| centre.1 = shade);
        Self { centres, in_use_mhz }
    }

    /// From 1, as the paper counts.
    pub fn number(&self, freq_mhz: f64) -> usize {
        1 + self.centres.partition_point(|centre| centre.0 < freq_mhz)
    }

    pub fn colour(&self, theme: &Theme, freq_mhz: f64) -> Colour {
        self.centres
            .get(self.number(freq_mhz) - 1)
            .map_or(theme.muted, |centre| theme.carriers[centre.1])
    }

    pub fn in_use_mhz(&self) -> &[f64] {
        &self.in_use_mhz
    }
}

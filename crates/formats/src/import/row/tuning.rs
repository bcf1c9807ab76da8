//! The frequencies that each end of a row's hop sends.

use super::cells::{Cells, Found};
use crate::import::columns::Scheme;
use crate::import::title::{Flow, HopEnd, Quantity};
use crate::import::value::carriers::{LEAST_DUPLEX_SHARE, frequency_list, is_duplex_pair};
use crate::import::value::number::number;
use crate::import::value::words::{folded_name, is_first_end, is_high};
use skyhop_planner::network::Polarization;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

/// Any radio frequency. Whether it is in a band is asked later.
const FREQUENCY_MHZ: RangeInclusive<f64> = 1e-3..=1e6;
const MOST_IN_A_CELL: usize = 32;

/// One frequency, as its cell gives it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    pub freq_mhz: f64,
    pub polarization: Option<Polarization>,
    /// The number of its column's channel.
    pub channel: u8,
}

impl<'a> Cells<'a> {
    /// What the first end sends, and what the second does.
    pub fn tunings(&mut self) -> [Vec<Tuning>; 2] {
        let columns = self.reader.columns.all(Quantity::Frequency);
        let channels: BTreeSet<u8> = columns.map(|(_, role)| role.channel.unwrap_or(1)).collect();
        let mut both = [Vec::new(), Vec::new()];
        for channel in channels {
            let [go, back] = self.channel_tunings(channel);
            both[0].extend(go);
            both[1].extend(back);
        }
        both
    }

    fn channel_tunings(&mut self, channel: u8) -> [Vec<Tuning>; 2] {
        let found = HopEnd::BOTH.map(|end| {
            let is_its_own = |own: &Found| {
                own.role.channel.unwrap_or(1) == channel
                    && own.role.end.unwrap_or(HopEnd::First) == end
            };
            self.take_first(self.filled(Quantity::Frequency, end, channel).filter(is_its_own))
        });
        let [mut go, mut back] =
            found.map(|found| found.map_or_else(Vec::new, |found| self.listed(found, channel)));
        let mut is_by_half = found.iter().flatten().any(|own| own.role.is_by_half);
        let frequencies =
            |tunings: &[Tuning]| tunings.iter().map(|own| own.freq_mhz).collect::<Vec<_>>();
        let is_received = found[1].is_some_and(|own| own.role.flow == Some(Flow::Rx));
        if is_received
            && self.reader.columns.scheme != Scheme::OneEnd
            && frequencies(&go) == frequencies(&back)
        {
            // The receiver is tuned to what the sender sends.
            back.clear();
        } else if let Some(halves) = duplex_halves(&go).filter(|_| back.is_empty()) {
            [go, back] = halves;
            is_by_half = self.has(Quantity::HighLow, HopEnd::First)
                || self.has(Quantity::HighLow, HopEnd::Second);
            let title = found[0].map_or("", |own| self.title(own.column));
            self.assume(format!(
                "Two frequencies a duplex spacing apart in column \"{title}\" are read as go \
                 and return."
            ));
        }
        if let (true, Some(first), Some(second), Some(found)) =
            (is_by_half, go.first(), back.first(), found[0])
        {
            if (second.freq_mhz - first.freq_mhz).abs() < LEAST_DUPLEX_SHARE * first.freq_mhz {
                self.reject::<()>(
                    found.column,
                    "a frequency a duplex spacing from the other one. These look like one \
                     channel's edges",
                );
            } else if self
                .is_first_end_high()
                .is_some_and(|is_high| is_high != (first.freq_mhz > second.freq_mhz))
            {
                return [back, go];
            }
        }
        [go, back]
    }

    fn is_first_end_high(&mut self) -> Option<bool> {
        let stated = HopEnd::BOTH.into_iter().find_map(|end| {
            let found = self.take(Quantity::HighLow, end)?;
            // Under "High site" the cell names an end, and the column counts as the second's.
            if found.role.is_by_half {
                return Some(self.names_first_end(found)? == (end == HopEnd::Second));
            }
            let is_end_high = self.word(Some(found), is_high, "high or low")?;
            Some(is_end_high == (end == HopEnd::First))
        });
        if stated.is_none() {
            self.assume(
                "No column says which end sends low, so the first end of each row does.".into(),
            );
        }
        stated
    }

    fn names_first_end(&mut self, found: Found) -> Option<bool> {
        let is_named = |&end: &HopEnd| {
            let mut names = self.filled(Quantity::Name, end, 1);
            names.any(|name| folded_name(name.cell) == folded_name(found.cell))
        };
        let named = HopEnd::BOTH.into_iter().find(is_named).map(|end| end == HopEnd::First);
        self.word(Some(found), |cell| named.or(is_first_end(cell)), "A, B or the name of an end")
    }

    fn listed(&mut self, found: Found<'a>, channel: u8) -> Vec<Tuning> {
        let parts = frequency_list(found.cell);
        if !(1..=MOST_IN_A_CELL).contains(&parts.len()) {
            return self
                .reject(found.column, &format!("1 to {MOST_IN_A_CELL} frequencies"))
                .unwrap_or_default();
        }
        // In "17.81 / 18.82 GHz" the last unit holds for all.
        let last_unit =
            parts.last().and_then(|(text, _)| number(text)).map(|own| own.unit).unwrap_or_default();
        let read = |(text, polarization): (String, _)| {
            let lacks_unit = number(&text).is_some_and(|own| own.unit.is_empty());
            let text = if lacks_unit { format!("{text}{last_unit}") } else { text };
            let freq_mhz = self.value_of(Found { cell: &text, ..found }, &FREQUENCY_MHZ)?;
            Some(Tuning { freq_mhz, polarization, channel })
        };
        parts.into_iter().filter_map(read).collect()
    }
}

/// The go and the return frequencies of a list that has them in turn, or one lot after the other.
fn duplex_halves(list: &[Tuning]) -> Option<[Vec<Tuning>; 2]> {
    let in_turn = [0, 1].map(|first| list.iter().copied().skip(first).step_by(2).collect());
    let (first_lot, second_lot) = list.split_at(list.len() / 2);
    let are_pairs = |[go, back]: &[Vec<Tuning>; 2]| {
        let is_pair = |(go, back): (&Tuning, &Tuning)| is_duplex_pair(go.freq_mhz, back.freq_mhz);
        !go.is_empty() && go.len() == back.len() && go.iter().zip(back).all(is_pair)
    };
    [in_turn, [first_lot.into(), second_lot.into()]].into_iter().find(are_pairs)
}

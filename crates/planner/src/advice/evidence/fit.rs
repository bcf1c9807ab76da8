//! Working out assumed gains from the measured level.
//!
//! A level tells only the sum of a link's two gains, so the assumed ones share the difference equally.

use super::levels::LevelCheck;
use crate::draft::Draft;
use crate::faults::Faults;
use crate::figures::Figures;
use crate::hops::Hop;
use crate::model::Model;
use crate::network::Link;
use crate::plan::Plan;
use crate::scenario::Scenario;
use crate::score::Score;
use crate::wording::{counted, listed};
use serde::{Deserialize, Serialize};
use skyhop_propagation::f699;
use skyhop_propagation::terrain::Terrain;
use std::fmt;
use std::ops::RangeInclusive;

/// From a small horn to the largest dish that can be kept aimed.
const PLAUSIBLE_DBI: RangeInclusive<f64> = 20.0..=58.0;
const LARGEST_DISH_M: f64 = 4.6;
/// A path that loses more than this on guessed heights or ground would pass that error on to the gains.
const MOST_GUESSED_DIFFRACTION_DB: f64 = 3.0;

/// Why a hop's gains are not fitted.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Refusal {
    /// The level cannot tell a wrong power from a wrong gain.
    PowerAssumed,
    /// The model has the path obstructed, on heights or ground that nobody has stated.
    PathGuessed,
    /// An antenna would need this gain in dBi, which is less than any has.
    TooWeak(f64),
    /// An antenna would need this gain in dBi, which is more than any has in its band.
    TooStrong(f64),
}

impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::PowerAssumed => formatter.write_str("its power is assumed too"),
            Self::PathGuessed => {
                formatter.write_str("its path is obstructed on assumed heights or unknown ground")
            }
            Self::TooWeak(gain_dbi) => write!(
                formatter,
                "a gain of {gain_dbi:.1} dBi is implausibly low, so check its aim, path and power"
            ),
            Self::TooStrong(gain_dbi) => write!(
                formatter,
                "a gain of {gain_dbi:.1} dBi is implausibly high, so check its power and positions"
            ),
        }
    }
}

/// A hop that has a measured level, and keeps its assumed gains.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RefusedFit {
    /// The hop's first link.
    pub link: usize,
    /// Why.
    pub reason: Refusal,
}

/// One antenna of one link.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct FittedGain {
    link: usize,
    end: Figures,
    gain_dbi: f64,
}

/// The gains that make each hop's predicted level its measured one, in the mean of its directions.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct GainFit {
    gains: Vec<FittedGain>,
    hops: usize,
    refused: Vec<RefusedFit>,
}

impl GainFit {
    /// `today` is the score of today's network under the plan in use.
    pub fn new(scenario: &Scenario, today: &Score) -> Self {
        let mut fit = Self::default();
        for hop in scenario.hops().all() {
            match fit_hop(scenario, today, hop) {
                None => {}
                Some(Err(reason)) => fit.refused.push(RefusedFit { link: hop.links[0], reason }),
                Some(Ok(gains)) => {
                    fit.gains.extend(gains);
                    fit.hops += 1;
                }
            }
        }
        fit
    }

    /// Whether it changes nothing.
    pub fn is_empty(&self) -> bool {
        self.gains.is_empty()
    }

    /// How many hops get gains.
    pub fn fitted_hops(&self) -> usize {
        self.hops
    }

    /// The hops that could not be fitted.
    pub fn refused(&self) -> &[RefusedFit] {
        &self.refused
    }

    /// Corrects the record, today's too. A gain that has been stated since stays as it is.
    pub fn apply(&self, draft: &mut Draft) {
        let links = draft.network.links.len();
        for &FittedGain { link, end, gain_dbi } in
            self.gains.iter().filter(|gain| gain.link < links)
        {
            draft.correct_link(link, |link| {
                if link.assumed.contains(end) {
                    let antenna = if end == Figures::TX_GAIN { &mut link.tx } else { &mut link.rx };
                    antenna.gain_dbi = gain_dbi;
                    link.assumed.remove(end);
                    link.fitted.insert(end);
                }
            });
        }
    }

    /// What it does, and what it leaves: a sentence each.
    pub fn in_words(&self, draft: &Draft) -> Vec<String> {
        let gains_dbi = || self.gains.iter().map(|gain| gain.gain_dbi);
        let range_dbi = gains_dbi().reduce(f64::min).zip(gains_dbi().reduce(f64::max));
        let done = match range_dbi {
            Some((least_dbi, most_dbi)) => format!(
                "The assumed gains of {} are fitted to the measured level, from {least_dbi:.1} to \
                 {most_dbi:.1} dBi.",
                counted(self.hops, "hop")
            ),
            None if self.refused.is_empty() => {
                "No gain is fitted: no hop on air has both an assumed gain and a measured level."
                    .into()
            }
            None => "No gain is fitted.".into(),
        };
        let refusal =
            |hop: &RefusedFit| format!("{} ({})", draft.network.hop_name(hop.link), hop.reason);
        let left = (!self.refused.is_empty()).then(|| {
            let count = counted(self.refused.len(), "hop");
            format!(
                "The gains stay assumed on {count}: {}.",
                listed(self.refused.iter().map(refusal))
            )
        });
        [done].into_iter().chain(left).collect()
    }
}

/// `None` where the hop has nothing to fit, or nothing to fit it to.
fn fit_hop(
    scenario: &Scenario,
    today: &Score,
    hop: &Hop,
) -> Option<Result<Vec<FittedGain>, Refusal>> {
    let assumed = |link: usize| today.assumed.get(link).copied().unwrap_or_default();
    let has_assumed_gain = |link: usize| assumed(link).intersects(Figures::GAINS);
    let difference_db = LevelCheck::of(scenario, today, hop, has_assumed_gain)?.difference_db();
    let links = hop.links.iter().filter(|&&link| has_assumed_gain(link));
    let links = links.filter_map(|&link| Some((link, scenario.link_today(link)?)));
    let fit_link = |(index, link): (usize, &Link)| {
        let is_path_guessed = assumed(index).intersects(Figures::HEIGHTS | Figures::GROUNDS)
            || today.unknown_ground.binary_search(&index).is_ok();
        let is_obstructed =
            today.diffraction_db.get(index).is_some_and(|&db| db > MOST_GUESSED_DIFFRACTION_DB);
        if link.measured_dbm.is_some() && assumed(index).contains(Figures::POWER) {
            return Err(Refusal::PowerAssumed);
        }
        if is_path_guessed && is_obstructed {
            return Err(Refusal::PathGuessed);
        }
        let ends = assumed(index) & Figures::GAINS;
        let gains = ends.iter().map(|end| {
            let antenna = if end == Figures::TX_GAIN { link.tx } else { link.rx };
            let gain_dbi = antenna.gain_dbi + difference_db / ends.iter().count() as f64;
            let gain_dbi = plausible((100.0 * gain_dbi).round() / 100.0, link)?;
            Ok(FittedGain { link: index, end, gain_dbi })
        });
        gains.collect::<Result<Vec<_>, _>>()
    };
    Some(links.map(fit_link).collect::<Result<Vec<_>, _>>().map(|gains| gains.concat()))
}

fn plausible(gain_dbi: f64, link: &Link) -> Result<f64, Refusal> {
    let largest_dbi = f699::gain_of_diameter(LARGEST_DISH_M, link.band().ghz()).0;
    if gain_dbi < *PLAUSIBLE_DBI.start() {
        Err(Refusal::TooWeak(gain_dbi))
    } else if gain_dbi > largest_dbi.min(*PLAUSIBLE_DBI.end()) {
        Err(Refusal::TooStrong(gain_dbi))
    } else {
        Ok(gain_dbi)
    }
}

/// The scenario with its assumed gains fitted to the measured levels, and what was done.
pub fn fit_gains(scenario: &Scenario, terrain: &Terrain) -> Result<(Scenario, GainFit), Faults> {
    let today = Model::new(scenario.today(), terrain);
    let fit = GainFit::new(scenario, &Score::of(&today, &Plan::in_use(&today.scenario)));
    Ok((scenario.edited(|draft| fit.apply(draft))?, fit))
}

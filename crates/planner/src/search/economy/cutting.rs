//! Giving up a stretch of spectrum, and mending the plan.

use super::descent::{Descent, FIRST_PRICE, FIRST_STEPS};
use super::held_spectrum::Cut;
use super::least::least_spectrum_mhz;
use super::repair::{Mender, Repair};
use super::state::State;
use crate::carrier::SAME_MHZ;
use crate::sort;

/// When all cuts have failed, the better half go on with this many times the steps.
const PATIENCE: u64 = 3;
/// A cut is given up when its repair stalls with more links short than this, and this many more for each unit.
/// Each is a knot of its own, and the odds of undoing them all fall fast with their number.
const HOPELESS_TROUBLES: [f64; 2] = [8.0, 0.002];
/// With this many times as many it is given up at once.
const FAR_OFF_TIMES: usize = 4;
/// A hopeless repair has stalled when this share of its steps has brought no gain.
const STALLED_SHARE: f64 = 0.15;
/// Any first repair has stalled after this many. A knot is no harder to undo in a large network.
const MOST_IDLE_STEPS: u64 = 2_000;
/// Draws for an exchange of channels in each round, and how many of those are tried.
const EXCHANGES: [usize; 2] = [40, 3];
/// Against the work of the search, the steps that may go into proving that it can stop.
const WORK_A_PROOF_STEP: u64 = 200;

impl Descent<'_> {
    /// Tries every cut briefly, and the more hopeful ones for longer and longer.
    pub(super) fn save_spectrum(&mut self) -> bool {
        self.mender.state.close_the_rest();
        self.mender.reset_weights();
        let before = self.mender.state.clone();
        let mut cuts = self.mender.state.cuts();
        for round in 0.. {
            if round == 1 && before.spectrum_mhz() <= self.least_mhz() + SAME_MHZ {
                break;
            }
            let mut tried = Vec::new();
            for cut in cuts {
                if self.mender.state.work >= self.most_work {
                    return false;
                }
                let troubles = self.try_cut(&cut, round);
                if troubles == 0 && self.mender.state.spectrum_mhz() < before.spectrum_mhz() {
                    return true;
                }
                self.mender.state.revert(&before);
                tried.push((troubles, cut));
            }
            sort::by_key(&mut tried, |(troubles, _)| *troubles);
            if tried
                .first()
                .is_some_and(|&(fewest, _)| fewest < usize::MAX && self.is_hopeless(fewest))
            {
                break;
            }
            tried.retain(|(troubles, _)| *troubles < usize::MAX);
            tried.truncate(tried.len().div_ceil(2).max(2));
            cuts = tried.into_iter().map(|(_, cut)| cut).collect();
            let [draws, most] = EXCHANGES;
            let Mender { state, rng, .. } = &mut self.mender;
            cuts.extend((0..draws).filter_map(|_| state.random_exchange(rng)).take(most));
            if cuts.is_empty() {
                break;
            }
        }
        false
    }

    /// The same spectrum in other channels may let more hops stay as they are.
    pub(super) fn trade_for_fewer_retunes(&mut self) -> bool {
        // Sides are turned by chance, and a small network can afford many tries.
        let restoring_rounds = if self.problem().units.len() <= 20 { 40 } else { 4 };
        self.mender.state.close_the_rest();
        let before = self.mender.state.clone();
        for cut in self.mender.state.trades() {
            let work_left = self.most_work.saturating_sub(self.mender.state.work);
            if work_left == 0 {
                break;
            }
            self.mender.reset_weights();
            if self.try_cut(&cut, 1) == 0 {
                self.mender.send_home(restoring_rounds, work_left);
                let state = &self.mender.state;
                if state.spectrum_mhz() <= before.spectrum_mhz() + SAME_MHZ
                    && state.retuned_units().count() < before.retuned_units().count()
                {
                    return true;
                }
            }
            self.mender.state.revert(&before);
        }
        false
    }

    fn is_hopeless(&self, troubles: usize) -> bool {
        troubles as f64
            > HOPELESS_TROUBLES[0] + HOPELESS_TROUBLES[1] * self.problem().units.len() as f64
    }

    fn least_mhz(&mut self) -> f64 {
        let State { problem, terms, .. } = self.mender.state;
        let steps = (self.most_work / WORK_A_PROOF_STEP) as i64;
        *self.least_mhz.get_or_insert_with(|| least_spectrum_mhz(problem, terms, steps))
    }

    /// Returns the fewest troubles that the repair came to, or the most of all where a unit has no room.
    fn try_cut(&mut self, cut: &Cut, round: u32) -> usize {
        const LONGEST_ROUND: u32 = 4;
        let mender = &mut self.mender;
        let round = round.min(LONGEST_ROUND);
        let price = FIRST_PRICE / f64::from(1 << round);
        mender.state.is_open = cut.is_open.clone();
        if !cut.displaced.iter().all(|&unit| mender.seat(unit, price)) {
            return usize::MAX;
        }
        let steps =
            (FIRST_STEPS[0] + FIRST_STEPS[1] * cut.displaced.len() as u64) * PATIENCE.pow(round);
        let repair = Repair { steps: FIRST_STEPS[0], price, may_turn: round > 0, pinned: None };
        let (mut fewest, mut idle_steps) = (usize::MAX, 0);
        for steps_taken in (1..=steps.div_ceil(repair.steps)).map(|count| count * repair.steps) {
            let troubles = self.mender.mend(repair);
            idle_steps = if troubles < fewest { 0 } else { idle_steps + repair.steps };
            fewest = fewest.min(troubles);
            self.mender.state.work += 100 * repair.steps;
            let has_stalled = idle_steps > MOST_IDLE_STEPS * PATIENCE.pow(round)
                || idle_steps as f64 > STALLED_SHARE * steps as f64 && self.is_hopeless(fewest);
            // A cut that can be mended is nearly so by the time that each unit could have moved once more.
            let is_far_off = steps_taken >= FIRST_STEPS[0] + cut.displaced.len() as u64
                && self.is_hopeless(fewest / FAR_OFF_TIMES);
            if fewest == 0 || has_stalled || is_far_off || self.mender.state.work >= self.most_work
            {
                break;
            }
        }
        fewest
    }
}

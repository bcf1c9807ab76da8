//! The utility of all of a unit's options, from one pass over its neighbours.
//!
//! Neighbours are summed by channel, so the cost hardly depends on how many options there are.
//! A partial overlap is charged in proportion; [`State::place`] then has the exact figure. Under a
//! mask that would not do for loud victims: a thousandth of a loud neighbour does most of its harm.

use super::state::{State, Tuned};
use super::utility::floor_on;
use crate::ids::{ChannelId, LinkId, UnitId};
use crate::search::problem::Neighbour;
use crate::search::rate::capacity;
use std::ops::Range;
use typed_index_collections::{TiSlice, TiVec};
use wide::{f32x4, f32x8};

/// The sums over the neighbours on one channel, as the lanes of one vector.
const COUPLING: usize = 0;
const HARM: usize = 2;
/// This many channels fit the lanes of one accumulator.
const IN_REGISTERS: usize = 8;
/// A leak under this share of a victim's noise and interference is overlooked. The move counts it.
const FAINT_SHARE: f64 = 1e-3;

/// What a link would meet on one channel.
#[derive(Clone, Copy, Default)]
struct Prospect {
    i_over_n: f32,
    /// To the others, of its being there.
    cost: f32,
}

pub(super) struct Survey {
    /// Co-polar and cross-polar coupling from the sources, then the same two harms to the victims.
    by_neighbour_channel: TiVec<ChannelId, f32x4>,
    prospects: TiVec<ChannelId, Prospect>,
    /// For each of the options asked about.
    pub utilities: Vec<f64>,
}

impl Survey {
    pub fn new(state: &State) -> Self {
        let channels = &state.problem.channels;
        Self {
            by_neighbour_channel: channels.table(|_| f32x4::ZERO),
            prospects: channels.table(|_| Prospect::default()),
            utilities: Vec::new(),
        }
    }

    pub fn take(&mut self, state: &mut State, unit: UnitId, options: &[u16]) {
        self.utilities.clear();
        self.utilities.resize(options.len(), 0.0);
        if state.retune_price > 0.0 {
            self.charge_retunes(state, unit, options);
        }
        let unit = &state.problem.units[unit];

        // The unit's own links move together, so they are hidden from each other meanwhile.
        let off = state.problem.channels.off();
        let mut channels = [off; 2];
        for (&link, channel) in unit.links.iter().zip(&mut channels) {
            state.refresh(link);
            *channel = state.tuned[link].put_on(off);
        }
        for (slot, &link) in unit.links.iter().enumerate() {
            self.sum_neighbours(state, link, channels[slot]);
            self.spread_over(state, link, &unit.spans[slot]);
            if state.problem.model.scenario.has_mask() {
                self.charge_each_leak(state, link, channels[slot], &unit.spans[slot]);
            }
            let background = state.sums[link].background;
            for (utility, &option) in self.utilities.iter_mut().zip(options) {
                let choice = &unit.choices[usize::from(option)];
                let to = choice.channel(slot);
                let Prospect { i_over_n, cost } = self.prospects[to];
                let sinr = f64::from(choice.snr[slot]) / (background + f64::from(i_over_n));
                *utility +=
                    state.utility.of_link_over(link, capacity(sinr), floor_on(choice, slot))
                        - f64::from(cost)
                        + state.dishes.gain_on(&state.utility, link, channels[slot], to);
            }
        }
        for (&link, channel) in unit.links.iter().zip(channels) {
            state.tuned[link].put_on(channel);
        }
    }

    fn charge_retunes(&mut self, state: &mut State, unit: UnitId, options: &[u16]) {
        let choices = &state.problem.units[unit].choices;
        let Some(now) = state.choices[unit].map(|now| &choices[now]) else { return };
        state.retunes.count(unit, now, -1);
        for (utility, &option) in self.utilities.iter_mut().zip(options) {
            let hops = state.retunes.added_by(unit, &choices[usize::from(option)]);
            *utility -= state.retune_price * f64::from(hops);
        }
        state.retunes.count(unit, now, 1);
    }

    fn sum_neighbours(&mut self, state: &mut State, link: LinkId, channel: ChannelId) {
        let sums = self.by_neighbour_channel.as_mut_slice();
        sums.fill(f32x4::ZERO);
        let (loud, quiet) = state.victims(link);
        let tuned = state.tuned.as_slice();
        let sources = &state.problem.couplings.sources[link][..];
        let polarized = state.problem.model.scenario.settings.polarization;
        if sums.len() <= IN_REGISTERS + 1 && !polarized {
            let coupling = sum_in_registers(sources, tuned, |_| 1.0);
            let harm = sum_in_registers(quiet, tuned, |victim| victim.slope);
            for (sum, (coupling, harm)) in sums.iter_mut().zip(coupling.into_iter().zip(harm)) {
                *sum = f32x4::from_array([coupling, coupling, harm, harm]);
            }
        } else {
            sum_in_memory(sums, sources, tuned, |_| f32x4::from_array([1.0, 1.0, 0.0, 0.0]));
            sum_in_memory(sums, quiet, tuned, |victim| {
                f32x4::from_array([0.0, 0.0, 1.0, 1.0]) * victim.slope
            });
        }

        if state.problem.model.scenario.has_mask() {
            return;
        }
        state.spread_leaks(channel, 1.0);
        for victim in loud {
            let [co, cross] = exact_harm(state, victim, polarized);
            sums[state.tuned[victim.link()].channel()] += f32x4::from_array([0.0, 0.0, co, cross]);
        }
        state.clear_leaks(channel);
    }

    fn spread_over(&mut self, state: &State, link: LinkId, span: &Range<ChannelId>) {
        self.prospects[span.clone()].fill(Prospect::default());
        let occupied = self.by_neighbour_channel.iter_enumerated();
        for (channel, sums) in occupied.filter(|(_, sums)| **sums != f32x4::ZERO) {
            let sums = sums.to_array();
            for leak in state.problem.leaks.among(channel, span) {
                let prospect = &mut self.prospects[leak.other];
                let lane = usize::from(leak.is_crossed);
                prospect.i_over_n += sums[COUPLING + lane] * leak.into_other;
                prospect.cost += sums[HARM + lane] * leak.from_other_share;
            }
        }
        let fine = state.fine as f32;
        state.visit_clashes(link, span, |channel| self.prospects[channel].cost += fine);
    }

    /// What each loud victim loses to `link` on each channel in `span`. It is now on `channel`.
    fn charge_each_leak(
        &mut self,
        state: &mut State,
        link: LinkId,
        channel: ChannelId,
        span: &Range<ChannelId>,
    ) {
        let leaks = &state.problem.leaks;
        state.spread_leaks(channel, 1.0);
        for victim in state.victims(link).0 {
            let theirs = state.tuned[victim.link()].channel();
            let sums = &state.sums[victim.link()];
            let own = state.factors.of(victim, theirs);
            let utility =
                |i_over_n: f64| state.utility.of_link(victim.link(), sums.capacity(i_over_n - own));
            let without = utility(0.0);
            let faint = FAINT_SHARE * (sums.background + sums.i_over_n - own);
            for leak in leaks.among(theirs, span) {
                let coupling = if leak.is_crossed { victim.cross() } else { victim.co };
                let i_over_n =
                    f64::from(coupling * leak.from_other_share * leaks.co_channel[theirs]);
                if i_over_n > faint {
                    self.prospects[leak.other].cost += (without - utility(i_over_n)) as f32;
                }
            }
        }
        state.clear_leaks(channel);
    }
}

/// What a victim loses to a link on its very channel, co-polar and cross-polar, against none.
#[inline(always)]
fn exact_harm(state: &State, victim: &Neighbour, polarized: bool) -> [f32; 2] {
    let link = victim.link();
    let channel = state.tuned[link].channel();
    let own = state.factors.of(victim, channel);
    let leak = state.problem.leaks.co_channel[channel];
    let utility = |coupling: f32| {
        state.utility.of_link(link, state.sums[link].capacity(f64::from(coupling * leak) - own))
    };
    let without = utility(0.0);
    let co = (without - utility(victim.co)) as f32;
    [co, if polarized { (without - utility(victim.cross())) as f32 } else { co }]
}

/// Sums by channel with a lane for each, so that the loop stores nothing.
#[inline(always)]
fn sum_in_registers(
    neighbours: &[Neighbour],
    tuned: &TiSlice<LinkId, Tuned>,
    factor: impl Fn(Tuned) -> f32,
) -> [f32; IN_REGISTERS] {
    const LANE_OF: [f32x8; 2 * IN_REGISTERS] = {
        let mut table = [f32x8::ZERO; 2 * IN_REGISTERS];
        let mut channel = 0;
        while channel < IN_REGISTERS {
            let mut lanes = [0.0; IN_REGISTERS];
            lanes[channel] = 1.0;
            table[channel] = f32x8::from_array(lanes);
            channel += 1;
        }
        table
    };
    let term = |neighbour: &Neighbour| {
        let tuned = tuned[neighbour.link()];
        LANE_OF[tuned.channel().0 % LANE_OF.len()] * (neighbour.co * factor(tuned))
    };
    let (pairs, last) = neighbours.as_chunks();
    let start = last.first().map_or(f32x8::ZERO, term);
    pairs.iter().fold(start, |sum, [a, b]| sum + (term(a) + term(b))).to_array()
}

/// Looks a batch of channels up before adding any, or each load would wait for the store before it.
#[inline(always)]
fn sum_in_memory(
    sums: &mut TiSlice<ChannelId, f32x4>,
    neighbours: &[Neighbour],
    tuned: &TiSlice<LinkId, Tuned>,
    lanes: impl Fn(Tuned) -> f32x4,
) {
    let term = |neighbour: &Neighbour| {
        let tuned = tuned[neighbour.link()];
        let [co, cross] = [neighbour.co, neighbour.cross()];
        (tuned.channel(), f32x4::from_array([co, cross, co, cross]) * lanes(tuned))
    };
    let (batches, rest) = neighbours.as_chunks::<8>();
    for batch in batches {
        batch.each_ref().map(term).into_iter().for_each(|(channel, term)| sums[channel] += term);
    }
    rest.iter().map(term).for_each(|(channel, term)| sums[channel] += term);
}

//! The worth of all of a unit's options, from one pass over its neighbours.
//!
//! Neighbours are summed by channel, so the cost hardly depends on how many options there are.
//! A partial overlap is charged in proportion; [`State::place`] then has the exact figure.

use super::state::{State, Tuned};
use crate::solvers::problem::Neighbour;
use crate::solvers::rate::capacity;
use wide::{f32x4, f32x8};

/// The sums over the neighbours on one channel, as the lanes of one vector.
const HEARD: usize = 0;
const HARM: usize = 2;
/// This many channels fit the lanes of one accumulator.
const IN_REGISTERS: usize = 8;

pub(super) struct Survey {
    /// Co-polar and cross-polar coupling from the sources, then the same two harms to the victims.
    by_neighbour_channel: Vec<f32x4>,
    /// I/N on each of a link's channels, and the cost to others of its being there.
    by_own_channel: Vec<[f32; 2]>,
    /// For each of the options asked about.
    pub worths: Vec<f64>,
}

impl Survey {
    pub fn new(state: &State) -> Self {
        let channels = state.problem.channels.off() + 1;
        Self {
            by_neighbour_channel: vec![f32x4::ZERO; channels],
            by_own_channel: vec![[0.0; 2]; channels],
            worths: Vec::new(),
        }
    }

    pub fn take(&mut self, state: &mut State, unit: usize, options: &[u16]) {
        self.worths.clear();
        self.worths.resize(options.len(), 0.0);
        if state.retune_price > 0.0 {
            self.charge_retunes(state, unit, options);
        }
        let unit = &state.problem.units[unit];

        // The unit's own links move together, so they are hidden from each other meanwhile.
        let mut channels = [0; 2];
        for (&link, channel) in unit.links.iter().zip(&mut channels) {
            state.refresh(link);
            *channel = std::mem::replace(
                &mut state.tuned[link].channel,
                state.problem.channels.off() as u32,
            ) as usize;
        }
        for (slot, &link) in unit.links.iter().enumerate() {
            self.sum_neighbours(state, link, channels[slot]);
            self.spread_over(state, link, &unit.spans[slot]);
            let floor = state.receivers[link].floor;
            for (worth, &option) in self.worths.iter_mut().zip(options) {
                let choice = &unit.choices[usize::from(option)];
                let [heard, cost] = self.by_own_channel[choice.channel(slot)].map(f64::from);
                *worth += state
                    .worth
                    .of_link(link, capacity(f64::from(choice.snr[slot]) / (floor + heard)))
                    - cost
                    + state.dishes.gain_on(
                        &state.worth,
                        link,
                        channels[slot],
                        choice.channel(slot),
                    );
            }
        }
        unit.links
            .iter()
            .zip(channels)
            .for_each(|(&link, channel)| state.tuned[link].channel = channel as u32);
    }

    fn charge_retunes(&mut self, state: &mut State, unit: usize, options: &[u16]) {
        let choices = &state.problem.units[unit].choices;
        let Some(now) = state.choices[unit].map(|now| &choices[now]) else { return };
        state.retunes.count(unit, now, -1);
        for (worth, &option) in self.worths.iter_mut().zip(options) {
            let hops = state.retunes.added_by(unit, &choices[usize::from(option)]);
            *worth -= state.retune_price * f64::from(hops);
        }
        state.retunes.count(unit, now, 1);
    }

    fn sum_neighbours(&mut self, state: &mut State, link: usize, channel: usize) {
        let sums = &mut self.by_neighbour_channel[..];
        sums.fill(f32x4::ZERO);
        let (loud, quiet) = state.victims(link);
        let (tuned, sources) = (&state.tuned[..], &state.problem.couplings.sources[link][..]);
        let polarized = state.problem.model.scenario.settings.polarization;
        if sums.len() <= IN_REGISTERS + 1 && !polarized {
            let heard = sum_in_registers(sources, tuned, |_| 1.0);
            let harm = sum_in_registers(quiet, tuned, |victim| victim.slope);
            for (sum, (heard, harm)) in sums.iter_mut().zip(heard.into_iter().zip(harm)) {
                *sum = f32x4::from_array([heard, heard, harm, harm]);
            }
        } else {
            sum_in_memory(sums, sources, tuned, |_| f32x4::from_array([1.0, 1.0, 0.0, 0.0]));
            sum_in_memory(sums, quiet, tuned, |victim| {
                f32x4::from_array([0.0, 0.0, 1.0, 1.0]) * victim.slope
            });
        }

        state.spread_leaks(channel, 1.0);
        for victim in loud {
            let [co, cross] = exact_harm(state, victim, polarized);
            sums[state.tuned[victim.link()].channel as usize] +=
                f32x4::from_array([0.0, 0.0, co, cross]);
        }
        state.clear_leaks(channel);
    }

    fn spread_over(&mut self, state: &State, link: usize, span: &std::ops::Range<usize>) {
        let channels = &state.problem.channels;
        self.by_own_channel[span.clone()].fill([0.0; 2]);
        for (channel, sums) in
            self.by_neighbour_channel.iter().enumerate().filter(|(_, sums)| **sums != f32x4::ZERO)
        {
            let sums = sums.to_array();
            for touch in channels.touches_among(channel, span) {
                let [heard, cost] = &mut self.by_own_channel[touch.other];
                *heard += sums[HEARD + usize::from(touch.crossed)] * touch.into_other;
                *cost += sums[HARM + usize::from(touch.crossed)] * touch.from_other_share;
            }
        }
        state.visit_clashes(link, span, |channel| {
            self.by_own_channel[channel][1] += state.fine as f32
        });
    }
}

/// What a victim loses to a link on its very channel, co-polar and cross-polar, against none.
#[inline(always)]
fn exact_harm(state: &State, victim: &Neighbour, polarized: bool) -> [f32; 2] {
    let (link, channel) = (victim.link(), state.tuned[victim.link()].channel);
    let (own, leak) =
        (state.leaks.of(victim, channel), state.problem.channels.own_leak[channel as usize]);
    let worth = |coupling: f32| {
        state.worth.of_link(link, state.receivers[link].capacity(f64::from(coupling * leak) - own))
    };
    let without = worth(0.0);
    let co = (without - worth(victim.co)) as f32;
    [co, if polarized { (without - worth(victim.cross())) as f32 } else { co }]
}

/// Sums by channel with a lane for each, so that the loop stores nothing.
#[inline(always)]
fn sum_in_registers(
    neighbours: &[Neighbour],
    tuned: &[Tuned],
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
        LANE_OF[tuned.channel as usize % LANE_OF.len()] * (neighbour.co * factor(tuned))
    };
    let (pairs, last) = neighbours.as_chunks();
    let start = last.first().map_or(f32x8::ZERO, term);
    pairs.iter().fold(start, |sum, [a, b]| sum + (term(a) + term(b))).to_array()
}

/// Looks a batch of channels up before adding any, or each load would wait for the store before it.
#[inline(always)]
fn sum_in_memory(
    sums: &mut [f32x4],
    neighbours: &[Neighbour],
    tuned: &[Tuned],
    lanes: impl Fn(Tuned) -> f32x4,
) {
    let term = |neighbour: &Neighbour| {
        let (tuned, co, cross) = (tuned[neighbour.link()], neighbour.co, neighbour.cross());
        (tuned.channel as usize, f32x4::from_array([co, cross, co, cross]) * lanes(tuned))
    };
    let (batches, rest) = neighbours.as_chunks::<8>();
    for batch in batches {
        batch.each_ref().map(term).into_iter().for_each(|(channel, term)| sums[channel] += term);
    }
    rest.iter().map(term).for_each(|(channel, term)| sums[channel] += term);
}

//! A plan under change, with the interference at every receiver kept up to date.

use super::dishes::Dishes;
use super::utility::{Utility, floor_on};
use crate::ids::{ChannelId, LinkId, UnitId};
use crate::search::problem::{Assignment, Choice, Neighbour, Problem, Retunes};
use crate::search::rate::capacity;
use crate::sort;
use std::ops::Range;
use typed_index_collections::TiVec;

/// A link's loudest victims are worked out exactly. The rest are charged at their present slope.
const LOUD_COUPLING: f32 = 0.1;
const MOST_LOUD: usize = 24;

/// What the inner loops read of each neighbour, packed to stay in the cache.
#[derive(Clone, Copy)]
pub(super) struct Tuned {
    channel: u32,
    /// The utility lost for each unit of coupling on the same channel.
    pub slope: f32,
}

impl Tuned {
    #[inline(always)]
    pub fn channel(&self) -> ChannelId {
        ChannelId(self.channel as usize)
    }

    /// Returns the channel that it was on.
    #[inline(always)]
    pub fn put_on(&mut self, channel: ChannelId) -> ChannelId {
        ChannelId(std::mem::replace(&mut self.channel, channel.0 as u32) as usize)
    }
}

/// The terms of one link's SINR, over its noise.
#[derive(Clone, Copy)]
pub(super) struct Sums {
    pub snr: f64,
    /// From the stored couplings.
    pub i_over_n: f64,
    /// The noise, which is 1, and the I/N that the stored couplings miss.
    pub background: f64,
}

impl Sums {
    #[inline(always)]
    pub fn capacity(&self, more_i_over_n: f64) -> f64 {
        // The sum of many additions and removals can end a rounding error below zero.
        let i_over_n = self.i_over_n + more_i_over_n;
        capacity(self.snr / (self.background + if i_over_n > 0.0 { i_over_n } else { 0.0 }))
    }
}

/// By channel, the factors on a neighbour's co-polar and cross-polar coupling.
pub(super) struct LeakFactors(TiVec<ChannelId, [f32; 2]>);

impl LeakFactors {
    #[inline(always)]
    pub fn of(&self, neighbour: &Neighbour, channel: ChannelId) -> f64 {
        // A product of two `f32` is exact in `f64`, so what is added is later removed to the bit.
        let [co, cross] = self.0[channel];
        f64::from(neighbour.co) * f64::from(co) + f64::from(neighbour.cross()) * f64::from(cross)
    }
}

pub(super) struct State<'a> {
    pub problem: &'a Problem,
    pub utility: Utility,
    /// `None` until a unit is first placed.
    pub choices: TiVec<UnitId, Option<usize>>,
    pub tuned: TiVec<LinkId, Tuned>,
    pub sums: TiVec<LinkId, Sums>,
    pub dishes: Dishes<'a>,
    /// Pairs of links whose conflict the plan breaks.
    pub clashes: i64,
    pub retunes: Retunes<'a>,
    /// What the search pays for each of the last two.
    pub fine: f64,
    pub retune_price: f64,
    /// Works every victim out exactly, for the last steps.
    pub precise: bool,
    loud_counts: TiVec<LinkId, usize>,
    pub factors: LeakFactors,
}

impl<'a> State<'a> {
    /// With every link off the air.
    pub fn new(problem: &'a Problem, utility: Utility) -> Self {
        let links = problem.model.links.len();
        let off = Tuned { channel: problem.channels.off().0 as u32, slope: 0.0 };
        let loud = |victims: &Vec<Neighbour>| {
            victims.partition_point(|victim| victim.co > LOUD_COUPLING).min(MOST_LOUD)
        };
        Self {
            choices: vec![None; problem.units.len()].into(),
            tuned: vec![off; links].into(),
            sums: vec![Sums { snr: 0.0, i_over_n: 0.0, background: 1.0 }; links].into(),
            dishes: Dishes::new(problem),
            clashes: 0,
            retunes: Retunes::new(problem),
            fine: 0.0,
            retune_price: 0.0,
            precise: false,
            loud_counts: problem.victims.iter().map(loud).collect(),
            factors: LeakFactors(problem.channels.table(|_| [0.0; 2])),
            problem,
            utility,
        }
    }

    pub fn assignment(&self) -> Assignment {
        Assignment {
            choices: self.choices.iter().map(|choice| choice.unwrap_or(0)).collect(),
            dishes: self.dishes.carriers.clone(),
        }
    }

    pub fn restore(&mut self, assignment: &Assignment) {
        for (unit, &choice) in assignment.choices.iter_enumerated() {
            self.place(unit, choice);
        }
        self.dishes.retune_all(&assignment.dishes);
    }

    /// The victims that are worked out exactly, and the rest.
    #[inline(always)]
    pub fn victims(&self, link: LinkId) -> (&'a [Neighbour], &'a [Neighbour]) {
        let victims = &self.problem.victims[link];
        victims.split_at(if self.precise { victims.len() } else { self.loud_counts[link] })
    }

    #[inline(always)]
    fn utility_now(&self, link: LinkId) -> f64 {
        self.utility.of_link(link, self.sums[link].capacity(0.0))
    }

    /// Brings a link's slope up to date, and returns its utility.
    #[inline(always)]
    pub fn refresh(&mut self, link: LinkId) -> f64 {
        let sums = &self.sums[link];
        let tuned = &mut self.tuned[link];
        let capacity = sums.capacity(0.0);
        let unwanted = sums.background + sums.i_over_n;
        let per_i_over_n = std::f64::consts::LOG2_E * sums.snr / (unwanted * (unwanted + sums.snr));
        tuned.slope = (self.utility.link_slope(link, capacity) * per_i_over_n) as f32
            * self.problem.leaks.co_channel[tuned.channel()];
        self.utility.of_link(link, capacity)
    }

    /// Gives `unit` an option, and returns the gain in utility.
    pub fn place(&mut self, unit: UnitId, choice: usize) -> f64 {
        let links = &self.problem.units[unit].links;
        let choices = &self.problem.units[unit].choices;
        let before = self.choices[unit].replace(choice);
        if before == Some(choice) {
            return 0.0;
        }
        let retuned = before.map_or(0, |before| self.retunes.count(unit, &choices[before], -1))
            + self.retunes.count(unit, &choices[choice], 1);
        let moves =
            links.iter().enumerate().map(|(slot, &link)| self.tune(link, &choices[choice], slot));
        moves.sum::<f64>() - self.retune_price * f64::from(retuned)
    }

    fn tune(&mut self, link: LinkId, choice: &Choice, slot: usize) -> f64 {
        let from = self.tuned[link].channel();
        let to = choice.channel(slot);
        if from == to {
            return 0.0;
        }
        let clashes = self.clashes_on(link, to) - self.clashes_on(link, from);
        self.clashes += clashes;
        let mut gain =
            self.dishes.follow(&self.utility, link, from, to) - self.fine * clashes as f64;

        self.spread_leaks(from, -1.0);
        self.spread_leaks(to, 1.0);
        let (loud, quiet) = self.victims(link);
        for victim in loud {
            let more = self.factors.of(victim, self.tuned[victim.link()].channel());
            if more != 0.0 {
                gain -= self.utility_now(victim.link());
                self.sums[victim.link()].i_over_n += more;
                gain += self.refresh(victim.link());
            }
        }
        let tuned = self.tuned.as_slice();
        let sums = self.sums.as_mut_slice();
        let mut quiet_loss = 0.0;
        for victim in quiet {
            let theirs = tuned[victim.link()];
            let more = self.factors.of(victim, theirs.channel());
            sums[victim.link()].i_over_n += more;
            quiet_loss += more * f64::from(theirs.slope);
        }
        self.clear_leaks(from);
        self.clear_leaks(to);

        gain -= quiet_loss + self.utility_now(link);
        self.tuned[link].put_on(to);
        self.utility.links[link].floor = floor_on(choice, slot);
        self.sums[link].snr = f64::from(choice.snr[slot]);
        self.sums[link].i_over_n = self.i_over_n_on(link, to);
        gain + self.refresh(link)
    }

    /// Adds what a source on `channel` leaks into each other channel.
    pub fn spread_leaks(&mut self, channel: ChannelId, sign: f32) {
        for leak in &self.problem.leaks.between[channel] {
            self.factors.0[leak.other][usize::from(leak.is_crossed)] += sign * leak.into_other;
        }
    }

    pub fn clear_leaks(&mut self, channel: ChannelId) {
        for leak in &self.problem.leaks.between[channel] {
            self.factors.0[leak.other] = [0.0; 2];
        }
    }

    fn i_over_n_on(&mut self, link: LinkId, channel: ChannelId) -> f64 {
        let leaks = &self.problem.leaks;
        for leak in &leaks.between[channel] {
            self.factors.0[leak.other][usize::from(leak.is_crossed)] =
                leak.from_other_share * leaks.co_channel[channel];
        }
        let sources = self.problem.couplings.sources[link].iter();
        let i_over_n = sources
            .map(|source| self.factors.of(source, self.tuned[source.link()].channel()))
            .sum();
        self.clear_leaks(channel);
        i_over_n
    }

    /// Up to `most` of the links that disturb `link` now, the loudest first.
    pub fn loudest_sources(&self, link: LinkId, most: usize) -> Vec<LinkId> {
        let own = self.tuned[link].channel();
        let is_heard = |source: &&Neighbour| {
            let theirs = self.tuned[source.link()].channel();
            source.co > LOUD_COUPLING && self.problem.leaks.of_pair(own, theirs).is_some()
        };
        let mut sources: Vec<_> =
            self.problem.couplings.sources[link].iter().filter(is_heard).collect();
        sort::by(&mut sources, |a, b| b.co.total_cmp(&a.co));
        sources.iter().take(most).map(|source| source.link()).collect()
    }

    fn clashes_on(&self, link: LinkId, channel: ChannelId) -> i64 {
        let mut clashes = 0;
        self.visit_clashes(link, &(channel..ChannelId(channel.0 + 1)), |_| clashes += 1);
        clashes
    }

    /// Calls `clash` with a channel in `span` for each link that `link` would clash with there.
    #[inline(always)]
    pub fn visit_clashes(
        &self,
        link: LinkId,
        span: &Range<ChannelId>,
        mut clash: impl FnMut(ChannelId),
    ) {
        let conflicts = &self.problem.conflicts;
        conflicts.of(link).for_each(|(other, conflict)| {
            let barred = conflicts.barred_among(conflict, self.tuned[other].channel(), span);
            barred.iter().copied().for_each(&mut clash);
        });
    }
}

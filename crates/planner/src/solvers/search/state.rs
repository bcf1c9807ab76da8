//! A plan under change, with the interference at every receiver kept up to date.

use super::dishes::Dishes;
use super::worth::Worth;
use crate::solvers::problem::{Assignment, Choice, Neighbour, Problem, Retunes};
use crate::solvers::rate::capacity;

/// A link's loudest victims are worked out exactly. The rest are charged at their present slope.
const LOUD_COUPLING: f32 = 0.1;
const MOST_LOUD: usize = 24;

/// What the inner loops read of each neighbour, packed to stay in the cache.
#[derive(Clone, Copy)]
pub(super) struct Tuned {
    pub channel: u32,
    /// The worth lost for each unit of coupling on the same channel.
    pub slope: f32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Receiver {
    pub snr: f64,
    /// I/N from the stored couplings.
    pub heard: f64,
    /// The noise, which is 1, and the I/N that the stored couplings miss.
    pub floor: f64,
}

impl Receiver {
    #[inline(always)]
    pub fn capacity(&self, more_heard: f64) -> f64 {
        // The sum of many additions and removals can end a rounding error below zero.
        let heard = self.heard + more_heard;
        capacity(self.snr / (self.floor + if heard > 0.0 { heard } else { 0.0 }))
    }
}

/// By channel, the factors on a neighbour's co-polar and cross-polar coupling.
pub(super) struct Leaks(pub Vec<[f32; 2]>);

impl Leaks {
    #[inline(always)]
    pub fn of(&self, neighbour: &Neighbour, channel: u32) -> f64 {
        // A product of two `f32` is exact in `f64`, so what is added is later removed to the bit.
        let [co, cross] = self.0[channel as usize];
        f64::from(neighbour.co) * f64::from(co) + f64::from(neighbour.cross()) * f64::from(cross)
    }
}

pub(super) struct State<'a> {
    pub problem: &'a Problem,
    pub worth: Worth,
    /// `None` until a unit is first placed.
    pub choices: Vec<Option<usize>>,
    pub tuned: Vec<Tuned>,
    pub receivers: Vec<Receiver>,
    pub dishes: Dishes<'a>,
    /// Pairs of links that break equation 1 or a rule on polarisation.
    pub clashes: i64,
    pub retunes: Retunes<'a>,
    /// What the search pays for each of the last two.
    pub fine: f64,
    pub retune_price: f64,
    /// Works every victim out exactly, for the last steps.
    pub precise: bool,
    loud_counts: Vec<usize>,
    pub leaks: Leaks,
}

impl<'a> State<'a> {
    /// With every link off the air.
    pub fn new(problem: &'a Problem, worth: Worth) -> Self {
        let (links, off) = (problem.model.link_count(), problem.channels.off());
        let loud = |victims: &Vec<Neighbour>| {
            victims.partition_point(|victim| victim.co > LOUD_COUPLING).min(MOST_LOUD)
        };
        Self {
            choices: vec![None; problem.units.len()],
            tuned: vec![Tuned { channel: off as u32, slope: 0.0 }; links],
            receivers: vec![Receiver { floor: 1.0, ..Receiver::default() }; links],
            dishes: Dishes::new(problem),
            clashes: 0,
            retunes: Retunes::new(problem),
            fine: 0.0,
            retune_price: 0.0,
            precise: false,
            loud_counts: problem.victims.iter().map(loud).collect(),
            leaks: Leaks(vec![[0.0; 2]; off + 1]),
            problem,
            worth,
        }
    }

    pub fn assignment(&self) -> Assignment {
        Assignment {
            choices: self.choices.iter().map(|choice| choice.unwrap_or(0)).collect(),
            dishes: self.dishes.carriers.clone(),
        }
    }

    pub fn restore(&mut self, assignment: &Assignment) {
        for (unit, &choice) in assignment.choices.iter().enumerate() {
            self.place(unit, choice);
        }
        self.dishes.retune_all(&assignment.dishes);
    }

    /// The victims that are worked out exactly, and the rest.
    #[inline(always)]
    pub fn victims(&self, link: usize) -> (&'a [Neighbour], &'a [Neighbour]) {
        let victims = &self.problem.victims[link];
        victims.split_at(if self.precise { victims.len() } else { self.loud_counts[link] })
    }

    /// Brings a link's slope up to date, and returns its worth.
    #[inline(always)]
    pub fn refresh(&mut self, link: usize) -> f64 {
        let (receiver, tuned) = (&self.receivers[link], &mut self.tuned[link]);
        let capacity = receiver.capacity(0.0);
        let per_heard = std::f64::consts::LOG2_E * receiver.snr
            / ((receiver.floor + receiver.heard)
                * (receiver.floor + receiver.heard + receiver.snr));
        tuned.slope = (self.worth.link_slope(link, capacity) * per_heard) as f32
            * self.problem.channels.own_leak[tuned.channel as usize];
        self.worth.of_link(link, capacity)
    }

    /// Gives `unit` an option, and returns the gain in worth.
    pub fn place(&mut self, unit: usize, choice: usize) -> f64 {
        let (links, choices) = (&self.problem.units[unit].links, &self.problem.units[unit].choices);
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

    fn tune(&mut self, link: usize, choice: &Choice, slot: usize) -> f64 {
        let (from, to) = (self.tuned[link].channel as usize, choice.channel(slot));
        if from == to {
            return 0.0;
        }
        let clashes = self.clashes_on(link, to) - self.clashes_on(link, from);
        self.clashes += clashes;
        let mut gain = self.dishes.follow(&self.worth, link, from, to) - self.fine * clashes as f64;

        self.spread_leaks(from, -1.0);
        self.spread_leaks(to, 1.0);
        let (loud, quiet) = self.victims(link);
        for victim in loud {
            let (index, more) =
                (victim.link(), self.leaks.of(victim, self.tuned[victim.link()].channel));
            if more != 0.0 {
                gain -= self.worth.of_link(index, self.receivers[index].capacity(0.0));
                self.receivers[index].heard += more;
                gain += self.refresh(index);
            }
        }
        let (tuned, receivers) = (&self.tuned[..], &mut self.receivers[..]);
        let mut quiet_loss = 0.0;
        for victim in quiet {
            let Tuned { channel, slope } = tuned[victim.link()];
            let more = self.leaks.of(victim, channel);
            receivers[victim.link()].heard += more;
            quiet_loss += more * f64::from(slope);
        }
        self.clear_leaks(from);
        self.clear_leaks(to);

        gain -= quiet_loss + self.worth.of_link(link, self.receivers[link].capacity(0.0));
        self.tuned[link].channel = to as u32;
        self.receivers[link].snr = f64::from(choice.snr[slot]);
        self.receivers[link].heard = self.heard_on(link, to);
        gain + self.refresh(link)
    }

    /// Adds what a source on `channel` leaks into each other channel.
    pub fn spread_leaks(&mut self, channel: usize, sign: f32) {
        for touch in &self.problem.channels.touches[channel] {
            self.leaks.0[touch.other][usize::from(touch.crossed)] += sign * touch.into_other;
        }
    }

    pub fn clear_leaks(&mut self, channel: usize) {
        self.problem.channels.touches[channel]
            .iter()
            .for_each(|touch| self.leaks.0[touch.other] = [0.0; 2]);
    }

    fn heard_on(&mut self, link: usize, channel: usize) -> f64 {
        let channels = &self.problem.channels;
        for touch in &channels.touches[channel] {
            self.leaks.0[touch.other][usize::from(touch.crossed)] =
                touch.from_other_share * channels.own_leak[channel];
        }
        let sources = self.problem.couplings.sources[link].iter();
        let heard =
            sources.map(|source| self.leaks.of(source, self.tuned[source.link()].channel)).sum();
        self.clear_leaks(channel);
        heard
    }

    /// Up to `most` of the links that `link` hears now, the loudest first.
    pub fn loudest_sources(&self, link: usize, most: usize) -> Vec<usize> {
        let (channels, own) = (&self.problem.channels, self.tuned[link].channel as usize);
        let overlaps = |source: &&Neighbour| {
            channels.touch(own, self.tuned[source.link()].channel as usize).is_some()
        };
        let mut sources: Vec<_> = self.problem.couplings.sources[link]
            .iter()
            .filter(|source| source.co > LOUD_COUPLING)
            .filter(overlaps)
            .collect();
        sources.sort_by(|a, b| b.co.total_cmp(&a.co));
        sources.iter().take(most).map(|source| source.link()).collect()
    }

    fn clashes_on(&self, link: usize, channel: usize) -> i64 {
        let mut clashes = 0;
        self.visit_clashes(link, &(channel..channel + 1), |_| clashes += 1);
        clashes
    }

    /// Calls `clash` with a channel in `among` for each link that `link` would clash with there.
    #[inline(always)]
    pub fn visit_clashes(
        &self,
        link: usize,
        among: &std::ops::Range<usize>,
        mut clash: impl FnMut(usize),
    ) {
        let (channels, model) = (&self.problem.channels, &self.problem.model);
        let touches =
            |other: usize| channels.touches_among(self.tuned[other].channel as usize, among);
        model
            .rules
            .sites
            .rivals(link)
            .for_each(|rival| touches(rival).iter().for_each(|touch| clash(touch.other)));
        if !model.scenario.settings.polarization {
            return;
        }
        let parallels = model.rules.sites.parallels(link).flat_map(touches);
        parallels.filter(|touch| !touch.crossed).for_each(|touch| clash(touch.other));
        let twin = self.problem.polarization_twins[link]
            .and_then(|twin| channels.carriers.get(self.tuned[twin].channel as usize));
        if let Some(twin) = twin {
            among
                .clone()
                .filter(|&channel| {
                    channels.carriers.get(channel).is_some_and(|own| own.is_crossed_with(twin))
                })
                .for_each(clash);
        }
    }
}

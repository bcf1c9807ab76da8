//! The moves of the annealer.

use super::state::State;
use super::survey::Survey;
use crate::ids::{DishId, UnitId};
use crate::search::fast_math::odds;
use crate::search::problem::{Assignment, Choice, Conflict, Unit};
use crate::search::sides::Sides;
use fastrand::Rng;
use typed_index_collections::TiVec;

/// The most units that one swap may move.
const LONGEST_CHAIN: usize = 6;
/// Neighbours coupled this strongly are swapped along, as those at the same site are.
const CHAINING_COUPLING: f32 = 3.0;
/// At a temperature of 0, only a gain above this rounding error is taken.
const LEAST_GAIN: f64 = 1e-7;

/// A unit's move from one place in its list of options to another.
#[derive(Clone, Copy)]
struct Shift {
    unit: UnitId,
    from: usize,
    to: usize,
}

pub(super) struct Mover<'a> {
    pub state: State<'a>,
    /// The options open to each unit. Never empty.
    pub options: TiVec<UnitId, Vec<u16>>,
    pub sides: Sides<'a>,
    most_carriers: u16,
    pub rng: Rng,
    pub temperature: f64,
    most_retunes: u32,
    survey: Survey,
    chain: Vec<Shift>,
}

/// The options of `unit` within the carriers licensed and on its links' sides. Where either leaves
/// none it is waived, and the checker has the last word.
fn open_options(unit: &Unit, most_carriers: u16, sides: &Sides) -> Vec<u16> {
    let suits_sides = sides.suiting(unit);
    let is_licensed = |choice: &Choice| choice.rank <= most_carriers;
    let mut options: Vec<u16> = (0..unit.choices.len() as u16).collect();
    for test in [&suits_sides as &dyn Fn(&Choice) -> bool, &is_licensed] {
        let is_open = |option: &u16| test(&unit.choices[usize::from(*option)]);
        if options.iter().any(is_open) {
            options.retain(is_open);
        }
    }
    options
}

impl<'a> Mover<'a> {
    pub fn new(state: State<'a>, sides: Sides<'a>, most_carriers: u16, rng: Rng) -> Self {
        let options =
            state.problem.units.iter().map(|unit| open_options(unit, most_carriers, &sides));
        let most_retunes = state.problem.model.scenario.settings.most_retunes.unwrap_or(u32::MAX);
        Self {
            survey: Survey::new(&state),
            options: options.collect(),
            state,
            sides,
            most_carriers,
            rng,
            temperature: 0.0,
            most_retunes,
            chain: Vec::new(),
        }
    }

    /// Goes to another plan, and to its sides.
    pub fn restore(&mut self, assignment: &Assignment) {
        self.state.restore(assignment);
        self.sides.adopt(&assignment.choices);
        self.state.problem.units.keys().for_each(|unit| self.reopen(unit));
    }

    /// After its sides have changed.
    pub fn reopen(&mut self, unit: UnitId) {
        self.options[unit] =
            open_options(&self.state.problem.units[unit], self.most_carriers, &self.sides);
    }

    /// The open option that the survey rates highest.
    pub fn best_option(&mut self, unit: UnitId) -> usize {
        self.survey.take(&mut self.state, unit, &self.options[unit]);
        let rated = self.options[unit].iter().zip(&self.survey.utilities);
        rated.max_by(|a, b| a.1.total_cmp(b.1)).map_or(0, |(&option, _)| usize::from(option))
    }

    /// Draws from `u32`, so that 32-bit and 64-bit builds make the same draws.
    pub fn pick(&mut self, count: usize) -> usize {
        self.rng.u32(..count as u32) as usize
    }

    /// The rule of Metropolis.
    pub fn accepts(&mut self, gain: f64) -> bool {
        self.state.retunes.hops() <= self.most_retunes
            && (gain > LEAST_GAIN
                || self.temperature > 0.0
                    && self.rng.f64() < odds(gain.min(0.0) / self.temperature))
    }

    /// Puts a unit that is off the air on its best option that retunes nothing. A network that holds
    /// only what it uses is packed too tightly to be seated afresh, so there it starts where it is.
    pub fn seat(&mut self, unit: UnitId) {
        self.survey.take(&mut self.state, unit, &self.options[unit]);
        let problem = self.state.problem;
        let Unit { links, choices, .. } = &problem.units[unit];
        let is_as_today = |choice: &Choice| {
            links.iter().enumerate().all(|(slot, &link)| {
                let carriers = problem
                    .model
                    .rules
                    .licensed_carrier(link)
                    .zip(problem.channels.carrier(choice.channel(slot)));
                carriers.is_some_and(|(today, own)| !today.differs_from(&own))
            })
        };
        let keeps = |option: usize| (choices[option].stays(), is_as_today(&choices[option]));
        let ranked = self.options[unit]
            .iter()
            .map(|&option| usize::from(option))
            .zip(&self.survey.utilities);
        let best = ranked.max_by(|a, b| keeps(a.0).cmp(&keeps(b.0)).then(a.1.total_cmp(b.1)));
        self.state.place(unit, best.map_or(0, |(option, _)| option));
    }

    /// Draws one of a unit's options, each with odds e^(utility / temperature). Says whether it moved.
    pub fn redraw(&mut self, unit: UnitId) -> bool {
        let Some(before) = self.state.choices[unit] else { return false };
        let options = &self.options[unit];
        if options.len() < 2 {
            return false;
        }
        self.survey.take(&mut self.state, unit, options);
        let utilities = &self.survey.utilities;
        let (mut drawn, best) = utilities
            .iter()
            .copied()
            .enumerate()
            .fold((0, f64::MIN), |best, next| if next.1 > best.1 { next } else { best });
        if self.temperature > 0.0 {
            let coldness = 1.0 / self.temperature;
            let odds_of = |utility: &f64| odds((utility - best) * coldness);
            let mut ticket = self.rng.f64() * utilities.iter().map(odds_of).sum::<f64>();
            let wins = |utility: &f64| {
                ticket -= odds_of(utility);
                ticket < 0.0
            };
            drawn = utilities.iter().position(wins).unwrap_or(drawn);
        }
        let after = usize::from(options[drawn]);
        if after == before {
            return false;
        }
        let held = options.iter().position(|&option| usize::from(option) == before);
        let expected = held.map_or(0.0, |held| utilities[drawn] - utilities[held]);
        let gain = self.state.place(unit, after);
        // The draw has weighed the expected gain already. Only what the survey missed is left to judge.
        let kept = self.accepts(if self.temperature > 0.0 { gain - expected } else { gain });
        if !kept {
            self.state.place(unit, before);
        }
        kept
    }

    /// How much better than its runner-up a unit's best option is, on average. It sets the scale of
    /// the temperatures: a crowded network freezes far hotter than a sparse one.
    pub fn mean_gap(&mut self) -> f64 {
        const WIDEST_GAP: f64 = 2.0;
        let free: Vec<UnitId> =
            self.options.keys().filter(|&unit| self.options[unit].len() > 1).collect();
        let gaps = free.iter().map(|&unit| {
            self.survey.take(&mut self.state, unit, &self.options[unit]);
            self.survey.utilities.sort_by(|a, b| b.total_cmp(a));
            (self.survey.utilities[0] - self.survey.utilities[1]).min(WIDEST_GAP)
        });
        gaps.sum::<f64>() / free.len().max(1) as f64
    }

    /// Swaps two options among a unit and the tightly bound neighbours that hold either: a Kempe
    /// chain. It gets past equation 1 at hubs, where no link can move alone. Says whether it did.
    pub fn swap_along_chain(&mut self, start: UnitId) -> bool {
        let count = self.options[start].len();
        let Some(own) = self.slot(start).filter(|_| count > 1) else { return false };
        let other = (own + 1 + self.pick(count - 1)) % count;
        let problem = self.state.problem;
        let mut chain = std::mem::take(&mut self.chain);
        chain.clear();
        chain.push(Shift { unit: start, from: own, to: other });
        let mut next = 0;
        while next < chain.len() && chain.len() <= LONGEST_CHAIN {
            let Shift { unit, from, to } = chain[next];
            for &link in &problem.units[unit].links {
                let loud = problem.victims[link]
                    .iter()
                    .take_while(|victim| victim.co > CHAINING_COUPLING)
                    .take(8);
                let bound = problem
                    .conflicts
                    .with(link, Conflict::Cosite)
                    .chain(loud.map(|victim| victim.link()));
                for neighbour in bound.map(|link| problem.unit_of[link]) {
                    let options = &self.options[neighbour];
                    let is_in_the_way = options.len() == count
                        && self.state.choices[neighbour] == Some(usize::from(options[to]));
                    if is_in_the_way && chain.iter().all(|member| member.unit != neighbour) {
                        chain.push(Shift { unit: neighbour, from: to, to: from });
                    }
                }
            }
            next += 1;
        }
        let kept = (2..=LONGEST_CHAIN).contains(&chain.len()) && self.try_together(&chain);
        self.chain = chain;
        kept
    }

    /// Turns both directions of a hop to the other polarisation, where they are two units.
    pub fn flip_polarization(&mut self, unit: UnitId) -> bool {
        let problem = self.state.problem;
        let link = problem.units[unit].links[0];
        let Some(twin) = problem.conflicts.with(link, Conflict::Polarization).next() else {
            return false;
        };
        let flipped = |unit: UnitId| {
            let carrier = |option: u16| {
                problem
                    .channels
                    .carriers
                    .get(problem.units[unit].choices[usize::from(option)].channel(0))
            };
            let own = self.slot(unit)?;
            let now = carrier(self.options[unit][own])?;
            let is_flip = |&option: &u16| {
                carrier(option).is_some_and(|other| {
                    other.freq_mhz == now.freq_mhz && other.is_crossed_with(now)
                })
            };
            Some(Shift { unit, from: own, to: self.options[unit].iter().position(is_flip)? })
        };
        flipped(unit)
            .zip(flipped(problem.unit_of[twin]))
            .is_some_and(|(a, b)| self.try_together(&[a, b]))
    }

    /// Makes all the moves, or none.
    fn try_together(&mut self, moves: &[Shift]) -> bool {
        let gain = moves
            .iter()
            .map(|&Shift { unit, to, .. }| {
                self.state.place(unit, usize::from(self.options[unit][to]))
            })
            .sum();
        let kept = self.accepts(gain);
        if !kept {
            moves.iter().for_each(|&Shift { unit, from, .. }| {
                _ = self.state.place(unit, usize::from(self.options[unit][from]))
            });
        }
        kept
    }

    fn slot(&self, unit: UnitId) -> Option<usize> {
        self.options[unit]
            .iter()
            .position(|&option| Some(usize::from(option)) == self.state.choices[unit])
    }

    pub fn move_dish(&mut self, dish: DishId) {
        let from = self.state.dishes.carriers[dish];
        let to = self.pick(self.state.dishes.offered());
        let other = self.state.dishes.tenant(to);
        let gain = self.state.dishes.swap(&self.state.utility, dish, to, other);
        if !self.accepts(gain) {
            self.state.dishes.swap(&self.state.utility, dish, from, other);
        }
    }
}

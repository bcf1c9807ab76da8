//! A plan under change, in which each link sends just what its floor needs.

use super::terms::{LinkTerms, Terms};
use super::transceiver::Transceiver;
use crate::ids::{ChannelId, DishId, LinkId, UnitId};
use crate::score::same_path_weight;
use crate::search::fast_math::log2;
use crate::search::problem::{Assignment, Neighbour, Problem, Retunes};
use crate::search::sides::Sides;
use std::collections::VecDeque;
use typed_index_collections::TiVec;

/// A link that turns up takes this much more than it needs, so that small changes do not ripple.
pub(super) const HEADROOM: f64 = 1.02;
/// It turns down only once it has this much too much.
const EXCESS: f64 = 1.15;
/// What it costs to be short at all, what each bit of it adds up to a limit, and what a clash does.
const SHORT: f64 = 1.0;
const SHORT_BIT: f64 = 0.25;
const MOST_BITS: f64 = 12.0;
pub(super) const CLASH: f64 = 2.0;
/// The cost of sending at full power. It stands for what that forces on the neighbours.
const FULL_POWER: f64 = 0.3;

/// What a receiver costs that needs this share of its link's greatest power.
#[inline(always)]
pub(super) fn strain(need: f64) -> f64 {
    if need <= 1.0 {
        FULL_POWER * need
    } else {
        FULL_POWER + SHORT + SHORT_BIT * log2(need).min(MOST_BITS)
    }
}

/// A dish, which has no power to turn up.
#[derive(Clone)]
pub(super) struct Dish {
    pub carrier: usize,
    /// On each satellite carrier.
    pub i_over_n: Vec<f64>,
    pub correction: f64,
    pub weight: f64,
}

#[derive(Clone)]
pub(super) struct State<'a> {
    pub problem: &'a Problem,
    pub terms: &'a Terms,
    pub sides: Sides<'a>,
    /// `None` until a unit is first placed.
    pub choices: TiVec<UnitId, Option<usize>>,
    pub radios: TiVec<LinkId, Transceiver>,
    /// Empty where they are not protected.
    pub dishes: TiVec<DishId, Dish>,
    /// The channels that are not given up.
    pub is_open: TiVec<ChannelId, bool>,
    pub retunes: Retunes<'a>,
    /// The weighted strain and clashes, less what they were when a weight last changed.
    pub cost: f64,
    /// It has every short link, and some that no longer are.
    listed: Vec<LinkId>,
    /// Links whose power is to be set again.
    waiting: VecDeque<LinkId>,
    /// By a neighbour's channel, the factors on its co-polar and cross-polar coupling.
    factors: TiVec<ChannelId, [f64; 2]>,
    /// Couplings that were looked at, as the measure of the search's work.
    pub work: u64,
}

impl<'a> State<'a> {
    /// With every link off the air.
    pub fn new(problem: &'a Problem, terms: &'a Terms, sides: Sides<'a>) -> Self {
        let model = &problem.model;
        let off = Transceiver::off_air(problem.channels.off());
        let offered = model.rules.satellite_carriers.len();
        let dish = |dish: usize| Dish {
            carrier: dish % offered,
            i_over_n: vec![0.0; offered],
            correction: 1.0,
            weight: 1.0,
        };
        let are_protected =
            problem.dish_options.iter().flatten().any(|own| own.allowance.is_finite());
        Self {
            problem,
            terms,
            sides,
            choices: vec![None; problem.units.len()].into(),
            radios: vec![off; model.links.len()].into(),
            dishes: (0..model.dishes.len()).filter(|_| are_protected).map(dish).collect(),
            is_open: vec![true; problem.channels.off().0 + 1].into(),
            retunes: Retunes::new(problem),
            cost: 0.0,
            listed: Vec::new(),
            waiting: VecDeque::new(),
            factors: problem.channels.table(|_| [0.0; 2]),
            work: 0,
        }
    }

    /// Goes back to an earlier state. The work done since still counts.
    pub fn revert(&mut self, earlier: &Self) {
        *self = Self { work: self.work + self.radios.len() as u64, ..earlier.clone() };
    }

    /// The dishes are left to the scorer.
    pub fn assignment(&self) -> Assignment {
        Assignment {
            choices: self.choices.iter().map(|own| own.unwrap_or(0)).collect(),
            dishes: TiVec::new(),
        }
    }

    pub fn short_links(&mut self) -> &[LinkId] {
        let radios = &mut self.radios;
        self.listed.retain(|&link| {
            radios[link].is_listed = radios[link].is_short();
            radios[link].is_listed
        });
        &self.listed
    }

    /// The share of its allowance that a dish would have taken on a carrier, with `more` I/N.
    pub fn exposure(&self, dish: DishId, carrier: usize, more: f64) -> f64 {
        let own = &self.dishes[dish];
        let allowance = self.problem.dish_options[dish][carrier].allowance;
        if allowance > 0.0 {
            (own.i_over_n[carrier] + more) * own.correction / allowance
        } else {
            1e30 * own.correction
        }
    }

    pub fn exposed_dishes(&self) -> impl Iterator<Item = DishId> {
        self.dishes.keys().filter(|&dish| self.exposure(dish, self.dishes[dish].carrier, 0.0) > 1.0)
    }

    fn factor_into(&self, channel: ChannelId, dish: DishId) -> f64 {
        let mut leaks = self.problem.leaks.into_dishes[channel].iter();
        leaks.find(|leak| leak.carrier == self.dishes[dish].carrier).map_or(0.0, |leak| leak.factor)
    }

    /// For each channel, what turns a coupling into I/N at a dish on its carrier.
    pub fn factors_into(&self, dish: DishId) -> TiVec<ChannelId, f64> {
        self.factors.keys().map(|channel| self.factor_into(channel, dish)).collect()
    }

    /// The I/N that `link` gives a dish on its carrier, at today's power.
    pub fn at_dish(&self, link: LinkId, dish: DishId) -> f64 {
        self.factor_into(self.radios[link].channel, dish) * self.problem.dish_couplings[link][dish]
    }

    /// The links and dishes that are short.
    pub fn troubles(&mut self) -> usize {
        self.short_links().len() + self.exposed_dishes().count()
    }

    pub fn retuned_units(&self) -> impl Iterator<Item = UnitId> {
        let homes = &self.terms.homes;
        homes.keys().filter(|&unit| homes[unit].is_some() && homes[unit] != self.choices[unit])
    }

    /// Gives `unit` an option. The others' powers follow at the next [`Self::settle`].
    pub fn place(&mut self, unit: UnitId, option: usize) {
        let own = &self.problem.units[unit];
        if let Some(before) = self.choices[unit].replace(option) {
            self.retunes.count(unit, &own.choices[before], -1);
        }
        self.retunes.count(unit, &own.choices[option], 1);
        for (slot, &link) in own.links.iter().enumerate() {
            self.tune(
                link,
                own.choices[option].channel(slot),
                self.terms.options[unit][option].links[slot],
            );
        }
    }

    fn tune(&mut self, link: LinkId, channel: ChannelId, terms: LinkTerms) {
        if self.radios[link].channel == channel {
            return;
        }
        self.send(link, 0.0);
        self.count_clashes(link, -1);
        let i_over_n = self.sources_on(link, channel).map(|(_, i_over_n)| i_over_n).sum();
        let relief = self.relief(link);
        self.work += self.problem.couplings.sources[link].len() as u64;
        self.change(link, |radio| {
            *radio = Transceiver { channel, i_over_n, relief, terms, ..*radio }
        });
        self.count_clashes(link, 1);
        self.send(link, self.radios[link].wanted(HEADROOM));
    }

    /// The share of the I/N from `source`, on the path of `victim`, that the victim's fade takes away.
    pub fn relieved_share(&self, source: LinkId, victim: LinkId) -> f64 {
        self.choices[self.problem.unit_of[victim]]
            .map_or(0.0, |option| self.relieved_share_on(source, victim, option))
    }

    fn relieved_share_on(&self, source: LinkId, victim: LinkId, option: usize) -> f64 {
        let problem = self.problem;
        let (unit, slot) = problem.unit_and_slot(victim);
        let choice = &unit.choices[option];
        let leak = problem.leaks.of_pair(choice.channel(slot), self.radios[source].channel);
        let depolarised =
            self.terms.options[problem.unit_of[victim]][option].links[slot].depolarised;
        let is_crossed = leak.is_some_and(|leak| leak.is_crossed);
        let fade_db = f64::from(choice.fade_db[slot]);
        1.0 - same_path_weight(
            &problem.model,
            [source, victim],
            is_crossed,
            fade_db,
            depolarised.into(),
        )
    }

    /// See [`Transceiver::relief`].
    fn relief(&self, link: LinkId) -> f64 {
        self.choices[self.problem.unit_of[link]].map_or(0.0, |option| self.relief_on(link, option))
    }

    /// The same if its unit had that option.
    #[inline]
    pub fn relief_on(&self, link: LinkId, option: usize) -> f64 {
        let problem = self.problem;
        let from = |&source: &LinkId| {
            let (unit, slot) = problem.unit_and_slot(link);
            let channel = unit.choices[option].channel(slot);
            let leak = problem.leaks.of_pair(channel, self.radios[source].channel)?;
            let row = &problem.couplings.sources[link];
            let entry = &row[row.binary_search_by_key(&source, Neighbour::link).ok()?];
            let coupling = if leak.is_crossed { entry.cross() } else { entry.co };
            let factor = leak.from_other_share * problem.leaks.co_channel[channel];
            let i_over_n = self.radios[source].power * f64::from(coupling) * f64::from(factor);
            Some(i_over_n * self.relieved_share_on(source, link, option))
        };
        self.terms.parallels[link].iter().filter_map(from).sum()
    }

    /// Each link that `link` would hear on `channel`, with its I/N.
    pub fn sources_on(
        &mut self,
        link: LinkId,
        channel: ChannelId,
    ) -> impl Iterator<Item = (LinkId, f64)> {
        let leaks = &self.problem.leaks;
        self.factors.fill([0.0; 2]);
        for leak in &leaks.between[channel] {
            self.factors[leak.other][usize::from(leak.is_crossed)] =
                f64::from(leak.from_other_share * leaks.co_channel[channel]);
        }
        self.problem.couplings.sources[link].iter().map(|source| {
            let theirs = &self.radios[source.link()];
            (source.link(), theirs.power * leaked(source, self.factors[theirs.channel]))
        })
    }

    fn count_clashes(&mut self, link: LinkId, sign: i32) {
        let conflicts = &self.problem.conflicts;
        for (other, conflict) in conflicts.of(link) {
            let barred = conflicts.barred(conflict, self.radios[other].channel);
            if barred.binary_search(&self.radios[link].channel).is_ok() {
                for own in [link, other] {
                    self.cost += f64::from(sign) * CLASH * self.radios[own].weight;
                    self.change(own, |radio| radio.clashes += sign);
                }
            }
        }
    }

    /// Changes a radio, and keeps the cost and the two lists up to date.
    #[inline(always)]
    pub fn change(&mut self, link: LinkId, change: impl FnOnce(&mut Transceiver)) {
        let radio = &mut self.radios[link];
        let before = strain(radio.need());
        change(radio);
        let need = radio.need();
        self.cost += radio.weight * (strain(need) - before);
        if !radio.is_listed && radio.is_short() {
            radio.is_listed = true;
            self.listed.push(link);
        }
        let wanted = radio.wanted(1.0);
        if !radio.is_waiting && (wanted > radio.power || wanted * EXCESS < radio.power) {
            radio.is_waiting = true;
            self.waiting.push_back(link);
        }
    }

    fn send(&mut self, link: LinkId, power: f64) {
        let problem = self.problem;
        let channel = self.radios[link].channel;
        let more = power - std::mem::replace(&mut self.radios[link].power, power);
        if more == 0.0 {
            return;
        }
        self.factors.fill([0.0; 2]);
        for leak in &problem.leaks.between[channel] {
            self.factors[leak.other][usize::from(leak.is_crossed)] =
                more * f64::from(leak.into_other);
        }
        self.work += (problem.victims[link].len() + self.factors.len() / 4) as u64;
        for victim in &problem.victims[link] {
            let more = leaked(victim, self.factors[self.radios[victim.link()].channel]);
            if more != 0.0 {
                self.change(victim.link(), |radio| radio.i_over_n += more);
            }
        }
        for &parallel in &self.terms.parallels[link] {
            let relief = self.relief(parallel);
            self.change(parallel, |radio| radio.relief = relief);
        }
        for (dish, coupling) in self.dishes.keys().zip(&problem.dish_couplings[link]) {
            let strain_now =
                |state: &Self| strain(state.exposure(dish, state.dishes[dish].carrier, 0.0));
            let before = strain_now(self);
            for leak in &problem.leaks.into_dishes[channel] {
                self.dishes[dish].i_over_n[leak.carrier] += more * coupling * leak.factor;
            }
            self.cost += self.dishes[dish].weight * (strain_now(self) - before);
        }
    }

    /// Foschini and Miljanic's power control: each link in turn sends what it now needs, until all do.
    pub fn settle(&mut self) {
        while let Some(link) = self.waiting.pop_front() {
            self.radios[link].is_waiting = false;
            let radio = self.radios[link];
            let power = radio.wanted(HEADROOM);
            let is_near = (power / HEADROOM..=power * EXCESS / HEADROOM).contains(&radio.power)
                && radio.need() * HEADROOM < 1.0;
            if radio.power > 0.0 && !is_near {
                self.send(link, power);
            }
        }
    }
}

#[inline(always)]
fn leaked(neighbour: &Neighbour, [co, cross]: [f64; 2]) -> f64 {
    f64::from(neighbour.co) * co + f64::from(neighbour.cross()) * cross
}

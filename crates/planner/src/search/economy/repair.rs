//! Mending a plan until no link is short, by Morris's breakout method: move whoever helps a short link
//! most, and where nobody can, make that link weigh more.

use super::state::{State, strain};
use super::survey::Survey;
use crate::ids::{DishId, LinkId, SiteId, UnitId};
use crate::matching::best_matching;
use crate::search::sides::Turn;
use crate::sort;
use fastrand::Rng;
use typed_index_collections::TiVec;

/// Beside the short link itself, this many of its loudest interferers may move.
const SUSPECTS: usize = 3;
/// A unit does not go back to the option that it left for this many steps.
const TABU_STEPS: u64 = 8;
const WEIGHT_FACTOR: f64 = 1.1;
const WEIGHT_STEP: f64 = 1.0;
/// When one weight passes this, all fall back, so that old troubles fade.
const MOST_WEIGHT: f64 = 200.0;
const KEPT_WEIGHT: f64 = 0.3;
/// The share of the dead ends at which a turn of the sides is tried.
const TURN_SHARE: f32 = 0.2;
const LEAST_GAIN: f64 = 1e-6;

/// What a repair may do, and for how long.
#[derive(Clone, Copy)]
pub(super) struct Repair {
    pub steps: u64,
    /// Of a retune, against a short link's 1.
    pub price: f64,
    pub may_turn: bool,
    /// A unit that stays where it is.
    pub pinned: Option<UnitId>,
}

pub(super) struct Mender<'a> {
    pub state: State<'a>,
    pub rng: Rng,
    survey: Survey,
    step: u64,
    /// The option that each unit left last, and the step until which it may not go back.
    tabus: TiVec<UnitId, (usize, u64)>,
}

#[derive(Clone, Copy)]
struct Move {
    unit: UnitId,
    option: usize,
    gain: f64,
}

impl<'a> Mender<'a> {
    pub fn new(state: State<'a>, rng: Rng) -> Self {
        Self {
            survey: Survey::new(state.problem),
            tabus: vec![(0, 0); state.choices.len()].into(),
            state,
            rng,
            step: 0,
        }
    }

    /// Draws from `u32`, so that 32-bit and 64-bit builds make the same draws.
    pub fn pick(&mut self, count: usize) -> usize {
        self.rng.u32(..count as u32) as usize
    }

    /// Puts a unit on its best open option. Says whether it has any.
    pub fn seat(&mut self, unit: UnitId, price: f64) -> bool {
        let options = self.state.open_options(unit);
        self.survey.take(&mut self.state, unit, &options, price);
        let best = self.survey.costs.iter().min_by(|a, b| a.1.total_cmp(&b.1));
        best.map(|&(option, _)| self.state.place(unit, option)).is_some()
    }

    pub fn reset_weights(&mut self) {
        self.scale_weights(0.0);
    }

    fn scale_weights(&mut self, share: f64) {
        let radios = self.state.radios.iter_mut().map(|own| &mut own.weight);
        let dishes = self.state.dishes.iter_mut().map(|own| &mut own.weight);
        radios.chain(dishes).for_each(|weight| *weight = 1.0 + share * (*weight - 1.0));
    }

    /// Returns the fewest links and dishes that were short at any time. At 0 it stops there.
    pub fn mend(&mut self, repair: Repair) -> usize {
        self.state.settle();
        let mut fewest = self.state.troubles();
        for _ in 0..repair.steps {
            if fewest == 0 {
                break;
            }
            self.take_step(repair);
            fewest = fewest.min(self.state.troubles());
        }
        fewest
    }

    /// There has to be a short link or dish.
    pub fn take_step(&mut self, repair: Repair) {
        self.step += 1;
        let troubles = self.state.troubles();
        let chosen = self.pick(troubles);
        let links = self.state.short_links().len();
        let link = self.state.short_links().get(chosen).copied();
        let dish =
            chosen.checked_sub(links).and_then(|place| self.state.exposed_dishes().nth(place));
        let mut suspects = match (link, dish) {
            (Some(link), _) => self.suspects_of_link(link),
            (_, Some(dish)) => self.suspects_of_dish(dish),
            _ => Vec::new(),
        };
        suspects.retain(|&unit| Some(unit) != repair.pinned);
        let moves = suspects.iter().filter_map(|&unit| self.best_move(unit, repair.price));
        match moves.max_by(|a, b| a.gain.total_cmp(&b.gain)).filter(|own| own.gain > LEAST_GAIN) {
            Some(Move { unit, option, .. }) => {
                self.tabus[unit] =
                    (self.state.choices[unit].unwrap_or(option), self.step + TABU_STEPS);
                self.state.place(unit, option);
            }
            None => {
                self.weigh_more(link, dish);
                if repair.may_turn && !suspects.is_empty() && self.rng.f32() < TURN_SHARE {
                    let unit = suspects[self.pick(suspects.len())];
                    self.turn_at(unit, repair.price);
                }
            }
        }
        self.state.settle();
    }

    fn weigh_more(&mut self, link: Option<LinkId>, dish: Option<DishId>) {
        let weight = match (link, dish) {
            (Some(link), _) => &mut self.state.radios[link].weight,
            (_, Some(dish)) => &mut self.state.dishes[dish].weight,
            _ => return,
        };
        *weight = *weight * WEIGHT_FACTOR + WEIGHT_STEP;
        if *weight > MOST_WEIGHT {
            self.scale_weights(KEPT_WEIGHT);
        }
    }

    fn loudest_units(
        &self,
        mut sources: Vec<(LinkId, f64)>,
    ) -> impl Iterator<Item = UnitId> + use<'a> {
        /// Of the loudest. To move a fainter source would not help.
        const FAINT_SHARE: f64 = 0.02;
        let loudest = sources.iter().map(|own| own.1).fold(0.0, f64::max);
        sources.retain(|own| own.1 > FAINT_SHARE * loudest);
        sort::by(&mut sources, |a, b| b.1.total_cmp(&a.1));
        let problem = self.state.problem;
        sources.into_iter().take(SUSPECTS).map(|(link, _)| problem.unit_of[link])
    }

    fn suspects_of_link(&mut self, link: LinkId) -> Vec<UnitId> {
        let problem = self.state.problem;
        let radio = self.state.radios[link];
        let mut suspects = vec![problem.unit_of[link]];
        if radio.clashes > 0 {
            let clashing = problem.conflicts.of(link).filter(|&(other, conflict)| {
                problem
                    .conflicts
                    .barred(conflict, self.state.radios[other].channel)
                    .contains(&radio.channel)
            });
            suspects.extend(clashing.take(SUSPECTS).map(|(other, _)| problem.unit_of[other]));
        } else {
            let sources =
                self.state.sources_on(link, radio.channel).filter(|own| own.1 > 0.0).collect();
            suspects.extend(self.loudest_units(sources));
        }
        suspects
    }

    /// The dishes first take the carriers that expose them least.
    fn suspects_of_dish(&mut self, dish: DishId) -> Vec<UnitId> {
        let state = &mut self.state;
        let problem = state.problem;
        let offered = problem.model.rules.satellite_carriers.len();
        let worth = |dish: usize, carrier: usize| {
            -state.dishes[DishId(dish)].weight * strain(state.exposure(DishId(dish), carrier, 0.0))
        };
        let carriers = if problem.model.scenario.settings.dishes_share {
            let best = |dish: usize| {
                (0..offered).max_by(|&a, &b| worth(dish, a).total_cmp(&worth(dish, b)))
            };
            (0..state.dishes.len()).filter_map(best).collect()
        } else {
            best_matching(state.dishes.len(), offered, worth)
        };
        state.dishes.iter_mut().zip(carriers).for_each(|(own, carrier)| own.carrier = carrier);
        let factors = state.factors_into(dish);
        let radios = state.radios.iter_enumerated();
        let heard =
            radios.filter(|(_, radio)| factors[radio.channel] > 0.0).map(|(link, radio)| {
                (link, radio.power * factors[radio.channel] * problem.dish_couplings[link][dish])
            });
        let sources = heard.collect();
        state.work += state.radios.len() as u64;
        self.loudest_units(sources).collect()
    }

    fn best_move(&mut self, unit: UnitId, price: f64) -> Option<Move> {
        let now = self.state.choices[unit]?;
        let (left, until) = self.tabus[unit];
        let mut options = self.state.open_options(unit);
        options.retain(|&option| option != now && (option != left || self.step > until));
        if options.is_empty() {
            return None;
        }
        options.push(now);
        self.survey.take(&mut self.state, unit, &options, price);
        let (&(_, cost_now), others) = self.survey.costs.split_last()?;
        let &(option, cost) = others.iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(Move { unit, option, gain: cost_now - cost })
    }

    /// Moves a unit where that lowers the cost and leaves nobody short.
    pub fn ease(&mut self, unit: UnitId, price: f64) {
        let Some(before) = self.state.choices[unit] else { return };
        if let Some(Move { option, .. }) =
            self.best_move(unit, price).filter(|own| own.gain > LEAST_GAIN)
        {
            self.state.place(unit, option);
            self.state.settle();
            if self.state.troubles() > 0 {
                self.state.place(unit, before);
                self.state.settle();
            }
        }
    }

    fn turn_at(&mut self, unit: UnitId, price: f64) {
        let problem = self.state.problem;
        let ends = problem.model.rules.sites.ends[problem.units[unit].links[0]];
        let site: SiteId = if self.rng.bool() { ends.from } else { ends.to };
        if !self.state.sides.can_turn() {
            return;
        }
        let Some(mut turn) = self.state.sides.propose(site, &mut self.rng) else { return };
        let cost_before = self.state.cost;
        let (turned, is_seated) = self.make_turn(&mut turn, price);
        let terms = self.state.terms;
        let disruption = turned.iter().map(|&(unit, before)| {
            let options = &terms.options[unit];
            options[self.state.choices[unit].unwrap_or(before)].disruption
                - options[before].disruption
        });
        let loss = self.state.cost - cost_before + price * f64::from(disruption.sum::<f32>());
        if !(is_seated && loss < 0.0 && self.state.sides.allow(&turn)) {
            self.state.sides.make(&mut turn);
            turned.iter().for_each(|&(unit, before)| self.state.place(unit, before));
        }
    }

    /// Returns the units that it turned, each with the option that it had, and whether all found another.
    pub fn make_turn(&mut self, turn: &mut Turn, price: f64) -> (Vec<(UnitId, usize)>, bool) {
        let problem = self.state.problem;
        let mut turned = Vec::new();
        for unit in self.state.sides.make(turn) {
            let Some(before) = self.state.choices[unit] else { continue };
            let options = self.state.open_options(unit);
            if !options.contains(&before) {
                let mirrored = problem.mirrored(unit, before).filter(|own| options.contains(own));
                mirrored.inspect(|&option| self.state.place(unit, option));
                turned.push((unit, before));
            }
        }
        let is_seated = turned.iter().all(|&(unit, _)| self.seat(unit, price));
        self.state.settle();
        (turned, is_seated)
    }
}

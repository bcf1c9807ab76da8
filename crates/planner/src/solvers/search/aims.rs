//! The floors that the search must reach, and how a plan stands against them.

use super::state::State;
use super::utility::{GUARD, LEAST_PRESSURE, dish_excess};
use crate::ids::LinkId;
use crate::score::shannon_bit_s_hz;
use crate::solvers::goal::Goal;
use crate::solvers::problem::Problem;
use crate::solvers::rate::capacity;
use crate::solvers::standing::{NOISE_LIMITED_DB, Standing};
use skyhop_propagation::units::Db;
use typed_index_collections::TiVec;

const BITS_PER_DB: f64 = std::f64::consts::LOG2_10 / 10.0;
/// `fair` aims this far above the best worst link so far, in bits.
const FAIR_STEP: f64 = 0.15;
const MOST_PRESSURE: f64 = 300.0;

pub(super) struct Aims {
    goal: Goal,
    /// The capacity of each link alone on its best option.
    alone: TiVec<LinkId, f64>,
    floor: f64,
    /// The capacity that `fair` is now trying to lift every link to.
    target: f64,
    /// How far past the target its pull reaches, in bits. A long reach lifts many links at once.
    pub reach: f64,
    /// The links that the last review found under their aim, each with its capacity.
    pub short: Vec<(f64, LinkId)>,
}

impl Aims {
    pub fn new(problem: &Problem, goal: Goal) -> Self {
        let mut alone: TiVec<LinkId, f64> = vec![0.0; problem.model.links.len()].into();
        for unit in &problem.units {
            for (slot, &link) in unit.links.iter().enumerate() {
                alone[link] = capacity(f64::from(
                    unit.choices.iter().map(|choice| choice.snr[slot]).fold(0.0, f32::max),
                ));
            }
        }
        let floor = goal.floor_db.map_or(0.0, |floor_db| shannon_bit_s_hz(Db(floor_db)));
        Self { goal, alone, floor, target: 0.0, reach: 0.0, short: Vec::new() }
    }

    /// The floor for a link, unless it is out of its reach anyway.
    fn floor_of(&self, link: LinkId) -> f64 {
        if self.floor > self.alone[link] || self.floor == 0.0 {
            0.0
        } else {
            (self.floor + GUARD).min(self.alone[link] - 1e-6)
        }
    }

    fn noise_limit(&self, link: LinkId) -> f64 {
        self.alone[link] - NOISE_LIMITED_DB * BITS_PER_DB
    }

    fn aim(&self, link: LinkId, target: f64) -> f64 {
        self.floor_of(link).max(target.min(self.noise_limit(link) + GUARD / 4.0))
    }

    /// Stops `fair` from aiming past the level that has been reached.
    pub fn settle_for(&mut self, state: &mut State, standing: &Standing) {
        self.target = if self.goal.is_fair { standing.level } else { 0.0 };
        for link in self.alone.keys() {
            state.utility.links[link].aim = self.aim(link, self.target);
            state.utility.links[link].pressure = MOST_PRESSURE;
        }
        state.utility.dishes.iter_mut().for_each(|priority| priority.pressure = MOST_PRESSURE);
    }

    /// Rates the plan, and presses harder for each receiver that is under its aim.
    pub fn review(&mut self, state: &mut State) -> Standing {
        let mut standing = Standing {
            faults: state.clashes as usize,
            level: if self.goal.is_fair { f64::MAX } else { 0.0 },
            ..Standing::default()
        };
        self.short.clear();
        let press = |pressure: &mut f64, is_short: bool| {
            *pressure = if is_short {
                (*pressure * 1.2 + 1.0).min(MOST_PRESSURE)
            } else {
                (*pressure * 0.99).max(LEAST_PRESSURE)
            };
        };
        for link in self.alone.keys() {
            let now = state.sums[link].capacity(0.0);
            let priority = &mut state.utility.links[link];
            priority.aim = self.aim(link, self.target + self.reach);
            let is_short = now < self.aim(link, self.target);
            press(&mut priority.pressure, is_short);
            self.short.extend(is_short.then_some((now, link)));
            standing.shortfalls += usize::from(now < self.floor_of(link));
            standing.rate += priority.weight * state.utility.link_curve.rate(now);
            standing.margin += priority.weight * now;
            if self.goal.is_fair && now < self.noise_limit(link) {
                standing.level = standing.level.min(now);
            }
        }
        for dish in state.problem.model.dishes.keys() {
            let (option, i_over_n) = state.dishes.reception(dish);
            let now = capacity(option.sinr(i_over_n));
            let is_exposed = self.goal.protects_dishes && dish_excess(option, i_over_n) > 0.0;
            let priority = &mut state.utility.dishes[dish];
            press(&mut priority.pressure, is_exposed && option.allowance > 0.0);
            if !self.goal.protects_dishes {
                priority.pressure = 0.0;
            }
            standing.shortfalls += usize::from(is_exposed);
            standing.rate += priority.weight * state.utility.dish_curve.rate(now);
            standing.margin += priority.weight * now;
        }
        if self.goal.is_fair && standing.faults == 0 {
            self.target = self.target.max(standing.level.min(1e3) + FAIR_STEP);
        }
        standing
    }
}

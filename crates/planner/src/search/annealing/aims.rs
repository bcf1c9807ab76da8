//! The floors that the search must reach, and how a plan stands against them.

use super::state::State;
use super::steering::Steering;
use super::utility::{GUARD, LEAST_PRESSURE, dish_excess};
use crate::ids::LinkId;
use crate::objective::{Goal, Strategy};
use crate::objective::{NOISE_LIMITED_DB, Ranking};
use crate::score::shannon_bit_s_hz;
use crate::search::problem::Problem;
use crate::search::rate::capacity;
use skyhop_propagation::units::Db;
use typed_index_collections::TiVec;

const BITS_PER_DB: f64 = std::f64::consts::LOG2_10 / 10.0;
/// `fair` aims this far above the best worst link so far, in bits.
const FAIR_STEP: f64 = 0.15;
const MOST_PRESSURE: f64 = 300.0;
const MOST_URGENCY: f64 = 1e3;

/// The capacity that a link must reach, and what its pressure is multiplied by.
#[derive(Clone, Copy)]
struct Floor {
    capacity: f64,
    urgency: f64,
}

impl Floor {
    /// The setting's, unless it is out of the link's reach anyway, or what protects a locked link.
    fn new(problem: &Problem, goal: Goal, link: LinkId, snr: f64) -> Self {
        let alone = capacity(snr);
        let asked = goal.floor_db.map(|floor_db| shannon_bit_s_hz(Db(floor_db)));
        let set = asked
            .filter(|&asked| asked <= alone)
            .map_or(0.0, |asked| (asked + GUARD).min(alone - 1e-6));
        let Some(limit) = problem.baseline.locked_limit(link) else {
            return Self { capacity: set, urgency: 1.0 };
        };
        let least_sinr = snr / (1.0 + limit.most_i_over_n);
        // The limit is in decibels, and a weak link loses few bits with each.
        let urgency = (1.0 + 1.0 / least_sinr).min(MOST_URGENCY);
        let today = capacity(snr / (1.0 + limit.i_over_n_today));
        let protected = (capacity(least_sinr) + GUARD / urgency).min(today - 1e-6);
        Self { capacity: set.max(protected), urgency }
    }
}

pub(super) struct Aims {
    goal: Goal,
    /// The capacity of each link alone on its best option.
    alone: TiVec<LinkId, f64>,
    floors: TiVec<LinkId, Floor>,
    /// The capacity that `fair` is now trying to lift every link to.
    target: f64,
    /// How far past the target its pull reaches, in bits. A long reach lifts many links at once.
    /// Under `traffic` it is a share: see [`Steering::review`].
    pub reach: f64,
    steering: Option<Steering>,
    /// The links that the last review found under their aim, each with its capacity.
    pub short: Vec<(f64, LinkId)>,
}

impl Aims {
    pub fn new(problem: &Problem, goal: Goal) -> Self {
        let best_snr = |link: LinkId| {
            let (unit, slot) = problem.unit_and_slot(link);
            f64::from(unit.choices.iter().map(|choice| choice.snr[slot]).fold(0.0, f32::max))
        };
        let links = &problem.model.links;
        Self {
            goal,
            alone: links.keys().map(|link| capacity(best_snr(link))).collect(),
            floors: links
                .keys()
                .map(|link| Floor::new(problem, goal, link, best_snr(link)))
                .collect(),
            target: 0.0,
            reach: 0.0,
            steering: goal.follows(Strategy::CarryTraffic).then(|| Steering::new(problem)),
            short: Vec::new(),
        }
    }

    /// Whether any link is pressed towards an aim.
    pub fn has_floors(&self, problem: &Problem) -> bool {
        let is_protected = |floor: &Floor| floor.capacity > 0.0;
        self.goal.follows(Strategy::LiftTheWorst)
            || self.goal.follows(Strategy::CarryTraffic)
            || self.goal.floor_db.is_some()
            || problem.model.scenario.settings.has_floors()
            || self.floors.iter().any(is_protected)
    }

    fn noise_limit(&self, link: LinkId) -> f64 {
        self.alone[link] - NOISE_LIMITED_DB * BITS_PER_DB
    }

    fn aim(&self, link: LinkId, target: f64) -> f64 {
        let target = self.steering.as_ref().map_or(target, |steering| steering.aims[link]);
        self.floors[link].capacity.max(target.min(self.noise_limit(link) + GUARD / 4.0))
    }

    /// Stops `fair` from aiming past the level that has been reached.
    pub fn settle_for(&mut self, state: &mut State, ranking: &Ranking) {
        self.target = if self.goal.follows(Strategy::LiftTheWorst) { ranking.level } else { 0.0 };
        if let Some(steering) = &mut self.steering {
            steering.settle();
            steering.review(state, self.reach);
        }
        for link in self.alone.keys() {
            state.utility.links[link].aim = self.aim(link, self.target);
            state.utility.links[link].pressure = MOST_PRESSURE * self.floors[link].urgency;
        }
        state.utility.dishes.iter_mut().for_each(|priority| priority.pressure = MOST_PRESSURE);
    }

    /// Rates the plan, and presses harder for each receiver that is under its aim.
    pub fn review(&mut self, state: &mut State) -> Ranking {
        let mut ranking = Ranking {
            faults: state.clashes as usize,
            service: self
                .steering
                .as_mut()
                .map_or([0; 3], |steering| steering.review(state, self.reach)),
            level: if self.goal.follows(Strategy::LiftTheWorst) { f64::MAX } else { 0.0 },
            ..Ranking::default()
        };
        self.short.clear();
        let press = |pressure: &mut f64, is_short: bool, urgency: f64| {
            *pressure = if is_short {
                (*pressure * 1.2 + urgency).min(MOST_PRESSURE * urgency)
            } else {
                (*pressure * 0.99).max(LEAST_PRESSURE * urgency)
            };
        };
        for link in self.alone.keys() {
            let now = state.sums[link].capacity(0.0);
            let priority = &mut state.utility.links[link];
            priority.aim = self.aim(link, self.target + self.reach);
            let is_short = now < self.aim(link, self.target).max(priority.floor);
            press(&mut priority.pressure, is_short, self.floors[link].urgency);
            self.short.extend(is_short.then_some((now, link)));
            ranking.shortfalls += usize::from(now < self.floors[link].capacity.max(priority.floor));
            ranking.rate += priority.weight * state.utility.curves.of_link(link).rate(now);
            ranking.margin += priority.weight * now;
            if self.goal.follows(Strategy::LiftTheWorst) && now < self.noise_limit(link) {
                ranking.level = ranking.level.min(now);
            }
        }
        for dish in state.problem.model.dishes.keys() {
            let (option, i_over_n) = state.dishes.reception(dish);
            let now = capacity(option.sinr(i_over_n));
            let is_exposed = self.goal.protects_dishes && dish_excess(option, i_over_n) > 0.0;
            let priority = &mut state.utility.dishes[dish];
            press(&mut priority.pressure, is_exposed && option.allowance > 0.0, 1.0);
            if !self.goal.protects_dishes {
                priority.pressure = 0.0;
            }
            ranking.shortfalls += usize::from(is_exposed);
            let weight = priority.weight * state.dishes.time_share(dish);
            ranking.rate += weight * state.utility.curves.of_dishes.rate(now);
            ranking.margin += weight * now;
        }
        if self.goal.follows(Strategy::LiftTheWorst) && ranking.faults == 0 {
            self.target = self.target.max(ranking.level.min(1e3) + FAIR_STEP);
        }
        ranking
    }
}
